#!/bin/sh
# The processor time of vfd-img over that of release 1.0.0, which is built from git.
# It runs in the folder that holds the scenes.
set -eu

root=$(cd "$(dirname "$0")/../.." && pwd)
commit=$(awk '$1 == "1.0.0" { print $2 }' "$root/test/release/commits.txt")

printf '\nProcessor time of vfd-img on frames made for the screen, over that of 1.0.0\n'
if ! git -C "$root" archive -o "$PWD/first.tar" "$commit" 2>/dev/null; then
	echo 'not measured: 1.0.0 is built from the history in git, which is not here'
	exit
fi
mkdir first
tar -xf first.tar -C first
env -u MAKEFLAGS make -s -j2 -C first BUILD=build build/bin/vfd-img

# In turns, so that a busy spell of the machine slows both alike.
ratio() {
	cat "$1" "$1" >frames
	for _ in 1 2 3 4 5; do
		echo "$(measure 1 first/build/bin/vfd-img frames) $(measure 1 vfd-img frames)"
	done | awk '{ print $5 / $2 }' | sort -n | sed -n 3p
}

for scene in ./*-180x32; do
	rm -f frame-*
	pamsplit "$scene" frame-%d -padname=2 2>/dev/null
	for frame in frame-*; do pnmtopng "$frame"; done >as-png
	for frame in frame-*; do pnmsmooth "$frame" | pamdepth 255; done >as-grey 2>/dev/null
	echo "${scene#./} $(ratio "$scene") $(ratio as-png) $(ratio as-grey)"
done | awk '
	BEGIN { printf "%-17s %6s %6s %6s\n", "scene", "PBM", "PNG", "grey" }
	{
		printf "%-17s %6.2f %6.2f %6.2f\n", $1, $2, $3, $4
		for (i = 2; i <= 4; i++) {
			sum[i] += log($i)
			worst[i] = $i > worst[i] ? $i : worst[i]
		}
	}
	END {
		printf "%-17s %6.2f %6.2f %6.2f\n", "geometric mean", exp(sum[2] / NR), exp(sum[3] / NR), exp(sum[4] / NR)
		printf "%-17s %6.2f %6.2f %6.2f\n", "worst", worst[2], worst[3], worst[4]
	}'
