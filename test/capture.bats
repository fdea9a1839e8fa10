#!/usr/bin/env bats
# Captures in every layout, made by the real programs wherever they are installed.
load helper

CASES=$BATS_TEST_DIRNAME/cases

# gives FILE [OPTION...]: the capture on standard input holds just those bytes.
gives() {
	vfd-decode --input hex "${@:2}" | vfd-raw | cmp - "$1"
}

# Of an odd length, with repeats, and with text that looks like hex, offsets and columns.
awkward() {
	{ printf '12 cafe|>\x1b\x43 "\\ '; head -c 100 /dev/zero; cat "$CASES/dump.vfd"; printf ') = 5 ab  cd 0x1B \0'; } >bytes
}

@test "the stored captures give their bytes, and a hint when taken as binary" {
	for name in arduino picocom socat stamped strace tshark tshark-bare; do
		gives "$CASES/dump.vfd" <"$CASES/dump-$name.txt"
		vfd-raw <"$CASES/dump-$name.txt" | cmp - "$CASES/dump.vfd"
	done
	gives "$CASES/dump.vfd" --input little-endian <"$CASES/dump-od-An-x.txt"
	for file in "$CASES"/dump-*.txt; do
		has "$(vfd-decode --check "$file" 2>&1)" 'try --input hex'
	done
}

@test "od, hexdump and xxd in words, characters and bits, at every length" {
	awkward
	for size in 1 2 3 17 33 120 150 "$(wc -c <bytes)"; do
		tail -c "$size" bytes >part
		for dump in od 'od -x' 'od -tx4' 'od -Ax -x' 'od -Ad -c' 'od -c' 'od -b' hexdump 'hexdump -x' 'hexdump -c' 'hexdump -o' 'xxd -b' 'xxd -g4' 'xxd -e'; do
			$dump part >dump.txt
			# In a few bytes there may be nothing to tell two layouts apart.
			if ((size > 3)); then
				gives part <dump.txt || same "$dump of $size" read
			else
				gives part <dump.txt 2>/dev/null || refuses 1 '' vfd-raw <dump.txt
			fi
		done
	done
	for dump in od 'od -c' hexdump 'xxd -b'; do
		has "$($dump bytes | vfd-decode 2>&1)" 'try --input hex'
	done
}

@test "layouts that we do not know are read rightly or refused" {
	awkward
	for dump in 'od -d' 'od -tu1' 'od -td1' 'od -a' 'od -An -c' 'od -An -tu1' 'od -An -b' 'od -An' 'od -An -tx4' 'od -tx1c' 'od -tu4' \
		'hexdump -d' 'hexdump -b' 'xxd -e -g2' 'xxd -d' 'xxd -c5' 'xxd -g1 -c8' 'xxd -o 64' base64; do
		for file in bytes "$CASES/dump.vfd"; do
			$dump "$file" >dump.txt
			! vfd-raw <dump.txt >got 2>/dev/null || cmp got "$file" || same "$dump" 'read rightly or refused'
		done
	done
}

@test "what has two readings is refused, and the option that it names says which" {
	two_readings() {
		refuses 1 "$2" vfd-raw <<<"$1"
		vfd-decode --input "$3" <<<"$1" | vfd-raw | bytes_are "${@:4}"
	}
	two_readings ' 431b 4b4f' 'little-endian (od, hexdump) or big-endian' little-endian 1B 43 4F 4B
	two_readings ' 1b43 4f4b' 'either way round' big-endian 1B 43 4F 4B
	two_readings '00000000: 1b000102  ....' 'big-endian or little-endian' little-endian 02 01 00 1B
	printf '\x10\x00\x07' | xxd -g4 | vfd-raw | bytes_are 10 00 07
	refuses 1 'dump with od -tx1' vfd-raw < <(printf ' 12 ab' | od -An -c)
	two_readings ' 101112 000102' 'octal words' plain-hex 10 11 12 00 01 02
	vfd-raw <<<' 101118' | bytes_are 10 11 18
	vfd-raw <<<' 1b43 4f4b # no dump has a comment' | bytes_are 1B 43 4F 4B
	two_readings $'1 1B 43\n2 4F 4B' 'numbered or plain-hex' numbered 1B 43 4F 4B
	two_readings "$(echo 1B 43 | cat -n)" 'line numbers' numbered 1B 43
	two_readings $'00 1 2 3 4 A\n05 6' 'numbered or plain-hex' numbered 01 02 03 04 0A 06
	two_readings '16 32 7' 'plain-hex or decimal' decimal 10 20 07
	two_readings '16 32 7' 'plain-hex or decimal' plain-hex 16 32 07
	two_readings '27 179' '--input decimal' decimal 1B B3
	two_readings '0x10 10 20' 'hex or decimal' decimal 10 0A 14
	two_readings '\x1b, \x43' 'may be bytes too' plain-hex 1B 43
	two_readings '0b10 0b11' 'binary as C writes it' decimal 02 03
	two_readings '09:41:07 16 7' '--input decimal' decimal 10 07
	refuses 1 'dump with -v' vfd-raw < <(head -c 64 /dev/zero | od -x)
}

# doubted TEXT WARNING BYTE...
doubted() {
	vfd-raw <<<"$1" 2>said | bytes_are "${@:3}"
	has "$(cat said)" "$2"
	refuses 1 "$2" vfd-decode --input hex --strict <<<"$1"
}

@test "typed hex that od might have written too is read as it stands, with a warning" {
	doubted ' 4849' 'either way round' 48 49
	doubted '  4849 4a4b' 'either way round' 48 49 4A 4B
	doubted ' 101112' 'octal words' 10 11 12
	doubted '  48  49' 'hex or decimal' 48 49
	doubted '   7' 'or else characters' 07
	vfd-raw <<<'   7   8 # no dump has a comment' | bytes_are 07 08
	refuses 1 'hex or decimal' vfd-raw <<<'  48 149'
}

@test "an array that may hold other bytes than it lists is warned of" {
	for condition in '#ifdef A' '#  ifndef A' '#if A > 1'; do
		doubted "$(printf '%s\n' '{ 72,' "$condition" 73 '#endif' '}')" 'cpp -P' 48 49
	done
	for declared in 'a[4]' 'a[2][2]' 'a[][3]' 'a[ 0x10 ]'; do
		doubted "const uint8_t $declared = { 72, 73 };" 'as it is declared with' 48 49
	done
	doubted 'std::array<uint8_t, 3> a{ 72, 73 };' 'as it is declared with' 48 49
	has "$(vfd-img --unpack 8x2 --packing horizontal <<<'uint8_t a[4] = { 1, 2 };' 2>&1 >/dev/null)" 'declared with'
	vfd-decode --input hex --strict <<-'END'
		#ifndef A_H
		char a[1] = { 72 }; char b[2][2] = { { 72, 73 }, { 74, 75 } };
		extern char c[9]; { 72 }
		const char *all[2] = { a, b };
		#endif
	END
}

@test "offsets before short lines are read as bytes only with a warning" {
	printf '%s\n' '0000 4142' '0002 4344' '0004 4546' >short
	vfd-decode --input hex short >listing 2>said
	has "$(cat said)" 'numbered or plain-hex'
	vfd-decode --input numbered short | vfd-raw | bytes_are 41 42 43 44 45 46
}

@test "--input numbered warns where it leaves out what is no line number" {
	numbered() { printf '%s\n' "$@" | vfd-decode --input numbered --strict; }
	numbered '9: 48' '10: 49' '0x20 4A' '0 4B'
	refuses 1 'not all rising numbers' numbered '1 48' '49 4A' '3 4B'
	refuses 1 'not all rising numbers' numbered '"Hi" 48'
	vfd-decode --input numbered <<<$'// 41\n1 48' | vfd-raw | bytes_are 48
}

@test "a bare list of 0xNN is bytes, however it is indented and wrapped" {
	awkward
	gives bytes < <(xxd -i <bytes)
	for columns in 1 4 8 16; do
		for edit in '' 's/^ *//' 's/,//g' 's/^ */\t/'; do
			gives bytes < <(xxd -i -c "$columns" <bytes | sed "$edit")
		done
	done
}

@test "Python, C and time stamps" {
	while read -r spelling; do
		vfd-raw <<<"$spelling" | bytes_are 1B 43 0A
	done <<-'END'
		['0x1b', '0x43', '0xa']
		["1B", "43", "0A"]
		bytearray(b'\x1bC\n')
		data = bytes([27, 0x43, 10])
		bytes.fromhex('1b 430a')
		(27, 67, 10)
		0x1b, 67, 10
		[1b][43][0a]
		1B 43 A
		09:41:07.123 -> 1B 43 A
		[2026-12-21 09:41:07,123] 1b 43 0a
		2026-12-21T09:41:07+01:00 TX: 1b430a
		Dec 21 09:41:07 0x1B 0x43 0x0A
		[   12.345678] 1b 43 0a
	END
	vfd-raw '[10][20][07]' | bytes_are 10 20 07
	vfd-raw 10:20:07 | bytes_are 10 20 07
	refuses 1 '2:1: this line has no time stamp' vfd-raw <<<$'09:41:07 1b\n43'
	refuses 1 'nrmhex' vfd-raw '[1b][0a]C'
}

@test "arrays as programs and converters of pictures write them" {
	while read -r source; do
		printf '%b\n' "$source" | vfd-raw | bytes_are 1B 80 05
	done <<-'END'
		#define W 8\nconst uint8_t PROGMEM a[W * 3 / 8] =\n{ B00011011, B10000000, B101 };
		static const unsigned char // it\n a[] __attribute__((aligned(4)))\n = { 0b11011, 128u, 05 };
		extern const uint8_t a[];\nconst int w = 0x10, h = sizeof(a); const uint8_t a[][3] = {{27, 0x80, 5}};
		const unsigned char a [] PROGMEM = {\n0x1b, 0x80, 0x05\n};\nconst int n = 1;\nconst unsigned char* all[1] = {\n\ta\n};
		extern "C" {\nconstexpr std::array<uint8_t, 3> a{ 27, 128, 5 };\n}
		static final byte[] A = new byte[] { 27, (byte) 0x80, +5 };
		const A: [u8; 3] = [0x1b_u8, 0o200, 5u8];
		width = 16\ndata = [27, -128, 5]
		0b00011011 0b10000000 0b00000101
	END
	refuses 1 'a sum is not worked out' vfd-raw "{ '0' + 1 }"
	refuses 1 '3:1: the preprocessor decides' vfd-raw <<<$'{ 1,\n#ifdef A\n#else\n2 }'
	refuses 1 'ends inside a declaration' vfd-raw 'const data'
	refuses 1 'take each # off' vfd-raw '#1D #10'
	refuses 1 'take each # off' vfd-raw <<<$'#1D\n#10'
	vfd-raw <<<$'#10\n#1B 43\n41 #42' | bytes_are 41
}

@test "strace, with any of its options" {
	strace -o /dev/null true 2>/dev/null || skip 'strace is missing, or may not trace here'
	awkward
	for options in -s999 '-s999 -x' '-s999 -xx -f -tt -T' '-s999 -y -ttt' '-s999 -r -i' '-s999 -C' '-e write=1' '-f -t -e trace=write -e write=all'; do
		# shellcheck disable=SC2086 # a list of options
		strace -o trace $options dd if=bytes bs=50 status=none >/dev/null
		gives bytes <trace
	done
	strace -o trace dd if=bytes status=none >/dev/null
	refuses 1 "with '...': trace again with -s 65536" vfd-raw <trace
	strace -o trace -s999 sh -c 'exec 3>port; printf A >&3; printf BC >&2' 2>/dev/null
	has "$(vfd-decode trace 2>&1)" 'try --input hex'
}

@test "strace's short, failed and unfinished writes, and its descriptors" {
	cat >trace <<-'END'
		openat(AT_FDCWD, "/dev/ttyUSB0", O_RDWR) = 3
		write(3, "ABC", 3)                = 2
		write(3, "C", 1)                  = -1 EAGAIN (Resource temporarily unavailable)
		write(2, "log\n", 4)              = 4
		[pid    7] writev(3, [{iov_base="C", iov_len=1}, {iov_base="\0331E", iov_len=3}], 2 <unfinished ...>
		[pid    8] write(3, "X", 1)       = ? ERESTARTSYS (To be restarted if SA_RESTART is set)
		--- SIGCHLD {si_signo=SIGCHLD} ---
		[pid    7] <... writev resumed>)  = 3
		+++ exited with 0 +++
	END
	refuses 1 "several channels: choose one of '3 = /dev/ttyUSB0' (2 bytes), '2' (4 bytes)" vfd-decode --input hex trace
	for channel in 3 /dev/ttyUSB0; do
		vfd-decode --input hex --channel $channel trace | vfd-raw | bytes_are 41 42 43 1B 31
	done
	refuses 1 'there is no such channel' vfd-decode --input hex --channel 4 trace
}

@test "strace's names of processes, its escaped paths, and what it cannot show" {
	cat >trace <<-'END'
		71<\x73\x68> openat(AT_FDCWD, "\x2f\x61", O_WRONLY) = 3
		71<\x73\x68> write(3, "\x41", 1) = 1
		71<\x73\x68> write(4<\x2f\x62>, "\x42", 1) = 1
		71<\x73\x68> sendfile(5, 6, NULL, 16777216) = 300
	END
	vfd-decode --input hex --channel /a trace | vfd-raw | bytes_are 41
	vfd-decode --input hex --channel /b trace | vfd-raw | bytes_are 42
	run vfd-decode --input hex --channel /a <(sed 's/sendfile(5/sendfile(3/' trace)
	has "$status $output" '1 ' 'what sendfile sends'
	refuses 1 'what sendfile sends' vfd-raw < <(tail -n 1 trace)
}

@test "a table's times may be in any usual unit, and its reader's advice stands alone" {
	table() { printf '%s\n' "$1,Value" 0,0x0E "$2,0x41"; }
	for case in 'Time (s):0.001' 'Time(ms):1' 'time [us]:1000' 'Time[ns]:1000000'; do
		run vfd-decode --input csv --check <(table "${case%:*}" "${case#*:}")
		has "$status $output" '1 ' 'this byte came 1600 us before'
	done
	run vfd-decode --input csv <<<$'t,RX\n0.000000,1\n0.000001,0'
	same "$status ${output##*;}" '1  from sigrok-cli, use -O vcd and --input vcd'
}

@test "two rows of sigrok's SPI decoder are doubted, and any doubt fails --strict" {
	strictly() { printf 'spi-1: %s\n' "$@" | vfd-decode --input csv --strict; }
	refuses 1 'of a second row' strictly 1D 1D 48 48 69 69 21 21
	refuses 1 'of a second row' strictly FF 1D FF 48 FF 69 FF 21
	refuses 1 'of a second row' strictly 1D FF 48 FF 69 FF 21 FF
	refuses 1 'not decimal' strictly 48 69 21
	strictly 1D 1D 48 48 69 69 21 22
	strictly 1D 48 1D 69 1D 21 1D 22
	refuses 1 "'a' was read, and not 'b'" vfd-decode --input csv --strict <<<$'a: 1D\nb: 1D'
}

@test "socat -x, in either direction" {
	command -v socat || skip 'there is no socat'
	awkward
	for options in -x '-x -v' '-x -d -d -b 7' '-x -d -d -d -d'; do
		# shellcheck disable=SC2086 # a list of options
		socat $options - PIPE <bytes 2>log >/dev/null
		refuses 1 "choose one of '>' (" vfd-raw <log
		gives bytes --channel '>' <log
		gives bytes --channel '<' <log
	done
}

@test "times find overruns where they are exact, and invent none where they are not" {
	trace() { printf '09:41:07.000000 write(3, "\\16", 1) = 1\n09:41:07.00%s write(3, "A", 1) = 1\n' "$1"; }
	run vfd-decode --input hex --check <(trace 1000)
	has "$status $output" '1 ' 'this byte came 1600 us before'
	trace 2600 | vfd-decode --input hex --check
	printf '09:41:07.001 -> E\n09:41:07.001 -> 41\n' | vfd-decode --input hex --strict
}

@test "a live dump is shown once its layout is beyond doubt" {
	mkfifo feed
	start vfd-decode --input hex feed >listing
	exec 7>feed
	echo '09:41:07 48 69' >&7
	eventually grep '^text "Hi"' listing
	# It fits several layouts, which all give the same bytes.
	mkfifo dump
	start vfd-decode --input hex dump >listed
	exec 8>dump
	printf Hello | xxd -g1 >&8
	eventually grep '^text "Hello"' listed
}

# paused FORMAT FIRST REST: the rest comes once the first has been listed.
paused() {
	rm -f feed listing
	mkfifo feed
	start vfd-decode --bare --input "$1" feed >listing 2>said
	exec 7>feed
	echo "$2" >&7
	eventually test -s listing
	echo "$3" >&7
	exec 7>&-
}

@test "a pause in a live dump repeats no byte, and changes no result in silence" {
	paused hex '48 69' '21 19'
	ends_with 0 $!
	vfd-raw <listing | bytes_are 48 69 21 19
	paused csv $'uart-1: Start bit\nuart-1: 4A\nuart-1: Start bit\nuart-1: 4B\nuart-1: Frame error' 'uart-1: Stop bit'
	ends_with 0 $!
	has "$(cat said)" ': 1 parity or framing error:'
	paused hex 01001000 01101001
	ends_with 1 $!
	has "$(cat said)" 'may be bits or hex'
	paused csv $'uart-1: 48\nuart-1: 49' 'uart-1: 105'
	ends_with 1 $!
	has "$(cat said)" 'they were read wrongly'
	paused csv $'uart-1: Start bit\nuart-1: 4A\nuart-1: 4A' ''
	ends_with 1 $!
	has "$(cat said)" 'has had its byte'
	printf '%s\n' 0x48 69 4A >doubtful-at-first
	"$VFD_BUILD/test/pauses" hex doubtful-at-first
}

@test "packets are unwrapped, checked and hinted at" {
	printf '\x02\x01\x19\x19\x03\x02\x02Hi\xb1\x03' >packets
	vfd-decode --input packets packets | vfd-raw | bytes_are 19 48 69
	has "$(vfd-sim -q packets 2>&1)" 'try --input packets'
	has "$(vfd-send -d - packets 2>&1 >/dev/null)" 'vfd-decode --input packets | vfd-raw'
	refuses 1 'offset 0: the packet has a wrong sum' vfd-decode --input packets <(printf '\x02\x01\x19\x18\x03')
	refuses 1 'offset 0: the packet is cut short' vfd-decode --input packets <(printf '\x02\x05\x19')
}
