# make suggest CORPUS=DIR   how often --suggest finds a proof; docs/suggest.md has the method
#   REMOVE=first|each, FROM=needed|all, and SOLVE='...' for options of the solver

.PHONY: suggest
suggest: $(BUILD)/fusion
	sh mk/suggest.sh $< $(call quoted,$(or $(CORPUS),corpora/programs)) \
	  $(call quoted,$(OUT)/suggest$(corpus_suffix)) $(SOLVE)
