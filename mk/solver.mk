# The solver: its library objects, the fusion command, and their tests.

SOLVER_OBJECTS := $(call objects,$(filter-out solver/cli/%,$(shell find solver -name '*.c' | sort)))
SOLVER_LIBS := -lz3 -lz -lm

$(BUILD)/test-solver: $(call objects,$(wildcard tests/solver/*.c)) $(TEST_SUPPORT) $(SOLVER_OBJECTS)
	$(LINK) $(SOLVER_LIBS) -ljansson -lcunit

.PHONY: test-solver
test: test-solver
test-solver: $(BUILD)/test-solver
	FUSION_BUILD=$(BUILD) $<
