# make              the tools, in build/bin, and the library
# make deps         install the packages that the other targets need
# make demo         show a kiosk screen on the simulator
# make check        run the tests; check-kernel, lint, bench and fuzz go further
# make install      minding PREFIX and DESTDIR; also uninstall, dist and deb
# The switches for packagers are in man/vfd-internals.7.

VERSION := $(shell sed -n 's/.*VFDPROTO_VERSION "\(.*\)"/\1/p' lib/vfdproto.h)
SONAME := libvfdproto.so.$(firstword $(subst ., ,$(VERSION)))
SHARED := libvfdproto.so.$(VERSION)
READERS := libvfdreaders-$(VERSION).so

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
# Not every shell expands the ~ in PREFIX=~/.local.
with_home = $(patsubst ~,$(HOME),$(patsubst ~/%,$(HOME)/%,$(1)))
$(foreach folder,DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR MANDIR, \
	$(eval override $(folder) := $$(call with_home,$$($(folder)))))
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
NM ?= nm
LDCONFIG ?= ldconfig

# Where the tools look for the library: in the build folder, and once they are installed.
BUILD_RUNPATH := $$ORIGIN/../lib
LIBDIR_FROM_BINDIR := $(shell realpath -m --relative-to="$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)" 2>/dev/null)
RUNPATH ?= $(if $(LIBDIR_FROM_BINDIR),$$ORIGIN/$(LIBDIR_FROM_BINDIR),$(LIBDIR))

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wvla -Wundef -Wformat=2
LANGUAGE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib -I$(BUILD) -I$(BUILD)/fonts
# V=1 shows the commands in full.
QUIET = $(if $(V)$(findstring s,$(firstword -$(MAKEFLAGS))),,@echo '  $@';)
COMPILE = $(QUIET)$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -ffunction-sections -fdata-sections -MMD -MP
# Two segments in place of four: less padding, and less to map at each start. Not every linker can.
COMPACT = $(shell flag=-Wl,-z,noseparate-code; $(CC) $(LDFLAGS) $$flag -Wl,--version >/dev/null 2>&1 && echo $$flag)
LINK = $(QUIET)$(CC) $(COMPACT) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed -Wl,--gc-sections
# Ends a command whose output is to replace the target only if it differs.
IF_CHANGED = >$@.$$$$ && { cmp -s $@.$$$$ $@ || cp $@.$$$$ $@; }; status=$$?; rm $@.$$$$; exit $$status

# Looked up when first used, so that "make deps all" works on a bare machine.
package_cflags = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(1) 2>/dev/null))
PACKAGES := libserialport libpng
# These are loaded at run time, and a build goes without those that are missing.
OPTIONAL_PACKAGES := freetype2 harfbuzz fribidi libutf8proc
optional_cflags = $(foreach package,$(OPTIONAL_PACKAGES),$(call package_cflags,$(package)))
found_packages = $(shell sed -n 's/.*HAVE_\(.*\) 1/\1/p' $(BUILD)/have-libraries.h | tr A-Z a-z)

ifeq ($(STATIC),yes)
LIBRARY := $(BUILD)/lib/libvfdproto.a
package_libs = -static $(shell $(PKG_CONFIG) --static --libs $(1) $(found_packages))
PRIVATE_LIBS = $(if $(filter libutf8proc,$(found_packages)),-lutf8proc)
BUILD_RUNPATH :=
override RUNPATH :=
else
LIBRARY := $(BUILD)/lib/$(SHARED)
package_libs = $(shell $(PKG_CONFIG) --libs $(1)) -ldl
PRIVATE_LIBS := -ldl
endif

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(wildcard $(1))))
LIB_OBJECTS := $(call objects,lib/*/*.c)
CORE_OBJECTS := $(filter-out $(call objects,lib/link/*.c lib/display/*.c lib/flash/*.c),$(LIB_OBJECTS))
PART_OBJECTS := $(call objects,bin/*/*.c)
READER_OBJECTS := $(call objects,bin/common/*.c bin/dump/*.c bin/waveform/*.c)
TOOL_NAMES := $(basename $(notdir $(wildcard bin/vfd-*.c)))
TOOLS := $(TOOL_NAMES:%=$(BUILD)/bin/%)
ifeq ($(RUNPATH),$(BUILD_RUNPATH))
TOOLS_TO_INSTALL := $(TOOLS)
else
TOOLS_TO_INSTALL := $(TOOL_NAMES:%=$(BUILD)/relinked/%)
endif
ARCHIVES := $(BUILD)/obj/parts.a $(BUILD)/lib/libvfdproto.a
FONTS := $(BUILD)/fonts/font-mini.inc $(BUILD)/fonts/font-5x7.inc

.PHONY: all core have-packages deps demo clean install uninstall dist deb always
.DELETE_ON_ERROR:
.SECONDARY: $(call objects,bin/*.c test/fuzz/*.c) $(BUILD)/relinked/runpath

all: $(TOOLS) $(TOOLS_TO_INSTALL) $(BUILD)/lib/libvfdproto.a

# What needs no other library, and so cross-compiles with a bare toolchain.
core: $(CORE_OBJECTS)

deps:
	@sh .debian/deps.sh install

# With -j too, nothing is built while deps is still installing.
have-packages: $(filter deps,$(MAKECMDGOALS))
	@CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' sh .debian/deps.sh build

# Asked each time, so that a library that is installed later is built in.
$(BUILD)/have-libraries.h: always | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' OPTIONAL_PACKAGES='$(OPTIONAL_PACKAGES)' \
		sh .debian/deps.sh optional $(IF_CHANGED)

demo: all
	@PATH="$(abspath $(BUILD))/bin:$$PATH" sh examples/demo.sh

clean:
	rm -rf $(BUILD)

$(BUILD)/fonts/font-mini.inc: fonts/mini.txt
$(BUILD)/fonts/font-5x7.inc: $(sort $(wildcard fonts/5x7-*.txt))
$(FONTS): fonts/glyphs.awk
	@mkdir -p $(@D)
	$(QUIET)awk -v height=$(if $(findstring mini,$(@F)),5,7) -f fonts/glyphs.awk $(filter %.txt,$^) >$@

$(call objects,lib/text/*.c): | $(FONTS)
$(READER_OBJECTS): USES = -fPIC -fno-semantic-interposition
$(BUILD)/obj/lib/link/%.o: USES = $(call package_cflags,libserialport)
$(BUILD)/obj/bin/picture/%.o $(BUILD)/obj/bin/simulator/%.o: USES = $(call package_cflags,libpng)
$(BUILD)/obj/lib/text/%.o $(BUILD)/obj/bin/typeset/%.o: USES = $(optional_cflags)

$(BUILD)/obj/lib/%.o: lib/%.c Makefile | $(BUILD)/have-libraries.h $(if $(filter core,$(MAKECMDGOALS)),,have-packages)
	@mkdir -p $(@D)
	$(COMPILE) $(USES) -fPIC -fno-semantic-interposition -c $< -o $@

$(BUILD)/obj/%.o: %.c Makefile | $(BUILD)/have-libraries.h have-packages
	@mkdir -p $(@D)
	$(COMPILE) $(USES) -Ibin -c $< -o $@

$(BUILD)/lib/libvfdproto.a: $(LIB_OBJECTS)
$(BUILD)/obj/parts.a: $(PART_OBJECTS)
$(ARCHIVES):
	@mkdir -p $(@D)
	@rm -f $@
	$(QUIET)$(AR) rcs $@ $^

$(BUILD)/obj/vfdproto.map: lib/vfdproto.map lib/private-symbols.awk $(call objects,bin/*.c) $(PART_OBJECTS)
	@$(NM) -P $(filter %.o,$^) >$@.used
	$(QUIET)awk -v version=$(VERSION) -f lib/private-symbols.awk $< $@.used >$@

# The library's calls of itself are bound now, which spares every run the look-ups.
$(BUILD)/lib/$(SHARED): $(LIB_OBJECTS) $(BUILD)/obj/vfdproto.map
	@mkdir -p $(@D)
	$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script,$(filter %.map,$^) -Wl,-Bsymbolic-functions \
		$(LIB_OBJECTS) $(call package_libs,libserialport) -o $@
	@ln -sf $(SHARED) $(@D)/$(SONAME) && ln -sf $(SONAME) $(@D)/libvfdproto.so

# The readers of captures are large, so the tools that have them share a private library.
# The other tools keep their own copy of bin/common, since one more library would slow their start.
$(BUILD)/lib/$(READERS): $(READER_OBJECTS) $(BUILD)/lib/$(SHARED)
	$(LINK) -shared -Wl,-soname,$(READERS) -Wl,-Bsymbolic-functions $^ -lm $(LDLIBS) -o $@

ifneq ($(STATIC),yes)
$(foreach tool,decode img raw sim,$(BUILD)/bin/vfd-$(tool) $(BUILD)/relinked/vfd-$(tool)): $(BUILD)/lib/$(READERS)
endif

# link_tool RUNPATH. A tool takes only the parts, and so only the libraries, that it calls.
TOOL_INPUTS := $(BUILD)/obj/parts.a $(LIBRARY)
link_tool = $(LINK) $< $(filter %/$(READERS),$^) $(TOOL_INPUTS) $(call package_libs,$(PACKAGES)) \
	-lm $(LDLIBS) $(if $(1),-Xlinker -rpath='$(1)') -o $@

$(BUILD)/bin/%: $(BUILD)/obj/bin/%.o $(TOOL_INPUTS)
	@mkdir -p $(@D)
	$(call link_tool,$(BUILD_RUNPATH))

$(BUILD)/relinked/vfd-%: $(BUILD)/obj/bin/vfd-%.o $(TOOL_INPUTS) $(BUILD)/relinked/runpath
	$(call link_tool,$(RUNPATH))

$(BUILD)/relinked/runpath: always
	@mkdir -p $(@D)
	@echo '$(RUNPATH)' $(IF_CHANGED)

# Installing and packaging.

EXAMPLES := $(DATADIR)/doc/vfdtools/examples
COMPLETIONS := $(DATADIR)/bash-completion/completions
EXAMPLE_FILES = $(shell cd examples && find . -name out -prune -o -type f ! -name 'flashed*.vfd' -print)
for_sed = $(subst |,\|,$(subst &,\&,$(1)))

install: all
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(COMPLETIONS)"
	install -D -m 755 -t "$(DESTDIR)$(BINDIR)" $(TOOLS_TO_INSTALL)
	install -D -m 644 -t "$(DESTDIR)$(INCLUDEDIR)" lib/vfdproto.h
	install -m 644 $(BUILD)/lib/libvfdproto.a "$(DESTDIR)$(LIBDIR)"
ifneq ($(STATIC),yes)
	install -m 644 $(BUILD)/lib/$(SHARED) $(BUILD)/lib/$(READERS) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libvfdproto.so"
endif
	sed -e 's|@LIBDIR@|$(call for_sed,$(LIBDIR))|' -e 's|@INCLUDEDIR@|$(call for_sed,$(INCLUDEDIR))|' \
		-e 's|@VERSION@|$(VERSION)|' -e 's|@PRIVATE_LIBS@|$(PRIVATE_LIBS)|' lib/vfdproto.pc.in | \
		install -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/pkgconfig/vfdproto.pc"
	for tool in $(TOOL_NAMES); do \
		install -m 644 bin/completion.bash "$(DESTDIR)$(COMPLETIONS)/$$tool" || exit; done
	for page in man/*.[1-9]; do \
		install -D -m 644 -t "$(DESTDIR)$(MANDIR)/man$${page##*.}" $$page || exit; done
	@for file in $(EXAMPLE_FILES); do \
		install -D -m $$([ -x examples/$$file ] && echo 755 || echo 644) examples/$$file \
			"$(DESTDIR)$(EXAMPLES)/$$file" || exit; done
	install -m 644 README COPYING "$(DESTDIR)$(DATADIR)/doc/vfdtools"
	@[ -n "$(DESTDIR)" ] || [ "$$(id -u)" != 0 ] || $(LDCONFIG) || true

uninstall:
	for tool in $(TOOL_NAMES); do \
		rm -f "$(DESTDIR)$(BINDIR)/$$tool" "$(DESTDIR)$(COMPLETIONS)/$$tool"; done
	for page in $(notdir $(wildcard man/*.[1-9])); do \
		rm -f "$(DESTDIR)$(MANDIR)/man$${page##*.}/$$page"; done
	for file in libvfdproto.a libvfdproto.so $(SONAME) $(SHARED) $(READERS) pkgconfig/vfdproto.pc; do \
		rm -f "$(DESTDIR)$(LIBDIR)/$$file"; done
	rm -f "$(DESTDIR)$(INCLUDEDIR)/vfdproto.h"
	rm -rf "$(DESTDIR)$(DATADIR)/doc/vfdtools"

dist:
	@mkdir -p $(BUILD)
	sh .debian/dist.sh $(BUILD) $(VERSION)

deb: all
	MAKE='$(MAKE)' sh .debian/build.sh $(BUILD) $(VERSION)

include test/rules.mk

-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
