#include "emu/font_audit.h"

#include <inttypes.h>
#include <stdio.h>

#define MESSAGE_SIZE sizeof(((struct finding *)0)->message)

/* In UTF-8 a hanzi is a lead byte, then two tails. */
#define UTF8_LEAD_FIRST 0xE4
#define UTF8_LEAD_LAST 0xE9
#define UTF8_TAIL_FIRST 0x80
#define UTF8_TAIL_LAST 0xBF
#define UTF8_LEADS_TO_WARN 3

static bool is_utf8_lead(unsigned byte)
{
    return byte >= UTF8_LEAD_FIRST && byte <= UTF8_LEAD_LAST;
}

/* The manual's formula for hanzi, on any two bytes, as the 24 bits that reach the chip. */
static uint32_t hanzi_formula(int high, int low)
{
    return (uint32_t)(((high - 0xB0) * 94 + (low - 0xA1) + 846) * 32) & 0xFFFFFF;
}

/* The pair of UTF-8 bytes, a tail and then a lead, that the formula turns into this address. */
static unsigned utf8_pair_for(uint32_t address)
{
    for (int high = UTF8_TAIL_FIRST; high < 0xB0; high++) {
        for (int low = UTF8_LEAD_FIRST; low <= UTF8_LEAD_LAST; low++) {
            if (hanzi_formula(high, low) == address)
                return (unsigned)(high << 8 | low);
        }
    }
    return 0;
}

/* Whether the formula gives this address for the first two bytes of a hanzi in UTF-8. */
static bool opens_utf8(uint32_t address)
{
    for (int high = UTF8_LEAD_FIRST; high <= UTF8_LEAD_LAST; high++) {
        if (address >= hanzi_formula(high, UTF8_TAIL_FIRST) &&
            address <= hanzi_formula(high, UTF8_TAIL_LAST))
            return true;
    }
    return false;
}

static void name_glyph(char *text, const struct glyph *glyph)
{
    const char *font = font_info(glyph->font)->name;

    if (glyph->code < 0x7F)
        text_append(text, MESSAGE_SIZE, "'%c' (%s)", (char)glyph->code, font);
    else
        text_append(text, MESSAGE_SIZE, "%02X (%s)", glyph->code, font);
}

/* The glyphs that begin where this address would, had it not been cut to 16 bits. */
static size_t overflow_origins(uint32_t address, struct glyph origins[3])
{
    bool sign_extended = address >> 15 == 0x1FF;
    size_t count = 0;

    if (address > 0xFFFF && !sign_extended)
        return 0;
    for (uint32_t whole = address & 0xFFFF; whole < FONT_ROM_SIZE; whole += 0x10000) {
        struct glyph glyph;
        if (whole == address || !font_glyph_at(whole, &glyph) || glyph.address != whole)
            continue;
        /* The ASCII fonts fill little of the chip, so a hit there is the likelier. */
        if (glyph.font != FONT_15X16)
            count = 0;
        if (count < 3)
            origins[count++] = glyph;
    }
    return count;
}

static void explain(char *text, uint32_t address, bool after_utf8)
{
    struct glyph origins[3];
    unsigned pair = utf8_pair_for(address);
    size_t count = pair && after_utf8 ? 0 : overflow_origins(address, origins);

    for (size_t i = 0; i < count; i++) {
        text_append(text, MESSAGE_SIZE, "%s",
                    i ? " or " : "; this looks like 16-bit overflow in the address of ");
        name_glyph(text, &origins[i]);
        text_append(text, MESSAGE_SIZE, " at %05" PRIX32 "h", origins[i].address);
    }
    if (pair)
        text_append(text, MESSAGE_SIZE, "%s the UTF-8 bytes %02Xh %02Xh taken for a GB2312 code",
                    count ? ", or like" : "; this looks like", pair >> 8, pair & 0xFF);

    /* Larger chips keep rows A1 to A9 one after another, and some drivers assume it. */
    unsigned row = 0xA1 + address / 32 / 94;
    if (!(pair && after_utf8) && address % 32 == 0 && row <= 0xA9)
        text_append(text, MESSAGE_SIZE, "%s %02X%02X in a chip that has rows A4-A8",
                    count || pair ? ", or like" : "; this looks like", row,
                    (unsigned)(0xA1 + address / 32 % 94));
}

static void report(struct font_audit *audit, struct checker *checker, const struct stamp *stamp,
                   bool after_utf8)
{
    char text[MESSAGE_SIZE];
    struct glyph glyph;
    bool mapped = font_glyph_at(audit->address, &glyph);

    snprintf(text, sizeof text, "a font ROM read starts at %05" PRIX32 "h, ", audit->address);
    if (mapped) {
        uint32_t offset = audit->address - glyph.address;
        text_append(text, sizeof text, "%" PRIu32 " byte%s into the glyph ", offset,
                    offset == 1 ? "" : "s");
        name_glyph(text, &glyph);
    } else {
        text_append(text, sizeof text, "%s",
                    audit->address < FONT_ROM_SIZE ? "where no font is mapped"
                                                   : "beyond the chip's 256 KiB");
    }
    explain(text, audit->address, after_utf8);
    checker_report_at(checker, stamp, mapped ? RULE_ROM_MID_GLYPH : RULE_ROM_UNMAPPED, "%s", text);
    audit->sound = false;
    audit->count_allowed = 0;
}

static bool was_opened(const struct font_audit *audit, const struct glyph *glyph)
{
    return audit->opened[glyph->address / 256] >> (glyph->address / 32 % 8) & 1;
}

/* Whether firmware would have a reason to start at this place inside a glyph. */
static bool natural_start(const struct font_audit *audit, const struct glyph *glyph,
                          uint32_t address)
{
    const struct font_info *font = font_info(glyph->font);
    int offset = (int)(address - glyph->address);
    uint32_t size = font_glyph_bytes(glyph->font);
    struct glyph origins[3];

    if (audit->sound && audit->address - glyph->address < size && audit->count < size)
        return true; /* the last read took only a part of the same glyph */
    if (offset <= font->header)
        return true;
    if (offset != font->header + font->columns)
        return false;
    /* A lower half; but an 8x16 glyph's address, cut to 16 bits, lands on one too. */
    return glyph->font != FONT_15X16 || was_opened(audit, glyph) ||
           !overflow_origins(address, origins);
}

/* UTF-8 text that gets past firmware's range checks reads sound glyphs, but odd ones: a lead byte
 * and a tail make one of 186 rare hanzi, and the next pair is a tail and then anything. */
static void listen_for_utf8(struct font_audit *audit, struct checker *checker,
                            const struct stamp *stamp, unsigned code)
{
    unsigned high = code >> 8;
    unsigned low = code & 0xFF;
    bool opens = is_utf8_lead(high) && low <= UTF8_TAIL_LAST;
    bool follows = high <= UTF8_TAIL_LAST && (low <= UTF8_TAIL_LAST || is_utf8_lead(low));
    bool in_order = code + 1 - audit->last_code <= 2; /* a repeat, or a tour of the font */

    audit->last_code = code;
    if (!opens && !follows)
        audit->utf8_leads = 0;
    if (!opens || in_order || ++audit->utf8_leads < UTF8_LEADS_TO_WARN)
        return;
    checker_report_at(checker, stamp, RULE_ROM_UTF8,
                      "the font ROM was asked for a run of rare hanzi, such as %04X, whose codes "
                      "are how hanzi begin in UTF-8; this looks like UTF-8 text taken for GB2312",
                      code);
}

static void judge_start(struct font_audit *audit, struct checker *checker,
                        const struct stamp *stamp, uint32_t address)
{
    struct glyph glyph;
    bool mapped = font_glyph_at(address, &glyph);
    bool continues = audit->sound && address == audit->address + audit->count;
    bool after_utf8 = opens_utf8(audit->address);
    bool at_start = mapped && glyph.address == address;
    bool inside = mapped && !at_start && !continues && natural_start(audit, &glyph, address);

    audit->address = address;
    audit->sound = true;
    audit->count_allowed = inside ? glyph.address + font_glyph_bytes(glyph.font) - address : 0;
    if (at_start && glyph.font == FONT_15X16) {
        audit->opened[address / 256] |= (uint8_t)(1 << (address / 32 % 8));
        listen_for_utf8(audit, checker, stamp, glyph.code);
    }
    if (!at_start && !continues && !inside)
        report(audit, checker, stamp, after_utf8);
}

void font_audit_byte(struct font_audit *audit, struct checker *checker, const struct stamp *stamp,
                     uint32_t address, uint32_t index)
{
    if (index == 0)
        judge_start(audit, checker, stamp, address);
    else if (index == audit->count_allowed)
        report(audit, checker, stamp, false);
    audit->count = index + 1;
}
