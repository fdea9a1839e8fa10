#!/bin/bash
# run.sh SEEDS SHARE PART...: writes seeded bytes in many forms, and has the vfd-decode on the PATH
# read each. SEEDS is a list, and one form in SHARE is tried. A form must give just those bytes, or
# get advice that does. Where OLDER names folders of older tools, what they read rightly
# must need no advice. No pause in a live feed may change a result in silence. It prints each form
# that fails, and then the counts.
set -u
ulimit -c 0

here=$(cd "$(dirname "$0")" && pwd)
pauses=$(dirname "$(command -v vfd-decode)")/../test/pauses
[ -x "$pauses" ] || { echo "there is no $pauses: make test-programs" >&2 && exit 2; }
seeds=$1 share=$2
shift 2
export VFD_MODEL=180x32 LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
declare -A count=([read]=0 [advised]=0 [radix]=0 [order]=0 [misread]=0 [stuck]=0 [lost]=0 [doubted]=0)

# reads DECODER OPTION...: status 0 for the right bytes, 1 for a refusal, and else 2.
reads() {
	"$@" dump >listing 2>said || return $(($? == 1 ? 1 : 2))
	vfd-raw <listing 2>/dev/null | cmp -s - bytes || return 2
}

# Does what the message says, as a user would who knows how the dump was made: as TRUTH says.
follow_advice() {
	local said
	said=$(<said)
	if [[ $said == *--input*" $truth"* && ${options[1]} != "$truth" ]]; then
		options=(--input "$truth")
	elif [[ $said == *"choose one of"*"'$truth'"* ]]; then
		options+=(--channel "$truth")
	elif [[ $said == *'--channel sck=0,mosi=1,cs=2'* && $truth == *=* ]]; then
		options+=(--channel "$truth")
	elif [[ $said =~ read\ it\ with\ --link\ ([^ ]*) ]]; then
		options+=(--link "${BASH_REMATCH[1]}")
	elif [[ $said == *'dump with -v'* ]]; then
		"${command[@]}" -v >dump
	elif [[ $said == *'od -tx1'* ]]; then
		od -tx1 bytes >dump
		options=(--input hex)
	elif [[ $said == *'trace again with -s 65536'* ]]; then
		"${command[@]}" -s 65536 >dump
	elif [[ $said == *'write 0b before each byte'* ]]; then
		sed -i -E 's/[01]{8}/0b&/g' dump
	elif [[ $said == *'take the brackets off'* ]]; then
		sed -i '/[{}]/d' dump
	elif [[ $said == *'take each # off'* ]]; then
		sed -i -E 's/#([0-9A-F]{2})/\1/g' dump
	elif [[ $said == *'-A uart=rx-data or -A spi=mosi-data, in format=hex'* ]]; then
		annotate "${command[1]}" '' "${command[1]}=$truth" >dump
	elif [[ $said == *'-O vcd'*'--input vcd'* ]]; then
		sigrok-cli -i "${command[1]}.sr" -O vcd >dump
		options=(--input vcd)
	else
		return 1
	fi
}

older_reads() {
	local folder
	for folder in ${OLDER:-}; do
		reads "$folder/vfd-decode" "${options[@]}" && return
	done
	return 1
}

judge() {
	local status=0 was_read=false
	reads vfd-decode "${options[@]}" && verdict='read' && return
	status=$?
	cp said first-said
	! older_reads || was_read=true
	cp first-said said
	verdict=advised
	if ((status == 2)) && [[ $(<said) == *' may '*'--input '* ]]; then
		status=1 verdict=doubted
	fi
	for _ in 1 2 3; do
		((status == 1)) || break
		follow_advice || break
		reads vfd-decode "${options[@]}"
		status=$?
	done
	if ((status == 2)); then
		verdict=misread
		! hides_order || verdict=order
	elif ((status == 1)); then
		verdict=stuck
	fi
	((status == 0)) || ! hides_radix || verdict=radix
	! $was_read || verdict=lost
}

# Whether the text is, to the letter, a dump of other bytes in the radix that is the default there.
hides_radix() {
	[ -n "$looks_hex" ] && ! sed -E -e "$looks_hex" dump | grep -q '[[:alnum:]]'
}

# Whether it is, to the letter, what plain xxd writes for the bytes that were read.
hides_order() {
	vfd-raw <listing 2>/dev/null | xxd | cmp -s - dump
}

# form FORMAT TRUTH COMMAND...
form() {
	(((seed * 31 + ++turn * 7) % 1009 % share == 0)) || return 0
	options=(--input "$1") truth=$2 command=("${@:3}")
	"${command[@]}" >dump
	if "$pauses" "$1" dump >first-said 2>/dev/null; then
		judge
	else
		verdict=misread
	fi
	count[$verdict]=$((count[$verdict] + 1))
	case $verdict in
	misread | stuck | lost) echo "$verdict: seed $seed: ${command[*]@Q}: $(head -c 200 first-said)" ;;
	esac
}

dump_with() {
	# shellcheck disable=SC2086 # a command and its options
	$1 "${@:2}" <bytes
}

part_dumps() {
	local base type option
	for option in '' -g{0,1,4,8} -c{1,5,8,32} '-g1 -c8' -u -a -b -d '-o 64' -p '-p -u' '-p -c'{2,4,8} -i '-i -c'{1,8,16} '-i -u' '-i -n logo'; do
		form hex big-endian dump_with "xxd $option"
	done
	for option in -e '-e -g'{2,8} '-e -c8'; do
		form hex little-endian dump_with "xxd $option"
	done
	for option in '' -C -b -c -d -o -x; do
		form hex little-endian dump_with "hexdump $option"
		form hex little-endian dump_with "hexdump -v $option"
	done
	for base in '' -Ax -Ad -An; do
		[ "$base" = -An ] && looks_hex='1s/^ +([0-9]{2}){1,5}$//' || looks_hex=
		for option in '' -v -w8 '-v -w32'; do
			for type in -tx1 -tx1z -b -c -a -tx1c -to2 -d -tu4; do
				form hex none dump_with "od $base $option $type"
			done
			form hex decimal dump_with "od $base $option -tu1"
			form hex decimal dump_with "od $base $option -td1"
			# Without offsets, nothing says whether the last word is padded.
			[[ $base != -An || $(($(wc -c <bytes) % 4)) == 0 ]] || continue
			for type in -x -tx2z -tx4; do
				form hex little-endian dump_with "od $base $option $type"
			done
		done
	done
}

type_out() {
	awk -v notation="$1" -v separator="$2" -v indent="$3" -v columns="$4" -v wrap="$5" -f "$here/typed.awk" decimal
}

part_typed() {
	local notation separator indent columns wrap truth
	for notation in %02x %02X %X 0x%02x 0X%02X 0x%x %02XH %03Xh '$%02X' '\\x%02x' '#%02X' %d %3d %b 0b%b B%b; do
		for separator in '' ' ' '  ' ',' ', ' '\t' : '; '; do
			[[ $separator || $notation =~ ^(%02[xX]|.*\\x%02x|#%02X)$ ]] || continue
			for wrap in none remarks array; do
				case $wrap$separator/$notation in
				array,*/#* | array,*/*\\* | array,*/%b | remarks*/*[\\#]*) continue ;;
				array,*/* | none* | remarks*) ;;
				*) continue ;;
				esac
				# Bare numbers are hex, but in an array they are C's.
				case $wrap/$notation in
				array/%*[xX]) looks_hex='/[{}]/d; s/\b[0-9]+\b//g' ;;
				*/%*d) looks_hex='s/#.*//; s/\b[0-9]{2}\b//g' ;;
				*/%b) looks_hex='s/#.*//; 1s/[01]{8}//' ;;
				*) looks_hex= ;;
				esac
				[[ $notation == *d ]] && truth=decimal || truth=plain-hex
				[[ $notation != %b ]] || truth=none
				[[ $separator ]] || [[ $notation == *x%* ]] || truth=big-endian
				for indent in '' ' ' '  ' '\t'; do
					for columns in 1 2 4 8 12 16 9999; do
						form hex "$truth" type_out "$notation" "$separator" "$indent" "$columns" "$wrap"
					done
				done
			done
		done
	done
}

trace() {
	# shellcheck disable=SC2086 # a list of options
	strace -o /dev/fd/3 $2 "${@:3}" dd if=bytes bs="$1" status=none 3>&1 >/dev/null
}

relay() {
	# shellcheck disable=SC2086 # a list of options
	{ socat $1 - PIPE <bytes >/dev/null; } 2>&1
}

part_logs() {
	local option block
	for option in '' -x -xx '-f -tt -T' '-y -ttt' '-yy -t' '-r -i' '-e write=1' '-e trace=write -e write=all' '-q -a 0' -v -n -C '-f -Y' '-f -Y -y -xx'; do
		for block in 7 4096; do
			form hex 1 trace "$block" "$option"
		done
	done
	for option in -x '-x -v' '-x -d -d' '-x -b 7' '-x -v -b 20' '-x -lu' '-x -d -d -d -d' '-x -u'; do
		form hex '>' relay "$option"
	done
}

levels() {
	local setting arguments=()
	for setting in "${@:2}"; do
		arguments+=(-v "$setting")
	done
	awk -v link="$1" -v gap=150 "${arguments[@]}" -f "$here/levels.awk" hex
}

# annotate LINK OPTIONS ROWS [OPTION...]
annotate() {
	local -A decoder=([uart]=uart:rx=RX:baudrate=19200 [spi]=spi:clk=SCK:mosi=MOSI [k610]=parallel:clk=E:d0=D0:d1=D1:d2=D2:d3=D3:d4=D4:d5=D5:d6=D6:d7=D7)
	# Its parallel decoder aborts once it has printed all.
	{ sigrok-cli -i "$1.sr" -P "${decoder[$1]}$2" ${3:+-A "$3"} "${@:4}"; } 2>/dev/null
}

convert() {
	sigrok-cli -i "$1.sr" -O "$2"
}

convert_vcd() {
	sigrok-cli -I vcd -i "$1.vcd" -O "$2"
}

part_sigrok() {
	local link format rows lines numbers
	for link in uart spi k610; do
		levels $link >$link.vcd
		sigrok-cli -I vcd -i $link.vcd -o $link.sr
		form vcd none convert $link vcd
		for format in '' :time=true :time=true:dedup=true :label=channel{,:time=true:dedup=true} :label=off :trigger=true; do
			form csv none convert $link "csv$format"
			form csv none convert_vcd $link "csv$format"
		done
	done
	form csv none annotate k610 '' ''
	for numbers in '' --protocol-decoder-samplenum; do
		for format in hex dec oct bin ascii; do
			[ $format = dec ] && looks_hex='s/.*: //; s/\b[0-9]{2}\b//g; s/St.* bit//' || looks_hex=
			for rows in '' uart uart=rx-data uart=rx-data{:rx-start:rx-stop,:rx-warnings,-bits,:rx-data-bits}; do
				form csv rx-data annotate uart ":format=$format" "$rows" $numbers
			done
			form csv rx-data annotate uart ":format=$format:rx_packet_len=1" '' $numbers
			form csv rx-data annotate uart ":format=$format:rx_packet_len=3" '' $numbers
			form csv rx-data annotate uart ":format=$format:rx_packet_len=$(wc -l <hex)" uart=rx-packets $numbers
		done
		looks_hex=
		for lines in '' :cs=CS :miso=MISO :cs=CS:miso=MISO; do
			for rows in '' spi=mosi-{data,bits,data:mosi-bits}; do
				form csv mosi-data annotate spi "$lines" "$rows" $numbers
			done
		done
		form csv mosi-data annotate spi :cs=CS spi=mosi-transfer $numbers
	done
}

part_levels() {
	local setting gap
	for gap in gap={0,37,2000}; do
		for setting in baud={4800,9600,19200,38400,18900,19500} parity=1; do
			form vcd none levels uart "$setting" "$gap"
		done
		form vcd none levels uart 'names=Channel_0 Channel_1' "$gap"
		for setting in falling={0,1}; do
			form vcd none levels k610 "$setting" "$gap"
			form vcd e=8,data=0:1:2:3:4:5:6:7 levels k610 "$setting" 'names=a b c d f g h i j' "$gap"
			form vcd none levels spi "$setting" idle=0 "$gap"
			form vcd none levels spi "$setting" idle=1 "$gap"
			form vcd none levels spi "$setting" 'names=sdi lcd_sclk - -' "$gap"
			form vcd sck=1,mosi=0,cs=2 levels spi "$setting" 'names=D0 D1 D2 D3' "$gap"
		done
	done
}

for seed in $seeds; do
	awk -v seed="$seed" -f "$here/bytes.awk" >hex
	xxd -r -p hex >bytes
	od -An -v -w1 -tu1 bytes >decimal
	for part; do
		turn=0 looks_hex=
		"part_$part"
	done
done
printf '%d read, %d refused with advice that works, %d wrong with a warning whose advice works, %d hide their radix and %d their byte order, %d misread, %d refused with none' \
	"${count[read]}" "${count[advised]}" "${count[doubted]}" "${count[radix]}" "${count[order]}" \
	"${count[misread]}" "${count[stuck]}"
[ -z "${OLDER:-}" ] || printf '; of what older tools read, %d are lost' "${count[lost]}"
echo
((count[read] && count[misread] + count[stuck] + count[lost] == 0))
