#!/bin/sh
# departures.sh [FILE]: a heading, a clock, and the page of a timetable whose turn it is. Each line of
# the file has a time, a place and a platform, with tabs between. Run it with vfd-watch.
set -eu

vfd-ctl clear
vfd-text --area 0,0,-1,7 --columns left,right --invert "$(date '+Departures%t%R')"
vfd-text --area 0,9,-1,-1 --columns left,left,right --page 5s <"${1:-$(dirname "$0")/departures.tsv}"
