#!/bin/sh
# menu.sh ITEM...: up to four items on the K610 at $VFD_DEVICE. Prints the one that is chosen.
# Turn key scanning on once, with "vfd-port key-scan". "vfd-port keys" then shows each key's code,
# for $KEYS: the datasheet gives only that of the first.
set -eu

keys=${KEYS:-0x03=up,0x05=down,0x09=ok}
chosen=1

highlight() {
	vfd-area invert 0,$(($1 * 8 - 8)),119,$(($1 * 8 - 1))
}

work=$(mktemp -d)
mkfifo "$work/keys"
{ vfd-ctl clear && printf ' %s\n' "$@" | vfd-text && highlight 1; } | vfd-send
vfd-port --names "$keys" keys >"$work/keys" &
trap 'kill $! 2>/dev/null || :; rm -rf "$work"' EXIT

while read -r key; do
	case $key in
	up) next=$(((chosen + $# - 2) % $# + 1)) ;;
	down) next=$((chosen % $# + 1)) ;;
	ok) shift $((chosen - 1)) && echo "$1" && exit ;;
	*) continue ;;
	esac
	{ highlight "$chosen" && highlight "$next"; } | vfd-send
	chosen=$next
done <"$work/keys"
exit 1
