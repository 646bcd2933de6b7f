# Property tests on random text, described in docs/testing.md.
#   make test-text                             a few hundred cases of each format
#   make test-text-long [CASES=N] [SEED=N]     many more; with -j, the formats run side by side
# TEXT_LIBRARY=PATH tests another build's libfusion.a.

TEXT_LIBRARY ?= $(BUILD)/libfusion.a
CASES ?= 100000
SEED ?= 1
# One case in this many is also solved in a second form.
STRIDE ?= 5
LONG_TEXT_TESTS := $(addprefix test-text-long-,fq horn chc program)

$(BUILD)/test-text: $(call objects,$(wildcard tests/text/*.c)) $(TEST_SUPPORT) $(TEXT_LIBRARY)
	$(LINK) $(SOLVER_LIBS) $(CUNIT)

.PHONY: test-text test-text-long $(LONG_TEXT_TESTS)
test: test-text
test-text: $(BUILD)/test-text
	$(call need,z3)
	$<

test-text-long: $(LONG_TEXT_TESTS)
$(LONG_TEXT_TESTS): test-text-long-%: $(BUILD)/test-text
	$(call need,z3)
	FUSION_SEED=$(SEED) FUSION_CASES=$(CASES) FUSION_STRIDE=$(STRIDE) $< $*
