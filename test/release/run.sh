#!/bin/bash
# run.sh BUILD [NAME...]: each release's bats files, or those named, on the tools and library in
# BUILD. They come from git, with the README, manual and examples whose commands they run.
# Without names, the releases' programs also run, linked against the real library of their day.
set -euo pipefail

build=$(cd "$1" && pwd)
root=$(cd "$(dirname "$0")/../.." && pwd)
here=$root/test/release
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# skip_differences FILE...
skip_differences() {
	for file; do
		awk 'NR == FNR { known["@test \"" $0 "\" {"]; next }
			{ print }
			$0 in known { print "\tskip \"see differences.txt\"" }' "$here/differences.txt" "$file" >"$work/edited"
		mv "$work/edited" "$file"
	done
}

suites=()
# shellcheck disable=SC2016 # the variables in the edits are the tests' own
while read -r version commit; do
	tree=$work/$version
	mkdir "$tree"
	git -C "$root" archive "$commit" | tar -x -C "$tree"
	# It tests the old Makefile, which would build the old source into BUILD.
	rm "$tree/test/install.bats"
	# 1.0.0 knows of no records. Shared ones would tell a test's pty of a writer that an earlier test killed.
	sed -i 's|^\tWORK=.*|&; export VFD_STATE_DIR=$WORK/records|' "$tree/test/helper.bash"
	# The old examples must still work, but may get a note that they did not.
	sed -i 's/"$status $(cat said)"/"$status "/' "$tree/test/examples.bats"
	sed -i "s/^@test \"/&$version: /" "$tree"/test/*.bats
	skip_differences "$tree"/test/*.bats
	for file in "$tree"/test/*.bats; do
		[[ $# -gt 0 && " $* " != *" $(basename "$file" .bats) "* ]] || suites+=("$file")
	done
	if [[ $# = 0 || " $* " = *' released-programs '* ]]; then
		env -u MAKEFLAGS "${MAKE:-make}" -s -j2 -C "$tree" BUILD=build CFLAGS=-O0 "build/lib/libvfdproto.so.$version"
	fi
done <"$here/commits.txt"
[[ $# -gt 0 && " $* " != *' released-programs '* ]] || suites+=("$root/test/released-programs.bats")
[ ${#suites[@]} -gt 0 ] || { echo "no release has such a suite: $*" >&2 && exit 2; }

VFD_RELEASES=$work sh "$root/test/run.sh" "$build" "${suites[@]}"
