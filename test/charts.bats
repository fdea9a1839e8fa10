#!/usr/bin/env bats
# vfd-area's charts, ranges and feeds.
load helper

# same_screen 'WORDS' 'WORDS': two runs of vfd-area leave the same dots.
same_screen() {
	# shellcheck disable=SC2086 # lists of words
	same "$(vfd-area $1 | screen)" "$(vfd-area $2 | screen)"
}

# frames COUNT BARS: seeded lines as cava writes them.
frames() {
	awk -v count="$1" -v bars="$2" 'BEGIN {
		for (n = 0; n < count * bars; n++) {
			seed = (seed * 75 + 74) % 65537
			printf "%d;%s", seed % 101, n % bars == bars - 1 ? "\n" : ""
		}
	}'
}

@test "a chart's bars share the width, a dot apart where there is room" {
	for model in 180x32 140x32; do
		use_model "$model"
		vfd-area fill 0,0,12,4 --max 4 chart 0,0,11,3 1,4,0,2 | shows 0,0 '
			...##.......#
			...##.......#
			...##....####
			##.##....####
			#############'
		vfd-area --max 2 chart 0,0,4,1 2,1,2 chart 6,0,9,1 2,1,2 | shows 0,0 '
			#...#.#.##.
			#.#.#.####.'
	done
}

@test "any number of bars reach both edges, and differ by at most a dot in width" {
	for count in 1 2 7 30 64 89 90; do
		vfd-area chart 0,0,-1,0 "$(yes 100 | head -n $count)" | screen | sed -n 1p >row
		[[ $(cat row) == \#*\# && $(cat row) != *..* ]]
		same "$(tr . '\n' <row | wc -l)" $count
		same "$(tr . '\n' <row | awk -v least=$((181 / count - 1)) 'length < least || length > least + 1')" ''
	done
	vfd-area chart 0,0,-1,0 "$(yes 100 | head -n 180)" | screen | cmp - <(vfd-area fill 0,0,-1,0 | screen)
	refuses 2 'more values than its area has columns, which is 3' vfd-area chart 0,0,2,9 1,2,3,4
	seq 100000 | refuses 1 'input:181: the chart has more values' vfd-area chart 0,0,-1,-1 - || [ "${PIPESTATUS[1]}" = 0 ]
}

@test "a chart refuses what could be read in two ways" {
	vfd-area chart 0,0,99,31 10,20.5,30 >wanted
	for text in '10\n20.5\n30\n' '10;20.5; 30;\r\n' '# cpu\n10, 20.5, 30' ' 10 \t20.5\t 30%%\t\t' ' 10 20.5  30' '\t10\t\n\t\t20.5\n30'; do
		# shellcheck disable=SC2059 # the escapes are the point
		printf "$text" | vfd-area chart 0,0,99,31 - | cmp - wanted
	done
	for text in '20,5 30,5' '1,200, 1,300' '1 200;1 300' $'1 200\t1 300'; do
		refuses 1 'parted in more than one way' vfd-area chart 0,0,99,31 - <<<"$text"
		refuses 2 'parted in more than one way' vfd-area chart 0,0,99,31 "$text"
	done
	for text in $'10\t\t30' $'10\t \t30' $'\t20\t30'; do
		refuses 1 'input:1: a cell between tabs is empty' vfd-area chart 0,0,99,31 - <<<"$text"
	done
	refuses 1 'input:2: a chart takes one line' vfd-area chart 0,0,99,31 - <<<$'20,5\n30'
	refuses 1 "input:2: chart value '#N/A'" vfd-area chart 0,0,99,31 - <<<$'1\n#N/A\n3'
	frames 3 8 | refuses 1 'add --follow' vfd-area chart 0,0,99,31 -
}

@test "--min moves the bottom, and auto fits the values that are shown" {
	vfd-area --min -5 --max 8 graph 0,0,2,13 -5,8,8 | ink_is 0,0,2,13
	for shape in graph chart; do
		same_screen "--min 990 --max 1020 $shape 0,0,9,9 990,1005,1020" "$shape 0,0,9,9 0,50,100"
		same_screen "--min auto --max auto $shape 0,0,9,9 1.5,8,-5,1.5" "$shape 0,0,9,9 50,100,0,50"
		same_screen "--max auto $shape 0,0,9,9 200,400" "$shape 0,0,9,9 50,100"
		same_screen "--min auto $shape 0,0,9,9 60,80" "$shape 0,0,9,9 0,50"
		same_screen "--min auto --max auto $shape 0,0,9,9 -1e308,0,1e308" "$shape 0,0,9,9 0,50,100"
	done
	same_screen '--min auto --max auto graph 0,0,2,9 9999,-9999,1,2,3' 'graph 0,0,2,9 0,50,100'
}

@test "equal values have a range too" {
	for value in 7 -3 0.001 1e300; do
		same_screen "--min auto --max auto graph 0,0,9,10 $value,$value" 'graph 0,0,9,10 50,50'
	done
	same_screen '--min auto --max auto chart 0,0,9,9 0,0' 'chart 0,0,9,9 0,0'
	same_screen '--max auto chart 0,0,9,9 0,0' 'chart 0,0,9,9 0,0'
	same_screen '--min auto chart 0,0,9,9 100' 'chart 0,0,9,9 100'
	has "$(vfd-area --max auto graph 0,0,9,9 -3,-4 2>&1 >/dev/null)" '-3 is below 0,' 'try --min auto'
	has "$(vfd-area --min auto chart 0,0,9,9 990 2>&1 >/dev/null)" '990 is above 100,' 'try --max auto'
}

@test "nothing is called drawn in a run that is then refused" {
	for words in '--max 0 graph 0,0,9,9 1' '--min 990 chart 0,0,9,9 1000' 'bar 0,0,9,9 105 set 999,0' \
		'--min 1 bar 0,0,9,9 105' '--max fit graph 0,0,9,9 500'; do
		# shellcheck disable=SC2086 # a list of words
		refuses 2 vfd-area vfd-area $words
		same "$(grep -c drawn refused.err)" 0
	done
}

@test "a bar takes one value from standard input" {
	vfd-area bar 0,0,99,9 - <<<' 62%' | cmp - <(vfd-area bar 0,0,99,9 62)
	refuses 1 'input:2: a bar takes one value' vfd-area bar 0,0,99,9 - <<<$'1\n2'
	refuses 1 'a bar takes one value' vfd-area bar 0,0,99,9 - <<<'20,5'
}

@test "after each line of a feed the screen is that of a single run, whatever was there" {
	frames 4 9 >chart
	frames 5 1 | tr -d ';' | tee bar vbar >graph
	for model in 180x32 140x32; do
		use_model "$model"
		for job in 'chart 3,2,60,29' 'chart 3,2,60,6' 'bar 0,-5,-1,-1' 'vbar 5,5,9,25' 'graph 7,3,9,20'; do
			read -r shape area <<<"$job"
			for lines in 1 2 4; do
				head -n $lines "$shape" >fed
				values=$(tail -n 1 fed)
				[ "$shape" != graph ] || values=$(cat fed)
				same "$({ vfd-area fill 0,0,50%,-1 && vfd-area --follow "$shape" "$area" - set -1,0 <fed; } | screen)" \
					"$(vfd-area fill 0,0,50%,-1 "$shape" "$area" "$values" set -1,0 | screen)"
			done
		done
	done
}

@test "a feed sends only what changes, and warns once" {
	vfd-area --follow bar 0,0,101,9 - <<<50 >first
	printf '50\n50\n\n53\n' >fed
	vfd-area --follow bar 0,0,101,9 - <fed | tail -c +$(($(wc -c <first) + 1)) | bytes_are 11 33 01 35 08
	seq 101 120 | vfd-area --follow bar 0,0,101,9 - 2>said >/dev/null
	same "$(wc -l <said)" 1
}

@test "a feed's mistakes are refused, those of the command line before any input" {
	mkfifo silent
	exec 4<>silent
	refuses 2 '--follow needs' timeout 5 vfd-area --follow bar 0,0,9,9 5 <&4
	refuses 2 'off the screen' timeout 5 vfd-area --follow bar 0,0,9,9 - set 999,0 <&4
	refuses 2 'invert would swap' timeout 5 vfd-area --follow bar 0,0,9,9 - invert 0,0,10,9 <&4
	printf '10\n20\n' | vfd-area --follow bar 0,0,9,9 - invert 0,0,9,9 | screen |
		cmp - <(vfd-area bar 0,0,9,9 20 invert 0,0,9,9 | screen)
	refuses 1 'input:1: give one value a line' vfd-area --follow graph 0,0,9,9 - <<<'20,5'
	refuses 1 "input:2: chart value 'N/A'" vfd-area --follow chart 0,0,9,9 - <<<$'\n1;N/A'
	refuses 0 'has no values' vfd-area --follow chart 0,0,9,9 - </dev/null
}

@test "a feed shows each line as it comes, beside another writer and after a power cut" {
	plug_in_watched
	mkfifo feed
	exec 4<>feed
	start vfd-area -d port,refresh=1s --follow graph 0,8,-1,-1 - <feed
	printf '10\r\n90\r\n' >&4
	now_shows vfd-area graph 0,8,-1,-1 10,90
	vfd-area -d port fill 0,0,9,3
	echo 40 >&4
	now_shows vfd-area graph 0,8,-1,-1 10,90,40 fill 0,0,9,3
	before=$(settled_size)
	kill -USR1 "$MODULE"
	eventually sh -c "[ \$(wc -c <arrived) -gt $((before + 10)) ]"
	graph_is_back() {
		same "$(vfd-img now.pbm | screen --crop 0,8,-1,-1)" "$(vfd-area graph 0,8,-1,-1 10,90,40 | screen --crop 0,8,-1,-1)"
	}
	eventually graph_is_back
}

@test "on a slow link stale frames are skipped, with -d and through a pipe" {
	frames 2000 30 >fed
	plug_in_watched
	# Sent one by one they would take ten minutes.
	# shellcheck disable=SC2002 # a file's frames are all shown
	cat fed | timeout 20 vfd-area -d port --follow chart 0,0,-1,-1 -
	now_shows vfd-area chart 0,0,-1,-1 "$(tail -n 1 fed)"
	tac fed | vfd-area --follow chart 0,0,-1,-1 - | timeout 20 vfd-send -d port
	now_shows vfd-area chart 0,0,-1,-1 "$(head -n 1 fed)"
}

@test "a frame that waited for a slow reader is drawn while the feed is silent" {
	mkfifo feed
	exec 4<>feed
	start sh -c 'vfd-area --follow bar 0,0,99,9 - | { sleep 0.5; cat >got; }' <feed 4>&-
	seq 50 >&4
	vfd-area bar 0,0,99,9 50 | screen >wanted
	eventually sh -c 'vfd-sim --ascii got | cmp - wanted'
	(($(wc -c <got) < 60))
}
