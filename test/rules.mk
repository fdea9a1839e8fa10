# Tests, benchmarks, fuzzers and linters.

.PHONY: check check-kernel check-musl check-releases coverage musl-programs test-programs bench fuzz lint

TEST_PROGRAMS := $(addprefix $(BUILD)/test/,unit pauses shim.so)

$(BUILD)/test/unit: $(call objects,test/unit/*.c)
$(BUILD)/test/pauses: $(call objects,test/forms/pauses.c)
$(BUILD)/test/replay: $(call objects,test/kernel/replay.c test/shim/pins.c)
$(BUILD)/test/scenes: $(call objects,test/bench/scenes.c test/bench/baselines.c)
$(BUILD)/test/latency: $(call objects,test/bench/latency.c)
$(BUILD)/test/measure: $(call objects,test/bench/measure.c)
$(addprefix $(BUILD)/test/,unit pauses replay scenes latency measure): $(ARCHIVES)
	@mkdir -p $(@D)
	$(LINK) $(filter %.o,$^) $(ARCHIVES) $(call package_libs,$(PACKAGES)) -lm $(LDLIBS) -o $@

$(BUILD)/obj/test/shim/%.o $(BUILD)/obj/test/coverage/%.o: USES = -fPIC
# Its copy of the library is hidden, or it would stand in for the tools' own.
$(BUILD)/test/shim.so: $(call objects,test/shim/*.c) $(BUILD)/lib/libvfdproto.a
	@mkdir -p $(@D)
	$(LINK) -shared -Wl,--exclude-libs,ALL $^ -ldl -o $@

FOR_TESTS = MAKE='$(MAKE)' CC='$(CC)' CFLAGS='$(CFLAGS)'

test-programs: all $(TEST_PROGRAMS)

check: test-programs
	@sh .debian/deps.sh check
	@$(FOR_TESTS) sh test/run.sh $(BUILD) $(TESTS)

check-releases: test-programs
	@$(FOR_TESTS) bash test/release/run.sh $(BUILD) $(TESTS)

check-kernel: all $(BUILD)/test/replay
	@bash test/kernel/run.sh $(BUILD)

# Debian's musl lacks the kernel's headers and the libraries, so just those are lent to it.
# Its ioctl() takes an int, which the kernel's requests overflow by design.
TRIPLET = $(shell cc -dumpmachine)
LENT = $(BUILD)/musl/lent
MUSL = CC='musl-gcc -idirafter $(LENT)' CFLAGS='-O1 -Werror -Wno-overflow -Wno-conversion -Wno-sign-conversion'
MUSL_GLUE = $(BUILD)/musl/obj/test/musl/glibc-names.o
MUSL_STATIC = $(MUSL) BUILD=$(BUILD)/musl STATIC=yes OPTIONAL_PACKAGES=libutf8proc LDFLAGS=-L$(LENT) LDLIBS=$(MUSL_GLUE)

# A static build, and the objects that it does without.
musl-programs:
	@mkdir -p $(LENT)
	@ln -sf $(addprefix /usr/include/,linux asm-generic libserialport.h utf8proc.h $(TRIPLET)/asm) \
		$(patsubst %,/usr/lib/$(TRIPLET)/lib%.a,serialport png16 z utf8proc) $(LENT)
	$(MAKE) $(MUSL_STATIC) $(MUSL_GLUE)
	$(MAKE) $(MUSL_STATIC) all $(BUILD)/musl/test/unit
	$(MAKE) $(MUSL) BUILD=$(BUILD)/musl/shared \
		$(patsubst %.c,$(BUILD)/musl/shared/obj/%.o,$(wildcard lib/base/library.c bin/typeset/*.c test/shim/*.c))

check-musl: musl-programs
	@sh test/run.sh $(BUILD)/musl $(or $(TESTS),unit datasheet sim test/musl/static.bats)

# Each program and library gets the hook, which writes its counters out however the process ends.
COVERAGE_HOOK = $(BUILD)/coverage/obj/test/coverage/hook.o
COVERED = BUILD=$(BUILD)/coverage CFLAGS='-O0 -g --coverage' \
	LDFLAGS='$(COVERAGE_HOOK) -Wl,--wrap=_exit,--wrap=raise,--version-script,test/coverage/counters.map'

coverage:
	$(MAKE) $(COVERED) $(COVERAGE_HOOK)
	$(MAKE) $(COVERED) test-programs
	@# Emptied, and open to all, since some tests run the tools as other users.
	@for notes in $$(find $(BUILD)/coverage -name '*.gcno'); do : >$${notes%no}da; done
	@find $(BUILD)/coverage -name '*.gcda' -exec chmod a+w {} +
	@status=0; VFD_COVERAGE=yes $(MAKE) $(COVERED) check TESTS='$(if $(TESTS),unit $(filter-out unit,$(TESTS)))' || status=1; \
		sh test/coverage/report.sh $(BUILD)/coverage && exit $$status

bench: all $(addprefix $(BUILD)/test/,pauses scenes latency measure)
	@sh test/bench/run.sh $(BUILD) $(PARTS)

# Each fuzzer is one file, linked against a build of everything with coverage and sanitizers.
FUZZERS ?= $(basename $(notdir $(wildcard test/fuzz/*.c)))
FUZZ_SECONDS ?= 300
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

$(BUILD)/fuzz-%: $(BUILD)/obj/test/fuzz/%.o $(ARCHIVES)
	$(LINK) -fsanitize=fuzzer $^ $(call package_libs,$(PACKAGES)) -lm -o $@

fuzz:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g $(SANITIZE) -fsanitize=fuzzer-no-link' \
		$(FUZZERS:%=$(BUILD)/fuzz/fuzz-%)
	@printf '%s\n' $(FUZZERS) | xargs -n 1 -P $(or $(JOBS),1) sh test/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS)

# board.c is a kernel module, and has only the kernel's headers to go by.
C_SOURCES = $(filter-out %/board.c,$(shell find bin lib test examples -name '*.c'))

lint: $(FONTS) $(BUILD)/have-libraries.h
	clang-format --dry-run -Werror $(shell find bin lib test examples -name '*.[ch]')
	printf '%s\n' $(C_SOURCES) | xargs -P 2 -I{} clang-tidy --quiet {} -- $(LANGUAGE) -Ibin -fno-caret-diagnostics \
		$(call package_cflags,$(PACKAGES)) $(optional_cflags)
	shellcheck -x .ci/run .debian/*.sh bin/completion.bash $(shell find test examples -name '*.sh' -o -name '*.bash' -o -name '*.bats')
	@# Whether a page that we refer to is installed here is no fault of ours.
	mandoc -Tlint -Wwarning man/*.[1-9]
	! mandoc -Tlint -Wstyle man/*.[1-9] 2>/dev/null | grep -v 'manual not found'
