#!/bin/sh
# menu.sh ITEM...: a menu on the module at $VFD_DEVICE. Prints the item that is chosen.
# On a K610, turn key scanning on once with "vfd-port key-scan". "vfd-port keys" then shows each
# key's code, for $KEYS: the datasheet gives only that of the first.
set -eu
[ $# -gt 0 ] || { echo 'usage: menu.sh ITEM...' >&2 && exit 2; }

# vfd-watch runs this script again for each key. A file keeps the chosen item and the top one.
if [ -z "${MENU_STATE:-}" ]; then
	MENU_STATE=$(mktemp) && export MENU_STATE && echo 1 1 >"$MENU_STATE"
	vfd-watch --keys -n 3600 sh "$0" "$@" 3>&1 &
	trap 'kill $! 2>/dev/null || :' INT TERM HUP
	wait $! 2>/dev/null || :
	[ -e "$MENU_STATE" ] || exit 0
	rm "$MENU_STATE" && exit 1
fi

read -r chosen top <"$MENU_STATE"
case ,${KEYS:-0x03=up,0x05=down,0x09=ok}, in
*,"${VFD_KEY:-}"=up,*) chosen=$(((chosen + $# - 2) % $# + 1)) ;;
*,"${VFD_KEY:-}"=down,*) chosen=$((chosen % $# + 1)) ;;
*,"${VFD_KEY:-}"=ok,*)
	shift $((chosen - 1)) && printf '%s\n' "$1" >&3
	rm "$MENU_STATE" && kill $PPID && exit
	;;
esac
height=${VFD_MODEL#*x} && rows=$((${height%%[a-z]*} / 8))
top=$((chosen < top ? chosen : chosen >= top + rows ? chosen - rows + 1 : top))
echo "$chosen $top" >"$MENU_STATE"

printf ' %s\n' "$@" | sed -n "$top,$((top + rows - 1))p" | vfd-text
vfd-area invert 0,$(((chosen - top) * 8)),-1,$(((chosen - top) * 8 + 7))
