#!/bin/bash
# run.sh BUILD: the real tools on a real kernel in QEMU, through gpiochip, spidev and a 16550.
# QEMU keeps no baud rate or clock speed, so this checks edges and bytes, not time. It needs an
# amd64 Debian 12 with qemu-system-x86 busybox-static cpio libelf-dev kmod flex bison bc.
set -euo pipefail

build=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
PATH=$build/bin:$PATH
[ -e "$build/kernel/vmlinuz" ] || bash "$here/build-modules.sh" "$build/kernel"
work=$(mktemp -d)
sim=
trap '[ -z "$sim" ] || kill "$sim"; rm -rf "$work"' EXIT
cd "$work"

mkdir -p root/{bin,lib,dev,proc,sys,modules,streams}
cp "$build"/bin/vfd-{send,ctl,macro} "$(command -v busybox)" root/bin
ln -s busybox root/bin/sh
cp -L "$build/lib/libvfdproto.so.1" root/lib
ldd "$build/bin/vfd-send" | grep -v libvfdproto | grep -o '/[^ ]*' | xargs -I{} cp --parents -L {} root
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
(cd root && find . | cpio --quiet -o -H newc) >initrd

export VFD_MODEL=180x32
vfd-sim --ascii --listen port --eeprom eeprom >tty-screen &
sim=$!
timeout 10 sh -c 'until [ -e port ]; do sleep 0.05; done'
timeout 600 qemu-system-x86_64 -accel tcg -m 256 -nodefaults -nic none -display none -no-reboot \
	-kernel "$build/kernel/vmlinuz" -initrd initrd -append 'console=ttyS0 quiet panic=-1' \
	-serial file:console -chardev serial,id=module,path="$work/port" -serial chardev:module -serial file:results
kill "$sim"
wait "$sim"
sim=

passed=0 failed=0
# check NAME ACTUAL EXPECTED
check() {
	if [ "$2" = "$3" ]; then
		echo "ok $((++passed + failed)) $1"
	else
		printf 'not ok %d %s\n%s\n' $((passed + ++failed)) "$1" "$2"
	fi
}

while read -r name model wiring _; do
	check "$name" "$(sed -n "s/^$name //p" results | "$build/test/replay" "$model" "$wiring" 2>bytes; grep '^!' bytes)" \
		"$(vfd-sim -m "$model" --ascii "root/streams/$model")"
done <"$here/cases.txt"
picture=$(vfd-sim --ascii root/streams/180x32)
check 'a stuck busy line' "$(grep -c '^stuck .*timeout: the busy line vfdbus:3' results)" 1
check 'a reply over SPI' "$(grep ^read results)" 'read FF'
check 'the list of ports' "$(grep ^ports results)" "ports $(printf '/dev/%s ' ttyS{0,1,2} spidev0.0 gpiochip{0,1})"
check 'a stream through a 16550' "$(cat tty-screen)" "$picture"
check 'a flash through a 16550' "$(grep ^flash results; vfd-sim --ascii --eeprom eeprom </dev/null)" $'flash 0\n'"$picture"

[ $failed = 0 ] || { cat console; grep -v '^[a-z0-9-]* [0-9]* [01]$' results; }
echo "$passed passed, $failed failed"
[ $failed = 0 ]
