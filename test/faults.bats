#!/usr/bin/env bats
# Devices that fail, stall or are left in a bad state, through test/shim.
load helper

CHIP=/dev/gpiochip0
EIGHT=data=8:9:10:11:12:13:14:15
FOUR=data=12:13:14:15
SPI=/dev/spidev0.0

# fail_each_call BOARD CHECK COMMAND...: runs it with its first call of a device failing, then its
# second, and so on. It must name the cause or be unharmed. CHECK follows, with the exit status.
fail_each_call() (
	trap - DEBUG # which takes bats longer than the runs
	for ((call = 1; ; call++)); do
		: >failed
		status=0
		SHIM_FAIL=$call on_board "$1" "${@:3}" >out 2>said || status=$?
		[ -s failed ] || break
		if ((status)); then
			same "call $call: $status" "call $call: 3" || exit
			has "call $call: $(<said)" 'Input/output error' || exit
		fi
		"$2" $status || { echo "after call $call"; exit 1; }
	done
	same "$status $((call > 4))" '0 1'
)

# heals BOARD SPEC: a frame is drawn wholly by the run that fails, or else by the next.
heals() {
	local board=$1 spec=$2
	rm -rf state records
	{ vfd-ctl clear; vfd-area fill 1,1,20,9; } >old
	{ vfd-ctl clear; vfd-area fill 1,1,30,9; } >new
	local wanted
	wanted=$(screen new)
	# shellcheck disable=SC2317 # fail_each_call calls it
	is_mended() {
		(($1 == 0)) || on_board "$board" vfd-send -d "$spec" --diff new || return
		same "$(<screen)" "$wanted" && on_board "$board" vfd-send -d "$spec" --diff old
	}
	on_board "$board" vfd-send -d "$spec" --diff old
	fail_each_call "$board" is_mended vfd-send -d "$spec" --diff new
}

# replies_are BYTES STATUS: all of them, or none and a failure.
replies_are() {
	(($2)) || same "$(<out)" "$1"
}

@test "whichever call of SPI or a GPIO line fails, the cause is named and the next run heals" {
	heals '' $SPI,busy=gpiochip0:3,reset=gpiochip0:4
	heals '' $CHIP,e=1,$EIGHT
	use_model 128x32d
	heals '' $CHIP,rs=0,e=1,$FOUR
}

@test "and so it is while the chips are searched for a label or a line's name" {
	names_a_chip() { [[ $(<said) != *': :'* ]]; }
	for line in GPIO3 shim-chip:3; do
		fail_each_call '' names_a_chip vfd-ctl -d $SPI,busy=$line on
	done
}

@test "whichever call fails during a question, no wrong reply is printed" {
	port_is_high() { replies_are FF "$1"; }
	fail_each_call '' port_is_high vfd-raw -d $SPI,busy=gpiochip0:3 --read 1 1B 52
	rm -rf state records
	use_model 128x32d
	cursor_is_on() { replies_are 01 "$1"; }
	fail_each_call '' cursor_is_on vfd-raw -d $CHIP,rs=0,e=1,rw=2,$EIGHT --read 1 0F 81 0F FF
	rm -rf state records
	letter_is_read() { replies_are 41 "$1"; }
	fail_each_call '' letter_is_read vfd-raw -d $CHIP,rs=0,e=1,rw=2,$FOUR --read 1 0F 80 41 0F 80 0F FE
}

@test "whichever call of a serial port fails, the cause is named, and no byte goes at a wrong speed" {
	plug_in --link baud=9600
	is_answered() {
		replies_are FF "$1" || return
		same "$(vfd-raw -d port,baud=9600 --read 1 1B 52)" FF && stty -F port sane 300
	}
	for board in serial ''; do
		stty -F port sane 300
		fail_each_call "$board" is_answered vfd-raw -d port,baud=9600,busy=cts --read 1 1B 52
	done
}

@test "reads and writes that are interrupted or fall short lose and repeat nothing" {
	plug_in
	same "$(on_board 'serial choppy' vfd-raw -d port --read 2 1B 43 19 31 32 33 1B 43)" '5E 0D'
	eventually arrived_is 1B 43 19 31 32 33 1B 43
}

@test "a turn lasts until the port's queue is empty and CTS is back, and a queue that stands is a timeout" {
	plug_in
	printf '%0300d' 0 >long
	on_board queue vfd-send -d port,timeout=50ms long
	on_board cts-late vfd-send -d port,busy=cts long
	on_board queue vfd-raw -d port,busy=GPIO3 41 42
	same "$(<log)" ''
	on_board 'queue blocked' refuses 3 'it took no bytes for 1 s: is the other end reading?' vfd-ctl -d port on
	on_board 'queue blocked' refuses 3 'it took no bytes' vfd-raw -d port,busy=GPIO3 41 42
	has "$(<log)" '! left while the port held bytes'
}

@test "any one setting that another program has left on the port is put right" {
	plug_in
	vfd-ctl -d port on
	wanted=$(stty -a -F port)
	for setting in cstopb parodd icrnl ixon opost icanon echo 'min 0' hupcl -clocal crtscts 9600; do
		# shellcheck disable=SC2086 # one has two words
		stty -F port $setting
		vfd-ctl -d port on
		same "$setting: $(stty -a -F port)" "$setting: $wanted"
	done
}

@test "a chip goes by its number too, and one that cannot be found, opened or asked is explained" {
	on_board '' vfd-ctl -d $SPI,reset=0:4 on
	same "$(head -n 1 log)" reset
	on_board '' refuses 3 '/dev/gpiochip1: no such device' vfd-ctl -d $SPI,reset=1:4 on
	on_board '' refuses 3 "no GPIO chip has the label 'gpiochips'" vfd-ctl -d $SPI,reset=gpiochips:4 on
	on_board '' refuses 3 "no GPIO chip has a line named 'BUSY'" vfd-ctl -d $SPI,busy=BUSY on
	on_board '' refuses 3 'has no GPIO line BUSY' vfd-ctl -d $SPI,busy=0:BUSY on
	on_board denied refuses 3 '/dev/gpiochip0: permission denied' vfd-ctl -d $SPI,busy=GPIO3 on
	on_board old-kernel refuses 3 '(it takes Linux 5.10)' vfd-ctl -d $SPI,busy=0:3 on
	on_board old-kernel refuses 3 '(it takes Linux 5.10)' vfd-ctl -d $SPI,busy=0:GPIO3 on
	on_board '' refuses 3 "GPIO line 7 is in use by 'heartbeat'" vfd-ctl -d $CHIP,e=1,data=8:9:10:11:12:13:14:7 on
	touch gpiochip5
	refuses 3 './gpiochip5 is not a GPIO chip' timeout 20 vfd-ctl -d ./gpiochip5,e=1,$EIGHT,reconnect=60s on
	mkdir folder
	refuses 3 'folder: cannot open: Is a directory' vfd-ctl -d folder on
}

@test "nobody is told to join a group that would not let them in" {
	[ "$(id -u)" = 0 ] || skip 'it takes root to give a file away'
	touch node
	for case in dialout:600:dialout 0:660:root '54321:660:(unknown)'; do
		IFS=: read -r group mode name <<<"$case"
		chown "1:$group" node
		chmod "$mode" node
		refuses 3 "joining its group $name would not help" \
			setpriv --bounding-set -all --inh-caps -all --regid 4242 --clear-groups vfd-ctl -d node clear
	done
}

# The names are of nodes that any system has, since libserialport 0.1.2 insists on one.
@test "the list of ports leaves out consoles, and 8250 ports without a UART" {
	mkdir -p sys/class/tty/{full,null,zero,random}
	for name in full null zero; do
		ln -s . sys/class/tty/$name/device
	done
	echo 0 >sys/class/tty/null/type
	echo 4 >sys/class/tty/zero/type
	same "$(on_board own-sysfs vfd-ctl ports | grep 'serial port$' | tr -s ' ')" $'/dev/full serial port\n/dev/zero serial port'
}
