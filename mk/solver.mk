# The solver: its library objects, the fusion command, and their tests.

SOLVER_OBJECTS := $(call objects,$(filter-out solver/cli/%,$(shell find solver -name '*.c' | sort)))
SOLVER_LIBS = $(call library,z3,z3) $(call library,zlib,z) -lm

all: $(BUILD)/fusion
$(BUILD)/fusion: $(call objects,$(wildcard solver/cli/*.c)) $(SOLVER_OBJECTS)
	$(LINK) $(SOLVER_LIBS) $(JANSSON)

# Flux runs whatever is called `fixpoint`. The link is alone in its folder, so that it hides nothing
# until that folder is put on the PATH.
all: $(BUILD)/flux/fixpoint
$(BUILD)/flux/fixpoint: | $(BUILD)/fusion
	@mkdir -p $(@D)
	ln -sf ../fusion $@

$(BUILD)/test-solver: $(call objects,$(wildcard tests/solver/*.c)) $(TEST_SUPPORT) $(SOLVER_OBJECTS)
	$(LINK) $(SOLVER_LIBS) $(JANSSON) $(CUNIT)

# These are the longest tests, so they come in parts that -j can run side by side.
SOLVER_TEST_PARTS := $(addprefix test-solver-,1 2 3 4)

.PHONY: test-solver test-packages $(SOLVER_TEST_PARTS)
test: test-solver
test-solver: $(SOLVER_TEST_PARTS)
test-packages: | packages
	$(call need,z3)
$(SOLVER_TEST_PARTS): test-solver-%: $(BUILD)/test-solver $(BUILD)/fusion \
                                     | $(BUILD)/flux/fixpoint test-packages
	TEST_SHARD=$*/$(words $(SOLVER_TEST_PARTS)) FUSION_BUILD=$(BUILD) $<
