#!/usr/bin/env bats
# run.sh, with a stand-in for bats that runs each suite as a shell script.
load helper

run_suites() {
	mkdir -p fake
	# shellcheck disable=SC2016 # for the stand-in
	printf '#!/bin/sh\nexec sh "$2"\n' >fake/bats
	chmod +x fake/bats
	PATH=$WORK/fake:$PATH timeout 20 sh "$ROOT/test/run.sh" "$VFD_BUILD" "$@"
}

@test "suites run side by side, and are reported in order" {
	echo 'until [ -e second-ran ]; do sleep 0.05; done; sleep 0.2; echo "ok 1 first"' >first.bats
	echo 'echo "ok 1 second # skip"; touch second-ran' >second.bats
	JOBS=2 run_suites first.bats second.bats >report
	same "$(cat report)" $'ok 1 first\nok 1 second # skip\n1 passed, 0 failed, 1 skipped'
}

@test "a suite that dies counts as a failure, also after one that failed" {
	echo 'echo "not ok 1 wrong"; exit 1' >fails.bats
	# shellcheck disable=SC2016 # for the suite
	echo 'echo "ok 1 so far"; kill -KILL $$' >dies.bats
	JOBS=2 run_suites fails.bats dies.bats >report && false
	has "$(cat report)" 'ended badly: dies.bats' '1 passed, 2 failed'
}
