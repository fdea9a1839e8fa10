# make              the tools, in build/bin, and the library
# make deps         install the packages that the other targets need
# make demo         show a kiosk screen on the simulator
# make check        run the tests; check-kernel, lint, bench and fuzz go further
# make install      minding PREFIX and DESTDIR; also uninstall, dist and deb

VERSION := $(shell sed -n 's/.*VFDPROTO_VERSION "\(.*\)"/\1/p' lib/vfdproto.h)
SONAME := libvfdproto.so.$(firstword $(subst ., ,$(VERSION)))
SHARED := libvfdproto.so.$(VERSION)

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wvla -Wundef -Wformat=2
LANGUAGE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib -I$(BUILD) -I$(BUILD)/fonts
# V=1 shows the commands in full.
QUIET = $(if $(V)$(findstring s,$(firstword -$(MAKEFLAGS))),,@echo '  $@';)
COMPILE = $(QUIET)$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(QUIET)$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed -Wl,--gc-sections

# Looked up when first used, so that "make deps all" works on a bare machine.
package_cflags = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(1) 2>/dev/null))
package_libs = $(shell $(PKG_CONFIG) --libs $(1)) -ldl
PACKAGES := libserialport libpng
# These are loaded at run time, and a build goes without those that are missing.
OPTIONAL_PACKAGES := freetype2 harfbuzz fribidi libutf8proc
optional_cflags = $(foreach package,$(OPTIONAL_PACKAGES),$(call package_cflags,$(package)))

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $(1)))
CORE_FOLDERS := base proto macro listing draw plan text sim screen
CORE_OBJECTS := $(call objects,$(CORE_FOLDERS:%=lib/%/*.c))
LIB_OBJECTS := $(CORE_OBJECTS) $(call objects,lib/link/*.c lib/flash/*.c)
LOADING_OBJECTS := $(call objects,lib/base/library.c lib/text/normal-form.c bin/typeset/*.c)
PART_OBJECTS := $(call objects,bin/*/*.c)
TOOL_NAMES := $(basename $(notdir $(wildcard bin/vfd-*.c)))
TOOLS := $(TOOL_NAMES:%=$(BUILD)/bin/%)
ARCHIVES := $(BUILD)/obj/parts.a $(BUILD)/lib/libvfdproto.a
FONTS := $(BUILD)/fonts/font-mini.inc $(BUILD)/fonts/font-5x7.inc

.PHONY: all core have-packages deps demo clean install uninstall dist deb always
.DELETE_ON_ERROR:
.SECONDARY: $(call objects,bin/*.c test/fuzz/*.c)

all: $(TOOLS) $(BUILD)/lib/$(SHARED)

# What needs no other library, and so cross-compiles with a bare toolchain.
core: $(CORE_OBJECTS)

deps:
	@sh .debian/deps.sh install

# With -j too, nothing is built while deps is still installing.
have-packages: $(filter deps,$(MAKECMDGOALS))
	@CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' sh .debian/deps.sh build

# It is replaced only when it changes, so a library that is installed later is built in.
$(BUILD)/have-libraries.h: always | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' sh .debian/deps.sh optional >$@.$$$$ && \
		{ cmp -s $@.$$$$ $@ || cp $@.$$$$ $@; } && rm $@.$$$$

demo: all
	@PATH="$(abspath $(BUILD))/bin:$$PATH" sh examples/demo.sh

clean:
	rm -rf $(BUILD)

$(BUILD)/fonts/font-mini.inc: fonts/mini.txt
$(BUILD)/fonts/font-5x7.inc: $(sort $(wildcard fonts/5x7-*.txt))
$(FONTS): fonts/glyphs.awk
	@mkdir -p $(@D)
	$(QUIET)awk -v height=$(if $(findstring mini,$(@F)),5,7) -f fonts/glyphs.awk $(filter %.txt,$^) >$@

$(BUILD)/obj/lib/text/font.o: $(FONTS)
$(BUILD)/obj/lib/link/tty-port.o: USES = $(call package_cflags,libserialport)
$(BUILD)/obj/bin/picture/png.o $(BUILD)/obj/bin/simulator/snapshot.o: USES = $(call package_cflags,libpng)
$(LOADING_OBJECTS): USES = $(optional_cflags)
$(LOADING_OBJECTS): $(BUILD)/have-libraries.h

$(BUILD)/obj/lib/%.o: lib/%.c | $(if $(filter core,$(MAKECMDGOALS)),,have-packages)
	@mkdir -p $(@D)
	$(COMPILE) $(USES) -fPIC -fvisibility=hidden -fno-semantic-interposition -ffunction-sections -c $< -o $@

$(BUILD)/obj/%.o: %.c | have-packages
	@mkdir -p $(@D)
	$(COMPILE) $(USES) -Ibin -c $< -o $@

$(BUILD)/lib/libvfdproto.a: $(LIB_OBJECTS)
$(BUILD)/obj/parts.a: $(PART_OBJECTS)
$(ARCHIVES):
	@mkdir -p $(@D)
	@rm -f $@
	$(QUIET)$(AR) rcs $@ $^

$(BUILD)/lib/$(SHARED): $(LIB_OBJECTS)
	@mkdir -p $(@D)
	$(LINK) -shared -Wl,-soname,$(SONAME) $^ $(call package_libs,libserialport) -o $@
	@ln -sf $(SHARED) $(@D)/$(SONAME) && ln -sf $(SONAME) $(@D)/libvfdproto.so

# Each tool takes from the archives, and so from the libraries, only what it calls.
$(BUILD)/bin/%: $(BUILD)/obj/bin/%.o $(ARCHIVES)
	@mkdir -p $(@D)
	$(LINK) $^ $(call package_libs,$(PACKAGES)) -lm -o $@

# Installing and packaging.

EXAMPLES := $(DATADIR)/doc/vfdtools/examples
COMPLETIONS := $(DATADIR)/bash-completion/completions
EXAMPLE_FILES = $(shell cd examples && find . -name out -prune -o -type f ! -name flashed.vfd -print)

install: all
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(COMPLETIONS)"
	install -D -m 755 -t "$(DESTDIR)$(BINDIR)" $(TOOLS)
	install -D -m 644 -t "$(DESTDIR)$(INCLUDEDIR)" lib/vfdproto.h
	install -m 644 $(BUILD)/lib/libvfdproto.a $(BUILD)/lib/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libvfdproto.so"
	sed -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@VERSION@|$(VERSION)|' \
		lib/vfdproto.pc.in | install -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/pkgconfig/vfdproto.pc"
	for tool in $(TOOL_NAMES); do \
		install -m 644 bin/completion.bash "$(DESTDIR)$(COMPLETIONS)/$$tool" || exit; done
	for page in man/*.[1-9]; do \
		install -D -m 644 -t "$(DESTDIR)$(MANDIR)/man$${page##*.}" $$page || exit; done
	@for file in $(EXAMPLE_FILES); do \
		install -D -m $$([ -x examples/$$file ] && echo 755 || echo 644) examples/$$file \
			"$(DESTDIR)$(EXAMPLES)/$$file" || exit; done
	install -m 644 README COPYING "$(DESTDIR)$(DATADIR)/doc/vfdtools"
	@[ -n "$(DESTDIR)" ] || [ "$$(id -u)" != 0 ] || ldconfig

uninstall:
	for tool in $(TOOL_NAMES); do \
		rm -f "$(DESTDIR)$(BINDIR)/$$tool" "$(DESTDIR)$(COMPLETIONS)/$$tool"; done
	for page in $(notdir $(wildcard man/*.[1-9])); do \
		rm -f "$(DESTDIR)$(MANDIR)/man$${page##*.}/$$page"; done
	for file in libvfdproto.a libvfdproto.so $(SONAME) $(SHARED) pkgconfig/vfdproto.pc; do \
		rm -f "$(DESTDIR)$(LIBDIR)/$$file"; done
	rm -f "$(DESTDIR)$(INCLUDEDIR)/vfdproto.h"
	rm -rf "$(DESTDIR)$(DATADIR)/doc/vfdtools"

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/vfdtools-$(VERSION).tar.gz --transform 's,^,vfdtools-$(VERSION)/,' \
		--owner=0 --group=0 --sort=name --exclude=out --exclude=flashed.vfd \
		.ci .debian .clang-format .clang-tidy bin lib man fonts test examples Makefile README COPYING

deb: all
	MAKE='$(MAKE)' sh .debian/build.sh $(BUILD) $(VERSION)

include test/rules.mk

-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
