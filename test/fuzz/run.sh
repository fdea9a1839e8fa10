#!/bin/sh
# run.sh BUILD SECONDS NAME: one fuzzer. Its corpus and its log stay in BUILD.
set -eu

mkdir -p "$1/corpus/$3"
if ! "$1/fuzz-$3" -max_total_time="$2" -max_len=2048 -timeout=10 -artifact_prefix="$1/" \
	"$1/corpus/$3" test/cases test/fixtures test/fuzz/seeds 2>"$1/$3.log"; then
	tail -n 60 "$1/$3.log" >&2
	exit 1
fi
echo "$3: $(grep '^Done' "$1/$3.log")"
