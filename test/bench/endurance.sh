#!/bin/sh
# endurance.sh: what vfd-watch holds after 100, 10,000 and 100,000 runs, of which every seventh fails.
# The tools must be in PATH, and it works in the present folder.
set -eu

export VFD_MODEL=180x32
vfd-text --at 9,9 Run: >heading
# The shell's own commands alone, since each other one would double the time.
HEADING=$(od -An -v -to1 heading | tr -d '\n' | tr ' ' '\134') && export HEADING
echo 1 >number
printf '\nvfd-watch, with an orbit\n'
# shellcheck disable=SC2016 # for the shell that vfd-watch starts
vfd-watch -d - -n 0 --count 100000 --orbit 2 --orbit-time 1s '
	read -r n <number && echo $((n + 1)) 1<>number
	if [ $n = 100 ] || [ $n = 10000 ] || [ $n = 100000 ]; then
		sleep 0.1 # until it has closed our end of the pipe
		echo "run $n: $(awk "/^RssAnon/ { print \$2 }" /proc/$PPID/status) kB of its own, $(ls /proc/$PPID/fd | wc -l) descriptors" >&3
	fi
	printf "$HEADING$n" && [ $((n % 7)) != 0 ]' 3>&1 >/dev/null 2>warnings
