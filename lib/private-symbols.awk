# Reads vfdproto.map, and then what "nm -P" says of the tools' objects. Writes the same map, and a
# node of the library's other symbols that the tools use. Its name holds the version, so that a
# tool refuses to start on any other library than its own.
NR == FNR {
	print
	listed[$1] = 1
	next
}
$1 ~ /^vfd_/ && $2 == "U" && !(($1 ";") in listed) {
	listed[$1 ";"] = 1
	used = used "\t" $1 ";\n"
}
END {
	printf "\nVFDPROTO_PRIVATE_%s {\nglobal:\n%slocal:\n\t*;\n};\n", version, used
}
