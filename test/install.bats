#!/usr/bin/env bats
load helper

in_tree() {
	env -u MAKEFLAGS "${MAKE:-make}" -s -C "$ROOT" BUILD="${VFD_BUILD#"$ROOT"/}" "$@"
}

# exported NODE: the library's symbols in the version nodes that match.
exported() {
	nm -D --defined-only "$VFD_BUILD/lib/libvfdproto.so" | sed -n "s/.* \(.*\)@@VFDPROTO_$1\$/\1/p" | sort
}

@test "each function of the header is in the manual, and in a release's node of lib/vfdproto.map" {
	symbols=$(exported '[0-9.]*')
	same "$(grep -v -e typedef -e '^ \?/\?\*' "$ROOT/lib/vfdproto.h" | grep -oE 'vfd_[a-z0-9_]+\(' | tr -d '(' | sort -u)" "$symbols"
	same "$(awk '/^\.F[no]/ { print $2 }' "$ROOT/man/vfdproto.3" | sort -u)" "$symbols"
}

@test "a released node holds what that release added" {
	same "$(exported 1.0.0)" "$(sort "$ROOT/test/fixtures/symbols.txt")"
	for list in "$ROOT"/test/release/*/added-symbols.txt; do
		same "$(exported "$(basename "${list%/*}")")" "$(sort "$list")"
	done
}

@test "the tools share the library, whose other symbols are those that they use, for this version only" {
	version=$(vfd-ctl -V | cut -d ' ' -f 3)
	for tool in "$VFD_BUILD"/bin/*; do
		has "$(nm -D "$tool")" "@VFDPROTO_PRIVATE_$version"
		same "$(nm "$tool" | grep ' [Tt] vfd_' || true)" ''
	done
	nm -P "$VFD_BUILD"/obj/{parts.a,bin/*.o} | awk '$2 == "U" { print $1 }' | sort -u >used
	same "$(exported "PRIVATE_$version" | comm -23 - used)" ''
	same "$(nm -D --defined-only "$VFD_BUILD/lib/libvfdproto.so" | grep -v VFDPROTO_ || true)" ''
}

@test "only the tools that need libpng or FreeType load them" {
	cd "$VFD_BUILD/bin"
	same "$(grep -l libpng ./* | paste -sd ' ')" './vfd-img ./vfd-sim'
	same "$(grep -l libfreetype ./*)" ./vfd-text
}

@test "install minds PREFIX and DESTDIR, the C example builds on it, and uninstall leaves no file" {
	in_tree install PREFIX=/opt/vfd DESTDIR="$WORK/staged here"
	mv 'staged here' staged
	prefix=$WORK/staged/opt/vfd
	for file in bin/vfd-port lib/libvfdproto.{a,so,so.1} share/man/man{1/vfd-img.1,3/vfdproto.3,5/vfd-stream.5,7/vfdtools.7} \
		share/bash-completion/completions/vfd-text share/doc/vfdtools/examples/kiosk/screens/splash.txt; do
		test -e "$prefix/$file"
	done
	# shellcheck disable=SC2046,SC2086 # lists of words
	${CC:-cc} ${CFLAGS:-} "$prefix/share/doc/vfdtools/examples/hello.c" -o hello \
		$(PKG_CONFIG_SYSROOT_DIR=$WORK/staged PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs vfdproto)
	plug_in
	LD_LIBRARY_PATH=$prefix/lib ./hello 180x32 port
	unplug
	same "$(cat screen)" "$({ vfd-text --align center --valign middle 'Grüße, 21°C'; vfd-area outline 0,0,179,31; } | screen)"
	in_tree uninstall PREFIX=/opt/vfd DESTDIR="$WORK/staged"
	same "$(find staged ! -type d)" ''
}

@test "a build without the optional libraries says what it leaves out, and so does the tool" {
	printf '#!/bin/sh\ncase $* in *freetype* | *harfbuzz* | *fribidi* | *utf8proc*) exit 1 ;; esac\nexec pkg-config "$@"\n' >sparse
	chmod +x sparse
	in_tree -j2 BUILD="$WORK/bare" PKG_CONFIG="$WORK/sparse" CFLAGS=-O0 "$WORK/bare/bin/vfd-text" 2>said
	has "$(cat said)" 'freetype2 is missing' 'harfbuzz is missing' 'fribidi is missing' 'libutf8proc is missing'
	bare/bin/vfd-text 'Grüße' | cmp - <(vfd-text 'Grüße')
	refuses 2 'FreeType, which was left out' bare/bin/vfd-text --font-file "$ROOT/test/fixtures/tiny.bdf" x
	has "$(bare/bin/vfd-text 'ệ' 2>&1 >/dev/null)" 'utf8proc was left out'
}

@test "a test that needs netpbm is known by the programs that it names" {
	direct() { pgmmake 1 1 1; }
	indirect() { kiosk; }
	innocent() { vfd-sim --pbm now.pbm; }
	for name in direct indirect innocent; do
		uses_netpbm "$name" && echo "$name"
	done >users || true
	same "$(paste -sd ' ' users)" 'direct indirect'
}

@test "the tarball has the source and no build output" {
	rm -f "$VFD_BUILD"/vfdtools-*.tar.gz
	in_tree dist
	tar -tzf "$VFD_BUILD"/vfdtools-*.tar.gz | cut -d / -f 2 | sort -u >top
	same "$(paste -sd ' ' top)" '.ci .clang-format .clang-tidy .debian COPYING Makefile README bin examples fonts lib man test'
}

@test "the package depends on the libraries that the tools load" {
	command -v dpkg-shlibdeps || skip 'there is no dpkg-dev'
	rm -f "$VFD_BUILD"/vfdtools_*.deb
	in_tree deb
	has "$(dpkg-deb -f "$VFD_BUILD"/vfdtools_*.deb Depends)" libc6 libserialport0 libpng16 libfreetype6 \
		libharfbuzz0b libfribidi0 libutf8proc
	has "$(dpkg-deb -c "$VFD_BUILD"/vfdtools_*.deb)" ./usr/bin/vfd-text vfd-text.1.gz vfdproto.pc
}

@test "bash completes options, models and actions" {
	# shellcheck source=bin/completion.bash
	. "$ROOT/bin/completion.bash"
	_vfdtools vfd-text --fo vfd-text
	same "${COMPREPLY[*]}" '--font --font-file --follow'
	_vfdtools vfd-img gu14 -m
	same "${COMPREPLY[*]}" 'gu144x40d-k610a4 gu140x32f-7806 gu144x16d-k610a8 gu144x40d-k610a8'
	for tool in vfd-area vfd-ctl vfd-macro vfd-port; do
		_vfdtools $tool '' $tool
		has "$($tool -d - nonsense 2>&1 | sed 's/,//g; s/ or / /' || true)" "use ${COMPREPLY[*]}"
	done
}
