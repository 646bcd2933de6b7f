# The libraries, make install [PREFIX=...] [DESTDIR=...], and make dist.

PREFIX ?= /usr/local
OBJCOPY ?= objcopy
SONAME := libfusion.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_LIBRARY := $(BUILD)/libfusion.so.$(VERSION)
INSTALLED = '$(subst ','\'',$(DESTDIR)$(PREFIX))'

# One object, in which every symbol outside fusion.h is local.
$(BUILD)/libfusion.a: $(SOLVER_OBJECTS)
	$(LD) -r -o $(BUILD)/obj/libfusion.o $^
	$(OBJCOPY) --localize-hidden $(BUILD)/obj/libfusion.o
	rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/libfusion.o

$(SHARED_LIBRARY): $(SOLVER_OBJECTS)
	$(LINK) -shared -Wl,-soname,$(SONAME) $(SOLVER_LIBS)

$(BUILD)/count: $(call objects,examples/count.c) $(BUILD)/libfusion.a
	$(LINK) $(SOLVER_LIBS)

.PHONY: install dist test-example test-install
all: $(BUILD)/libfusion.a $(SHARED_LIBRARY)

install: all
	install -D -t $(INSTALLED)/bin $(BUILD)/fusion $(BUILD)/fusion-bench
	install -d $(INSTALLED)/libexec/fusion
	ln -sf ../../bin/fusion $(INSTALLED)/libexec/fusion/fixpoint
	install -D -m 644 -t $(INSTALLED)/include solver/include/fusion.h
	install -D -m 644 -t $(INSTALLED)/lib $(BUILD)/libfusion.a $(SHARED_LIBRARY)
	ln -sf $(notdir $(SHARED_LIBRARY)) $(INSTALLED)/lib/$(SONAME)
	ln -sf $(SONAME) $(INSTALLED)/lib/libfusion.so
	install -d $(INSTALLED)/lib/pkgconfig $(INSTALLED)/share/fusion/reports
	sed 's/@VERSION@/$(VERSION)/' mk/fusion.pc.in >$(INSTALLED)/lib/pkgconfig/fusion.pc
	install -D -m 644 -t $(INSTALLED)/share/man/man1 man/*.1
	install -D -m 644 -t $(INSTALLED)/share/man/man3 man/*.3
	install -D -m 644 -t $(INSTALLED)/share/doc/fusion LICENSE README.md
	cp -R docs examples $(INSTALLED)/share/doc/fusion/
	cp -R corpora configs $(INSTALLED)/share/fusion/
	cp -R reports/templates $(INSTALLED)/share/fusion/reports/

DISTRIBUTED := LICENSE README.md Makefile .ci .clang-format .clang-tidy .gitignore configs corpora \
               docs examples harness man mk reports solver tests
dist:
	tar -czf fusion-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	  --transform 's,^,fusion-$(VERSION)/,S' $(DISTRIBUTED)

test: test-example
test-example: $(BUILD)/count
	$< >$(BUILD)/count.txt
	grep -qxF '$$counter(v) := v >= 0' $(BUILD)/count.txt

# Builds the tarball, installs it, removes the source, and uses what is left.
test-install: | chart-packages
	$(call need,z3)
	sh tests/install.sh
