#include "frontends/mcu/avr_chips.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const struct arduino_pins uno = {
    "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5", 14, 6};

static const struct arduino_pins leonardo = {
    "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0 D4 D7 B4 B5 B6 D6 D5",
    18, 12};

static const struct arduino_pins mega = {
    "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 "
    "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 "
    "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7",
    54, 16};

/* clang-format off */
/*                                              sleep  SE    SM1:0  SM1   CLKPR */
static const struct clock_control smcr =       {0x53,  0x01, 0x06,  0x04, 0x61};
static const struct clock_control mcucr_16 =   {0x55,  0x40, 0x30,  0x20, 0};
static const struct clock_control mcucr_32 =   {0x55,  0x80, 0x30,  0x20, 0};
static const struct clock_control mcucr_128 =  {0x55,  0x20, 0x18,  0x10, 0};
static const struct clock_control mcucr_tiny = {0x55,  0x20, 0x18,  0x10, 0x46};

static const struct avr_pinout mega_x8 =
    {"B7 C6 D7", "B2 B5 B3 B4", "D0", &smcr, &uno, false, false};
static const struct avr_pinout mega_x0 =
    {"A7 B7 C7 D7 E7 F7 G5 H7 J7 K7 L7", "B0 B1 B2 B3", "E0 D2 H0 J0", &smcr, &mega, false, false};
static const struct avr_pinout mega_u4 =
    {"B7 C7 D7 E6 F7", "B0 B1 B2 B3", "D2", &smcr, &leonardo, false, false};
static const struct avr_pinout mega_x4 =
    {"A7 B7 C7 D7", "B4 B7 B5 B6", "D0 D2", &smcr, NULL, false, false};
static const struct avr_pinout mega_1281 =
    {"A7 B7 C7 D7 E7 F7 G5", "B0 B1 B2 B3", "E0 D2", &smcr, NULL, false, false};
static const struct avr_pinout mega_16 =
    {"A7 B7 C7 D7", "B4 B7 B5 B6", "D0", &mcucr_16, NULL, false, true};
static const struct avr_pinout mega_32 =
    {"A7 B7 C7 D7", "B4 B7 B5 B6", "D0", &mcucr_32, NULL, false, true};
static const struct avr_pinout mega_128 =
    {"A7 B7 C7 D7 E7 F7 G4", "B0 B1 B2 B3", "E0 D2", &mcucr_128, NULL, false, true};
static const struct avr_pinout tiny_x4 =
    {"A7 B3", NULL, "", &mcucr_tiny, NULL, true, false};
static const struct avr_pinout tiny_x5 =
    {"B5", NULL, "", &mcucr_tiny, NULL, true, false};

static const struct avr_chip chips[] = {
    {"atmega328p",  "atmega328",  "atmega328 uno nano",                        &mega_x8},
    {"atmega2560",  "atmega2560", "mega mega2560",                             &mega_x0},
    {"atmega32u4",  "atmega32u4", "leonardo micro",                            &mega_u4},
    {"atmega48",    "atmega48",   "atmega48a atmega48p atmega48pa",            &mega_x8},
    {"atmega88",    "atmega88",   "atmega88a atmega88p atmega88pa",            &mega_x8},
    {"atmega168",   "atmega168",  "atmega168a atmega168p atmega168pa",         &mega_x8},
    {"atmega164p",  "atmega164",  "atmega164a atmega164pa",                    &mega_x4},
    {"atmega324p",  "atmega324",  "atmega324a atmega324pa",                    &mega_x4},
    {"atmega644p",  "atmega644",  "atmega644 atmega644a atmega644pa",          &mega_x4},
    {"atmega1284p", "atmega1284", "atmega1284",                                &mega_x4},
    {"atmega1280",  "atmega1280", "",                                          &mega_x0},
    {"atmega1281",  "atmega1281", "",                                          &mega_1281},
    {"atmega16",    "atmega16",   "atmega16a",                                 &mega_16},
    {"atmega32",    "atmega32",   "atmega32a",                                 &mega_32},
    {"atmega128",   "atmega128",  "atmega128a",                                &mega_128},
    {"attiny24",    "attiny24",   "attiny24a",                                 &tiny_x4},
    {"attiny44",    "attiny44",   "attiny44a",                                 &tiny_x4},
    {"attiny84",    "attiny84",   "attiny84a",                                 &tiny_x4},
    {"attiny25",    "attiny25",   "",                                          &tiny_x5},
    {"attiny45",    "attiny45",   "",                                          &tiny_x5},
    {"attiny85",    "attiny85",   "",                                          &tiny_x5},
};
/* clang-format on */

static const char *const spi_names[] = {"SS", "SCK", "MOSI", "MISO"};

const struct avr_chip *avr_chip_at(size_t index)
{
    return index < COUNT_OF(chips) ? &chips[index] : NULL;
}

static bool has_word(const char *list, const char *word)
{
    while (*list) {
        size_t length = strcspn(list, " ");
        if (length == strlen(word) && strncasecmp(list, word, length) == 0)
            return true;
        list += length + (list[length] == ' ');
    }
    return false;
}

const struct avr_chip *avr_chip_by_name(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(chips); i++)
        if (text_same(chips[i].name, name) || has_word(chips[i].aliases, name))
            return &chips[i];
    return NULL;
}

static size_t listed_count(const char *list)
{
    return (strlen(list) + 1) / 3;
}

struct port_pins avr_chip_listed_pin(const char *list, size_t index)
{
    if (index >= listed_count(list))
        return (struct port_pins){0, 0};
    return (struct port_pins){list[3 * index] - 'A', (uint8_t)(1 << (list[3 * index + 1] - '0'))};
}

/* "B5", "B.5", or "B" for all of a port that has eight pins. */
static bool find_in_port(const struct avr_pinout *pinout, const char *name, struct port_pins *pins)
{
    int letter = toupper((unsigned char)name[0]);
    const char *last = letter >= 'A' && letter <= 'Z' ? strchr(pinout->ports, letter) : NULL;
    if (!last)
        return false;
    if (!name[1]) {
        *pins = (struct port_pins){letter - 'A', 0xFF};
        return last[1] == '7';
    }
    const char *digit = name + 1 + (name[1] == '.');
    if (digit[0] < '0' || digit[0] > last[1] || digit[1])
        return false;
    *pins = (struct port_pins){letter - 'A', (uint8_t)(1 << (digit[0] - '0'))};
    return true;
}

static bool find_arduino_pin(const struct arduino_pins *arduino, const char *name,
                             struct port_pins *pins)
{
    int letter = toupper((unsigned char)name[0]);
    const char *digits = name + (letter == 'A' || letter == 'D');
    size_t length = strspn(digits, "0123456789");
    if (length < 1 || length > 2 || digits[length])
        return false;
    int number = digits[length - 1] - '0' + (length == 2 ? 10 * (digits[0] - '0') : 0);
    if (letter == 'A' && number >= arduino->analog_count)
        return false;
    *pins = avr_chip_listed_pin(arduino->digital,
                                (size_t)number + (letter == 'A' ? arduino->first_analog : 0));
    return pins->mask != 0;
}

bool avr_chip_find_pins(const struct avr_chip *chip, const char *name, struct port_pins *pins)
{
    const struct avr_pinout *pinout = chip->pinout;
    for (size_t i = 0; pinout->spi && i < COUNT_OF(spi_names); i++) {
        if (text_same(name, spi_names[i])) {
            *pins = avr_chip_listed_pin(pinout->spi, i);
            return true;
        }
    }
    if (strncasecmp(name, "PORT", 4) == 0)
        return find_in_port(pinout, name + 4, pins);
    if (toupper((unsigned char)name[0]) == 'P')
        return find_in_port(pinout, name + 1, pins);
    return pinout->arduino && find_arduino_pin(pinout->arduino, name, pins);
}

void avr_chip_describe_pins(const struct avr_chip *chip, char *text, size_t size)
{
    const struct avr_pinout *pinout = chip->pinout;
    char whole[16] = "";
    text[0] = '\0';
    for (size_t i = 0; i < listed_count(pinout->ports); i++) {
        const char *last = pinout->ports + 3 * i;
        text_append(text, size, "%sP%c0-P%.2s", i ? ", " : "", last[0], last);
        if (last[1] == '7')
            snprintf(whole, sizeof whole, "PORT%c", last[0]);
    }
    if (pinout->spi)
        text_append(text, size, ", SS, SCK, MOSI, MISO");
    if (pinout->arduino)
        text_append(text, size, "; Arduino's D0-D%zu (or just the number) and A0-A%d",
                    listed_count(pinout->arduino->digital) - 1, pinout->arduino->analog_count - 1);
    if (*whole)
        text_append(text, size, "; a whole port, such as %s, for the data bus", whole);
}
