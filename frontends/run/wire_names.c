#include "frontends/run/wire_names.h"

#include <string.h>

#include "core/text.h"

#define RUN_BYTES 64 /* three words, with slashes between them */

#define SERIAL (1u << BUS_SPI)
#define KS0108 (1u << BUS_KS0108)
#define ST_PARALLEL (1u << BUS_6800 | 1u << BUS_8080)
#define PARALLEL (ST_PARALLEL | KS0108)
#define ST756X (SERIAL | ST_PARALLEL)
#define ANY_BUS (SERIAL | PARALLEL)

#define CLOCK_NAMES "scl sck sclk"
#define DATA_IN_NAMES "sda mosi si sid sdi sdin din copi pico"

/* Lists are words between spaces. A weak name yields to a strong one: CLK may be a system clock. */
static const struct alias {
    enum pin pin;
    unsigned buses;
    const char *strong;
    const char *weak;
} aliases[] = {
    {PIN_SCL, SERIAL, CLOCK_NAMES, "clk clock ck"},
    {PIN_SDA, SERIAL, DATA_IN_NAMES, "di data dat sdo do dout sdata"},
    {PIN_A0, SERIAL, "a0 dc rs cd d/i dcx datacommand datacmd", "di ao cmd"},
    {PIN_A0, PARALLEL, "a0 dc rs cd di dcx datacommand datacmd", "ao cmd"},
    {PIN_RST, ANY_BUS, "rst res reset rest", ""},
    {PIN_CS, ST756X, "cs cs0 cs1 ss chipselect", "ce ssel sel select"},
    {PIN_CS, SERIAL, "", "enable en"},
    {PIN_CS1, KS0108, "cs1 csa", "csl csleft"},
    {PIN_CS2, KS0108, "cs2 csb", "csr csright"},
    {PIN_CS3, KS0108, "cs3 csc", ""},
    {PIN_WR, PARALLEL, "wr rw rnw readwrite", "we write"},
    {PIN_RD, ST_PARALLEL, "rd", "oe read"},
    {PIN_E, PARALLEL, "e en enable", "ena"},
    {WIRE_DATA_BUS, PARALLEL, "d db data", "dat dq bus databus"},
    {PIN_ROM_CS, ANY_BUS, "cs ss", "ce"},
    {PIN_ROM_SCLK, ANY_BUS, CLOCK_NAMES, "clk clock"},
    {PIN_ROM_SI, ANY_BUS, DATA_IN_NAMES " in", "di"},
    {PIN_ROM_SO, ANY_BUS, "so miso sdo out dout cipo poci", "do"},
};

static const char display_words[] = "lcd glcd display disp screen oled tft st ks";
static const char rom_words[] = "rom font zk gt fr";
/* Words of analysers' inputs and of processors' ports, which a number follows. */
static const char place_words[] = "ch chan channel d di dio din digital logic probe pin p pa pb pc "
                                  "pd pe pf pg ph gp gpio io port porta portb portc portd porte "
                                  "portf input in la sig signal wire line col column bit 通道";
static const char filler_words[] = "spi n b l x o i out bar low not";
static const char foreign_words[] = "sd sdcard flash eeprom touch tp iic uart usart tx rx txd "
                                    "rxd adc dac sys system cpu led bl backlight pwm miso wp hold "
                                    "irq int trigger";

static bool listed(const char *list, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at, word)); at += length) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    }
    return false;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static enum word_kind kind_of(const char *word)
{
    if (is_digit(word[0]) || listed(place_words, word) || listed(filler_words, word))
        return WORD_NEUTRAL;
    if (listed(foreign_words, word))
        return WORD_FOREIGN;
    if (listed(display_words, word))
        return WORD_DISPLAY;
    return listed(rom_words, word) ? WORD_ROM : WORD_OTHER;
}

void wire_name_split(const char *text, struct wire_name *name)
{
    size_t length = 0;
    memset(name, 0, sizeof *name);
    /* Vivado writes scopes into the name: "top/lcd_0/sclk". */
    const char *last = strrchr(text, '/');
    if (last && strchr(text, '/') + 3 < last && strlen(last) > 2 && !strpbrk(text, " ("))
        text = last + 1;
    for (const char *at = text; *at; at++) {
        char c = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
        if (!is_digit(c) && (c < 'a' || c > 'z') && !(c & 0x80)) {
            length = 0;
            continue;
        }
        if (!length || is_digit(c) != is_digit(at[-1]) || (c ^ at[-1]) & 0x80) {
            if (name->count == WIRE_NAME_WORDS) {
                name->count = 0;
                return;
            }
            name->after_slash[name->count++] = at != text && at[-1] == '/';
            length = 0;
        }
        if (length + 1 < sizeof name->words[0])
            name->words[name->count - 1][length++] = c;
    }
    for (int i = 0; i < name->count; i++)
        name->kinds[i] = kind_of(name->words[i]);
}

static bool is_rom_pin(enum pin pin)
{
    return pin >= PIN_ROM_CS && pin <= PIN_ROM_SO;
}

/* 2 for a strong name, 1 for a weak one, else 0. */
static int alias_strength(const char *word, enum bus bus, enum pin pin)
{
    char stem[RUN_BYTES];
    if (pin <= PIN_D7) {
        size_t length = strlen(word);
        if (length < 2 || word[length - 1] != '0' + (int)pin)
            return 0;
        stpcpy(stem, word)[-1] = '\0';
        word = stem;
        pin = WIRE_DATA_BUS;
    }
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (aliases[i].pin != pin || !(aliases[i].buses >> bus & 1))
            continue;
        if (listed(aliases[i].strong, word))
            return 2;
        if (listed(aliases[i].weak, word))
            return 1;
    }
    return 0;
}

/* The same, with what is written solid with the name: "nCS", "RSTB", "LCDCS". */
static int affixed_strength(const char *word, enum bus bus, enum pin pin)
{
    static const char *const prefixes[] = {"", "lcd", "glcd", "spi", "rom", "n", "x"};
    bool may_be_active_low = pin == PIN_RST || pin == PIN_WR || pin == PIN_RD ||
                             pin == PIN_ROM_CS || (pin >= PIN_CS && pin <= PIN_CS3);
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        size_t skip = strlen(prefixes[i]);
        if (strncmp(word, prefixes[i], skip) != 0 || (skip == 1 && !may_be_active_low) ||
            (strcmp(prefixes[i], "rom") == 0 && !is_rom_pin(pin)))
            continue;
        char stem[RUN_BYTES];
        size_t length = (size_t)(stpcpy(stem, word + skip) - stem);
        int strength = alias_strength(stem, bus, pin);
        if (!strength && may_be_active_low && length > 2 && strchr("nbx", stem[length - 1])) {
            stem[length - 1] = '\0';
            strength = alias_strength(stem, bus, pin);
        }
        if (strength)
            return strength;
    }
    return 0;
}

/* The strength of words first..last taken as one: "D/C", "DB 3". */
static int run_strength(const struct wire_name *name, int first, int last, enum bus bus,
                        enum pin pin)
{
    char solid[RUN_BYTES] = "";
    char slashed[RUN_BYTES] = "";
    char *solid_end = solid;
    char *slashed_end = slashed;
    for (int i = first; i <= last; i++) {
        if (i > first && name->after_slash[i])
            *slashed_end++ = '/';
        solid_end = stpcpy(solid_end, name->words[i]);
        slashed_end = stpcpy(slashed_end, name->words[i]);
    }
    int strength = alias_strength(slashed, bus, pin);
    return strength ? strength : affixed_strength(solid, bus, pin);
}

/* Scores words first..last as the pin's name, and the company that they keep. */
static int score_run(const struct wire_name *name, int first, int last, enum bus bus, enum pin pin)
{
    int company[WORD_KINDS] = {0};
    for (int i = 0; i < name->count; i++)
        company[name->kinds[i]] += i < first || i > last;
    bool display = company[WORD_DISPLAY] || strncmp(name->words[first], "lcd", 3) == 0;
    if (company[WORD_FOREIGN] || company[WORD_OTHER] > (display ? 3 : 1))
        return 0;

    bool rom = company[WORD_ROM] || strncmp(name->words[first], "rom", 3) == 0;
    /* Only the font ROM talks back, so its output needs no prefix. */
    bool answer = pin == PIN_ROM_SO && listed("so miso cipo poci", name->words[last]);
    int strength = rom == is_rom_pin(pin) || answer ? run_strength(name, first, last, bus, pin) : 0;
    bool unknown = company[WORD_OTHER] != 0;
    if (strength < (unknown && !display ? 2 : 1))
        return 0;
    bool alone = first == 0 && last == name->count - 1;
    return (display || rom ? 32 : unknown ? 0 : 16) + 4 * strength + 2 * !unknown + alone;
}

int wire_name_score(const struct wire_name *name, enum bus bus, enum pin pin)
{
    int best = 0;
    for (int first = 0; first < name->count; first++) {
        for (int last = first; last < name->count && last < first + 3; last++) {
            int score = score_run(name, first, last, bus, pin);
            best = score > best ? score : best;
        }
    }
    return best;
}

bool wire_name_is(const struct wire_name *name, enum bus bus, enum pin pin)
{
    int first = is_rom_pin(pin) && name->kinds[0] == WORD_ROM;
    return name->count > first && name->count <= first + 3 &&
           run_strength(name, first, name->count - 1, bus, pin) && wire_name_score(name, bus, pin);
}

bool wire_name_is_anonymous(const struct wire_name *name)
{
    for (int i = 0; i < name->count; i++) {
        if (name->kinds[i] != WORD_NEUTRAL && name->words[i][1])
            return false;
    }
    return true;
}

bool wire_name_is_foreign(const struct wire_name *name)
{
    for (int i = 0; i < name->count; i++) {
        if (name->kinds[i] == WORD_FOREIGN)
            return true;
    }
    return false;
}
