#!/bin/sh
# The guest's only process. ttyS1 leads to a simulated module, and results go out on ttyS2.
# At the end it runs the commands that come on ttyS3.
/bin/busybox --install -s /bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
mkdir -m 1777 /dev/shm
mount -t tracefs tracefs /sys/kernel/tracing
for module in configfs spi-bitbang irq_sim gpio-sim spi-gpio usb-common usbcore uhci-hcd usbserial ftdi_sio; do
	insmod /modules/$module.ko
done
mount -t configfs configfs /sys/kernel/config

# bank LABEL LINES
bank() {
	mkdir -p "/sys/kernel/config/gpio-sim/$1/bank/line3"
	cd "/sys/kernel/config/gpio-sim/$1" || return
	echo "$1" >bank/label
	echo "$2" >bank/num_lines
	[ "$1" = spisim ] || echo BUSY >bank/line3/name
	echo 1 >live
}
bank vfdbus 16
pulls=/sys/devices/platform/$(cat dev_name)/$(cat bank/chip_name)
bank spisim 4
spi_pulls=/sys/devices/platform/$(cat dev_name)/$(cat bank/chip_name)
insmod /modules/board.ko

base_of() {
	cat "$(dirname "$(grep -lx "$1" /sys/class/gpio/gpiochip*/label)")/base"
}

cd /sys/kernel/tracing || exit
echo 8192 >buffer_size_kb
echo 1 >events/gpio/gpio_value/enable
exec >/dev/ttyS2 2>&1
stty -F /dev/ttyS2 raw

while read -r name model wiring spec; do
	case $wiring in
	spi*) base=$(base_of spisim) ;;
	*) base=$(base_of vfdbus) ;;
	esac
	echo >trace
	vfd-send -m "$model" -d "$spec" "/streams/$model"
	awk -v name="$name" -v base="$base" '$(NF - 1) == "set" { print name, $(NF - 2) - base, $NF }' trace
done </cases.txt

export VFD_MODEL=180x32
echo pull-up >"$pulls/sim_gpio3/pull"
echo "stuck $(vfd-ctl -d /dev/spidev0.0,busy=vfdbus:3,timeout=200ms on 2>&1)"
# Lines that were driven keep that level in gpio-sim, so only SPI can be given a reply.
echo pull-up >"$spi_pulls/sim_gpio2/pull"
echo "read $(vfd-ctl -d /dev/spidev0.0 checksum 2>&1)"

echo "ports $(vfd-ctl ports | cut -d ' ' -f 1 | tr '\n' ' ')"
vfd-macro flash -d /dev/ttyS1,timeout=5s --lock 0=/streams/180x32 2>/dev/null
echo "flash $?"
stty -F /dev/ttyS1 sane ixon
vfd-send -d /dev/ttyS1,baud=38400 /streams/180x32

cd /
exec 3<>/dev/ttyS3
stty raw -echo <&3
echo '@ 0' >&3
while read -r command <&3; do
	eval "$command" >/output 2>&1
	status=$?
	cat /output >&3
	echo "@ $status" >&3
done
