#!/bin/sh
# no-slower.sh PART MODEL <TABLE: fails if a link time is over its figure in link-times.txt, or if
# the two do not have the same rows. A row has its name first, and our link time fifth.
set -eu

awk -v part="$1" -v model="$2" '
	function complain(text) {
		print part " on " model ": " text
		failed = 1
	}
	NR == FNR {
		if ($1 == part && $2 == model)
			recorded[$3] = $4
		next
	}
	{
		name = $1
		sub(/^\.\//, "", name)
		sub("-" model "$", "", name)
		time = sprintf("%.0f", $5) + 0
		if (!(name in recorded))
			complain(name " has no figure in link-times.txt")
		else if (time > recorded[name])
			complain(name " takes " time " ms, up from " recorded[name])
		delete recorded[name]
	}
	END {
		for (name in recorded)
			complain(name " was not measured")
		exit failed
	}' "$(dirname "$0")/link-times.txt" - >&2
