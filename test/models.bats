#!/usr/bin/env bats
load helper

@test "an unknown name is answered with the nearest ones" {
	refuses 2 'use one of the nearest, gu256x32d-k610a8, gu256x32d-k612a8, with' vfd-ctl -m GU256X32E on
	refuses 2 'use the nearest, gu240x64d-k612a8' vfd-ctl -m 240x46d on
	refuses 2 'use the nearest, gu180x32d-k610a4' vfd-ctl -m 'itron gu180x32d-k610a4' on
	refuses 2 'use one of gu180x32d-k610a4' vfd-ctl -m "$(printf 'z%.0s' {1..999})" on
}

@test "a module of another series is not told to pass for one of its size" {
	for name in GU140X32F-7003 GU256x32D-K612C5 gu128x64-800; do
		refuses 2 'takes our commands. If yours is one, use' vfd-ctl -m $name on
	done
	for name in gu140x32f-7806b GU180X32E-K610A4 gu256x32e-k612a8; do
		refuses 2 'is unknown: use' vfd-ctl -m $name on
	done
}

@test "the 7806s known from a first page have its dots, cells and character set" {
	while read -r model cell corners; do
		use_model "$model"
		vfd-text --lcd "1,$cell" H | ink_is "$corners"
		refuses 2 "columns 0-$cell" vfd-ctl goto "0,$((cell + 1))"
		refuses 2 'has no 7x15 font' vfd-text -f 7x15 x
	done <<-END
		112x16 15 105,8,109,14
		140x16 19 133,8,137,14
		140x32f-7806a 15 126,20,130,26
	END
	has "$(vfd-text -m 140x16 Ж | hex)" ' C6'
	vfd-port -m 140x32f-7806a -d - write none | bytes_are 0F F6 00
}
