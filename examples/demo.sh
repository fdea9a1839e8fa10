#!/bin/sh
# A kiosk's status loop, sent over a pty to the simulator just as it would go to a module.
# On a terminal it plays for a few seconds. Elsewhere it prints only the last screen.
set -eu

export VFD_MODEL=gu144x40d-k610a4
here=$(dirname "$0")
work=$(mktemp -d)
export VFD_STATE_DIR="$work"

first=92
[ ! -t 1 ] || first=62
vfd-sim --listen "$work/port" &
module=$!
trap 'kill $module 2>/dev/null || :; wait; rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
timeout 10 sh -c "until [ -e '$work/port' ]; do sleep 0.05; done"

# Each frame clears the screen and draws it all, but only what changes is sent.
for degrees in $(seq $first 2 92); do
	vfd-ctl clear
	vfd-img --at 2,4 "$here/kiosk/logo.png"
	vfd-text --at 42,2 -f 10x14 'Café Lux'
	vfd-text --at 42,19 "Brewing, $degrees°C"
	vfd-area bar 42,-10,-4,-3 $((2 * degrees - 122))
	sleep 0.2
done | vfd-send -d "$work/port" --diff --follow
