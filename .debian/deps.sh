#!/bin/sh
# deps.sh install   installs what is missing, on Debian or Ubuntu; elsewhere names it
# deps.sh build     fails, naming the packages, unless the tools can be built
# deps.sh check     likewise for the tests
# deps.sh optional  writes a C header that says which optional libraries there are
set -eu

build='gcc libc6-dev pkg-config libserialport-dev libpng-dev libfreetype-dev libharfbuzz-dev
libfribidi-dev libutf8proc-dev'
check='bats git dpkg-dev netpbm jq xxd xz-utils bsdextrautils strace procps socat qrencode zbar-tools fonts-dejavu-core
fonts-droid-fallback fonts-noto-color-emoji xfonts-base xfonts-unifont console-setup-linux woff-tools woff2'

have() {
	command -v "$1" >/dev/null
}

name_packages() {
	cat >&2 <<END
vfdtools: $1
On Debian and Ubuntu, "make deps" installs: $build $check
Elsewhere, install a C compiler, pkg-config and the development packages of libserialport and libpng.
FreeType, HarfBuzz, FriBidi and utf8proc are optional. The tests need bats, netpbm, jq, xxd, xz and
hexdump, and skip what needs more.
END
	exit 1
}

install_missing() {
	have apt-get || name_packages 'there is no apt-get here, so nothing was installed.'
	missing=
	for package in $build $check; do
		dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
			missing="$missing $package"
	done
	[ -n "$missing" ] || return 0
	sudo=
	[ "$(id -u)" = 0 ] || sudo=sudo
	echo "Installing:$missing"
	# One source that is out of reach need not stop the install.
	$sudo apt-get update -qq || true
	# shellcheck disable=SC2086 # a list of words
	$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
}

# usable PACKAGE HEADER. The compiler is asked too, since it may be for another machine.
# shellcheck disable=SC2046,SC2086 # lists of words
usable() {
	flags=$(${PKG_CONFIG:-pkg-config} --cflags "$1") || return
	echo "#include <$2>" | ${CC:-cc} $flags -E - || return
	[ "${STATIC:-}" != yes ] || echo 'int main(void) { return 0; }' |
		${CC:-cc} ${LDFLAGS:-} -static -x c - $(${PKG_CONFIG:-pkg-config} --static --libs "$1") -o /dev/null
}

# wish SWITCH: yes, no or nothing, as it is set in the environment.
wish() {
	value=$(printenv "$1" || true)
	case $value in
	yes | no | '') echo "$value" ;;
	*) echo "vfdtools: $1 is yes or no, not '$value'." >&2 && exit 1 ;;
	esac
}

# optional SWITCH PACKAGE HEADER USE
optional() {
	found=0
	wanted=$(wish "$1")
	case " $OPTIONAL_PACKAGES " in
	*" $2 "*) ;;
	*) wanted=no ;;
	esac
	if [ "$wanted" = no ]; then
		:
	elif usable "$2" "$3" >/dev/null 2>&1; then
		found=1
	elif [ "$wanted" = yes ]; then
		echo "vfdtools: $1=yes, but $2 is missing." >&2
		exit 1
	else
		echo "vfdtools: $2 is missing, so this build leaves out $4. $remedy" >&2
	fi
	echo "#define HAVE_$(echo "$2" | tr '[:lower:]' '[:upper:]') $found"
}

case $1 in
optional)
	static=$(wish STATIC)
	if [ "$static" = yes ]; then
		remedy='A static build needs its static library.'
		echo '#define VFD_STATIC 1'
	else
		remedy='"make deps" installs it.'
		echo '#define VFD_STATIC 0'
	fi
	optional WITH_FREETYPE freetype2 ft2build.h 'font files'
	optional WITH_HARFBUZZ harfbuzz hb.h 'kerning, marks and joined scripts in font files'
	optional WITH_FRIBIDI fribidi fribidi.h 'right-to-left text and shaping in font files'
	optional WITH_UTF8PROC libutf8proc utf8proc.h 'the composing of accents, and plainer forms of missing letters'
	;;
install)
	install_missing
	;;
build)
	CC=${CC:-cc}
	have "${CC%% *}" || name_packages "there is no compiler named $CC."
	for library in libserialport libpng; do
		${PKG_CONFIG:-pkg-config} --exists $library 2>/dev/null ||
			name_packages "pkg-config does not find $library."
	done
	;;
check)
	for program in bats pbmmake jq xxd xz hexdump; do
		have $program || name_packages "the tests need $program."
	done
	;;
esac
