#!/usr/bin/env bats
# The programs in test/release, linked against a library of their day and run on this one.
load helper

# link_as_released VERSION NAME. "make check-releases" builds the real old library. Otherwise a
# stand-in gives the linker all that it took from that: the soname, and symbols with no version.
link_as_released() {
	local old=${VFD_RELEASES:-}/$1/build/lib
	if [ -z "${VFD_RELEASES:-}" ]; then
		old=$WORK
		grep -oE 'vfd_[a-z_]+\(' "$ROOT/test/release/$1/vfdproto.h" | sort -u | sed 's/.*/void &void) {}/' |
			${CC:-cc} -shared -fPIC -Wl,-soname,libvfdproto.so.1 -x c - -o libvfdproto.so.1
	fi
	# shellcheck disable=SC2086 # a list of words
	${CC:-cc} ${CFLAGS:-} -I"$ROOT/test/release/$1" "$ROOT/test/release/$1/$2.c" "$old/libvfdproto.so.1" -o program
	same "$(nm -D program | grep -c VFDPROTO)" 0
	export LD_LIBRARY_PATH=$VFD_BUILD/lib
}

@test "hello.c, linked against 1.0.0" {
	link_as_released 1.0.0 hello
	plug_in
	./program 180x32 port
	unplug
	same "$(cat screen)" "$({ vfd-text --align center --valign middle 'Grüße, 21°C'; vfd-area outline 0,0,179,31; } | screen)"
}

@test "dimmer.c, linked against 1.1.0" {
	link_as_released 1.1.0 dimmer
	use_model 128x32d
	SHIM_PORT=0x7D on_board '' ./program 128x32d /dev/gpiochip0,rs=0,e=1,rw=2,data=8:9:10:11:12:13:14:15
	same "$(cat screen)" "$({ vfd-text 'Brightness 75%'; vfd-area bar 0,9,99,15 75; } | screen)"
}
