#!/bin/sh
# menu.sh ITEM...: up to four items on the module at $VFD_DEVICE. Prints the one that is chosen.
# On a K610, turn key scanning on once with "vfd-port key-scan". "vfd-port keys" then shows each
# key's code, for $KEYS: the datasheet gives only that of the first.
set -eu

keys=${KEYS:-0x03=up,0x05=down,0x09=ok}
chosen=1

# The whole menu is drawn each time, and --diff sends only the two rows that change.
show() {
	{
		vfd-ctl clear
		printf ' %s\n' "$@" | vfd-text
		vfd-area invert 0,$((chosen * 8 - 8)),-1,$((chosen * 8 - 1))
	} | vfd-send --diff
}

work=$(mktemp -d)
mkfifo "$work/keys"
show "$@"
vfd-port --names "$keys" keys >"$work/keys" &
trap 'kill $! 2>/dev/null || :; rm -rf "$work"' EXIT

while read -r key; do
	case $key in
	up) chosen=$(((chosen + $# - 2) % $# + 1)) ;;
	down) chosen=$((chosen % $# + 1)) ;;
	ok) shift $((chosen - 1)) && echo "$1" && exit ;;
	esac
	show "$@"
done <"$work/keys"
exit 1
