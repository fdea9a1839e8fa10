#!/bin/sh
# A kiosk's status screen, sent over a pty to the simulator just as it would go to a module.
# On a terminal it plays for a few seconds. Elsewhere it prints only the last screen.
set -eu

export VFD_MODEL=gu144x40d-k610a4
LOGO=$(cd "$(dirname "$0")" && pwd)/kiosk/logo.png
work=$(mktemp -d)
export LOGO VFD_STATE_DIR="$work"

first=92
[ ! -t 1 ] || first=62
vfd-sim --listen "$work/port" &
module=$!
trap 'kill $module 2>/dev/null || :; wait; rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
timeout 10 sh -c "until [ -e '$work/port' ]; do sleep 0.05; done"

# Each run draws the whole screen, but only what changes is sent.
cd "$work" && echo $first >degrees
# shellcheck disable=SC2016 # for the shell that vfd-watch starts
vfd-watch -d port -n 0.2 --count $(((92 - first) / 2 + 1)) '
	read -r degrees <degrees && echo $((degrees + 2)) >degrees
	vfd-img --at 2,4 "$LOGO"
	vfd-text --at 42,2 -f 10x14 "Café Lux"
	vfd-text --at 42,19 "Brewing, $degrees°C"
	vfd-area bar 42,-10,-4,-3 $((2 * degrees - 122))'
