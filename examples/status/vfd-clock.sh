#!/bin/sh
# A clock on $VFD_DEVICE. Phosphor that is always lit fades, so it moves every $STAY seconds.
set -eu

stay=${STAY:-60}
turn=0
trap 'vfd-ctl clear | vfd-send; exit' INT TERM

while :; do
	x=$((turn * 7 % 31)) y=$((turn % 2))
	{
		vfd-ctl clear brightness 50
		for _ in $(seq "$stay"); do
			date +%T
			sleep 1
		done | vfd-text --follow -f 10x14 --at $x,$y
	} | vfd-send
	turn=$((turn + 1))
done
