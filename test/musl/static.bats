#!/usr/bin/env bats
# The static build with musl, for "make check-musl".
load ../helper

@test "no tool loads a library, at its start or later" {
	for tool in "$VFD_BUILD"/bin/*; do
		same "$(readelf -ld "$tool" | grep -e INTERP -e NEEDED || true)" ''
	done
	same "$(nm "$VFD_BUILD"/{lib/libvfdproto.a,obj/parts.a} 2>/dev/null | grep -w dlopen || true)" ''
}

@test "utf8proc is linked in, and composes accents" {
	vfd-text $'e\xcc\x81' | cmp - <(vfd-text 'é')
}

@test "text and a PNG reach a module on a pty" {
	{ kiosk; pbmmake -gray 9 9 | pnmtopng | vfd-img --at 120,3; } >stream
	plug_in_watched
	vfd-send -d port --diff stream
	now_shows cat stream
}
