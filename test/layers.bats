#!/usr/bin/env bats
# The source's order: folders use only those before them, and files call each other in no circle.
load helper

@test "includes run one way between the folders" {
	cd "$ROOT"
	local folder allowed=
	for folder in lib/{base,proto,draw,plan,text,sim,screen,macro,listing,link,display,flash} bin/common; do
		allowed+=${allowed:+|}${folder#*/}
		same "$(grep -rsE '^#include "[a-z]+/' "$folder" | grep -vE "\"($allowed)/" || true)" ''
	done
}

# calls FOLDER: "CALLER CALLEE" for each two of its files, by their objects' symbols.
calls() {
	local source objects=()
	for source in "$ROOT/$1"/*.c; do
		objects+=("obj/$1/$(basename "$source" .c).o")
	done
	(cd "$VFD_BUILD" && nm -A -P -g "${objects[@]}") | awk '
		$3 == "U" { used[$1 " " $2] }
		$3 != "U" { home[$2] = $1 }
		END {
			for (use in used) {
				split(use, word)
				if (word[2] in home)
					print word[1], home[word[2]]
			}
		}'
}

@test "no files of a folder call each other in a circle" {
	cd "$ROOT"
	for folder in lib/*/ bin/*/; do
		calls "${folder%/}" >"$WORK/calls"
		tsort "$WORK/calls" >/dev/null || echo "$folder"
	done >"$WORK/circles"
	same "$(cat "$WORK/circles")" ''
}

@test "no code depends on the order of enum vfd_op" {
	cd "$ROOT"
	local op='VFD_OP_[A-Z0-9_]+' sign=' ([<>]=?|[-+]|\.\.\.) '
	same "$(grep -rnE --include='*.[ch]' "$op$sign|$sign$op|\bop$sign" lib bin | grep -v VFD_OP_COUNT || true)" ''
}

@test "only the files that deal with the RS prefix ask whether a family has one" {
	cd "$ROOT"
	same "$(grep -rlw has_rs lib bin | LC_ALL=C sort | paste -sd ' ')" \
		'lib/display/fillers.c lib/proto/model.c lib/proto/model.h lib/proto/scanner.c lib/proto/stream.c'
}
