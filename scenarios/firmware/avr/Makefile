# `make` puts each program and its scenario in build/; `glcdsim test build` then runs them.

CC = avr-gcc
MCU = atmega328p
CFLAGS = -mmcu=$(MCU) -DF_CPU=16000000UL -std=gnu11 -Os -gdwarf-2 -Wall -Wextra -Werror

EXAMPLES = hardware_spi menu ks0108 early_cs early_a0 bit_bang

all: $(EXAMPLES:%=build/%.elf) $(EXAMPLES:%=build/%.yaml) build/hardware_spi.hex

build/hardware_spi.elf build/menu.elf: st7567.c font.c
build/early_cs.elf build/early_a0.elf: st7567.c
build/ks0108.elf: font.c
build/ks0108.elf: MCU = atmega2560

build/%.elf: %.c $(wildcard *.h) | build
	$(CC) $(CFLAGS) $(filter %.c,$^) -o $@

build/%.hex: build/%.elf
	avr-objcopy -O ihex -R .eeprom $< $@

build/%.yaml: %.yaml.in | build
	cp $< $@

build:
	mkdir -p $@

clean:
	rm -rf build

.PHONY: all clean
