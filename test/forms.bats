#!/usr/bin/env bats
# Seeded bytes through the real programs, and in every mix of notations: a share of what
# make bench PARTS=forms tries.
load helper

# all_right SEEDS SHARE PART
all_right() {
	bash "$BATS_TEST_DIRNAME/forms/run.sh" "$@"
}

@test "xxd, od and hexdump give their bytes, or advice that does" {
	all_right '0 1 2 5' 9 dumps
}

@test "so does any mix of notation, separator, indentation and line length" {
	all_right '0 3 12' 151 typed
}

@test "so do strace and socat" {
	needs_program strace socat
	strace -o /dev/null true || skip 'strace may not trace here'
	all_right 0 2 logs
}

@test "so does sigrok-cli" {
	needs_program sigrok-cli
	all_right 4 13 sigrok
}

@test "so do the levels of a UART, of SPI and of a K610's bus" {
	all_right '0 2' 2 levels
}
