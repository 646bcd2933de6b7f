# The solver: its library objects, the fusion command, and their tests.

SOLVER_OBJECTS := $(call objects,$(filter-out solver/cli/%,$(shell find solver -name '*.c' | sort)))
SOLVER_LIBS := -lz3 -lz -lm

all: $(BUILD)/fusion
$(BUILD)/fusion: $(call objects,$(wildcard solver/cli/*.c)) $(SOLVER_OBJECTS)
	$(LINK) $(SOLVER_LIBS) -ljansson

$(BUILD)/test-solver: $(call objects,$(wildcard tests/solver/*.c)) $(TEST_SUPPORT) $(SOLVER_OBJECTS)
	$(LINK) $(SOLVER_LIBS) -ljansson -lcunit

.PHONY: test-solver
test: test-solver
test-solver: $(BUILD)/test-solver $(BUILD)/fusion
	$(call need,z3)
	FUSION_BUILD=$(BUILD) $<
