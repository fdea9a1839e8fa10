#!/usr/bin/env bats
# What programs written against a release rely on. Tests may be added here, but none may change.
load helper

@test "every released option is known, and takes a value or none as it did" {
	while read -r tool options; do
		for option in $options -h --help -V --version; do
			case $option in
			*=) refuses 2 'needs a value' "$tool" "${option%=}" ;;
			-h | --help) has "$("$tool" "$option")" "Usage: $tool" ;;
			*) has "$("$tool" "$option" --version)" "$tool (vfdtools) 1." ;;
			esac
			count=$((${count:-0} + 1))
		done
	done < <(grep -v '^#' "$ROOT/test/release/1.0.0/options.txt")
	same "$count" 155
}

@test "names that chose a model still choose it" {
	while read -r name model; do
		refuses 2 "off the screen: $model has" vfd-area -m "$name" set 999,0
	done <<-END
		180x32 gu180x32d-k610a4
		180 gu180x32d-k610a4
		x64 gu126x64d-k610a4
		144 gu144x40d-k610a4
		140x32 gu140x32f-7806
		128x32d gu128x32d-7806a
		7806ac gu128x32f-7806ac
		gu128x32f-7806a gu128x32f-7806a
		x16 gu280x16g-7806a
	END
}

@test "the JSON keys stay" {
	keys_include() {
		same "$(jq -rs --arg keys "$*" '($keys | split(" ")) - [.[] | keys[]] | join(" ")')" ''
	}
	vfd-raw 0E 41 1B 01 01 16 18 02 00 >stream
	vfd-decode --json --link baud=38400 stream | keys_include offset command params bytes busy_us text data body truncated overruns
	{ vfd-decode --json --check stream || true; } | keys_include offset severity message
	vfd-decode --json --stats stream | keys_include command count bytes link_ms
}

@test "every released device key is taken" {
	for spec in none,baud=9600,parity=even,busy=cts,timeout=1s,slow=2,macro-time=1s \
		spidev9.9,speed=1000,order=lsb,edge=falling,busy=9:1,busy-level=low,reset=9:2 \
		gpiochip9,rs=0,e=1,rw=2,data=3:4:5:6 gpiochip9,bus=i80,rs=0,wr=1,rd=2,data=3:4:5:6; do
		vfd-decode -m 140x32 --link "$spec" /dev/null
	done
}

@test "hello.c as released, built with the released header, runs on this shared library" {
	released=$ROOT/test/release/1.0.0
	# shellcheck disable=SC2086 # a list of words
	${CC:-cc} ${CFLAGS:-} -I"$released" "$released/hello.c" "$VFD_BUILD/lib/libvfdproto.so.1" -o hello
	plug_in
	LD_LIBRARY_PATH=$VFD_BUILD/lib ./hello 180x32 port
	unplug
	same "$(cat screen)" "$({ vfd-text --align center --valign middle 'Grüße, 21°C'; vfd-area outline 0,0,179,31; } | screen)"
}

@test "so is every option that a later release added" {
	while read -r tool options; do
		for option in $options; do
			case $option in
			*=) refuses 2 'needs a value' "$tool" "${option%=}" ;;
			*) has "$("$tool" "$option" --version)" "$tool (vfdtools) 1." ;;
			esac
		done
	done < <(grep -hv '^#' "$ROOT"/test/release/*/added-options.txt)
}

@test "names of the models that a later release added still choose them" {
	while read -r name model; do
		refuses 2 "off the screen: $model has" vfd-area -m "$name" set 999,0
	done < <(cat "$ROOT"/test/release/*/added-models.txt)
}

@test "chart.c as released, built with the released header, runs on this shared library" {
	released=$ROOT/test/release/1.2.0
	# shellcheck disable=SC2086 # a list of words
	${CC:-cc} ${CFLAGS:-} -I"$released" "$released/chart.c" "$VFD_BUILD/lib/libvfdproto.so.1" -o chart
	has "$(nm -D chart)" vfd_draw_chart@VFDPROTO_1.2.0
	LD_LIBRARY_PATH=$VFD_BUILD/lib ./chart >stream
	same "$(screen stream)" "$(vfd-area chart 0,0,29,15 25,100,50 | screen)"
}
