#!/usr/bin/env bats
# vfd-decode --blame and --bare.
load helper

# blames PLACE LISTING [OPTION...]: of ./stream.
blames() {
	same "$(vfd-decode --bare --blame "$1" "${@:3}" stream)" "$2"
}

@test "--blame lists what changed a dot, and not what only wrote it" {
	vfd-area fill 0,0,9,9 fill 5,5,20,20 clear 30,0,40,9 invert 5,5,5,5 clear 0,0,179,31 >stream
	blames 5,5 $'fill x1=0 y1=0 x2=9 y2=9\ninvert x1=5 y1=5 x2=5 y2=5'
	blames 10,10,179,31 $'fill x1=5 y1=5 x2=20 y2=20\nclear x1=0 y1=0 x2=179 y2=31'
	blames 20,-12 $'fill x1=5 y1=5 x2=20 y2=20\nclear x1=0 y1=0 x2=179 y2=31'
	has "$(vfd-decode --blame 20,20 stream)" '# 0x000005  11 05 05 14 14'
	same "$(vfd-decode --blame 5,5 --json stream | jq .offset | paste -sd ' ')" '0 15'
	refuses 0 'no command changes those dots' vfd-decode --blame 100,0 stream
	refuses 2 'x 180 is off the screen' vfd-decode --blame 180,0 stream
	refuses 2 'is not X1,Y1,X2,Y2' vfd-decode --blame 1,2,3 stream
	refuses 2 'does not go with --blame' vfd-decode --blame 1,2 --check stream
}

@test "--blame goes into macros, with the offsets of their definitions" {
	vfd-raw >stream <<-END
		macro-define slot=2
		invert 0 0 3 3
		fill 96 0 99 9
		invert 0 0 4 4
		end
		macro-define slot=1
		fill 50 0 59 9
		macro-run slot=2
		end
		lock
		macro-define slot=2
		fill 0 0 0 0
		end
		macro-run slot=1
	END
	blames 0,0 'macro-run slot=1
    macro-run slot=2
        invert x1=0 y1=0 x2=3 y2=3
        invert x1=0 y1=0 x2=4 y2=4'
	blames 50,0 $'macro-run slot=1\n    fill x1=50 y1=0 x2=59 y2=9'
	has "$(vfd-decode --blame 97,0 stream)" 'fill x1=96'
	has "$(vfd-decode --blame 0,0 stream)" '# 0x000003  13 00 00 03 03'
	refuses 0 'macro 3 runs, but the input has not stored it' vfd-decode --blame 0,0 <(vfd-macro run 3)
}

@test "--blame comes to an end in macros that run each other" {
	vfd-raw 1B 01 08 13 00 00 00 00 01 01 01 01 >stream
	has "$(timeout 20 vfd-decode --blame 0,0 stream)" '    invert'
}

@test "--blame names a long image once, LCD text, and what hides a dot" {
	use_model 128x32d
	{ echo 'image vertical-rows 0 0 127 31'; yes 'data FF' | head -n 512 || true; } | vfd-raw >stream
	blames 127,31 'image vertical-rows x1=0 y1=0 x2=127 y2=31'
	blames 0,0,127,31 'image vertical-rows x1=0 y1=0 x2=127 y2=31'
	vfd-raw 0F 01 '"top"' 0F C0 '"low"' 0F 08 >stream
	blames 0,16,127,31 $'text "low"\nlcd-display power=off cursor=off'
}

@test "--blame follows an image that a command on the bus cuts short" {
	use_model 128x32d
	printf '%s\n' 'C F1' 'D 00' 'D 00' 'D 07' 'D 07' 'D 76' 'D FF' 'C 01' >stream
	blames 0,0 $'image vertical-rows x1=0 y1=0 x2=7 y2=7\n    unfinished\nlcd-clear' --input bus
}

@test "with --bare, one inserted command is one line of difference, and the bytes come back" {
	{ kiosk; vfd-raw 1B 01 01 16 1B 70 1F 00 00 07 07 55; } >old
	{ vfd-raw 16; cat old; } >new
	same "$(diff <(vfd-decode --bare old) <(vfd-decode --bare new))" $'0a1\n> set-dot'
	same "$(vfd-decode --bare new | grep -cE '#| $' || true)" 0
	vfd-decode --bare new | vfd-raw | cmp - new
	refuses 2 'prints no listing' vfd-decode --bare --json new
}
