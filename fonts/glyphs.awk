# Turns font files into the rows of a C array: { code point, width, { a byte a column } }.
function fail(why) {
	print FILENAME ":" FNR ": " why > "/dev/stderr"
	failed = 1
	exit 1
}

function flush(    i, x, bytes) {
	if (count && rows != height)
		fail("the block above has " rows " rows, not " height)
	for (i = 1; i <= count; i++) {
		bytes = ""
		for (x = 1; x <= width[i]; x++)
			bytes = bytes (column[i, x] + 0) ", "
		print "{ 0x" code[i] ", " width[i] ", { " bytes "} },"
	}
	count = rows = 0
	split("", column)
}

/^;/ || NF == 0 { next }

/^[0-9A-F]/ {
	flush()
	for (count = 0; count < NF; count++) {
		code[count + 1] = $(count + 1)
		if (("U" code[count + 1]) <= last)
			fail(code[count + 1] " is out of order")
		last = "U" code[count + 1]
	}
	next
}

{
	if (NF != count)
		fail("this row has " NF " glyphs, not " count)
	for (i = 1; i <= NF; i++) {
		if ($i !~ /^[.#]+$/ || length($i) > 5 || (rows && length($i) != width[i]))
			fail("the rows of " code[i] " must be the same 1 to 5 of . and #")
		width[i] = length($i)
		for (x = 1; x <= width[i]; x++)
			if (substr($i, x, 1) == "#")
				column[i, x] += 2 ^ rows
	}
	rows++
}

END {
	if (!failed)
		flush()
}
