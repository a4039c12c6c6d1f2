# Builds each program with SDCC, and puts its scenario beside it: make && glcdsim test build

SDCC = sdcc
FLAGS = -mmcs51 --std-c11 --debug --Werror -I.

PROGRAMS = $(patsubst %.yaml.in,build/%,$(wildcard *.yaml.in))
all: $(PROGRAMS:=.hex) $(PROGRAMS:=.yaml)

# The file with main() comes first, as SDCC's linker requires.
parts = $(patsubst %,build/%.rel,$(1) draw)
build/hs12864g19a.hex: $(call parts,card hs12864g19a st756x spi_selected)
build/hs12864tg10b-menu.hex: $(call parts,menu hs12864tg10b st756x spi_clock_low)
build/12864g-spi.hex: $(call parts,card 12864g st756x spi_selected)
build/12864g-6800.hex: $(call parts,card 12864g st756x parallel_6800)
build/12864g-shift-register.hex: $(call parts,card 12864g st756x shift_register)
build/12864g-memory-mapped.hex: $(call parts,plot 12864g st756x memory_mapped)
build/hj12864-cog-7-chinese.hex: $(call parts,chinese hj12864_cog_7 st756x spi_framed)
build/hj12864-cog-7-8080.hex: $(call parts,card hj12864_cog_7 st756x parallel_8080)
build/hs12864b03.hex: $(call parts,plot hs12864b03)

vpath %.c bus panel

# Each link rewrites the listings of the parts that programs share.
.NOTPARALLEL:

build/%.hex:
	$(SDCC) $(FLAGS) $^ -o $@

build/%.rel: %.c lcd.h mcs51.h | build
	$(SDCC) $(FLAGS) -c $< -o $@

build/chinese.rel: chinese.c lcd.h mcs51.h | build
	iconv -f UTF-8 -t GB2312 $< >build/chinese.c
	$(SDCC) $(FLAGS) -c build/chinese.c -o $@

build/%.yaml: %.yaml.in | build
	cp $< $@

build:
	mkdir $@

clean:
	rm -rf build

.PHONY: all clean
