#!/bin/bash
# build-modules.sh DIR: Debian 12's stock kernel as DIR/vmlinuz, and in DIR/modules its USB
# serial drivers and what it lacks for simulated GPIO and SPI. Nothing is installed on the host.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1/modules"
cd "$1"

image=$(apt-cache depends linux-image-amd64 | awk '/Depends/ { print $2 }')
release=${image#linux-image-}
series=$(cut -d . -f 1,2 <<<"$release")
common=linux-headers-${release%-amd64}-common
headers=$PWD/root/usr/src/linux-headers-$release

apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$image" "linux-headers-$release" "$common" \
	"linux-kbuild-$series" "linux-source-$series"
printf '%s\n' ./*.deb | xargs -P 2 -I{} dpkg-deb -x {} root
xz -T0 -dc "root/usr/src/linux-source-$series.tar.xz" | tar -x -C modules --transform 's,.*/,,' \
	"linux-source-$series"/{drivers/gpio/{gpio-sim.c,gpiolib.h},drivers/spi/{spi-gpio.c,spi-bitbang-txrx.h},kernel/irq/irq_sim.c}

# irq_sim is written to be built in: this makes a module of it.
# shellcheck disable=SC2016 # sed's own $
sed -i -e 's/handle_simple_irq(irq_to_desc(irqnum))/generic_handle_irq(irqnum)/' \
	-e '1a #include <linux/module.h>' -e '$a MODULE_LICENSE("GPL");' modules/irq_sim.c
cp "$here/board.c" modules
echo 'obj-m := irq_sim.o gpio-sim.o spi-gpio.o board.o' >modules/Kbuild
echo "include $PWD/root/usr/src/$common/Makefile" >"$headers/Makefile"
env -u MAKEFLAGS -u CFLAGS -u CC make -s -j2 -C "$headers" M="$PWD/modules" modules 2>&1 | sed /BTF/d
strip -g modules/*.ko
for module in configfs spi-bitbang usb-common usbcore uhci-hcd usbserial ftdi_sio; do
	cp "$(find root/lib/modules -name $module.ko)" modules
done
cp root/boot/vmlinuz-* vmlinuz
rm -rf root ./*.deb
