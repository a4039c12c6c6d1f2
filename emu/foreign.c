#include "emu/foreign.h"

#include "core/text.h"

enum controller {
    SSD1306,
    ST7920,
    PCD8544,
    TFT,
    KS0108,
    ST756X,
    CONTROLLER_COUNT
};

/* Two bytes in a row, the first of them a command. */
static const struct signature {
    enum controller controller;
    uint8_t first;
    uint8_t second;
    uint8_t second_mask;
    bool second_is_data;
} signatures[] = {
    {SSD1306, 0xD5, 0x00, 0x00, false}, /* clock divider */
    {SSD1306, 0xA8, 0x0F, 0xCF, false}, /* multiplex ratio */
    {SSD1306, 0x8D, 0x10, 0xFB, false}, /* charge pump */
    {SSD1306, 0x14, 0x20, 0xFF, false}, /* its argument, then the addressing mode */
    {SSD1306, 0x20, 0x00, 0xFD, false},
    {SSD1306, 0xD3, 0x00, 0xC0, false}, /* display offset */
    {SSD1306, 0xDA, 0x02, 0xCF, false}, /* COM pins */
    {SSD1306, 0xD9, 0x00, 0x00, false}, /* precharge */
    {SSD1306, 0xDB, 0x00, 0x83, false}, /* VCOMH */
    {SSD1306, 0xAD, 0x8A, 0xFE, false}, /* the SH1106's DC-DC converter */
    {SSD1306, 0x21, 0x00, 0xFF, false}, /* column range, from 0 */
    {SSD1306, 0x00, 0x7F, 0xFF, false}, /* to 127 */
    {SSD1306, 0x22, 0x00, 0xFF, false}, /* page range, from 0 */
    {ST7920, 0xF8, 0x30, 0xFF, false},  /* a serial function set */
    {ST7920, 0x30, 0x40, 0xDF, false},  /* its low nibble, for the extended set */
    {ST7920, 0x30, 0x00, 0x7F, false},  /* or for the basic set */
    {ST7920, 0x30, 0x0C, 0xFB, false},  /* a parallel function set, then display control */
    {ST7920, 0x34, 0x36, 0xFF, false},  /* graphics on */
    {ST7920, 0x0C, 0x01, 0xFF, false},  /* display on, then clear */
    {PCD8544, 0x21, 0x90, 0xF0, false}, /* extended set, then Vop */
    {PCD8544, 0x21, 0xB8, 0xF8, false},
    {PCD8544, 0x21, 0xC0, 0xF8, false},
    {PCD8544, 0x21, 0x13, 0xFF, false}, /* or then bias */
    {PCD8544, 0x21, 0x14, 0xFF, false},
    {PCD8544, 0x20, 0x0C, 0xFF, false}, /* basic set, then normal display */
    {TFT, 0x3A, 0x00, 0x88, true},      /* pixel format */
    {TFT, 0x36, 0x00, 0x03, true},      /* memory access order */
    {TFT, 0x2A, 0x00, 0xFE, true},      /* column range */
    {TFT, 0x2B, 0x00, 0xFE, true},      /* row range */
    {KS0108, 0x3F, 0x00, 0x00, false},  /* display on */
    {KS0108, 0xB8, 0x40, 0xFF, false},  /* a page and column 0, in either order */
    {KS0108, 0xB9, 0x40, 0xFF, false},
    {KS0108, 0x40, 0xB8, 0xFF, false},
    {KS0108, 0x40, 0xB9, 0xFF, false},
    {ST756X, 0x81, 0x00, 0x00, false}, /* contrast */
    {ST756X, 0x2F, 0x00, 0x00, false}, /* power */
    {ST756X, 0xA2, 0x00, 0x00, false}, /* bias */
    {ST756X, 0xA3, 0x00, 0x00, false},
    {ST756X, 0xB0, 0x00, 0xE0, false}, /* page 0, then a column */
};

_Static_assert(COUNT_OF(signatures) <= 64, "evidence.signatures has a bit for each");

/* Any one pair could be chance, so a verdict takes several different ones. */
static const struct {
    const char *name;
    int pairs_needed;
} controllers[CONTROLLER_COUNT] = {
    [SSD1306] = {"an SSD1306 or SH1106 OLED", 3},
    [ST7920] = {"an ST7920", 2},
    [PCD8544] = {"a PCD8544 (Nokia 5110)", 2},
    [TFT] = {"a colour TFT controller such as the ST7735 or ILI9341", 3},
    [KS0108] = {"a KS0108", 2},
    [ST756X] = {"an ST7565 or ST7567", 3},
};

void foreign_listen(struct evidence *evidence, const struct transfer *transfer)
{
    bool is_data = transfer->kind == TRANSFER_WRITE;
    for (size_t i = 0; evidence->previous_was_command && i < COUNT_OF(signatures); i++) {
        const struct signature *signature = &signatures[i];
        if (signature->first != evidence->previous_byte || signature->second_is_data != is_data ||
            (transfer->byte & signature->second_mask) != signature->second)
            continue;
        if (!evidence->signatures)
            evidence->first_signature = transfer->stamp;
        evidence->signatures |= UINT64_C(1) << i;
    }
    evidence->previous_byte = transfer->byte;
    /* EV takes any value, so it says nothing of the driver. */
    evidence->previous_was_command =
        !is_data && transfer->argument_of != 0x81 && !transfer->undefined;
}

const char *foreign_controller(const struct evidence *evidence, enum chip_type chip, char *seen,
                               size_t size)
{
    for (enum controller controller = 0; controller < CONTROLLER_COUNT; controller++) {
        if (controller == (chip == CHIP_KS0108 ? KS0108 : ST756X))
            continue;
        int pairs = 0;
        seen[0] = '\0';
        for (size_t i = 0; i < COUNT_OF(signatures); i++)
            if ((evidence->signatures >> i & 1) && signatures[i].controller == controller)
                text_append(seen, size, "%s%02Xh", pairs++ ? ", " : "", signatures[i].first);
        if (pairs >= controllers[controller].pairs_needed)
            return controllers[controller].name;
    }
    return NULL;
}
