#!/usr/bin/env bats
# The command line that all tools share.
load helper

# Each tool of those lists, each abbreviation that is unique in them, and 1 if a value follows.
abbreviations() {
	grep -hv '^#' "$@" | awk '
		!($1 in names) { names[$1] = "--help --version" }
		{ for (i = 2; i <= NF; i++) if ($i ~ /^--/) names[$1] = names[$1] " " $i }
		END {
			for (tool in names) {
				count = split(names[tool], name)
				for (i = 1; i <= count; i++) {
					whole = name[i]
					value = sub(/=/, "", whole)
					for (size = 3; size <= length(whole); size++) {
						part = substr(whole, 1, size)
						rivals = 0
						for (j = 1; j <= count; j++)
							rivals += index(name[j], part) == 1
						if (rivals == 1)
							print tool, part, value
					}
				}
			}
		}'
}

@test "an abbreviation that was unique in a release still works" {
	lists=()
	for list in "$ROOT"/test/release/*/*options.txt; do
		lists+=("$list")
		abbreviations "${lists[@]}"
	done | sort -u >all
	(($(wc -l <all) > 400))
	while read -r tool part takes_value; do
		if ((takes_value)); then
			[[ $("$tool" "$part" 2>&1) == *'needs a value'* ]] || same "$tool $part" 'an option with a value'
		else
			[[ $("$tool" "$part=x" 2>&1) == *'no value goes'* ]] || same "$tool $part" 'a flag'
		fi
	done <all
}

@test "an abbreviation means the older option, and a tie is refused" {
	vfd-text --w --area 0,0,34,31 'one two' | cmp - <(vfd-text --wrap --area 0,0,34,31 'one two')
	refuses 2 '--width needs --lcd' vfd-text --wi 5 x
	refuses 2 "ambiguous option '--s'" vfd-text --s 1 x
}
