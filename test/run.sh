#!/bin/sh
# run.sh BUILD [NAME...]: the C tests and every bats file, or those named: unit, text, link...
# JOBS suites run side by side, since they mostly wait. They are reported in order all the same.
set -u

VFD_BUILD=$(cd "$1" && pwd)
here=$(dirname "$0")
logs=$(mktemp -d)
export VFD_BUILD
trap 'rm -rf "$logs"' EXIT
trap 'exit 130' INT TERM
shift
[ $# -gt 0 ] || set -- unit "$here"/*.bats

# Takes the folder of suites, that of logs, a number and a suite. Prints the number when it is done.
# shellcheck disable=SC2016 # for the shell that xargs starts
run_suite='
	case $4 in
	unit) timeout --foreground 20m "$VFD_BUILD/test/unit" ;;
	*.bats) timeout --foreground 20m bats --tap "$4" ;;
	*) timeout --foreground 20m bats --tap "$1/$4.bats" ;;
	esac >"$2/$3" 2>&1 </dev/null || echo "ended badly: $4" >>"$2/$3"
	echo "$3"'

number=0
for suite; do
	number=$((number + 1))
	printf '%s\0%s\0' $number "$suite"
done | xargs -0 -n 2 -P "${JOBS:-1}" sh -c "$run_suite" suite "$here" "$logs" | {
	next=1
	while read -r number; do
		mv "$logs/$number" "$logs/$number.done"
		while [ -e "$logs/$next.done" ]; do
			echo '1..'
			cat "$logs/$next.done"
			next=$((next + 1))
		done
	done
	[ $next -gt $# ] || printf '1..\nended badly: the run was cut short\n'
} | awk '
	/^1\.\./ { seen = 0; next }
	/^ok .*# skip/ { skipped++ }
	/^ok / { passed++ }
	/^not ok / { failed++; seen = 1 }
	/^ended badly: / { if (seen) next; failed++ }
	{ print; fflush() }
	END {
		printf "%d passed, %d failed", passed - skipped, failed
		print skipped ? ", " skipped " skipped" : ""
		exit failed > 0
	}'
