# The solver: its library objects, the fusion command, and their tests.

SOLVER_OBJECTS := $(call objects,$(filter-out solver/cli/%,$(shell find solver -name '*.c' | sort)))
SOLVER_LIBS = $(call library,z3,z3) $(call library,zlib,z) -lm

all: $(BUILD)/fusion
$(BUILD)/fusion: $(call objects,$(wildcard solver/cli/*.c)) $(SOLVER_OBJECTS)
	$(LINK) $(SOLVER_LIBS) $(JANSSON)

$(BUILD)/test-solver: $(call objects,$(wildcard tests/solver/*.c)) $(TEST_SUPPORT) $(SOLVER_OBJECTS)
	$(LINK) $(SOLVER_LIBS) $(JANSSON) $(CUNIT)

.PHONY: test-solver
test: test-solver
test-solver: $(BUILD)/test-solver $(BUILD)/fusion
	$(call need,z3)
	FUSION_BUILD=$(BUILD) $<
