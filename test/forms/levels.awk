# Writes as a VCD the levels that carry the bytes of the input, a line of hex each. On a 7806's bus
# a line may also be C xx, D xx, or S or R for a read of the status or of data. -v sets:
#   link    uart, spi, k610, m68 or i80      gap     microseconds between bytes
#   baud, parity (1 for even, 2 for odd), falling, idle (the clock's level), lsb, lines (4 or 8)
#   four    1 if the module has been switched to 4 bits before the capture
#   names   those of the channels, in place of the usual ones
function set(name, level) {
	if (name in code && level != was[name]) {
		if (int(now) != shown)
			printf "#%.0f\n", shown = int(now)
		print level code[name]
		was[name] = level
	}
}

function bit_of(byte, place) {
	return int(byte / 2 ^ place) % 2
}

function uart_bit(level) {
	set("RX", level)
	now += 1e6 / baud
}

function uart(byte, i, ones) {
	uart_bit(0)
	for (i = 0; i < 8; i++) {
		uart_bit(bit_of(byte, i))
		ones += bit_of(byte, i)
	}
	if (parity)
		uart_bit((ones + parity - 1) % 2)
	uart_bit(1)
}

function spi(byte, i) {
	set("CS", 0)
	now += 2
	for (i = 0; i < 8; i++) {
		set("SCK", falling)
		set("MOSI", bit_of(byte, lsb ? i : 7 - i))
		now += 2
		set("SCK", 1 - falling)
		now += 2
	}
	set("SCK", idle)
	now += 2
	set("CS", NR % 3 != 1)
}

function put_data(byte, i) {
	for (i = 0; i < 8; i++)
		set("D" i, bit_of(byte, i))
}

function k610(byte) {
	put_data(byte)
	now += 2
	set("E", 1 - falling)
	now += 2
	set("E", falling)
	now += 2
}

# The data is there only just before the strobe ends, and is gone as it does.
function strobe(rs, reads, byte, line) {
	line = link == "m68" ? "E" : reads ? "RD" : "WR"
	set("RS", rs)
	set("RW", reads)
	now += 2
	set(line, link == "m68")
	now += 1
	put_data(byte)
	now += 1
	set(line, link != "m68")
	put_data(255 - byte)
	now += 2
}

function lcd(kind, byte, rs, reads) {
	rs = kind == "D" || kind == "R"
	reads = kind == "S" || kind == "R"
	strobe(rs, reads, byte)
	if (four)
		strobe(rs, reads, byte * 16 % 256)
	if (kind == "C" && int(byte / 32) == 1)
		four = !bit_of(byte, 4)
}

BEGIN {
	data = (lines == 4 ? "" : "D0 D1 D2 D3 ") "D4 D5 D6 D7 "
	usual["uart"] = "RX TX"
	usual["spi"] = "MOSI SCK CS MISO"
	usual["k610"] = data "E"
	usual["m68"] = data "RS E RW"
	usual["i80"] = data "RS WR RD"
	count = split(usual[link], line)
	split(names ? names : usual[link], name)
	baud = baud ? baud : 19200
	falling += 0
	idle = idle == "" ? falling : idle
	print "$timescale 1 us $end"
	for (i = 1; i <= count; i++) {
		if (name[i] == "-")
			continue
		code[line[i]] = sprintf("%c", 32 + i)
		was[line[i]] = -1
		print "$var wire 1", code[line[i]], name[i], "$end"
	}
	print "$enddefinitions $end"
	shown = -1
	for (i = 1; i <= count; i++)
		set(line[i], line[i] ~ /^(RX|TX|CS|WR|RD)$/ ? 1 : line[i] == "SCK" ? idle : line[i] == "E" ? falling : 0)
	now = 100
}

{
	digits = tolower($NF)
	byte = 16 * index("123456789abcdef", substr(digits, 1, 1)) + index("123456789abcdef", substr(digits, 2, 1))
	if (link == "uart")
		uart(byte)
	else if (link == "spi")
		spi(byte)
	else if (link == "k610")
		k610(byte)
	else
		lcd($1, byte)
	now += gap
}

END {
	set("CS", 1)
	printf "#%.0f\n", now + 100
}
