# make          build/fusion and build/fusion-bench
# make test     every test that needs nothing outside this tree
# make table    the comparison of L and F (CORPUS=DIR for another corpus)
# The other targets are in mk/, one subject to a file.

VERSION := 0.1.0
BUILD ?= build
OUT ?= out

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
ALL_CPPFLAGS = -D_GNU_SOURCE -DFUSION_VERSION='"$(VERSION)"' -Isolver -Isolver/include \
               $(LIBRARY_CPPFLAGS) $(CPPFLAGS)
ALL_CFLAGS = -std=c11 -pthread -fPIC -fvisibility=hidden $(WARNINGS) $(CFLAGS)
LINK = $(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^

# $(call library,MODULE,NAME) links the library that pkg-config knows as MODULE, or else -lNAME.
# pkg-config is asked only when a recipe needs it, since the packages are installed first.
PKG_CONFIG ?= pkg-config
MODULES := z3 zlib jansson libpcre2-8 libcsv cunit
library = $(or $(shell $(PKG_CONFIG) --libs $(1) 2>/dev/null),-l$(2))
include_flags = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(1) 2>/dev/null))
LIBRARY_CPPFLAGS = $(eval LIBRARY_CPPFLAGS := $(foreach module,$(MODULES),$(call include_flags,$(module))))$(LIBRARY_CPPFLAGS)
JANSSON = $(call library,jansson,jansson)
CUNIT = $(call library,cunit,cunit)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

.PHONY: all test clean packages
all:
test:

# $(call need,PACKAGES) is a command that installs those Debian packages that are missing.
need = @sh mk/need-packages.sh $(1)
BUILD_PACKAGES := gcc libc6-dev libz3-dev libjansson-dev pkg-config libcsv-dev \
                  libpcre2-dev zlib1g-dev libcunit1-dev
packages:
	$(call need,$(BUILD_PACKAGES))

$(BUILD)/obj/%.o: %.c | packages
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/obj/tests/%.o: ALL_CPPFLAGS += -Itests
TEST_SUPPORT := $(call objects,$(wildcard tests/support/*.c))

clean:
	rm -rf $(BUILD)

include mk/solver.mk $(filter-out mk/solver.mk,$(sort $(wildcard mk/*.mk)))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
