#!/bin/sh
# dashboard.sh [TITLE [PERCENT]]: a logo, a title, a clock and a bar, on whichever model $VFD_MODEL
# names. Pipe it to vfd-sim, or run it with vfd-watch.
set -eu

vfd-ctl clear
vfd-img --area 0,0,29,78% --valign middle "$(dirname "$0")/kiosk/logo.png"
vfd-text --area 35,0,-36,78% --align center --valign middle -f auto -- "${1:-Le Café}"
vfd-text --area -30,0,-1,78% --align right --valign middle "$(date +%R)"
vfd-area bar 0,-18%,-1,-1 "${2:-62}"
