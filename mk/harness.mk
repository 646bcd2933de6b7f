# The harness: the fusion-bench command and its tests.

ALL_CPPFLAGS += -Iharness
HARNESS_BASE := $(addprefix solver/base/,arena.c decode.c guard.c handles.c map.c symbol.c \
                                         text.c vec.c)
HARNESS_OBJECTS := $(call objects,$(filter-out %/main.c,$(wildcard harness/*/*.c)) $(HARNESS_BASE))
HARNESS_LIBS = -fopenmp $(JANSSON) $(call library,libcsv,csv) $(call library,libpcre2-8,pcre2-8) \
               $(call library,zlib,z) -lm
$(BUILD)/obj/harness/%.o $(BUILD)/lint/harness/%.passed: ALL_CFLAGS += -fopenmp

all: $(BUILD)/fusion-bench
$(BUILD)/fusion-bench: $(call objects,harness/command/main.c) $(HARNESS_OBJECTS)
	$(LINK) $(HARNESS_LIBS)

$(call objects,harness/report/template.c): $(wildcard reports/templates/*) configs/published.csv \
                                           configs/claims.csv

$(BUILD)/test-harness: $(call objects,$(wildcard tests/harness/*.c)) $(TEST_SUPPORT) $(HARNESS_OBJECTS)
	$(LINK) $(HARNESS_LIBS) $(CUNIT)

.PHONY: chart-packages test-harness test-pages test-slurm measure-harness
chart-packages: | packages
	$(call need,gnuplot-nox)

test: test-harness
test-harness: $(BUILD)/test-harness $(BUILD)/fusion-bench | chart-packages
	$(call need,git libxml2-utils perl-base valgrind)
	FUSION_BUILD=$(BUILD) $<

# Uses the three kinds of page in headless Chromium. CHROMIUM=PROGRAM names another browser.
test-pages: $(BUILD)/fusion-bench $(BUILD)/fusion | chart-packages
	$(call need,nodejs $(if $(CHROMIUM),,chromium))
	timeout 600 node tests/pages/pages.mjs $(BUILD)

# Starts a one-node Slurm on the loopback address, and stops it again.
test-slurm: $(BUILD)/fusion-bench $(BUILD)/fusion
	$(call need,slurmctld slurmd slurm-client munge)
	sh tests/harness/slurm.sh $(BUILD)

# fusion, with extra work in a phase that the environment names.
$(BUILD)/fusion-planted: $(call objects,$(wildcard solver/cli/*.c) tests/harness/planted/phase_marks.c) \
                         $(filter-out %/phase_marks.o,$(SOLVER_OBJECTS))
	$(LINK) $(SOLVER_LIBS) $(JANSSON)

# The figures in docs/experiments.md and docs/regression.md. PARTS picks some: see measure.sh.
measure-harness: $(BUILD)/fusion-bench $(BUILD)/fusion $(BUILD)/fusion-planted | chart-packages
	$(call need,valgrind)
	sh tests/harness/measure.sh $(BUILD) $(OUT)/measure $(PARTS)
