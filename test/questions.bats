#!/usr/bin/env bats
# Where a question goes if no device is named.
load helper

@test "on a terminal a question uses VFD_DEVICE, or says that it needs -d" {
	plug_in
	for question in 'vfd-ctl checksum' 'vfd-ctl on checksum' 'vfd-raw --read 1 1B 43'; do
		has "$(on_terminal 80 "$question; echo status \$?")" 'name one with -d' 'status 2'
		[[ $(VFD_DEVICE=port on_terminal 80 "$question") == [0-9A-F][0-9A-F] ]]
	done
	has "$(on_terminal 80 'vfd-ctl -m 128x32d read-data 2; vfd-ctl -m 128x32d read-cursor; true' | grep -c 'with -d')" 2
	arrived_is 1B 43 1B 50 1B 43 1B 43
}

@test "a question into a pipe is a stream, and what asks nothing is previewed" {
	plug_in
	VFD_DEVICE=port vfd-ctl checksum | bytes_are 1B 43
	has "$(VFD_DEVICE=port on_terminal 80 'vfd-ctl clear')" preview
	arrived_is
}
