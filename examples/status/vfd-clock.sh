#!/bin/sh
# A clock on $VFD_DEVICE. Phosphor that is always lit fades, so it moves every $STAY seconds.
set -eu

stay=${STAY:-60}

frames() {
	vfd-ctl brightness 50
	while :; do
		turn=$(($(date +%s) / stay))
		vfd-ctl clear
		date +%T | vfd-text -f 10x14 --at $((turn * 7 % 15))%,$((turn % 2))
		sleep 1
	done
}

# The sender runs in the background, so that a signal reaches the trap at once. Once the sender has
# gone, the frames end by themselves.
frames | vfd-send --diff --follow &
trap 'kill $!; wait $! 2>/dev/null || :; vfd-ctl clear | timeout 2 vfd-send || :; exit 0' INT TERM
wait $!
