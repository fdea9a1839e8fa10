# A screen for each file in screens/: its text, beside logo.png.
#
# make                  build, lint and preview them all, in out/
# make show-welcome     put one on the display
# make flash            store the splash for power-up, if it has changed

export VFD_MODEL ?= gu180x32d-k610a4
export VFD_DEVICE ?= /dev/ttyUSB0
TEXT_AREA ?= 40,0,179,31

SCREENS := $(basename $(notdir $(wildcard screens/*.txt)))

.PHONY: all lint preview flash clean
.DELETE_ON_ERROR:
.SECONDARY:

all: lint preview

out/%.vfd: screens/%.txt logo.png Makefile
	@mkdir -p out
	vfd-ctl clear >$@
	vfd-img logo.png >>$@
	vfd-text --area $(TEXT_AREA) --align center --valign middle --wrap <$< >>$@

lint: $(SCREENS:%=out/%.vfd)
	for screen in $^; do vfd-decode --check $$screen || exit; done

preview: $(SCREENS:%=out/%.png)

out/%.png: out/%.vfd
	vfd-sim --quiet --png $@ $<

show-%: out/%.vfd
	vfd-send $<

# The EEPROM wears, so this goes by contents and not by dates. For a new module: rm flashed.vfd
flash: out/splash.vfd
	cmp -s $< flashed.vfd || { rm -f flashed.vfd && vfd-macro flash --spill --lock 0=$< && cp $< flashed.vfd; }

clean:
	rm -rf out
