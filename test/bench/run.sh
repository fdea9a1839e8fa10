#!/bin/sh
# run.sh BUILD [PART...]: the figures of vfd-bench(7). The parts are at the end.
set -eu

build=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
shift
PATH=$build/bin:$build/test:$PATH
export VFD_MODEL=180x32
work=$(mktemp -d)
export VFD_STATE_DIR="$work"
sim=
trap '[ -z "$sim" ] || kill "$sim"; rm -rf "$work"' EXIT
cd "$work"
for scene in "$here"/scenes/*.xz; do
	xz -dc "$scene" >"$(basename "$scene" .pbm.xz)"
done

scene_table() {
	printf '\n%s at %s baud: link time in ms, and planning time in %% of a whole frame'"'s"'\n' "$1" "$2"
	scenes "$1" "$2" ./*-"$1" noise-1 noise-5 noise-50 >table
	awk '
		BEGIN { printf "%-17s %6s %8s %9s %6s %6s %7s %6s\n", "scene", "full", "graphlcd",
			"quadrants", "ours", "ratio", "median", "worst" }
		NR == FNR { known[$1] = $2 " " $3 " " $4; next }
		{
			sub(/^\.\//, "", $1)
			ratio = $5 / ($3 < $4 ? $3 : $4)
			printf "%-17s %6d %8d %9d %6d %6.3f %6.2f%% %5.2f%%\n", $1, $2, $3, $4, $5, ratio, $6, $7
			if (!($1 in known))
				next
			sum += log(ratio)
			count++
			if (known[$1] != $2 " " $3 " " $4)
				wrong = wrong " " $1
		}
		END {
			printf "geometric mean over the better peer, without the noise: %.3f\n", exp(sum / count)
			if (wrong) {
				print "these baselines differ from baselines.txt:" wrong
				exit 1
			}
		}' "$here/scenes/baselines.txt" table
	sh "$here/no-slower.sh" scenes "$1" <table
}

part_scenes() {
	scene_table 180x32 19200
	scene_table 140x32 38400
}

part_screens() {
	bash "$here/screens.sh"
}

part_sharing() {
	bash "$here/sharing.sh"
}

# repeat FILE BYTES
repeat() {
	cp "$1" grown
	while [ "$(wc -c <grown)" -lt "$2" ]; do
		cat grown grown >twice && mv twice grown
	done
	head -c "$2" grown
}

decode_row() {
	head -c 10000000 "$2" >tenth
	echo "$1 $(measure 5 xxd "$2") $(measure 5 vfd-decode "$2") $(measure 5 vfd-decode tenth)" |
		awk '{ printf "%-9s %.2f of the time of xxd, %.1f times that of 10 MB, %.1f MB\n",
			$1, $5 / $2, $5 / $8, $7 / 1024 }'
}

part_decode() {
	printf '\nvfd-decode on 100 MB\n'
	cat ./*-180x32 | vfd-img >sample
	repeat sample 100000000 >large
	decode_row pictures large
	{ vfd-ctl clear; vfd-text --area 0,0,179,15 --wrap 'Next train: 09:41, platform 2, on time'; vfd-area bar 0,20,179,29 62; } >sample
	repeat sample 100000000 >large
	decode_row screens large
	head -c 100000000 /dev/urandom >large
	decode_row noise large
}

# edges LINK BYTES: a VCD of about that size, with random bytes on that link.
edges() {
	od -An -v -w1 -tx1 /dev/urandom | sed 's/^/D/' | awk -v link="$1" -v gap=100 -f "$here/../forms/levels.awk" |
		head -c "$2" | sed '$d'
}

part_levels() {
	printf '\nvfd-decode on 100 MB of VCD\n'
	for case in uart:180x32 spi:180x32 m68:128x32d; do
		edges "${case%:*}" 100000000 >large
		head -c 10000000 large | sed '$d' >tenth
		for file in large tenth; do
			measure 5 vfd-decode -m "${case#*:}" --input vcd $file 2>/dev/null
		done | xargs | awk -v link="${case%:*}" '{
			printf "%-5s %.1f times the time of 10 MB, in %.1f MB against %.1f MB\n", link, $2 / $5, $3 / 1024, $6 / 1024
		}'
	done
}

part_forms() {
	printf '\nGenerated forms of captures\n'
	bash "$here/../forms/run.sh" '0 1 2 3 4 5' 1 dumps logs levels
	bash "$here/../forms/run.sh" '0 1 2 3 4 5' 11 typed
	bash "$here/../forms/run.sh" '0 3 4 5' 1 sigrok
}

part_send() {
	printf '\nvfd-send on a pty at 19200 baud\n'
	listen port
	for scene in ticker meters; do
		vfd-img $scene-180x32 >sample
		echo "$scene $(vfd-decode --stats sample | awk '$1 == "total" { print $4 }') $(measure 3 vfd-send -d port sample)" |
			awk '{ printf "%-9s %.3f of the link time, %.1f%% of a core\n", $1, $3 * 1000 / $2, 100 * $4 / $3 }'
	done
}

# listen LINK: a simulated module, until the next one or the end.
listen() {
	[ -z "$sim" ] || kill "$sim"
	vfd-sim -q --listen "$1" &
	sim=$!
	timeout 5 sh -c "until [ -e $1 ]; do sleep 0.05; done"
}

part_diff() {
	printf '\nvfd-send --diff on the clock screen\n'
	listen clock-port
	for n in 1 2; do bash "$here/screens/screen.sh" clock $n >frame$n; done
	vfd-send -d clock-port --diff frame2
	# Each of the two frames changes one digit: 4 bytes at 19200 baud, and the last one's busy time.
	echo "$(measure 500 /bin/true) $(measure 200 vfd-send -d clock-port --diff frame1 frame2)" |
		awk '{ printf "a run takes %.2f times /bin/true beyond its link time\n", ($4 - 8 * 0.000521 - 0.00055) / $1 }'
	cat frame1 frame2 >pair
	for frames in 100 100000; do
		repeat pair $((frames * $(wc -c <frame1))) >frames
		measure 1 vfd-send -d - --diff frames | awk -v n=$frames '{ printf "%6d frames take %.1f MB\n", n, $3 / 1024 }'
	done
}

part_watch() {
	printf '\nvfd-watch --keys on the clock screen\n'
	for n in 1 2; do bash "$here/screens/screen.sh" clock $n >frame$n; done
	latency frame1 frame2
	sh "$here/endurance.sh"
}

part_start() {
	printf '\nStart-up, over /bin/true\n'
	for command in 'vfd-area fill 0,0,9,9' 'vfd-text Hello'; do
		# In turns, so that a busy spell of the machine slows both alike.
		for _ in $(seq 20); do
			# shellcheck disable=SC2086 # a command and its words
			echo "$(measure 50 /bin/true) $(measure 50 $command)"
		done | awk '{ print $4 / $1 }' | sort -n |
			awk -v tool="${command%% *}" 'NR == 10 { printf "%-9s %.2f\n", tool, $1 }'
	done
}

part_size() {
	printf '\nStripped size\n'
	mkdir stripped
	cp "$build"/bin/* "$build"/lib/*.so stripped
	strip stripped/*
	echo "$(cat stripped/vfd-* | wc -c) $(cat stripped/lib* | wc -c)" |
		awk '{ printf "tools %.2f MB, libraries %.2f MB, together %.2f MB\n", $1 / 1e6, $2 / 1e6, ($1 + $2) / 1e6 }'
}

part_pictures() {
	sh "$here/pictures.sh"
}

part_memory() {
	printf '\nPeak memory of vfd-img\n'
	repeat pages-180x32 $((29840 * 100)) >long
	{ printf 'P5 6000 4000 255\n'; repeat pages-180x32 24000000; } | pnmtopng >photo
	measure 1 vfd-img long | awk '{ printf "4000 frames     %.1f MB\n", $3 / 1024 }'
	measure 1 vfd-img photo | awk '{ printf "24 megapixels   %.1f MB\n", $3 / 1024 }'
}

[ $# -gt 0 ] || set -- scenes screens diff watch sharing decode levels forms send start size pictures memory
for part; do
	"part_$part"
done
