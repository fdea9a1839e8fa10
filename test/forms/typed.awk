# Lines of decimal bytes as someone might type them. -v sets notation, separator, indent, columns
# and wrap. A notation is a format for printf, in which %b is eight bits.
function spell(byte, text, bit) {
	if (notation !~ /%b/)
		return sprintf(notation, byte)
	for (bit = 128; bit >= 1; bit /= 2)
		text = text (int(byte / bit) % 2)
	return substr(notation, 1, length(notation) - 2) text
}

{ bytes[NR] = $1 }

END {
	if (wrap == "array")
		print "static const uint8_t logo[] PROGMEM = {"
	for (i = 1; i <= NR; i++) {
		if ((i - 1) % columns == 0)
			printf "%s", indent
		printf "%s", spell(bytes[i])
		if (i % columns && i < NR)
			printf "%s", separator
		else
			print (i < NR && separator ~ /,/ ? "," : "") (wrap == "remarks" ? " # 12 ab" : "")
	}
	if (wrap == "array")
		print "};"
}
