#!/bin/sh
# run.sh BUILD [NAME...]: the C tests and every bats file, or those named: unit, text, link...
set -u

VFD_BUILD=$(cd "$1" && pwd)
export VFD_BUILD
here=$(dirname "$0")
shift
[ $# -gt 0 ] || set -- unit "$here"/*.bats

for suite; do
	case $suite in
	unit) "$VFD_BUILD/test/unit" ;;
	*.bats) bats --tap "$suite" ;;
	*) bats --tap "$here/$suite.bats" ;;
	esac 2>&1 </dev/null || echo "ended badly: $suite"
done | awk '
	/^ok .*# skip/ { skipped++ }
	/^ok / { passed++ }
	/^not ok / { failed++; seen = 1 }
	/^ended badly: / { if (!seen) { print; failed++ }; seen = 0; next }
	!/^1\.\./ { print; fflush() }
	END {
		printf "%d passed, %d failed", passed - skipped, failed
		print skipped ? ", " skipped " skipped" : ""
		exit failed > 0
	}'
