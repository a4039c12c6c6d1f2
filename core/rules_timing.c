/* The timing rules: what each interval is, and how to talk about it. Their limits are the
 * modules' business. */
#include "core/rule_tables.h"

#define SPI (1U << BUS_SPI)
#define M6800 (1U << BUS_6800)
#define I8080 (1U << BUS_8080)
#define KS0108 (1U << BUS_KS0108)
#define ROM 0U

#define P(name) PIN_BIT(PIN_##name)
#define STROBE_6800 (P(CS) | P(E))
#define STROBE_8080 (P(CS) | P(WR) | P(RD))
#define ADDRESS_KS0108 (P(CS1) | P(CS2) | P(CS3) | P(DI) | P(RW) | P(E))

static const char pulse_detail[] =
    "A pulse or cycle that is too short may be missed by the chip, and every later bit or "
    "byte then lands in the wrong place.";
static const char setup_detail[] =
    "The input must be steady for this long before the edge that takes it, or the chip may "
    "take the old level.";
static const char hold_detail[] =
    "The input must stay for this long after the edge that takes it, or the chip may take "
    "the new level.";
static const char address_detail[] =
    "The address must be steady for the whole strobe. A change inside the strobe is "
    "reported as a negative setup or hold time, whichever edge is nearer.";
static const char access_detail[] =
    "The chip needs up to this long to put its answer on the bus, and a host that samples "
    "sooner may get undefined bits. In a capture, the end of the strobe stands for the moment "
    "of sampling.";
static const char select_detail[] =
    "Chip select must frame the clock with this much to spare, or the first or last bit may"
    " be lost.";

const struct rule_info timing_rules[RULE_TIMING_COUNT] = {
    [RULE_TSCYC] = {"tSCYC", SEVERITY_ERROR, "SCL period: fall to next fall", pulse_detail,
                    "use a larger SPI divider", "SCL's period was", "", P(SCL), SPI},
    [RULE_TSHW] = {"tSHW", SEVERITY_ERROR, "SCL high: rise to fall", pulse_detail,
                   "wait after raising SCL", "SCL was high for", "", P(SCL), SPI},
    [RULE_TSLW] = {"tSLW", SEVERITY_ERROR, "SCL low: fall to rise", pulse_detail,
                   "wait after lowering SCL", "SCL was low for", "", P(SCL), SPI},
    [RULE_TSAS] = {"tSAS", SEVERITY_ERROR, "address setup: A0 change to the eighth SCL rise",
                   setup_detail, "set A0 before the byte starts", "A0 settled",
                   " before the eighth SCL rise", P(A0) | P(SCL), SPI},
    [RULE_TSAH] = {"tSAH", SEVERITY_ERROR, "address hold: the eighth SCL rise to A0 change",
                   hold_detail, "wait for the byte to finish before moving A0", "A0 changed",
                   " after the eighth SCL rise", P(A0) | P(SCL), SPI},
    [RULE_TSDS] = {"tSDS", SEVERITY_ERROR, "data setup: SDA change to SCL rise", setup_detail,
                   "set SDA before lowering SCL", "SDA settled", " before SCL rose",
                   P(SDA) | P(SCL), SPI},
    [RULE_TSDH] = {"tSDH", SEVERITY_ERROR, "data hold: SCL rise to SDA change", hold_detail,
                   "change SDA while SCL is low (SPI mode 0 or 3)", "SDA changed",
                   " after SCL rose", P(SDA) | P(SCL), SPI},
    [RULE_TCSS] = {"tCSS", SEVERITY_ERROR, "chip select setup: CS fall to the first SCL rise",
                   select_detail, "wait after lowering CS", "CS fell", " before SCL rose",
                   P(CS) | P(SCL), SPI},
    [RULE_TCSH] = {"tCSH", SEVERITY_ERROR, "chip select hold: the last SCL rise to CS rise",
                   select_detail, "wait for the SPI peripheral to go idle before raising CS",
                   "CS rose", " after the last SCL rise", P(CS) | P(SCL), SPI},

    [RULE_TAW6] = {"tAW6", SEVERITY_ERROR, "address setup: A0 or R/W change to strobe start",
                   address_detail, "set the address before asserting CS and the strobe",
                   "A0 or R/W settled", " before the strobe began", STROBE_6800 | P(A0) | P(RW),
                   M6800},
    [RULE_TAH6] = {"tAH6", SEVERITY_ERROR, "address hold: strobe end to A0 or R/W change",
                   address_detail, "end the strobe first, and move the address in a later write",
                   "A0 or R/W changed", " after the strobe ended", STROBE_6800 | P(A0) | P(RW),
                   M6800},
    [RULE_TCYC6] = {"tCYC6", SEVERITY_ERROR, "cycle: strobe start to next strobe start",
                    pulse_detail, "add wait states between accesses", "the bus cycle was", "",
                    STROBE_6800, M6800},
    [RULE_TDS6] = {"tDS6", SEVERITY_ERROR, "data setup: D0..D7 change to strobe end", setup_detail,
                   "put the data on the bus before asserting the strobe", "the data settled",
                   " before the strobe ended", STROBE_6800 | PINS_DATA, M6800},
    [RULE_TDH6] = {"tDH6", SEVERITY_ERROR, "data hold: strobe end to D0..D7 change", hold_detail,
                   "end the strobe first, and move the data in a later write", "the data changed",
                   " after the strobe ended", STROBE_6800 | PINS_DATA, M6800},
    [RULE_TACC6] = {"tACC6", SEVERITY_ERROR, "access time: strobe start to the host's sample",
                    access_detail, "wait between asserting the strobe and reading the port",
                    "the host sampled the data", " after the strobe began", STROBE_6800 | PINS_DATA,
                    M6800},
    [RULE_TEWHW] = {"tEWHW", SEVERITY_ERROR, "write pulse: E high while CS is low", pulse_detail,
                    "wait after raising E; only its overlap with CS counts",
                    "E was high with CS low for", " in a write", STROBE_6800, M6800},
    [RULE_TEWLW] = {"tEWLW", SEVERITY_ERROR, "idle before a write: strobe end to strobe start",
                    pulse_detail, "wait after lowering E", "the strobe was idle for",
                    " before a write", STROBE_6800, M6800},
    [RULE_TEWHR] = {"tEWHR", SEVERITY_ERROR, "read pulse: E high while CS is low", pulse_detail,
                    "wait after raising E; only its overlap with CS counts",
                    "E was high with CS low for", " in a read", STROBE_6800, M6800},
    [RULE_TEWLR] = {"tEWLR", SEVERITY_ERROR, "idle before a read: strobe end to strobe start",
                    pulse_detail, "wait after lowering E", "the strobe was idle for",
                    " before a read", STROBE_6800, M6800},

    [RULE_TAW8] = {"tAW8", SEVERITY_ERROR, "address setup: A0 change to strobe start",
                   address_detail, "set the address before asserting CS and the strobe",
                   "A0 settled", " before the strobe began", STROBE_8080 | P(A0), I8080},
    [RULE_TAH8] = {"tAH8", SEVERITY_ERROR, "address hold: strobe end to A0 change", address_detail,
                   "end the strobe first, and move the address in a later write", "A0 changed",
                   " after the strobe ended", STROBE_8080 | P(A0), I8080},
    [RULE_TCYC8] = {"tCYC8", SEVERITY_ERROR, "cycle: strobe start to next strobe start",
                    pulse_detail, "add wait states between accesses", "the bus cycle was", "",
                    STROBE_8080, I8080},
    [RULE_TDS8] = {"tDS8", SEVERITY_ERROR, "data setup: D0..D7 change to strobe end", setup_detail,
                   "put the data on the bus before asserting the strobe", "the data settled",
                   " before the strobe ended", STROBE_8080 | PINS_DATA, I8080},
    [RULE_TDH8] = {"tDH8", SEVERITY_ERROR, "data hold: strobe end to D0..D7 change", hold_detail,
                   "end the strobe first, and move the data in a later write", "the data changed",
                   " after the strobe ended", STROBE_8080 | PINS_DATA, I8080},
    [RULE_TACC8] = {"tACC8", SEVERITY_ERROR, "access time: strobe start to the host's sample",
                    access_detail, "wait between asserting the strobe and reading the port",
                    "the host sampled the data", " after the strobe began", STROBE_8080 | PINS_DATA,
                    I8080},
    [RULE_TCCLW] = {"tCCLW", SEVERITY_ERROR, "write pulse: WR low while CS is low", pulse_detail,
                    "wait after lowering WR; only its overlap with CS counts",
                    "WR was low with CS low for", "", STROBE_8080, I8080},
    [RULE_TCCHW] = {"tCCHW", SEVERITY_ERROR, "idle before a write: strobe end to WR fall",
                    pulse_detail, "wait between one strobe and the next", "the strobe was idle for",
                    " before a write", STROBE_8080, I8080},
    [RULE_TCCLR] = {"tCCLR", SEVERITY_ERROR, "read pulse: RD low while CS is low", pulse_detail,
                    "wait after lowering RD; only its overlap with CS counts",
                    "RD was low with CS low for", "", STROBE_8080, I8080},
    [RULE_TCCHR] = {"tCCHR", SEVERITY_ERROR, "idle before a read: strobe end to RD fall",
                    pulse_detail, "wait between one strobe and the next", "the strobe was idle for",
                    " before a read", STROBE_8080, I8080},

    [RULE_TCYC] = {"tCYC", SEVERITY_ERROR, "E cycle: fall to next fall", pulse_detail,
                   "wait between accesses", "E's cycle was", "", P(E), KS0108},
    [RULE_TEWH] = {"tEWH", SEVERITY_ERROR, "E high: rise to fall", pulse_detail,
                   "wait after raising E", "E was high for", "", P(E), KS0108},
    [RULE_TEWL] = {"tEWL", SEVERITY_ERROR, "E low: fall to rise", pulse_detail,
                   "wait after lowering E", "E was low for", "", P(E), KS0108},
    [RULE_TAS] = {"tAS", SEVERITY_ERROR, "address setup: DI, RW or chip select change to E rise",
                  address_detail,
                  "set DI, RW and the chip selects first, wait, and raise E in a write of its own",
                  "DI, RW or a chip select settled", " before E rose", ADDRESS_KS0108, KS0108},
    [RULE_TAH] = {"tAH", SEVERITY_ERROR, "address hold: E fall to DI, RW or chip select change",
                  address_detail, "lower E in a write of its own, before moving the other pins",
                  "DI, RW or a chip select changed", " after E fell", ADDRESS_KS0108, KS0108},
    [RULE_TDSW] = {"tDSW", SEVERITY_ERROR, "data setup: D0..D7 change to E fall", setup_detail,
                   "put the data on the bus before raising E", "the data settled", " before E fell",
                   P(E) | PINS_DATA, KS0108},
    [RULE_TDHW] = {"tDHW", SEVERITY_ERROR, "data hold: E fall to D0..D7 change", hold_detail,
                   "lower E first, and move the data in a later write", "the data changed",
                   " after E fell", P(E) | PINS_DATA, KS0108},
    [RULE_TDDR] = {"tDDR", SEVERITY_ERROR, "data delay: E rise to the host's sample", access_detail,
                   "wait between raising E and reading the port", "the host sampled the data",
                   " after E rose", P(E) | PINS_DATA, KS0108},

    [RULE_TRW] =
        {"tRW", SEVERITY_ERROR, "reset pulse: RST fall to RST rise",
         "A shorter pulse may reset only part of the chip. The model resets all of it.",
         "hold RST low for longer; if this is ringing while the supply rises, a proper pulse "
         "after it makes it harmless",
         "RST was low for", "", P(RST), SPI | M6800 | I8080 | KS0108},
    [RULE_TR] =
        {"tR", SEVERITY_ERROR, "reset time: RST rise to the first clock or strobe",
         "The chip goes on resetting itself for up to this long, and may lose what it is sent "
         "meanwhile. Status reads are allowed.",
         "wait after raising RST", "a transfer began", " after RST rose",
         P(RST) | P(CS) | P(SCL) | P(WR) | P(RD), SPI | M6800 | I8080},

    [RULE_FC] = {"fC", SEVERITY_ERROR,
                 "font ROM clock, as a period: 20 MHz for 03h, 30 MHz for 0Bh", pulse_detail,
                 "slow ROM_SCLK to 20 MHz, or use FAST READ (0Bh) up to 30 MHz",
                 "ROM_SCLK's period was", "", P(ROM_SCLK), ROM},
    [RULE_TCH] = {"tCH", SEVERITY_ERROR, "ROM_SCLK high: rise to fall", pulse_detail,
                  "wait after raising ROM_SCLK", "ROM_SCLK was high for", "", P(ROM_SCLK), ROM},
    [RULE_TCL] = {"tCL", SEVERITY_ERROR, "ROM_SCLK low: fall to rise", pulse_detail,
                  "wait after lowering ROM_SCLK", "ROM_SCLK was low for", "", P(ROM_SCLK), ROM},
    [RULE_TSLCH] = {"tSLCH", SEVERITY_ERROR, "ROM_CS fall to the first ROM_SCLK rise",
                    select_detail, "wait after lowering ROM_CS", "ROM_CS fell",
                    " before ROM_SCLK rose", P(ROM_CS) | P(ROM_SCLK), ROM},
    [RULE_TCHSL] = {"tCHSL", SEVERITY_ERROR, "the previous ROM_SCLK rise to ROM_CS fall",
                    select_detail, "let the clock settle at its idle level before lowering ROM_CS",
                    "ROM_CS fell", " after ROM_SCLK rose", P(ROM_CS) | P(ROM_SCLK), ROM},
    [RULE_TDVCH] = {"tDVCH", SEVERITY_ERROR, "data setup: ROM_SI change to ROM_SCLK rise",
                    setup_detail, "set ROM_SI while ROM_SCLK is low", "ROM_SI settled",
                    " before ROM_SCLK rose", P(ROM_SI) | P(ROM_SCLK), ROM},
    [RULE_TCHDX] = {"tCHDX", SEVERITY_ERROR, "data hold: ROM_SCLK rise to ROM_SI change",
                    hold_detail, "change ROM_SI while ROM_SCLK is low (SPI mode 0 or 3)",
                    "ROM_SI changed", " after ROM_SCLK rose", P(ROM_SI) | P(ROM_SCLK), ROM},
    [RULE_TCHSH] = {"tCHSH", SEVERITY_ERROR, "the last ROM_SCLK rise to ROM_CS rise", select_detail,
                    "wait for the last bit before raising ROM_CS", "ROM_CS rose",
                    " after ROM_SCLK rose", P(ROM_CS) | P(ROM_SCLK), ROM},
    [RULE_TSHCH] = {"tSHCH", SEVERITY_ERROR, "ROM_CS rise to the next ROM_SCLK rise", select_detail,
                    "wait after raising ROM_CS before clocking anything else", "ROM_SCLK rose",
                    " after ROM_CS rose", P(ROM_CS) | P(ROM_SCLK), ROM},
    [RULE_TSHSL] = {"tSHSL", SEVERITY_ERROR, "deselect time: ROM_CS rise to ROM_CS fall",
                    "The ROM needs this long to end one read before the next begins.",
                    "wait between two reads", "ROM_CS was high for", "", P(ROM_CS), ROM},
    [RULE_TCLQV] =
        {"tCLQV", SEVERITY_ERROR, "output delay: ROM_SCLK fall to the host's sample",
         "The ROM needs up to this long to put the next bit on ROM_SO, and a host that samples "
         "sooner may get an undefined bit.",
         "sample ROM_SO at the rising edge", "the host sampled ROM_SO", " after ROM_SCLK fell",
         P(ROM_SO) | P(ROM_SCLK), ROM},
};
