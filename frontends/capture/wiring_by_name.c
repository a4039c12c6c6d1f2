#include "frontends/capture/wiring_by_name.h"

#include <string.h>

#include "frontends/capture/own_vcd.h"
#include "frontends/run/wire_names.h"

#define SHORTLIST 4

/* The best names for a pin, or for WIRE_DATA_BUS, the best first. */
struct shortlist {
    struct {
        const struct channel *channel;
        int score;
    } names[SHORTLIST + 1];
};

static int score_name(const struct wiring *wiring, const struct channel *channel,
                      const struct wire_name *name, enum pin pin)
{
    int score = wire_name_score(name, wiring->bus, pin);
    /* Beside a parallel LCD, any serial signals are the ROM's. */
    if (!score && wiring->bus != BUS_SPI && PIN_BIT(pin) & WIRING_ROM_SHARED)
        score = wire_name_score(name, BUS_SPI, pin == PIN_ROM_SCLK ? PIN_SCL : PIN_SDA);
    if (!score)
        return 0;
    const char *lcd = strcasestr(channel->name, "lcd");
    bool in_lcd_scope = lcd && lcd < channel->leaf;
    return (score + 16 * in_lcd_scope) * (LIMIT_SCOPE_DEPTH + 1) - (int)channel->depth;
}

static void offer(struct shortlist *list, const struct channel *channel, int score)
{
    size_t at = 0;
    for (; at < SHORTLIST && list->names[at].channel; at++) {
        if (list->names[at].channel->signal == channel->signal)
            break;
    }
    if (at < SHORTLIST && list->names[at].score >= score)
        return;
    for (; at && list->names[at - 1].score < score; at--)
        list->names[at] = list->names[at - 1];
    list->names[at].channel = channel;
    list->names[at].score = score;
}

/* Makes "CS0" into "CS1", and so on. */
static void renumber_select(struct wire_name *name)
{
    for (int i = 1; i < name->count; i++) {
        char *number = name->words[i];
        if (strstr(name->words[i - 1], "cs") && number[0] >= '0' && number[0] < '9' && !number[1])
            number[0]++;
    }
}

/* Some drivers call a KS0108's selects CS0 and CS1. Then no channel has the last one's name. */
static bool selects_count_from_zero(const struct wiring *wiring)
{
    enum pin last = wiring_module_pins(wiring) & PIN_BIT(PIN_CS3) ? PIN_CS3 : PIN_CS2;
    bool has_zero = false;
    for (size_t i = 0; wiring->bus == BUS_KS0108 && i < wiring->waveform->channel_count; i++) {
        struct wire_name name;
        wire_name_split(wiring->waveform->channels[i].leaf, &name);
        if (wire_name_score(&name, BUS_KS0108, last))
            return false;
        bool first = wire_name_score(&name, BUS_KS0108, PIN_CS1);
        renumber_select(&name);
        has_zero |= !first && wire_name_score(&name, BUS_KS0108, PIN_CS1);
    }
    return has_zero;
}

static bool is_called(const struct channel *channel, const char *name)
{
    return channel->width == 1 && text_same(channel->leaf, name);
}

/* Beside an A1, "A0" is an analyser's or an Arduino's input. On a parallel bus it is an address. */
static bool a0_is_a_place(const struct wiring *wiring)
{
    for (size_t i = 0; wiring->bus == BUS_SPI && i < wiring->waveform->channel_count; i++) {
        if (is_called(&wiring->waveform->channels[i], "A1"))
            return true;
    }
    return false;
}

static void list_names(struct wiring *wiring, struct shortlist lists[PIN_COUNT + 1])
{
    const struct waveform *waveform = wiring->waveform;
    uint32_t wanted = wiring_module_pins(wiring) & ~wiring_wired(wiring);
    bool from_zero = selects_count_from_zero(wiring);
    bool skip_a0 = a0_is_a_place(wiring);
    for (size_t i = 0; i < waveform->channel_count; i++) {
        const struct channel *channel = &waveform->channels[i];
        if (skip_a0 && is_called(channel, "A0"))
            continue;
        uint32_t pins = channel->width == 1   ? wanted
                        : channel->width == 8 ? PIN_BIT(WIRE_DATA_BUS)
                                              : 0;
        struct wire_name name;
        wire_name_split(channel->leaf, &name);
        if (from_zero)
            renumber_select(&name);
        for (enum pin pin = 0; pins >> pin; pin++) {
            int score = pins >> pin & 1 ? score_name(wiring, channel, &name, pin) : 0;
            if (score)
                offer(&lists[pin], channel, score);
        }
        bool drives = strcmp(channel->leaf, OWN_VCD_HOST_DRIVES) == 0;
        if (channel->width == 1 && (drives || strcmp(channel->leaf, OWN_VCD_HOST_SAMPLES) == 0))
            wiring->pins[drives ? PROBE_HOST_DRIVES : PROBE_HOST_SAMPLES] =
                (struct connection){.by = WIRED_BY_USER, .from = {channel, 0}};
    }
}

static void drop_claimed(const struct wiring *wiring, struct shortlist *list)
{
    size_t kept = 0;
    struct shortlist left = {0};
    for (size_t i = 0; i < SHORTLIST && list->names[i].channel; i++) {
        if (!wiring_claims(wiring, (struct channel_bit){list->names[i].channel, 0}))
            left.names[kept++] = list->names[i];
    }
    *list = left;
}

static void take_best_name(struct wiring *wiring, enum pin pin, const struct shortlist *list)
{
    const struct channel *best = list->names[0].channel;
    int first = pin == WIRE_DATA_BUS ? PIN_D0 : (int)pin;
    for (uint32_t bit = 0; bit < best->width; bit++) {
        struct connection *connection = &wiring->pins[first + bit];
        if (connection->by != WIRED_NOT)
            continue;
        if (list->names[1].score == list->names[0].score)
            *connection = (struct connection){.rivals = {best, list->names[1].channel}};
        else
            *connection = (struct connection){.by = WIRED_BY_NAME, .from = {best, bit}};
    }
}

/* The surest match goes first, so that a name that could be either of two pins gets the other. */
void wiring_by_name(struct wiring *wiring)
{
    struct shortlist lists[PIN_COUNT + 1] = {0};
    list_names(wiring, lists);
    for (;;) {
        enum pin surest = 0;
        for (enum pin pin = 0; pin <= WIRE_DATA_BUS; pin++) {
            drop_claimed(wiring, &lists[pin]);
            if (lists[pin].names[0].score > lists[surest].names[0].score)
                surest = pin;
        }
        if (!lists[surest].names[0].channel)
            return;
        take_best_name(wiring, surest, &lists[surest]);
        lists[surest] = (struct shortlist){0};
    }
}
