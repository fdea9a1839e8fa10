# A screen for each file in screens/: its text, beside logo.png. An empty file gives the logo alone,
# across the whole screen.
#
# make                  build, lint and preview them all, in out/
# make show-welcome     put one on the display
# make flash            store the splash for power-up, if it has changed

export VFD_MODEL ?= gu180x32d-k610a4
export VFD_DEVICE ?= /dev/ttyUSB0

# The logo is shrunk to its own columns, and the text starts after them, so neither covers the other.
LOGO_AREA ?= 0,0,20%,-1
TEXT_AREA ?= 22%,0,-1,-1

SCREENS := $(basename $(notdir $(wildcard screens/*.txt)))

.PHONY: all lint preview flash clean always
.DELETE_ON_ERROR:
.SECONDARY: $(SCREENS:%=out/%.vfd)

all: lint preview

# Drawing takes milliseconds, so it is always done, with the variables as they are now.
# A warning, such as that text is cut, stops the build before a spoilt screen is flashed.
out/%.vfd: screens/%.txt logo.png always
	@mkdir -p out
	if [ -s $< ]; then \
		vfd-ctl clear && vfd-img --area $(LOGO_AREA) --valign middle logo.png && \
		vfd-text --area $(TEXT_AREA) --align center --valign middle --wrap <$<; \
	else \
		vfd-ctl clear && vfd-img --align center --valign middle logo.png; \
	fi >$@ 2>$@.log || echo '$@ failed' >>$@.log
	@! grep . $@.log >&2

lint: $(SCREENS:%=out/%.vfd)
	for screen in $^; do vfd-decode --check $$screen || exit; done

preview: $(SCREENS:%=out/%.png)

out/%.png: out/%.vfd
	vfd-sim --quiet --png $@ $<

show-%: out/%.vfd
	vfd-send --diff $<

# The EEPROM wears, so this goes by contents and not by dates. A stamp holds what one device was
# given: remove it when another module takes that device's name.
comma := ,
STAMP := flashed-$(subst /,-,$(firstword $(subst $(comma), ,$(VFD_DEVICE)))).vfd

flash: out/splash.vfd
	cmp -s $< $(STAMP) || { rm -f $(STAMP) && vfd-macro flash --spill --lock 0=$< && cp $< $(STAMP); }

clean:
	rm -rf out
