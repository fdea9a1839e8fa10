#!/bin/bash
# sharing.sh: two scrollers, a third writer and a key pad on one simulated K610 at 19200 baud.
# The tools must be in PATH, and it works in the present folder.
set -euo pipefail

export VFD_MODEL=180x32
title='Now playing: a title that is far too long for the room that it has, by some band'
started=()
trap 'kill "${started[@]}"; wait' EXIT

mkfifo inputs pipe
vfd-port -d - key-scan >eeprom
vfd-sim -q --listen shared --eeprom eeprom --port-input inputs &
module=$!
timeout 5 sh -c 'until [ -e shared ]; do sleep 0.05; done'
vfd-text --scroll --loop --area 0,0,129,7 "$title" >pipe &
started+=($!)
vfd-send -d shared pipe &
started+=($!)
vfd-text -d shared --scroll --loop --area 0,8,129,15 "$title" &
started+=($!)
vfd-port -d shared keys >events &
started+=($! "$module")
sleep 7 # until both titles fill their areas

for press in $(seq 20); do
	echo "$press" >inputs && sleep 0.15 && echo 0 >inputs && sleep 0.2
done &
presser=$!
for percent in $(seq 5 5 100); do
	begin=$(date +%s%N)
	vfd-area -d shared bar 0,24,179,31 "$percent"
	echo $((($(date +%s%N) - begin) / 1000000))
	sleep 0.15
done >waits
wait $presser

printf '\nBeside two scrollers of 130 dots, at 19200 baud\n'
sort -n waits | awk '{ ms[NR] = $1 } END { printf "a third writer takes %d ms at the median, and %d ms at most\n", ms[NR / 2], ms[NR] }'
echo "of 20 key presses of 150 ms, $(sort -u events | wc -l) are seen, and $(sort events | uniq -d | wc -l) twice"
