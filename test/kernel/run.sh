#!/bin/bash
# run.sh BUILD: the real tools on a real kernel in QEMU, through gpiochip, spidev, a 16550 and a
# USB adapter. It checks edges, bytes and settings, not time. It needs an amd64 Debian 12 with
# qemu-system-x86 busybox-static cpio libelf-dev kmod flex bison bc. LD_LIBRARY_PATH can give the
# guest another libserialport.
set -euo pipefail

build=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
PATH=$build/bin:$PATH
[[ -e "$build/kernel/vmlinuz" && -e "$build/kernel/modules/ftdi_sio.ko" ]] ||
	bash "$here/build-modules.sh" "$build/kernel"
work=$(mktemp -d)
trap 'jobs -p | xargs -r kill; wait; rm -rf "$work"' EXIT
cd "$work"

passed=0 failed=0
# check NAME ACTUAL EXPECTED
check() {
	if [ "$2" = "$3" ]; then
		echo "ok $((++passed + failed)) $1"
	else
		printf 'not ok %d %s\n%s\n' $((passed + ++failed)) "$1" "$2"
	fi
}

eventually() {
	local deadline=$((SECONDS + 60))
	until "$@" >/dev/null; do
		((SECONDS < deadline)) || return
		sleep 0.02
	done
}

# Prints what the guest's command wrote, and returns its status.
await_guest() {
	local line
	while read -r -t 600 line <&5; do
		echo "$line" >>transcript
		[[ $line != '@ '* ]] || return "${line#@ }"
		echo "$line"
	done
	return 1
}

guest() {
	echo "$*" | tee -a transcript >&4
	await_guest
}

monitor() {
	echo "$1" >&6
}

# shellcheck source=test/kernel/usb.sh
. "$here/usb.sh"

mkdir -p root/{bin,lib,dev,proc,sys,modules,streams}
cp "$build"/bin/vfd-{send,ctl,macro} "$(command -v busybox)" root/bin
ln -s busybox root/bin/sh
ldd "$build/bin/vfd-send" | awk '/=>/ { print $3 }' | xargs cp -L -t root/lib
cp --parents -L /lib64/ld-linux-x86-64.so.2 root
cp "$build"/kernel/modules/*.ko root/modules
cp "$here/cases.txt" root
install -m 755 "$here/init.sh" root/init
while read -r _ VFD_MODEL _; do
	export VFD_MODEL
	{
		vfd-ctl clear brightness 50
		pbmmake -gray 13 13 | vfd-img --at 17,1
		vfd-text --at 40,0 'Grüße `~'
		vfd-area bar 40,10,96,15 62 invert 10,13,19,15
	} >"root/streams/$VFD_MODEL"
done <"$here/cases.txt"
export VFD_MODEL=180x32
for seed in 1 2; do
	{
		vfd-ctl clear
		pgmnoise -randomseed $seed 180 32 | pgmtopbm -threshold | vfd-img
	} >root/streams/noise$seed
done
printf 'x%.0s' {1..200} >root/streams/x
tr x y <root/streams/x >root/streams/y
(cd root && find . | cpio --quiet -o -H newc) >initrd

vfd-sim --ascii --listen port --eeprom eeprom >tty-screen &
tty_module=$!
vfd-sim -q --listen usb-port --link baud=19200 --eeprom usb-eeprom --record usb-bytes --pbm usb.pbm &
usb_module=$!
eventually test -e port -a -e usb-port
mkfifo {shell,monitor}.{in,out}
exec 4<>shell.in 5<>shell.out 6<>monitor.in
timeout 900 qemu-system-x86_64 -accel tcg -m 256 -nodefaults -nic none -display none -no-reboot \
	-kernel "$build/kernel/vmlinuz" -initrd initrd -append 'console=ttyS0 quiet panic=-1' \
	-serial file:console -chardev serial,id=module,path="$work/port" -serial chardev:module \
	-serial file:results -serial pipe:shell -monitor pipe:monitor \
	-usb -chardev serial,id=adapter,path="$work/usb-port" &
qemu=$!
await_guest || { cat console && false; }
# A step that fails shows in the check that follows it.
check_usb "$usb_module" || true
monitor quit
wait "$qemu"
kill "$tty_module"
wait "$tty_module"

# sent MODEL SPEC: on four data lines, the sender keeps the bus at 4 bits.
sent() {
	local bits=8
	[[ $2 != *data=12:* ]] || bits=4
	vfd-decode -m "$1" "root/streams/$1" | sed "s/^bus-width bits=8/bus-width bits=$bits/" | vfd-raw -m "$1"
}

# decoded MODEL SPEC: the edges as a stream, without what starts a 7806's bus, and any warning.
decoded() {
	awk -v spec="$2" -f "$here/edges.awk" edges | vfd-decode -m "$1" --input vcd 2>said | vfd-raw -m "$1" >got
	if [[ $2 == *rs=* ]]; then tail -c "$(sent "$@" | wc -c)" got; else cat got; fi | xxd
	cat said
}

while read -r name model wiring spec; do
	sed -n "s/^$name //p" results >edges
	check "$name" "$("$build/test/replay" "$model" "$wiring" <edges 2>bytes; grep '^!' bytes)" \
		"$(vfd-sim -m "$model" --ascii "root/streams/$model")"
	check "$name, decoded" "$(decoded "$model" "$spec")" "$(sent "$model" "$spec" | xxd)"
done <"$here/cases.txt"
picture=$(vfd-sim --ascii root/streams/180x32)
check 'a stuck busy line' "$(grep -c '^stuck .*timeout: the busy line vfdbus:3' results)" 1
check 'a reply over SPI' "$(grep ^read results)" 'read FF'
check 'the list of ports' "$(grep ^ports results)" "ports $(printf '/dev/%s ' ttyS{0,1,2,3} spidev0.0 gpiochip{0,1})"
check 'a stream through a 16550' "$(cat tty-screen)" "$picture"
check 'a flash through a 16550' "$(grep ^flash results; vfd-sim --ascii --eeprom eeprom </dev/null)" $'flash 0\n'"$picture"

[ $failed = 0 ] || { cat console transcript; grep -v '^[a-z0-9-]* [0-9]* [01]$' results; }
echo "$passed passed, $failed failed"
[ $failed = 0 ]
