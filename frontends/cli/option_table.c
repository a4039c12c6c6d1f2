/* Every option, and how its value is read. */
#include "frontends/cli/options.h"

#include <stddef.h>
#include <string.h>

#include "frontends/base/names.h"
#include "frontends/base/units.h"
#include "frontends/run/lookup.h"

#define TAKER(name)                                                                                \
    static bool name(                                                                              \
        struct options *options __attribute__((unused)), void *field __attribute__((unused)),      \
        const char *value __attribute__((unused)), struct error *error __attribute__((unused)))

TAKER(take_flag)
{
    *(bool *)field = true;
    return true;
}

TAKER(take_text)
{
    *(const char **)field = value;
    return true;
}

/* Unlike a setting, an earlier file would be missed. */
TAKER(take_path)
{
    if (*(const char **)field)
        return error_set(error, "it can be given only once");
    return take_text(options, field, value, error);
}

TAKER(take_verbose)
{
    options->verbosity = 1;
    return true;
}

TAKER(take_quiet)
{
    options->verbosity = -1;
    return true;
}

TAKER(take_time)
{
    return units_time(value, field, error);
}

TAKER(take_until)
{
    options->setup.has_until = true;
    return units_time(value, field, error);
}

TAKER(take_frequency)
{
    return units_frequency(value, field, error);
}

TAKER(take_period)
{
    return units_period(value, field, error);
}

TAKER(take_voltage)
{
    return units_voltage(value, field, error);
}

TAKER(take_temperature)
{
    options->setup.has_temperature = true;
    return units_temperature(value, field, error);
}

TAKER(take_contrast)
{
    return units_real(value, 0.5, 1.5, field, error);
}

TAKER(take_scale)
{
    return units_real(value, 1, 48, field, error);
}

TAKER(take_speed)
{
    return units_real(value, 1e-9, 1e6, field, error);
}

static bool read_count(const char *text, int most, int *count, struct error *error)
{
    int64_t number = 0;
    bool valid = units_integer(text, 1, most, &number, error);
    *count = (int)number;
    return valid;
}

TAKER(take_cycle)
{
    return read_count(value, 12, field, error);
}

TAKER(take_jobs)
{
    return read_count(value, 1024, field, error);
}

TAKER(take_shard)
{
    const char *slash = strchr(value, '/');
    char index[32];
    snprintf(index, sizeof index, "%.*s", slash ? (int)(slash - value) : 0, value);
    if (slash && read_count(slash + 1, 1000000, &options->shard_count, error) &&
        read_count(index, options->shard_count, &options->shard, error))
        return true;
    error_set(error, "'%s' is not a shard", value);
    return error_remedy(error, "write K/N, with K from 1 to N: 2/4 is the second of four");
}

TAKER(take_filter)
{
    options->filters[options->filter_count++] = value;
    return true;
}

TAKER(take_policy)
{
    struct names names = {.given = value};
    if (names_offer(&names, "accept")) {
        options->setup.policy = POLICY_ACCEPT;
    } else if (names_offer(&names, "corrupt")) {
        options->setup.policy = POLICY_CORRUPT;
    } else {
        error_set(error, "unknown policy '%s'", value);
        return names_remedy(&names, "policies", error);
    }
    return true;
}

TAKER(take_theme)
{
    struct names names = {.given = value};
    for (enum theme theme = 0; theme < THEME_COUNT; theme++) {
        if (names_offer(&names, theme_name(theme)))
            return take_text(options, field, theme_name(theme), error);
    }
    return names_unknown(&names, "theme", error);
}

/* A lasting copy without the blanks around it, or the quotes that a script left on. */
static const char *keep_part(struct options *options, const char *text, size_t length)
{
    while (length && *text == ' ') {
        text++;
        length--;
    }
    while (length && text[length - 1] == ' ')
        length--;
    if (length >= 2 && text[0] == '"' && text[length - 1] == '"') {
        text++;
        length -= 2;
    }
    char *copy = options->scratch + options->scratch_used;
    memcpy(copy, text, length);
    copy[length] = '\0';
    options->scratch_used += length + 1;
    return copy;
}

TAKER(take_rules)
{
    do {
        size_t length = strcspn(value, ",");
        enum rule rule = RULE_COUNT;
        if (!lookup_rule(keep_part(options, value, length), &rule, error))
            return false;
        options->setup.allowed[rule] = true;
        value += length + (value[length] == ',');
    } while (*value);
    return true;
}

TAKER(take_region)
{
    struct region *region = field;
    int *const parts[] = {&region->x, &region->y, &region->width, &region->height};
    const char *at = value;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        size_t length = strcspn(at, ",");
        int64_t number = 0;
        if ((at[length] == ',') != (i < 3) ||
            !units_integer(keep_part(options, at, length), i >= 2, MAX_WIDTH, &number, error)) {
            error_set(error, "'%s' is not a region of the glass", value);
            return error_remedy(error,
                                "write X,Y,WIDTH,HEIGHT in dots: 0,56,128,8 is the last page");
        }
        *parts[i] = (int)number;
        at += length + 1;
    }
    return true;
}

TAKER(take_ignored)
{
    struct compare_rules *rules = field;
    rules->ignore = options->ignored;
    return take_region(options, &options->ignored[rules->ignore_count++], value, error);
}

TAKER(take_tolerance)
{
    return compare_read_tolerance(value, field, error);
}

static bool read_binding(struct options *options, const char *text, const char *example,
                         struct binding *binding, struct error *error)
{
    const char *equals = strchr(text, '=');
    if (equals) {
        binding->name = keep_part(options, text, (size_t)(equals - text));
        binding->source = keep_part(options, equals + 1, strlen(equals + 1));
        if (*binding->name && *binding->source)
            return true;
    }
    error_set(error, "'%s' needs a name on each side of an equals sign", text);
    return error_remedy(error, "write it like %s", example);
}

TAKER(take_wire)
{
    struct setup *setup = &options->setup;
    if (setup->wire_count == LIMIT_WIRES)
        return error_set(error, "it can be given at most %d times", LIMIT_WIRES);
    return read_binding(options, value, "SCL=CLK, SCL=P1.6, CS1=!CS1 or RST=high",
                        &setup->wires[setup->wire_count++], error);
}

TAKER(take_button)
{
    struct setup *setup = &options->setup;
    if (setup->button_count == LIMIT_BUTTONS)
        return error_set(error, "it can be given at most %d times", LIMIT_BUTTONS);
    return read_binding(options, value, "ok=P3.2 or ok=PD2:Return",
                        &setup->buttons[setup->button_count++], error);
}

#define AT(field) offsetof(struct options, field)
#define ONLY(command) (1U << COMMAND_##command)
#define ONE_RUN (ONLY(RUN) | ONLY(VIEW))
#define RUNS (ONE_RUN | ONLY(TEST))
#define ALL ((1U << COMMAND_COUNT) - 1)

/* clang-format off */
static const struct option_info table[] = {
    {"module", 'm', "NAME", NULL, RUNS, "Bench",
     "the module: a name from `glcdsim modules`, or a FILE.yaml", take_text, AT(setup.module)},
    {"interface", 0, "BUS", "spi 6800 8080 parallel", RUNS | ONLY(MODULES), "Bench",
     "spi, 6800 or 8080; by default the module's first", take_text, AT(setup.interface)},
    {"vdd", 0, "VOLTS", NULL, RUNS | ONLY(MODULES), "Bench",
     "the supply, which selects the timing limits: 2.8", take_voltage, AT(setup.vdd_mv)},
    {"pin", 0, "PIN=SOURCE", NULL, ONE_RUN, "Bench",
     "wire a pin: SCL=CLK, SCL=P1.6, D=PORTD, CS1=!CS1, RST=high", take_wire, 0},
    {"rom", 0, "FILE", NULL, RUNS | ONLY(ROM), "Bench",
     "a dump of a real font ROM, in place of the built-in image", take_text, AT(setup.rom)},
    {"until", 0, "TIME", NULL, RUNS, "Bench",
     "stop at this simulated time: 2s", take_until, AT(setup.until_ps)},

    {"sample-rate", 0, "RATE", NULL, ONE_RUN | ONLY(CHANNELS), "Captures",
     "the analyser's rate, if the file does not give it: 24MHz", take_period,
     AT(setup.sample_period_ps)},
    {"deglitch", 0, "TIME", NULL, ONE_RUN, "Captures",
     "drop pulses shorter than this: 20ns", take_time, AT(setup.deglitch_ps)},
    {"assume-init", 0, NULL, NULL, ONE_RUN, "Captures",
     "start from the module's usual state, as in mid-session", take_flag, AT(setup.assume_init)},

    {"mcu", 0, "NAME", NULL, ONE_RUN, "Firmware",
     "the CPU or board: 8051, atmega328p, uno, ...", take_text, AT(setup.mcu)},
    {"clock", 0, "RATE", NULL, ONE_RUN, "Firmware",
     "its clock: 16MHz", take_frequency, AT(setup.clock_hz)},
    {"clocks-per-cycle", 0, "N", NULL, ONE_RUN, "Firmware",
     "clocks in an 8051's machine cycle; by default 12", take_cycle, AT(setup.clocks_per_cycle)},
    {"button", 0, "NAME=PIN[:KEY]", NULL, ONE_RUN, "Firmware",
     "a button on a pin, and its key in the window: ok=PD2:Return", take_button, 0},
    {"uart", 0, "FILE", NULL, ONE_RUN, "Firmware",
     "the serial output, byte for byte; by default it is printed", take_path, AT(outputs.uart)},

    {"filter", 0, "PATTERN", NULL, ONLY(TEST), "Selection",
     "run only the scenarios that match; may be repeated", take_filter, 0},
    {"shard", 0, "K/N", NULL, ONLY(TEST), "Selection",
     "run the Kth of N shares of the scenarios", take_shard, 0},
    {"jobs", 'j', "N", NULL, ONLY(TEST), "Selection",
     "run N at a time; by default one for each processor", take_jobs, AT(jobs)},
    {"list", 0, NULL, NULL, ONLY(TEST), "Selection",
     "name the scenarios without running them", take_flag, AT(list)},

    {"expect", 0, "FILE", NULL, ONE_RUN, "Verdict",
     "compare the last dots with a golden PNG or PBM", take_path, AT(outputs.expect)},
    {"region", 0, "X,Y,W,H", NULL, ONE_RUN, "Verdict",
     "let --expect compare only these dots", take_region, AT(outputs.rules.region)},
    {"ignore", 0, "X,Y,W,H", NULL, ONE_RUN, "Verdict",
     "let --expect leave these out; may be repeated", take_ignored, AT(outputs.rules)},
    {"tolerance", 0, "DOTS", NULL, ONE_RUN, "Verdict",
     "how many dots may differ under --expect", take_tolerance, AT(outputs.rules.tolerance)},
    {"update", 0, NULL, NULL, RUNS, "Verdict",
     "write the golden images that differ or are missing", take_flag, AT(setup.update)},
    {"strict", 0, NULL, NULL, RUNS, "Verdict",
     "let warnings fail the run too", take_flag, AT(setup.strict)},
    {"allow", 0, "RULE", NULL, RUNS, "Verdict",
     "accept a known finding; may be repeated, or a,b,c", take_rules, 0},
    {"on-violation", 0, "POLICY", "accept corrupt", RUNS, "Verdict",
     "accept a violating transfer (the default), or corrupt it", take_policy, 0},

    {"screenshot", 0, "FILE", NULL, ONE_RUN, "Outputs",
     "the last dots, as a PNG or PBM", take_path, AT(outputs.screenshot)},
    {"photo", 0, "FILE", NULL, ONE_RUN, "Outputs",
     "the glass as the eye sees it, as a PNG", take_path, AT(outputs.photo)},
    {"record", 0, "FILE", NULL, ONE_RUN, "Outputs",
     "the glass through the run, as an animated GIF", take_path, AT(outputs.record)},
    {"json", 0, "FILE", NULL, RUNS, "Outputs",
     "the report, as JSON", take_path, AT(outputs.json)},
    {"junit", 0, "FILE", NULL, RUNS, "Outputs",
     "the verdict, as JUnit XML", take_path, AT(outputs.junit)},
    {"html", 0, "FILE", NULL, RUNS, "Outputs",
     "the report, as one self-contained page", take_path, AT(outputs.html)},
    {"vcd", 0, "FILE", NULL, ONE_RUN, "Outputs",
     "the waveform of the module's pins", take_path, AT(outputs.vcd)},
    {"log", 0, "FILE", NULL, ONE_RUN, "Outputs",
     "the decoded commands, in words", take_path, AT(outputs.log)},

    {"theme", 0, "NAME", "yellow-green blue-white grey-white white-on-black", RUNS, "Glass",
     "yellow-green, blue-white, grey-white or white-on-black", take_theme, AT(setup.theme)},
    {"scale", 0, "N", NULL, ONE_RUN, "Glass",
     "pixels a dot in pictures, from 1 to 48", take_scale, AT(outputs.scale)},
    {"temperature", 0, "CELSIUS", NULL, RUNS, "Glass",
     "of the glass, from -40 to 85; by default 25", take_temperature, AT(setup.temperature_c)},
    {"contrast", 0, "RATIO", NULL, ONE_RUN, "Glass",
     "a KS0108 module's trimmer, from 0.5 to 1.5; 1 is nominal", take_contrast,
     AT(setup.contrast)},

    {"speed", 0, "RATIO", NULL, ONLY(VIEW), "Window",
     "of simulated time to real time; by default 1", take_speed, AT(speed)},
    {"paused", 0, NULL, NULL, ONLY(VIEW), "Window",
     "start paused", take_flag, AT(paused)},

    {"font", 0, "NAME", NULL, ONLY(ROM), "General",
     "take glyphs from this font where it has them", take_text, AT(font)},
    {"markdown", 0, NULL, NULL, ONLY(EXPLAIN), "General",
     "print the reference of all rules, as Markdown", take_flag, AT(markdown)},
    {"verbose", 'v', NULL, NULL, RUNS | ONLY(CHANNELS), "General",
     "show more, such as notes and the table of margins", take_verbose, 0},
    {"quiet", 'q', NULL, NULL, RUNS, "General",
     "show only what fails", take_quiet, 0},
    {"help", 'h', NULL, NULL, ALL, "General",
     "show this help", take_flag, AT(help)},
    {"version", 'V', NULL, NULL, ALL, "General",
     "show the version", take_flag, AT(version)},
};
/* clang-format on */

const struct option_info *option_at(size_t index)
{
    return index < COUNT_OF(table) ? &table[index] : NULL;
}
