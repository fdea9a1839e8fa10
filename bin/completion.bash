# Bash completion for vfdtools. Options come from each tool's own help.
_vfdtools() {
	local tool=$1 word=$2 previous=$3 choices=
	case $previous in
	-m | --model) choices=$(vfd-ctl models | cut -d ' ' -f 1) ;;
	-d | --device) choices=$(vfd-ctl ports 2>/dev/null | cut -d ' ' -f 1) ;;
	-f | --font) choices='mini 5x7 7x7 7x15 10x14 20x28 auto' ;;
	--min | --max) choices=auto ;;
	--align | --columns) choices='left center right' ;;
	--valign) choices='top middle bottom' ;;
	--rotate) [[ $tool == *vfd-img ]] && choices='90 180 270' || choices=180 ;;
	--on-exit) choices='keep clear' ;;
	--pen) choices='set and or xor' ;;
	--fit) choices='shrink scale crop none' ;;
	--dither) choices='floyd atkinson bayer' ;;
	--packing) choices='vertical horizontal' ;;
	--order) choices='rows columns' ;;
	--charset) choices='katakana international cyrillic' ;;
	--input) [[ $tool == *vfd-port ]] || choices='binary hex packets bus csv vcd plain-hex numbered decimal big-endian little-endian' ;;
	*)
		case $word:${tool##*/} in
		-*) choices=$("$tool" --help | grep -v ^Example | grep -oE -e '--[a-z-]+') ;;
		*:vfd-area) choices='fill clear invert outline unoutline set unset line circle disc bar vbar graph chart' ;;
		*:vfd-watch) choices=$(compgen -c -- "$word") ;;
		*:vfd-macro) choices='flash pack run erase lock unlock' ;;
		*:vfd-port) choices='gpio write key-scan read status watch keys spi uart' ;;
		*:vfd-ctl)
			choices='models ports clear reset on off brightness cursor self-test checksum comms
				lines home goto shift move entry glyph read-data read-cursor repaint resync screen probe'
			;;
		esac
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _vfdtools vfd-area vfd-ctl vfd-decode vfd-img vfd-macro vfd-port vfd-raw \
	vfd-send vfd-sim vfd-text vfd-watch
