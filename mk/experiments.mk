# Experiments. Each writes to a folder under $(OUT), and resumes if that is there.
#   CORPUS=DIR   another corpus for table, bench, ablate and spacer
#   RUN='...'    more options for `fusion-bench run`, such as --jobs 1 or --repeat 5
#   ABLATIONS=   the ablations to run, such as cuts or 'scope growth'

BASELINE ?= reports/baseline
ABLATIONS ?= scope cuts cut-sources bounds fixpoint slice ple growth
GATED := programs twins examples evaluated

PROGRAMS_BUILT := $(BUILD)/fusion $(BUILD)/fusion-bench
FUSION_BENCH := $(BUILD)/fusion-bench
quoted = '$(subst ','\'',$(1))'

# $(call sweep,CONFIG,FOLDER). Another corpus gets a folder of its own, such as table-paper.
corpus_suffix = $(if $(CORPUS),-$(shell basename $(call quoted,$(CORPUS))))
sweep = $(FUSION_BENCH) run configs/$(1).ini --out $(call quoted,$(OUT)/$(2)$(corpus_suffix)) \
        $(if $(CORPUS),--corpus $(call quoted,$(CORPUS)) )$(RUN)

# Sweeps go one after the other, even under -j, so that none disturbs the times of another.
define newline


endef

.PHONY: table bench spacer ablate growth regress baseline
table bench spacer ablate growth: $(PROGRAMS_BUILT) | chart-packages

table:
	$(call sweep,table,table)

# Fusion itself may be on the PATH under the name `fixpoint`.
PEER = $(shell sh configs/tools/find-liquid-fixpoint.sh $(call quoted,$(FIXPOINT)))
bench:
	$(if $(PEER),FIXPOINT=$(call quoted,$(PEER)) )$(call sweep,$(if $(PEER),liquid-fixpoint,bench),bench)

spacer:
	$(call need,z3)
	$(call sweep,spacer,spacer)

define growth_sweep
sh corpora/families/generate.sh $(call quoted,$(OUT)/families)
$(FUSION_BENCH) run configs/growth.ini --out $(call quoted,$(OUT)/ablate/growth) \
  --corpus $(call quoted,$(OUT)/families) $(RUN)
endef

growth:
	$(growth_sweep)

# Growth and ple have corpora of their own, so they are left out when another one is given.
LEFT_OUT = growth $(if $(CORPUS),ple)
ablate:
	$(foreach name,$(filter-out $(LEFT_OUT),$(ABLATIONS)),$(call sweep,$(name),ablate/$(name))$(newline))
	$(if $(CORPUS),,$(if $(filter growth,$(ABLATIONS)),$(growth_sweep)))

# The other settings are in examples/gate.conf. There is nothing left to build.
gate = GATE_BUILD= GATE_BENCH=$(FUSION_BENCH) GATE_SOLVER=$(BUILD)/fusion \
       GATE_CORPORA='$(addprefix corpora/,$(GATED))' GATE_BASELINE=$(call quoted,$(BASELINE)) \
       GATE_OUT=$(call quoted,$(OUT)/regress) GATE_OPTIONS=$(call quoted,$(RUN)) sh examples/gate.sh

regress: $(PROGRAMS_BUILT)
	@$(gate) check

# A crash or a wrong answer never becomes part of the baseline.
baseline: $(PROGRAMS_BUILT)
	@$(gate) renew
