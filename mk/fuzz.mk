# make fuzz: libFuzzer on each reader in turn, under ASan and UBSan. With -j they run side by side.
# What it finds is written to $(OUT)/fuzz.

FUZZ_SECONDS ?= 600
FUZZ_READERS ?= fq horn chc lam
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_OBJECTS := $(patsubst $(BUILD)/obj/%,$(BUILD)/obj/fuzz/%,$(SOLVER_OBJECTS) $(call objects,tests/fuzz/fuzz_reader.c))

$(BUILD)/obj/fuzz/%.o: %.c | fuzz-packages
	@mkdir -p $(@D)
	clang $(ALL_CPPFLAGS) -std=c11 -pthread $(FUZZ_FLAGS) -fsanitize=fuzzer-no-link -MMD -MP -c -o $@ $<

$(BUILD)/fuzz-reader: $(FUZZ_OBJECTS)
	clang -pthread $(FUZZ_FLAGS) -fsanitize=fuzzer -o $@ $^ $(SOLVER_LIBS)

.PHONY: fuzz fuzz-packages
fuzz-packages: | packages
	$(call need,clang libclang-rt-dev)

fuzz: $(addprefix fuzz-,$(FUZZ_READERS))
fuzz-%: $(BUILD)/fuzz-reader
	sh tests/fuzz/seed.sh $* $(OUT)/fuzz/$*
	FUZZ_SUFFIX=.$(if $(filter horn chc,$*),smt2,$*) $< $(OUT)/fuzz/$* -max_total_time=$(FUZZ_SECONDS) \
	  -max_len=4096 -timeout=20 -rss_limit_mb=4096 -artifact_prefix=$(OUT)/fuzz/$*- -print_final_stats=1
