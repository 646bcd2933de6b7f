# make paper LIQUIDHASKELL=DIR   the table on the paper's own modules, from a checkout of v9.0.2
#   LIQUID=PROGRAM   the front end, if it is not `liquid` on the PATH
#   CAPTURE='...'    more options for `fusion-bench capture`, such as --jobs 1 or --filter '^arith/'
# It installs and builds nothing of LiquidHaskell's, and only reads the checkout.

PAPER_CORPUS = $(OUT)/paper

.PHONY: paper
# Status 1 of the capture says that some modules gave no file. The table is made from the others.
paper: $(BUILD)/fusion-bench
	@test -n $(call quoted,$(LIQUIDHASKELL)) || { \
	  echo "make paper needs LIQUIDHASKELL=DIR, a checkout of LiquidHaskell at the tag v9.0.2." \
	       "See docs/capture.md." >&2; exit 2; }
	@test -d $(call quoted,$(LIQUIDHASKELL)) || { \
	  printf 'LIQUIDHASKELL: there is no folder %s\n' $(call quoted,$(LIQUIDHASKELL)) >&2; exit 2; }
	$(FUSION_BENCH) capture configs/capture/paper.ini --from $(call quoted,$(LIQUIDHASKELL)) \
	  --out $(call quoted,$(PAPER_CORPUS)) $(if $(LIQUID),--program $(call quoted,$(LIQUID)) )$(CAPTURE) \
	  || test $$? = 1
	@test "$$(wc -l <$(call quoted,$(PAPER_CORPUS)/corpus.csv))" -gt 1 || { \
	  echo "No module gave a file, so there is no table." >&2; exit 1; }
	@$(MAKE) table CORPUS=$(call quoted,$(PAPER_CORPUS)); status=$$?; \
	if test "$$(wc -l <$(call quoted,$(PAPER_CORPUS)/missing.csv))" -gt 1; then \
	  echo "The table lacks these modules, which gave no file:"; \
	  sed '1d; s/,.*//; s/^/  /' $(call quoted,$(PAPER_CORPUS)/missing.csv); \
	  printf 'The reasons are in %s\n' $(call quoted,$(PAPER_CORPUS)/missing.csv); \
	fi; exit $$status
