# The guest's edges, as "LINE LEVEL", into a VCD. -v spec is their device spec. QEMU's times mean
# nothing, so each edge gets 10 ms.
function declare(line, name) {
	print "$var wire 1 line" line, name, "$end"
	declared[line] = 1
}

BEGIN {
	print "$timescale 10 ms $end"
	if (spec ~ /spidev/)
		spec = "sck=0,mosi=1,cs=3"
	count = split(spec, settings, ",")
	for (i = 1; i <= count; i++) {
		split(settings[i], setting, "=")
		lines = setting[1] == "data" ? split(setting[2], data, ":") : 0
		for (j = 1; j <= lines; j++)
			declare(data[j], "D" (7 - lines + j))
		if (setting[1] ~ /^(rs|e|rw|wr|rd|sck|mosi|cs)$/)
			declare(setting[2], setting[1])
	}
	print "$enddefinitions $end"
	if (spec ~ /cs=/)
		print "1line3"
}

$1 in declared { print "#" NR, $2 "line" $1 }
