#!/bin/sh
# build.sh BUILD VERSION: one Debian package of the tools, the library and the manual, in BUILD.
# It needs dpkg-dev. DEBFULLNAME and DEBEMAIL name its maintainer.
set -eu

build=$(cd "$1" && pwd)
version=$2
command -v dpkg-shlibdeps >/dev/null || { echo 'make deb needs the package dpkg-dev' >&2 && exit 1; }
architecture=$(dpkg --print-architecture)
libdir=/usr/lib/$(dpkg-architecture -q DEB_HOST_MULTIARCH)
root=$build/deb/debian/vfdtools

umask 022
rm -rf "$build/deb"
${MAKE:-make} -s install BUILD="$1" DESTDIR="$root" PREFIX=/usr LIBDIR="$libdir" RUNPATH=
strip --strip-unneeded "$root"/usr/bin/* "$root$libdir"/libvfdproto.so.*.* "$root$libdir"/libvfdreaders-*
strip --strip-debug "$root$libdir/libvfdproto.a"
gzip -9n "$root"/usr/share/man/*/*
mv "$root/usr/share/doc/vfdtools/COPYING" "$root/usr/share/doc/vfdtools/copyright"

cd "$build/deb"
mkdir "$root/DEBIAN"
printf 'Source: vfdtools\n\nPackage: vfdtools\nArchitecture: any\n' >debian/control
printf '%s\n' "libvfdproto ${version%%.*} vfdtools (>= $version)" \
	"libvfdreaders $version vfdtools (= $version)" >"$root/DEBIAN/shlibs"
depends=$(dpkg-shlibdeps -O -xvfdtools "$root"/usr/bin/* "$root$libdir"/libvfdproto.so.*.* "$root$libdir"/libvfdreaders-*)
# The tools load these at run time, where dpkg-shlibdeps cannot see it.
for library in freetype2:freetype harfbuzz:harfbuzz fribidi:fribidi libutf8proc:utf8proc; do
	grep -qi "HAVE_${library%:*} 1" "$build/have-libraries.h" || continue
	file=$(pkg-config --variable libdir "${library%:*}")/lib${library#*:}.so
	depends="$depends, $(dpkg-query -S "$(realpath "$file")" | cut -d : -f 1)"
done
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
cat >"$root/DEBIAN/control" <<END
Package: vfdtools
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The vfdtools authors}${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $(du -sk "$root/usr" | cut -f 1)
Depends: ${depends#*=}
Suggests: netpbm, libserialport-dev
Section: utils
Priority: optional
Description: tools for Noritake 7806 and K610 graphic VFD modules
 Draw text, pictures and areas over a serial port, SPI or GPIO lines, read
 protocol dumps, flash power-up macros, and see it all on a simulator.
 With the libvfdproto library and its header.
END
dpkg-deb --root-owner-group --build "$root" "$build/vfdtools_${version}_$architecture.deb"
