#!/bin/sh
# deps.sh install   installs what is missing, on Debian or Ubuntu; elsewhere names it
# deps.sh build     fails, naming the packages, unless the tools can be built
# deps.sh check     likewise for the tests
set -eu

build='gcc libc6-dev pkg-config libserialport-dev libpng-dev libfreetype-dev'
check='bats netpbm jq xxd xz-utils bsdextrautils fonts-dejavu-core'

have() {
	command -v "$1" >/dev/null
}

name_packages() {
	cat >&2 <<END
vfdtools: $1
On Debian and Ubuntu, "make deps" installs: $build $check
Elsewhere, install a C compiler, pkg-config and the development packages of libserialport, libpng
and FreeType; and for the tests bats, netpbm 11, jq, xxd, xz, hexdump and the DejaVu fonts.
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

case $1 in
install)
	install_missing
	;;
build)
	CC=${CC:-cc}
	have "${CC%% *}" || name_packages "there is no compiler named $CC."
	for library in libserialport libpng freetype2; do
		${PKG_CONFIG:-pkg-config} --exists $library 2>/dev/null ||
			name_packages "pkg-config does not find $library."
	done
	;;
check)
	for program in bats pngtopam jq xxd xz hexdump; do
		have $program || name_packages "the tests need $program."
	done
	;;
esac
