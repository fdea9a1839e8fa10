#!/bin/sh
# dist.sh BUILD VERSION: the tracked files as a tarball in BUILD, the same bytes on every run.
# It holds their list as MANIFEST, dated as they are, so that it can be made again without git.
set -eu

build=$(cd "$1" && pwd)
name=vfdtools-$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ -e MANIFEST ]; then
	cp MANIFEST "$work"
	time=$(stat -c %Y MANIFEST)
elif [ -e .git ]; then
	git -c core.quotePath=false ls-files >"$work/MANIFEST"
	time=$(git log -1 --format=%ct)
else
	echo 'make dist needs a git checkout, or a tarball that make dist made' >&2
	exit 1
fi
tar -cf "$work/tar" --format=ustar --transform "s,^,$name/,S" --owner=0 --group=0 --numeric-owner \
	--mode=a-st,u+w,go-w,a+rX --mtime="@${SOURCE_DATE_EPOCH:-$time}" --hard-dereference \
	--no-recursion --verbatim-files-from -T "$work/MANIFEST" -C "$work" MANIFEST
gzip -9n <"$work/tar" >"$build/$name.tar.gz"
