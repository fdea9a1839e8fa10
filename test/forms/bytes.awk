# awk -v seed=N -f bytes.awk: seeded bytes, as a line of hex each. The seed also picks their number
# and their kind, since plain noise hides what a reader may mistake for something else.
function random(below) {
	state = state * 16807 % 2147483647
	return int(state / 7) % below
}

function next_byte(kind, i) {
	if (kind == 1)
		return 32 + random(95) # text
	if (kind == 2)
		return i % 97 < 70 ? 0 : random(256) # lines that repeat
	if (kind == 3)
		return 16 * random(10) + random(10) # hex that looks decimal
	if (kind == 4)
		return random(3) ? random(2) : 48 + random(2) # values that look like bits
	if (kind == 5)
		return 10 + random(90) # decimal that looks like hex
	return random(256)
}

BEGIN {
	state = 1 + seed * 7919
	count = split("37 150 1 2 16 3 64 5 1100", sizes)
	for (i = 0; i < sizes[1 + seed % count]; i++)
		printf "%02x\n", next_byte(seed % 7, i)
}
