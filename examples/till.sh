#!/bin/sh
# till.sh [OPTION...]: a customer display. Each line of input is an item, a tab and its price, and is
# shown over the total so far. An empty line starts the next sale. The options go to vfd-text, as in
# till.sh -d /dev/ttyUSB0.
set -eu

tab=$(printf '\t')
total=0
while IFS=$tab read -r item price || [ -n "$item" ]; do
	if [ -z "$item" ]; then
		total=0
		printf '\fWelcome\n'
	elif printf '%s\n' "$price" | grep -Eqx -e '-?[0-9]+\.[0-9]{2}'; then
		total=$(LC_ALL=C awk "BEGIN { printf \"%.2f\", $total + $price }")
		printf '\f%s\t%s\nTotal\t€%s\n' "$item" "$price" "$total"
	else
		echo "till.sh: '$item' is left out: give a tab and a price such as 2.50" >&2
	fi
done | vfd-text --follow --area 0,0,-1,-1 --columns left,right -f auto --align center --valign middle "$@"
