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
		same "$(nm "$tool" | grep ' T vfd_' || true)" ''
	done
	nm -P "$VFD_BUILD"/obj/{parts.a,bin/*.o} | awk '$2 == "U" { print $1 }' | sort -u >used
	same "$(exported "PRIVATE_$version" | comm -23 - used)" ''
	same "$(nm -D --defined-only "$VFD_BUILD/lib/libvfdproto.so" | grep -v VFDPROTO_ || true)" ''
}

@test "no tool has a copy of the readers of captures" {
	has "$(nm "$VFD_BUILD"/lib/libvfdreaders-*)" ' T dump_line'
	same "$(nm -A "$VFD_BUILD"/bin/* | grep ' [Tt] dump_line$' || true)" ''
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

# readme_example_runs BINDIR: the README's clock, by the tools there and with none of the build's.
readme_example_runs() {
	sed -n -e 's/vfd-watch /&--count 2 /' -e '/^    export VFD_MODEL/,/^$/s/^    //p' "$ROOT/README" >example
	same "$(PATH=$1 command -v vfd-text)" "$1/vfd-text"
	has "$(ldd "$1/vfd-text" | grep libvfdproto)" "$WORK/"
	env -u VFD_MODEL PATH="$1:/usr/bin:/bin" timeout 20 bash -eo pipefail example >shown
	has "$(screen -m 180x32 shown)" '#'
}

@test "the README's example runs from PREFIX=~/.local, though its bin is a link" {
	mkdir -p home/.local plain dotfiles/bin
	ln -s "$WORK/dotfiles/bin" home/.local/bin
	for home in "$WORK/plain" "$WORK/home"; do
		HOME=$home in_tree install 'PREFIX=~/.local' LDCONFIG=true
		readme_example_runs "$home/.local/bin"
	done
}

@test "any folder may start with ~, and have signs that sed would take for its own" {
	HOME=$WORK/'a&b|c' in_tree install 'PREFIX=~' 'LIBDIR=~/lib64' LDCONFIG=true
	test -x 'a&b|c/bin/vfd-text'
	has "$(cat 'a&b|c/lib64/pkgconfig/vfdproto.pc')" "libdir=$WORK/a&b|c/lib64" "includedir=$WORK/a&b|c/include"
}

@test "and from a staged tree whose LIBDIR is elsewhere" {
	in_tree install PREFIX=/opt/vfd LIBDIR=/srv/lib64 DESTDIR="$WORK/staged"
	readme_example_runs "$WORK/staged/opt/vfd/bin"
}

@test "a build without the optional libraries says what it leaves out, and so does the tool" {
	printf '#!/bin/sh\ncase $* in *freetype* | *harfbuzz* | *fribidi* | *utf8proc*) exit 1 ;; esac\nexec pkg-config "$@"\n' >sparse
	chmod +x sparse
	refuses 2 'WITH_FRIBIDI=yes, but fribidi is missing' in_tree BUILD="$WORK/bare" PKG_CONFIG="$WORK/sparse" WITH_FRIBIDI=yes
	in_tree -j2 BUILD="$WORK/bare" PKG_CONFIG="$WORK/sparse" CFLAGS=-O0 LDFLAGS= LDLIBS= "$WORK/bare/bin/vfd-text" 2>said
	has "$(cat said)" 'freetype2 is missing' 'harfbuzz is missing' 'fribidi is missing' 'libutf8proc is missing'
	bare/bin/vfd-text 'Grüße' | cmp - <(vfd-text 'Grüße')
	refuses 2 'FreeType, which was left out' bare/bin/vfd-text --font-file "$ROOT/test/fixtures/tiny.bdf" x
	has "$(bare/bin/vfd-text 'ệ' 2>&1 >/dev/null)" 'utf8proc was left out'
}

@test "each optional library has a switch" {
	left_out() {
		in_tree BUILD="$WORK" "$WORK/have-libraries.h" "$@"
		sed -n 's/.*HAVE_\(.*\) 0/\1/p' have-libraries.h | paste -sd ' '
	}
	[ -z "$(left_out)" ] || skip 'some are missing'
	for name in FREETYPE:FREETYPE2 HARFBUZZ FRIBIDI UTF8PROC:LIBUTF8PROC; do
		same "$(left_out "WITH_${name%:*}=no" 2>&1)" "${name#*:}"
	done
	same "$(left_out OPTIONAL_PACKAGES= 2>&1)" 'FREETYPE2 HARFBUZZ FRIBIDI LIBUTF8PROC'
	refuses 2 "WITH_FREETYPE is yes or no, not '0'" in_tree BUILD="$WORK" WITH_FREETYPE=0
	refuses 2 "STATIC is yes or no, not '1'" in_tree BUILD="$WORK" STATIC=1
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

@test "the tarball has the tracked files, and is the same from any checkout and from itself" {
	needs_program git
	dist() {
		env -u MAKEFLAGS -u SOURCE_DATE_EPOCH "${MAKE:-make}" -s -C "$1" BUILD=build dist
	}
	mkdir first
	cp -r "$ROOT"/{.debian,Makefile,lib} first
	install -D -m 644 -t first/test "$ROOT/test/rules.mk"
	git -C first init -q
	git -C first add .
	GIT_COMMITTER_DATE='2020-02-02 02:02 +0000' git -C first -c user.name=test -c user.email=test@localhost commit -qm All
	touch first/lib/base/untracked.c
	dist first
	same "$(tar -tzf first/build/*.gz | cut -d / -f 2-)" "$(git -C first ls-files; echo MANIFEST)"
	same "$(TZ=UTC tar -tvzf first/build/*.gz | awk '{ print $2, $4, $5 }' | sort -u)" '0/0 2020-02-02 02:02'

	(umask 077 && git clone -q first second)
	dist second
	cmp first/build/*.gz second/build/*.gz
	tar -xzf first/build/*.gz
	touch "$(echo vfdtools-*)/lib/base/untracked.c"
	dist vfdtools-*
	cmp first/build/*.gz vfdtools-*/build/*.gz
}

@test "the package depends on the libraries that the tools load, and runs the README's example" {
	needs_program dpkg-shlibdeps
	rm -f "$VFD_BUILD"/vfdtools_*.deb
	in_tree deb
	depends=$(dpkg-deb -f "$VFD_BUILD"/vfdtools_*.deb Depends)
	has "$depends" libc6 libserialport0 libpng16 libfreetype6 libharfbuzz0b libfribidi0 libutf8proc
	[[ $depends != *vfdtools* ]]
	has "$(dpkg-deb -c "$VFD_BUILD"/vfdtools_*.deb)" ./usr/bin/vfd-text vfd-text.1.gz vfdproto.pc
	dpkg-deb -x "$VFD_BUILD"/vfdtools_*.deb root
	same "$(readelf -d root/usr/bin/* | grep -e RPATH -e RUNPATH || true)" ''
	# The loader looks in this folder of the real root by itself.
	LD_LIBRARY_PATH=$WORK/root/usr/lib/$(dpkg-architecture -q DEB_HOST_MULTIARCH) readme_example_runs "$WORK/root/usr/bin"
}

@test "bash completes options, models and actions" {
	# shellcheck source=bin/completion.bash
	. "$ROOT/bin/completion.bash"
	_vfdtools vfd-text --fo vfd-text
	same "${COMPREPLY[*]}" '--font --font-file --follow'
	_vfdtools vfd-watch c --on-exit
	same "${COMPREPLY[*]}" clear
	_vfdtools vfd-img gu144 -m
	same "${COMPREPLY[*]}" 'gu144x40d-k610a4 gu144x16d-k610a8 gu144x40d-k610a8'
	for tool in vfd-area vfd-ctl vfd-macro vfd-port; do
		_vfdtools $tool '' $tool
		has "$($tool -d - nonsense 2>&1 | sed 's/,//g; s/ or / /' || true)" "use ${COMPREPLY[*]}"
	done
}
