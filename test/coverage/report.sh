#!/bin/sh
# report.sh BUILD: the share of branches taken and of lines run, by folder. Each source file is
# written to BUILD/report with its counts, where "taken 0" and "never executed" mark what is missed.
set -eu

rm -rf "$1/report"
for source in lib/*/*.c bin/*.c bin/*/*.c; do
	mkdir -p "$1/report/${source%/*}"
	${GCOV:-gcov} --stdout --branch-probabilities --branch-counts "$1/obj/${source%.c}.o" 2>/dev/null |
		awk -v source="$source" '/^ *-: *0:Source:/ { ours = $NF == "0:Source:" source } ours' >"$1/report/$source"
done
cd "$1/report"
awk '
	function share(part, whole) {
		return sprintf("%5.1f%% of %5d", whole ? 100 * part / whole : 100, whole)
	}
	FNR == 1 {
		folder = FILENAME
		sub(/\/[^\/]*$/, "", folder)
		if (!(folder in lines))
			order[++folders] = folder
		lines[folder] += 0
	}
	/^branch / { branches[folder]++ }
	/^branch .* taken [1-9]/ { taken[folder]++ }
	/^ *([0-9]+\*?|#####):/ { lines[folder]++ }
	/^ *[0-9]+\*?:/ { run[folder]++ }
	END {
		printf "%-14s %15s   %15s\n", "folder", "branches", "lines"
		for (i = 1; i <= folders; i++) {
			folder = order[i]
			printf "%-14s %s   %s\n", folder, share(taken[folder], branches[folder]), share(run[folder], lines[folder])
		}
	}' lib/*/*.c bin/*.c bin/*/*.c
