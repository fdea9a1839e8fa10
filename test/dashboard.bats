#!/usr/bin/env bats
# One script with no arithmetic, on every model.
load helper

@test "the dashboard has a logo, a centred title, a clock at the right and a bar along the bottom" {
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
