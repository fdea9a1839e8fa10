#!/bin/sh
# A kiosk screen, sent over a pty to the simulator just as it would go to a module.
set -eu

export VFD_MODEL=gu144x40d-k610a4
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

vfd-sim --listen "$work/port" &
module=$!
timeout 10 sh -c "until [ -e '$work/port' ]; do sleep 0.05; done"

{
	vfd-ctl clear
	vfd-img --at 2,4 "$here/kiosk/logo.png"
	vfd-text --at 42,2 -f 10x14 'Café Lux'
	vfd-text --at 42,19 'Brewing, 92°C'
	vfd-area bar 42,30,140,37 62
} | vfd-send -d "$work/port" || failed=$?

kill $module
wait $module
exit "${failed:-0}"
