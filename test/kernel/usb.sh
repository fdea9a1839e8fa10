# shellcheck shell=bash
# Sourced by run.sh: a K610 at 19200 baud behind QEMU's FTDI adapter, which passes its speed on.

USB=/dev/ttyUSB0

plug() {
	monitor 'device_add usb-serial,id=adapter,chardev=adapter,always-plugged=on'
	eventually guest "[ -e ${1:-$USB} ]"
}

heard() {
	wc -c <usb-bytes
}

has_heard() {
	(($(heard) >= $1))
}

# unplug_inside COMMAND: the guest starts to send a picture, and loses its adapter in the middle.
unplug_inside() {
	local before
	before=$(heard)
	guest "$1"
	eventually has_heard $((before + 30))
	monitor 'device_del adapter'
	eventually guest '! ls /dev/ttyUSB*'
	check 'the adapter goes in the middle of a picture' \
		"$(tail -c +$((before + 1)) usb-bytes | vfd-sim -q 2>&1 | grep -c "ends inside the command 'graphic")" 1
}

# check_screen NAME STREAM
check_screen() {
	vfd-sim -q --pbm wanted.pbm "root/streams/$2"
	eventually cmp -s usb.pbm wanted.pbm || true
	check "$1" "$(cmp usb.pbm wanted.pbm 2>&1)" ''
}

check_set_up() {
	guest "stty -F $USB sane 115200 ixon ixoff hupcl crtscts cstopb"
	guest "vfd-send -d $USB /streams/180x32"
	check_screen 'a stream through ftdi_sio, which was cooked' 180x32
	check 'the port is left raw' \
		"$(guest "stty -a -F $USB" | grep -owE -e '19200|-(ixon|ixoff|hupcl|crtscts|cstopb|opost|icanon|echo)' | wc -l)" 9
	check 'libserialport sets it up' \
		"$(guest "stty -F $USB 9600; LIBSERIALPORT_DEBUG=1 vfd-ctl -d $USB on" | grep -c 'sp_set_config returning SP_OK')" 1
	check 'a flash through ftdi_sio' \
		"$(guest "vfd-macro flash -d $USB,timeout=5s 0=/streams/180x32" >/dev/null && vfd-sim --ascii --eeprom usb-eeprom </dev/null)" \
		"$(vfd-sim --ascii root/streams/180x32)"
}

# check_together NAME NODE: writers that start together, on a port at another speed, take turns.
check_together() {
	local before
	before=$(heard)
	for _ in 1 2 3 4 5; do
		guest "stty -F $USB 9600; vfd-send -d $USB /streams/x & vfd-send -d $2 /streams/y; wait" >/dev/null
	done
	eventually has_heard $((before + 10 * 200)) || true
	check "$1" "$(tail -c +$((before + 1)) usb-bytes | fold -b -w 200 | grep -cxE 'x{200}|y{200}')" 10
}

check_unplugging() {
	unplug_inside "vfd-send -d $USB,slow=30 /streams/noise1 &"
	check 'that ends a tool with status 3' "$(guest 'wait $!; echo $?' | tail -n 1)" 3
	plug
	guest "vfd-send -d $USB --diff /streams/180x32"
	check_screen 'the next run ends that picture first' 180x32

	# While a program keeps the old node open, the adapter comes back under a new number.
	guest "exec 8<$USB"
	unplug_inside "vfd-send -d $USB,slow=30 /streams/noise1 &"
	guest wait
	plug /dev/ttyUSB1
	guest 'vfd-send -d /dev/ttyUSB1 --diff /streams/180x32; exec 8<&-'
	check_screen 'also if the adapter has a new number' 180x32

	guest 'mkfifo /feed; exec 7<>/feed'
	guest 'ln -s ttyUSB1 /dev/vfd; vfd-send -d /dev/vfd,slow=8,reconnect=60s --diff --follow /feed 7>&- &'
	unplug_inside 'cat /streams/noise2 >&7'
	guest 'ln -sf ttyUSB0 /dev/vfd'
	plug
	check_screen 'a feed with reconnect= finishes its picture once the adapter is back' noise2
	guest 'cat /streams/180x32 >&7; exec 7>&-'
	check 'and goes on to its end' "$(guest 'wait $!; echo $?' | tail -n 1)" 0
	check_screen 'with the next frame' 180x32
}

# check_probe MODULE_ID
check_probe() {
	guest "vfd-ctl -d $USB comms 38400 checksum" >/dev/null
	kill -USR1 "$1"
	check 'the probe finds a new speed' "$(guest "vfd-ctl -d $USB,timeout=3s probe 2>/dev/null")" "$USB,baud=38400,timeout=3s"
}

check_rare_settings() {
	check 'parity is set' \
		"$(guest "vfd-ctl -d $USB,parity=even home; stty -a -F $USB" | grep -c -e '^parenb -parodd')" 1
	check 'a speed that has no code in termios is set' \
		"$(guest "vfd-ctl -m 240x64 -d $USB,baud=76800 home && vfd-ctl -m 240x64 home >$USB; echo \$?")" 0
}

# check_usb MODULE_ID
check_usb() {
	plug
	check 'the adapter is listed' "$(guest 'vfd-ctl ports' | grep -c "^$USB .*QEMU USB SERIAL")" 1
	check_set_up
	check_together "tools that start together never send at another's speed" $USB
	guest 'mknod /dev/second c 188 0'
	check_together 'nor between each other under two nodes, as in a container' /dev/second
	check_unplugging
	check_probe "$1"
	check_rare_settings
}
