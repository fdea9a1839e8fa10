#!/bin/sh
# splash.sh [PNG]: from a picture to a flashed power-up screen, rehearsed on the simulator.
# For a real module, only the part between the blank lines is needed.
set -eu

export VFD_MODEL="${VFD_MODEL:-gu180x32d-k610a4}"
picture=${1:-$(dirname "$0")/kiosk/logo.png}
work=$(mktemp -d)
vfd-sim --quiet --listen "$work/port" --eeprom "$work/eeprom" &
module=$!
trap 'kill $module 2>/dev/null || :; rm -rf "$work"' EXIT
timeout 10 sh -c "until [ -e '$work/port' ]; do sleep 0.05; done"

{
	vfd-img --area 0,0,20%,-1 --valign middle "$picture"
	vfd-text --area 22%,0,-1,-1 --valign middle 'PLEASE WAIT'
} >"$work/splash.vfd"
vfd-macro flash -d "$work/port" --spill --lock 0="$work/splash.vfd"

# Power off, and on again.
kill $module
wait $module
vfd-sim --eeprom "$work/eeprom" /dev/null
