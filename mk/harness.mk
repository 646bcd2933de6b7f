# The harness: the fusion-bench command and its tests.

ALL_CPPFLAGS += -Iharness
HARNESS_BASE := $(addprefix solver/base/,arena.c decode.c guard.c map.c symbol.c text.c vec.c)
HARNESS_OBJECTS := $(call objects,$(filter-out %/main.c,$(wildcard harness/*/*.c)) $(HARNESS_BASE))
HARNESS_LIBS := -ljansson -linih -lcsv -lpcre2-8 -lz -lm

all: $(BUILD)/fusion-bench
$(BUILD)/fusion-bench: $(call objects,harness/command/main.c) $(HARNESS_OBJECTS)
	$(LINK) $(HARNESS_LIBS)

$(call objects,harness/report/template.c): $(wildcard reports/templates/*) configs/published.csv \
                                           configs/claims.csv

.PHONY: chart-packages
chart-packages: | packages
	$(call need,gnuplot-nox)
