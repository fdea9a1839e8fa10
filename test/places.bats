#!/usr/bin/env bats
# Coordinates that count from the far edge, or are shares, in every tool that takes a place.
load helper

# alike RELATIVE ABSOLUTE COMMAND...: with either as its last word, the command writes the same.
alike() {
	"${@:3}" "$1" >relative
	"${@:3}" "$2" >absolute
	[ -s absolute ] && cmp relative absolute
}

@test "a negative coordinate counts from the far edge" {
	vfd-area fill 0,-5,-1,-1 | bytes_are 11 00 1B B3 1F
	alike -180,-32,-0x2,-2 0,0,178,30 vfd-area outline
	alike -1,-1 179,31 vfd-area set
	alike -1,0,0,-1 179,0,0,31 vfd-area line
	alike -10,-10,5 170,22,5 vfd-area circle
	alike -30,-7 150,25 vfd-text Hi --at
	alike -30,-9,-1,-1 150,23,179,31 vfd-text --align right Hi --area
	printf 'P1 2 2 1 0 0 1\n' >dots.pbm
	alike -2,-2 178,30 vfd-img dots.pbm --at
	alike -8,-8,-1,-1 172,24,179,31 vfd-img dots.pbm --area
	vfd-area set 179,31 >corner
	same "$(vfd-sim --ascii --crop -2,-1,-1,-1 corner)" '.#'
}

@test "minus zero is still zero" {
	alike -0,-0,-0,-0 0,0,0,0 vfd-area fill
}

@test "a share ends just before its line, and a point at 100% is the last dot" {
	alike 0,0,50%,100% 0,0,89,31 vfd-area fill
	alike 50%,0,100%,100% 90,0,179,31 vfd-area fill
	alike 33.3%,-25%,-10%,100% 60,24,161,31 vfd-area fill
	alike 0,50%,100%,50% 0,16,179,16 vfd-area line
	alike 100%,100% 179,31 vfd-area set
	alike 50%,50%,25% 90,16,8 vfd-area disc
	alike 50%,50% 90,16 vfd-text Hi --at
}

@test "areas that meet at shares cover each dot once, on every model" {
	local model
	for model in $(models); do
		use_model "$model"
		vfd-area invert 0,0,33%,100% invert 33%,0,62.5%,-1 invert 62.5%,0,100%,41% \
			invert -37.5%,-59%,-1,-1 invert 0,0,-1,-1 | ink_is blank
	done
}

@test "LCD cells count in the same way" {
	use_model 280x16
	alike -1,-5 1,35 vfd-text 12:00 --lcd
	alike 0,50% 0,20 vfd-text Hi --lcd
	vfd-ctl goto -1,-1 | bytes_are 0F E7
	use_model 128x32d-7806a
	alike -1,0 3,0 vfd-text Hi --lcd
	alike -1,0 2,0 vfd-text --lines 3 Hi --lcd
	refuses 2 'off the LCD' vfd-text --lcd 0,-17 Hi
	refuses 2 'has no LCD mode' vfd-text -m 180x32 --lcd -1,50% Hi
}

@test "a place that is off the screen, empty or misspelt is refused" {
	refuses 2 'x -181 is off the screen' vfd-area set -181,0
	refuses 2 'y -33 is off the screen' vfd-area fill 0,0,5,-33
	refuses 2 'holds no dot: on gu180x32d-k610a4 it is 0,16,179,15' vfd-area fill 0,50%,100%,50%
	refuses 2 'holds no dot' vfd-area fill 0,0,0%,5
	refuses 2 'holds no dot' vfd-area fill 100%,0,100%,5
	refuses 2 'holds no dot' vfd-area fill -1,0,-5,5
	for share in 101% % -% 5%% 1e1% --5% 0x5%; do
		refuses 2 "'$share' is not a share" vfd-area set "0,$share"
	done
	refuses 2 'not a whole number' vfd-area circle 9,9,-5%
	refuses 2 'is not X,Y' vfd-text --at 50% Hi
}
