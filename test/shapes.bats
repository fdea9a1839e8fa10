#!/usr/bin/env bats
# vfd-area's lines, circles, upright bars and graphs.
load helper

@test "a line is the same from either end" {
	for model in 180x32 140x32; do
		use_model "$model"
		for ends in 0,0,6,2 6,2,0,0; do
			vfd-area line "$ends" | shows 0,0 '
				##......
				..###...
				.....##.
				........'
		done
		vfd-area line 2,0,0,2 line 4,1,4,1 | shows 0,0 '
			..#..
			.#..#
			#....'
	done
	vfd-area -m 180x32 line 9,3,0,3 | bytes_are 11 00 03 09 03
	refuses 2 'x 180 is off the screen' vfd-area line 0,0,180,5
}

@test "circles and discs, also at the edge" {
	for model in 180x32 140x32; do
		use_model "$model"
		vfd-area circle 3,3,3 disc 11,3,3 circle 16,0,0 disc 16,4,1 | shows 0,0 '
			..###.....###...#.
			.#...#...#####....
			#.....#.#######...
			#.....#.##########
			#.....#.##########
			.#...#...#####.###
			..###.....###.....'
		vfd-area circle 0,31,20 | ink_is 0,11,20,31
	done
	refuses 2 'a radius is 0 to 999' vfd-area disc 5,5,-1
	refuses 2 'wholly off the screen' vfd-area circle 5,5,500
}

@test "lines and circles only ever light dots, whatever is there" {
	for model in 180x32 140x32; do
		use_model "$model"
		noise() { pgmnoise -randomseed 3 140 32 | vfd-img --threshold 50; }
		for shape in 'line 3,30,137,1' 'line 50,0,44,31' 'circle 60,15,14' 'disc 100,20,17'; do
			# shellcheck disable=SC2086 # two words
			vfd-area $shape >drawn
			noise | cat - drawn | vfd-sim -q --pbm both.pbm
			pamarith -maximum <(noise | vfd-sim --pbm -) <(vfd-sim --pbm - drawn) | pamtopnm -plain >either
			same "$(pamtopnm -plain both.pbm)" "$(cat either)"
		done
	done
}

@test "a vbar fills from the bottom, and replaces the one before" {
	for model in 180x32 140x32; do
		use_model "$model"
		vfd-area vbar 0,0,3,5 100 vbar 0,0,3,5 50 vbar 5,0,5,5 33% | shows 0,0 '
			####..
			#..#..
			#..#..
			####..
			####.#
			####.#'
	done
}

@test "a graph blanks its area, and has the newest value at the right" {
	for model in 180x32 140x32; do
		use_model "$model"
		vfd-area fill 0,0,8,5 --max 4 graph 0,0,7,4 0,0,1,4,2.0,2 | shows 0,0 '
			.....#..#
			.....##.#
			....#.###
			....#...#
			..##....#
			#########'
	done
	same "$(vfd-area graph 0,0,2,9 0,100,50,20,90 | screen)" "$(vfd-area graph 0,0,2,9 50,20,90 | screen)"
}

@test "a graph reads values of any number from standard input, as programs print them" {
	vfd-area graph 0,0,99,31 10,20.5,30,40 >wanted
	for text in '10\n20.5\n30\n40\n' '\xEF\xBB\xBF10, 20.5\r\n\r\n 30%%\t4e1' '10,20.5,30,+40,' \
		'sep=;\n# load\n"10";"20.5"\n;;\n30;40'; do
		# shellcheck disable=SC2059 # the escapes are the point
		printf "$text" | vfd-area graph 0,0,99,31 - | cmp - wanted
	done
	seq 300000 | vfd-area --max 300000 graph 0,0,99,31 - | ink_is 0,0,99,0
	printf '1\n2\nCPU\n' | refuses 1 "standard input:3: graph value 'CPU' is not a number" vfd-area graph 0,0,9,9 -
	printf '10\n20,5\n' | refuses 1 'standard input:2: the comma may be a decimal sign' vfd-area graph 0,0,9,9 -
	refuses 1 "'20,5' is not a number" vfd-area graph 0,0,9,9 - <<<'10;20,5'
	refuses 2 "graph value '' is not a number" vfd-area graph 0,0,9,9 1,,2
	refuses 2 "graph value 'nan' is not a number" vfd-area graph 0,0,9,9 nan
	refuses 2 'only one graph' vfd-area graph 0,0,9,9 - graph 0,0,9,9 - <<<1
	refuses 2 'must be above 0' vfd-area --max 0 graph 0,0,9,9 1
	refuses 2 '--max is for a graph' vfd-area --max 5 bar 0,0,9,9 1
	refuses 1 'no values' vfd-area graph 0,0,9,9 - </dev/null
}

@test "a value past the range is drawn at the limit, with a warning" {
	for pair in 'bar 105 100' 'bar -5 0' 'vbar 1e9 100' 'graph -3,105,200 0,100,100'; do
		read -r shape given limit <<<"$pair"
		vfd-area "$shape" 0,0,19,19 "$given" 2>said | cmp - <(vfd-area "$shape" 0,0,19,19 "$limit")
		same "$(grep -c 'drawn at the limit' said)" 1
	done
}

@test "a negative number is an operand, among options too" {
	vfd-text -5 --at 6,0 -.5 -- -x | cmp - <(vfd-text --at 6,0 -- '-5 -.5 -x')
}
