#!/usr/bin/env bats
# The examples that lay a screen out with no arithmetic, on every model.
load helper

@test "the dashboard has a logo, a centred title, a clock at the right and a bar along the bottom" {
	# shellcheck disable=SC2317 # the script calls it
	date() { echo 08:48; }
	export -f date
	same "$(grep -cE '\$\(\(|expr|awk' "$ROOT/examples/dashboard.sh")" 0
	while read -r model _ size _; do
		use_model "$model"
		width=${size%x*} height=${size#*x}
		bash "$ROOT/examples/dashboard.sh" HUB 50 >drawn 2>said
		same "$(cat said)" ''
		vfd-decode --check drawn
		IFS=, read -r _ top _ bottom < <(ink --crop 0,0,29,78% drawn)
		((bottom - top >= 8))
		IFS=, read -r left _ right _ < <(ink --crop 30,0,-31,78% drawn)
		off_centre=$((60 + left + right + 1 - width))
		((off_centre >= -2 && off_centre <= 2))
		has "$(vfd-decode drawn)" '"08:48"'
		[[ $(ink --crop -30,0,-1,78% drawn) == [01],*,2[89],* ]]
		same "$(screen --crop 0,-1,-1,-1 drawn | tr -cd '#' | wc -c)" "$width"
		# A dark row parts the bar from the rest.
		screen --crop "0,$((height * 3 / 4)),-1,-1" drawn >lower
		grep -qv '#' lower
	done < <(vfd-ctl models)
}

@test "the till keeps the total, and no model cuts it" {
	sell() { printf '%b' "$1" | sh "$ROOT/examples/till.sh" "${@:2}"; }
	same "$(sell 'Cake\t9.00\n\nTea\t0.10\nBun\t2,50\nCoupon\t-0.30\nJam\t08.20' 2>said | screen)" \
		"$(vfd-text -f 10x14 --valign middle --columns left,right $'Jam\t08.20\nTotal\t€8.00' | screen)"
	has "$(cat said)" "'Bun' is left out"
	for model in $(models); do
		use_model "$model"
		sell 'Espresso\t2.50\nMachine\t12343.00\n\n' --strict >drawn
	done
}

@test "the departures board has a heading over its rows, and no model cuts them" {
	date() { printf 'Departures\t09:30'; }
	export -f date
	printf '09:41\tBristol\t12\n' >one.tsv
	bash "$ROOT/examples/departures.sh" one.tsv | screen >shown
	same "$(cat shown)" "$({
		vfd-text "$(printf 'Departures%20s' 09:30)"
		vfd-area invert 0,0,179,7
		vfd-text --at 0,9 "$(printf '09:41 Bristol%17s' 12)"
	} | screen)"
	for model in $(models); do
		use_model "$model"
		sh "$ROOT/examples/departures.sh" 2>said >drawn
		same "$(cat said)" ''
		[ "$(ink --crop 0,9,-1,-1 drawn)" != blank ]
	done
}
