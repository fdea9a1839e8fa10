#!/bin/bash
# screens.sh: vfd-send --diff on the screens of screens/screen.sh, against the two baselines.
# The tools and the program "scenes" must be in PATH, and it works in the present folder.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)

link_ms() {
	vfd-decode --stats --link "baud=$2" "$1" | awk '$1 == "total" { print $4 }'
}

# table MODEL BAUD
table() {
	export VFD_MODEL=$1 W=${1%x*}
	printf '\n%s at %s baud: link time in ms for 40 frames of a shell loop\n' "$1" "$2"
	for name in clock status menu departures player till meters log; do
		rm -f written frame*
		for frame in $(seq 0 39); do
			bash "$here/screens/screen.sh" $name "$frame" | tee -a written "frame$frame" | vfd-sim --pbm -
		done >pictures
		vfd-send -d "-" --diff written >diffed
		vfd-sim --pbm - diffed | cmp - <(vfd-sim --pbm - written)
		echo 0 >number
		# shellcheck disable=SC2016 # for the shell that vfd-watch starts
		vfd-watch -d - -n 0 --count 40 'read -r n <number; echo $((n + 1)) >number; cat frame$n' >watched
		vfd-sim --pbm - watched | cmp - <(vfd-sim --pbm - written)
		echo "$name $(link_ms written "$2") $(scenes "$1" "$2" pictures | cut -d ' ' -f 3,4) $(link_ms diffed "$2") $(link_ms watched "$2")"
	done >table
	awk '
		BEGIN { printf "%-11s %10s %8s %9s %6s %6s\n", "screen", "as written", "graphlcd", "quadrants", "--diff", "ratio" }
		{
			ratio = $5 / ($3 < $4 ? $3 : $4)
			sum += log(ratio)
			if ($6 / $5 > worst)
				worst = $6 / $5
			printf "%-11s %10.0f %8d %9d %6.0f %6.3f\n", $1, $2, $3, $4, $5, ratio
		}
		END {
			printf "geometric mean over the better peer: %.3f\n", exp(sum / NR)
			printf "vfd-watch over --diff, at worst: %.3f\n", worst
			exit worst > 1
		}' table
	sh "$here/no-slower.sh" screens "$1" <table
}

table 180x32 19200
table 140x32 38400
