/* The rules that are not intervals: what goes wrong, and what to do about it. */
#include "core/rule_tables.h"

#define ROW(rule, rule_name, level, ...)                                                           \
    [(rule)-RULE_TIMING_COUNT] = {rule_name, SEVERITY_##level, __VA_ARGS__, NULL, NULL, 0, 0}

const struct rule_info protocol_rules[RULE_COUNT - RULE_TIMING_COUNT] = {
    ROW(RULE_CONTENTION, "contention", ERROR, "two outputs drove the data bus at once",
        "The module drives D0..D7 from the start of a read until tOH (tDHR on the KS0108) after"
        " it. If the host or a second KS0108 drives them meanwhile, the bits that differ are "
        "undefined and both outputs are stressed.",
        "select one chip for a read; make the port an input before the strobe, and an output "
        "again only after the module has let go"),
    ROW(RULE_UNDEFINED_INPUT, "undefined-input", ERROR,
        "a transfer sampled a pin that was floating or undefined",
        "A CMOS input that nothing drives may read as either level. Data bits become undefined,"
        " and a command with an undefined bit is dropped. Pins may float while the host starts,"
        " until a transfer depends on one.",
        "make the pin an output before the first transfer, or tie it to a level"),
    ROW(RULE_HELD_IN_RESET, "held-in-reset", WARNING, "bytes were sent while RST was low",
        "While RST is low the chip answers status reads and ignores everything else.",
        "RST is active low: pulse it low, then leave it high"),
    ROW(RULE_UNDERSAMPLED, "undersampled", WARNING, "the capture is too slow for the bus",
        "Clock or strobe pulses that last a single sample mean that others may have fallen "
        "between two samples. A lost edge shifts or drops bytes, so other findings may be the "
        "capture's and not the firmware's.",
        "capture at four or more samples for each pulse, or slow the bus down while you capture"),
    ROW(RULE_STUCK_PIN, "stuck-pin", WARNING, "a pin that has to move never did",
        "A broken wire, a wrong pin number or a port that was never made an output leaves a pin"
        " at one level. The traffic is still legal, but it means something else.",
        "check the wire, the pin number in the firmware, and the --pin mapping"),
    ROW(RULE_NO_TRAFFIC, "no-traffic", WARNING, "nothing reached the display",
        "The run ended without one complete transfer.",
        "check the wiring and the --pin mapping, the interface, and that the run or capture "
        "covers the start-up code"),
    ROW(RULE_WRONG_CONTROLLER, "wrong-controller", WARNING,
        "the driver was written for another controller",
        "Many 128x64 modules look alike and share their pin names. The commands match the "
        "start-up sequence of a different chip, and mean something else to this one.",
        "choose the driver for this module's controller, or check which controller the module "
        "really has"),
    ROW(RULE_SPI_MODE, "spi-mode", WARNING, "SDA changes on the rising edge of SCL",
        "The chip samples SDA when SCL rises, which is SPI mode 0 or 3. In mode 1 it takes "
        "every bit one clock late; in mode 2 it has no hold time.",
        "set the SPI peripheral to mode 0 or mode 3"),
    ROW(RULE_SHARED_BUS, "shared-bus", WARNING,
        "the LCD was selected during a font ROM read on the same clock",
        "With clock and data shared, whichever chip is selected hears the traffic. The LCD "
        "takes the ROM's opcode and address as commands or data.",
        "raise CS before lowering ROM_CS, and end the ROM read before writing to the LCD"),
    ROW(RULE_PARTIAL_BYTE, "partial-byte", WARNING, "CS rose in the middle of a byte",
        "The chip discards the bits of an unfinished byte. Either CS rose before the SPI "
        "peripheral had finished, or a stray clock edge has shifted the whole transfer.",
        "wait until the SPI peripheral is idle, not just until its buffer is empty, before "
        "raising CS"),
    ROW(RULE_A0_MID_BYTE, "a0-mid-byte", WARNING, "A0 changed in the middle of a byte",
        "The chip samples A0 at the eighth clock. If it moves earlier, the end of a command "
        "goes to RAM, or the end of the data runs as a command.",
        "wait until the SPI peripheral is idle before moving A0"),
    ROW(RULE_DISPLAY_OFF, "display-off", WARNING, "the display is off",
        "Every dot is clear while the display is off, whatever RAM holds. It is off after a pin"
        " reset, after AEh (3Eh on the KS0108) and in power save.",
        "send AFh (3Fh to each KS0108) after the last reset"),
    ROW(RULE_POWER_OFF, "power-off", WARNING, "the power circuits are not all on",
        "Without external supplies the glass needs the booster, the regulator and the follower."
        " All three are off after a pin reset.",
        "send 2Fh"),
    ROW(RULE_ALL_PIXELS_ON, "all-pixels-on", WARNING, "all points are on, which hides the picture",
        "A5h sets every dot whatever RAM holds. It is also half of power save, so waking with "
        "AFh alone leaves it on.",
        "send A4h"),
    ROW(RULE_CONTRAST_LOW, "contrast-low", WARNING,
        "the drive voltage is too low to see the picture",
        "V0 is ratio x 2.1 V x (99 + EV) / 162, and with the bias it sets the RMS voltage on a "
        "dot. This warns below 95 % of the module's nominal on-voltage, a threshold that is a "
        "guess from one field report.",
        "raise EV (81h) or the regulation ratio (20h to 27h)"),
    ROW(RULE_CONTRAST_HIGH, "contrast-high", WARNING,
        "the drive voltage is so high that clear dots darken",
        "V0 is ratio x 2.1 V x (99 + EV) / 162, and with the bias it sets the RMS voltage on a "
        "dot. This warns above 110 % of the module's nominal on-voltage, a threshold that is a "
        "guess from one field report.",
        "lower EV (81h) or the regulation ratio (20h to 27h)"),
    ROW(RULE_COLUMN_OFFSET, "column-offset", WARNING,
        "the picture is drawn beside the columns that the glass shows",
        "The ST756x has 132 columns and the glass shows 128 of them. Reversing the columns with"
        " A1h moves the four spare ones to the start.",
        "start each page at the first visible column"),
    ROW(RULE_MIRRORED, "mirrored", WARNING, "the scan directions give a mirror image",
        "Reversing one of MX and MY mirrors the picture on this glass, unless the driver "
        "mirrors it back. Reversing both turns it by 180 degrees, which is fine.",
        "change one of A0h/A1h and C0h/C8h"),
    ROW(RULE_UNDEFINED_PIXELS, "undefined-pixels", WARNING,
        "the glass shows dots that have no defined value",
        "Display RAM is noise at power-up and no reset clears it. Dots written from undefined "
        "pins, or by a violating transfer under --on-violation corrupt, are undefined too.",
        "clear all of RAM before turning the display on"),
    ROW(RULE_NO_RESET, "no-reset", WARNING, "the chip was never reset",
        "Registers are undefined at power-up, so start-up will fail now and then. The model "
        "starts them at their reset values.",
        "pulse RST low after power-up; for a capture that begins in mid-session, use "
        "--assume-init"),
    ROW(RULE_MISSING_DUMMY_READ, "missing-dummy-read", WARNING,
        "the only read after an address was the dummy read",
        "A data read returns the output latch and then reloads it from RAM, so the first read "
        "after an address or a write returns an old value.",
        "read twice and discard the first byte"),
    ROW(RULE_BUSY, "busy", WARNING, "the KS0108 was accessed while it was busy",
        "The chip is busy for 1 to 3 periods of its clock after each write or data read, and "
        "may lose an access meanwhile. Many drivers never poll and still work, so the model "
        "accepts the access unless --on-violation is corrupt.",
        "poll the busy flag (status bit 7), or wait between accesses"),
    ROW(RULE_ADDRESS_RANGE, "address-range", WARNING,
        "data was sent to a page or column that does not exist",
        "The ST756x has pages 0 to 8 and columns 0 to 131. The datasheets do not say what "
        "happens beyond; the model drops writes and reads undefined bits.",
        "check the page and column arithmetic"),
    ROW(RULE_COLUMN_OVERFLOW, "column-overflow", WARNING, "data ran past the last column",
        "The page never advances by itself. After column 131 the ST7567 goes on at column 0 of "
        "the same page, and the ST7565R stays at 131.",
        "set the page and column for each page, and send at most 132 bytes"),
    ROW(RULE_UNKNOWN_COMMAND, "unknown-command", WARNING,
        "a byte is not in the chip's instruction table",
        "The model ignores it; a real chip may do anything. An argument meant for it runs as a "
        "command of its own.",
        "remove it, or check that the driver is for this controller and that A0 (DI) is right"),
    ROW(RULE_TEST_MODE, "test-mode", WARNING, "a command put the chip into its factory test mode",
        "What the chip does there is not documented; the model goes on as usual. E3h, E2h or a "
        "pin reset ends it.",
        "remove the command, or follow it with E3h"),
    ROW(RULE_ARGUMENT_INTERRUPTED, "argument-interrupted", WARNING,
        "a data byte came where a command's argument was due",
        "After 81h, F8h or ADh the next byte is the argument. The model takes a data byte as "
        "that argument and leaves RAM alone, as a related chip was seen to do.",
        "send the argument with A0 low, like the command"),
    ROW(RULE_READ_MISMATCH, "read-mismatch", WARNING,
        "a captured read differs from what the model would answer",
        "Either the module in the capture is not in the state that the traffic implies, or "
        "something else drove the bus. Undefined bits, and flags whose timing is free, are not "
        "compared.",
        "check that the capture includes the reset, that the host releases the bus for a read, "
        "and that the module is the right one"),
    ROW(RULE_ROM_UNKNOWN_OPCODE, "rom-unknown-opcode", WARNING,
        "the font ROM got an opcode that it does not have",
        "It knows READ (03h) and FAST READ (0Bh). The model ignores the rest of the access and "
        "leaves ROM_SO floating.",
        "send 03h or 0Bh first, MSB first, in SPI mode 0 or 3"),
    ROW(RULE_ROM_MID_GLYPH, "rom-mid-glyph", WARNING,
        "a font ROM read began in the middle of a glyph",
        "The address is not where a glyph starts, so the screen will show parts of two "
        "characters.",
        "check the address formula, compute it in 32 bits, and make sure that the text is "
        "GB2312"),
    ROW(RULE_ROM_UNMAPPED, "rom-unmapped", WARNING, "a font ROM read began where no font is",
        "The ROM's map has gaps, and rows A4 to A8 of GB2312 are not in it.",
        "check the address formula, compute it in 32 bits, and make sure that the text is "
        "GB2312"),
    ROW(RULE_ROM_UTF8, "rom-utf8", WARNING, "glyphs were fetched by the bytes of UTF-8 text",
        "The ROM is indexed by GB2312. The bytes of UTF-8 text often pass for GB2312 codes, "
        "so the reads are valid and the characters are wrong.",
        "save the source as GB2312 or GBK, or compile it with -fexec-charset=GBK"),
    ROW(RULE_ROM_MISSING, "rom-missing", WARNING, "this build has no font ROM image",
        "The library was built without FreeType or the fonts, so the ROM has no glyphs.",
        "load an image with glcdsim_load_rom(); `glcdsim rom dump` writes one"),
    ROW(RULE_TRUNCATED_CAPTURE, "truncated-capture", WARNING,
        "the capture ends in the middle of a line", "It was used up to there.",
        "export it again if the end matters"),
    ROW(RULE_SPI_COLLISION, "spi-collision", WARNING,
        "firmware wrote the SPI data register while a byte was being sent",
        "The peripheral ignores that write, so the byte never reaches the pins.",
        "wait for SPIF after each byte"),
    ROW(RULE_CANNOT_TELL, "cannot-tell", NOTE, "the capture is too coarse to judge an interval",
        "An interval is an error only if it is short even after adding one sample period. These"
        " were under their limits by less than that, so they may be fine.",
        "capture at a higher sample rate"),
    ROW(RULE_ARGUMENT_MASKED, "argument-masked", NOTE,
        "an argument has bits that the chip does not define",
        "The model ignores the undefined bits.", "clear them"),
    ROW(RULE_STRAY_CLOCK, "stray-clock", NOTE, "a single clock edge came while CS was low",
        "This usually happens while the host sets its pins to their idle levels. CS rose before"
        " any byte, which discarded the bit.",
        "raise CS before setting up the clock pin"),
    ROW(RULE_TIED_PIN, "tied-pin", NOTE, "a pin that the input lacks was taken as tied to a level",
        "A missing RST is taken as high, a missing CS as selected, and a missing RD or RW as "
        "set for writing.",
        "name its source with --pin if it has one"),
    ROW(RULE_GLITCH, "glitch", NOTE, "--deglitch dropped a short pulse",
        "A spike in a capture may be the probe's, or may be real and reach the chip too.",
        "shorten the probe's ground lead, and look at the line with an oscilloscope"),
};
