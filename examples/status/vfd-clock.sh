#!/bin/sh
# A clock on $VFD_DEVICE. Phosphor that is always lit fades, so it moves every $STAY seconds.
exec vfd-watch --orbit 8 --orbit-time "${STAY:-60}s" --on-exit clear '
	vfd-ctl brightness 50
	date +%T | vfd-text -f 10x14 --align center --valign middle'
