# Checks beyond make test.
#   make lint                      clang-format, clang-tidy, the compiler with -Werror, and the layers
#   make test-sanitized            the tests under ASan and UBSan
#   make test-shared SHARED=DIR    the answers on the archives in DIR/corpora

C_FILES := $(shell find solver harness tests examples -name '*.c' | sort)
H_FILES := $(shell find solver harness tests -name '*.h' | sort)
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
SHARED ?= ../shared

.PHONY: lint lint-packages format test-sanitized test-shared
lint-packages: | packages
	$(call need,clang-format clang-tidy)

format: | lint-packages
	clang-format -i $(C_FILES) $(H_FILES)

lint: $(patsubst %.c,$(BUILD)/lint/%.passed,$(C_FILES)) | lint-packages
	@clang-format --dry-run --Werror $(C_FILES) $(H_FILES)
	@sh mk/check-layers.sh

$(BUILD)/lint/%.passed: %.c $(H_FILES) .clang-tidy | lint-packages
	@mkdir -p $(@D)
	@$(CC) $(ALL_CPPFLAGS) -Itests $(ALL_CFLAGS) -Werror -fsyntax-only $<
	@clang-tidy --quiet $< -- $(ALL_CPPFLAGS) -Itests -std=c11 >$@.log 2>&1 || { cat $@.log; exit 1; }
	@mv $@.log $@

test-sanitized:
	$(MAKE) test BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)'

$(BUILD)/test-shared: $(call objects,$(wildcard tests/shared/*.c)) \
                      $(call objects,tests/solver/outcome.c tests/solver/verdicts.c tests/solver/model_check.c) \
                      $(call objects,tests/solver/flux_call.c) \
                      $(TEST_SUPPORT) $(SOLVER_OBJECTS)
	$(LINK) $(SOLVER_LIBS) $(JANSSON) $(CUNIT)

test-shared: $(BUILD)/test-shared $(BUILD)/fusion | $(BUILD)/flux/fixpoint
	$(call need,xz-utils)
	mkdir -p $(BUILD)/corpora
	for archive in $(SHARED)/corpora/*.tar.xz; do tar -xf "$$archive" -C $(BUILD)/corpora || exit; done
	CORPORA=$(BUILD)/corpora SHARED_CASES=$(SHARED)/cases FUSION_BUILD=$(BUILD) $<
