# Tests, benchmarks, fuzzers and linters.

.PHONY: check check-kernel musl-objects test-programs bench fuzz lint

TEST_PROGRAMS := $(addprefix $(BUILD)/test/,unit shim.so)

$(BUILD)/test/unit: $(call objects,test/unit/*.c)
$(BUILD)/test/replay: $(call objects,test/kernel/replay.c test/shim/pins.c)
$(BUILD)/test/scenes: $(call objects,test/bench/scenes.c test/bench/baselines.c)
$(BUILD)/test/measure: $(call objects,test/bench/measure.c)
$(addprefix $(BUILD)/test/,unit replay scenes measure): $(ARCHIVES)
	@mkdir -p $(@D)
	$(LINK) $(filter %.o,$^) $(ARCHIVES) $(call package_libs,$(PACKAGES)) -lm -o $@

$(BUILD)/obj/test/shim/%.o: USES = -fPIC
# Its copy of the library is hidden, or it would stand in for the tools' own.
$(BUILD)/test/shim.so: $(call objects,test/shim/*.c) $(BUILD)/lib/libvfdproto.a
	@mkdir -p $(@D)
	$(LINK) -shared -Wl,--exclude-libs,ALL $^ -ldl -o $@

test-programs: all $(TEST_PROGRAMS)

check: test-programs
	@sh .debian/deps.sh check
	@MAKE='$(MAKE)' CC='$(CC)' CFLAGS='$(CFLAGS)' sh test/run.sh $(BUILD) $(TESTS)

check-kernel: all $(BUILD)/test/replay
	@bash test/kernel/run.sh $(BUILD)

# Compiles all that runs on a user's machine, and the shim, with musl. It lacks the kernel's headers
# and the libraries', so just those are lent to it. Nothing is linked. Its ioctl() takes an int,
# which the kernel's requests overflow by design.
musl-objects:
	@mkdir -p $(BUILD)/musl/lent
	@ln -sf /usr/include/linux /usr/include/asm-generic /usr/include/libserialport.h \
		/usr/include/utf8proc.h /usr/include/$$(cc -dumpmachine)/asm $(BUILD)/musl/lent
	$(MAKE) BUILD=$(BUILD)/musl CC='musl-gcc -idirafter $(BUILD)/musl/lent' CFLAGS='-O1 -Werror -Wno-overflow -Wno-conversion -Wno-sign-conversion' \
		$(patsubst %.c,$(BUILD)/musl/obj/%.o,$(wildcard lib/*/*.c bin/*.c bin/*/*.c test/shim/*.c))

bench: all $(BUILD)/test/scenes $(BUILD)/test/measure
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
	@for name in $(FUZZERS); do \
		mkdir -p $(BUILD)/fuzz/corpus/$$name && \
		$(BUILD)/fuzz/fuzz-$$name -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=10 \
			-artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus/$$name test/fixtures test/fuzz/seeds || exit; \
	done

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
