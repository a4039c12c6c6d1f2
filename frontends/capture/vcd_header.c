/* A VCD's declarations: the timescale, scopes, variables, and comments that tell the sample rate.
 */
#include <stdlib.h>
#include <string.h>

#include "frontends/base/units.h"
#include "frontends/capture/own_vcd.h"
#include "frontends/capture/sample_rate.h"
#include "frontends/capture/vcd.h"

struct header {
    struct vcd *vcd;
    struct waveform *waveform;
    uint64_t line; /* where the section in hand began */
    char *body;    /* its words, with a space between them; LIMIT_LINE_BYTES */
    char *scope;   /* "tb.lcd."; LIMIT_LINE_BYTES */
    size_t scope_lengths[LIMIT_SCOPE_DEPTH + 1]; /* at each depth */
    unsigned depth;
};

static bool next_word(struct header *header, struct span *word)
{
    struct scanner *scanner = &header->vcd->scanner;
    if (!scanner_word(scanner, word)) {
        if (header->waveform->state == READING_FAILED)
            return false;
        waveform_fail(header->waveform, header->line, "the file ends before $enddefinitions");
        return error_remedy(&header->waveform->error, "it was cut off; export it again");
    }
    return scanner->fetched <= LIMIT_HEADER_BYTES ||
           waveform_fail(header->waveform, word->line, "the declarations take more than %zu MB",
                         LIMIT_HEADER_BYTES >> 20);
}

/* Reads up to $end. Prose may hold any word and be of any length; a declaration may not. */
static bool read_body(struct header *header, bool prose)
{
    size_t used = 0;
    struct span word;
    header->body[0] = '\0';
    while (next_word(header, &word)) {
        if (span_is(word, "$end"))
            return true;
        if (span_is(word, "$enddefinitions") ||
            (!prose && (span_is(word, "$var") || span_is(word, "$scope"))))
            return waveform_fail(header->waveform, header->line, "this section has no $end");
        if (used + word.length + 2 > LIMIT_LINE_BYTES) {
            if (prose)
                continue;
            return waveform_fail(header->waveform, header->line,
                                 "this declaration is longer than the limit of %zu MB",
                                 LIMIT_LINE_BYTES >> 20);
        }
        if (used)
            header->body[used++] = ' ';
        memcpy(header->body + used, word.text, word.length);
        used += word.length;
        header->body[used] = '\0';
    }
    return false;
}

/* Takes the first word off `*rest`; "" if there is none. */
static char *shift_word(char **rest)
{
    char *word = *rest;
    *rest += strcspn(word, " ");
    if (**rest)
        *(*rest)++ = '\0';
    return word;
}

static bool parse_timescale(struct header *header)
{
    struct vcd *vcd = header->vcd;
    char *unit = strstr(header->body, "fs");
    int64_t tick;
    struct error ignored;
    if (unit)
        *unit = 'p';
    bool valid = units_time(header->body, &tick, &ignored) && tick > 0 && tick <= SECONDS(1000);
    if (unit)
        *unit = 'f';
    if (!valid) {
        waveform_fail(header->waveform, header->line, "'%.40s' is not a timescale", header->body);
        return error_remedy(&header->waveform->error, "write one such as $timescale 1 ns $end");
    }
    vcd->tick_ps = (uint64_t)tick;
    vcd->tick_divisor = unit ? 1000 : 1;
    return true;
}

static bool parse_scope(struct header *header)
{
    char *name = header->body;
    shift_word(&name);
    size_t used = header->scope_lengths[header->depth];
    if (header->depth == LIMIT_SCOPE_DEPTH || used + strlen(name) + 2 > LIMIT_LINE_BYTES)
        return waveform_fail(header->waveform, header->line,
                             "scopes are nested more than %d deep, or their names exceed %zu MB",
                             LIMIT_SCOPE_DEPTH, LIMIT_LINE_BYTES >> 20);

    if (*name)
        text_append(header->scope + used, LIMIT_LINE_BYTES - used, "%s.", name);
    header->scope_lengths[++header->depth] = used + strlen(header->scope + used);
    return true;
}

static bool parse_upscope(struct header *header)
{
    if (header->depth)
        header->scope[header->scope_lengths[--header->depth]] = '\0';
    return true;
}

/* Takes "[7:0]" off a vector's name. A single index stays: "data [2]" becomes "data[2]". */
static bool take_range(char *name, long width, long *left, long *right)
{
    char *bracket = strrchr(name, '[');
    if (!bracket || bracket == name)
        return false;
    if (bracket[-1] == ' ') {
        memmove(bracket - 1, bracket, strlen(bracket) + 1);
        bracket--;
    }
    char *end;
    *left = strtol(bracket + 1, &end, 10);
    if (*end != ':')
        return false;
    *right = strtol(end + 1, &end, 10);
    if (strcmp(end, "]") != 0)
        return false;
    *bracket = '\0';
    return *left > -INT32_MAX / 2 && *left < INT32_MAX / 2 && *right > -INT32_MAX / 2 &&
           *right < INT32_MAX / 2 && labs(*left - *right) + 1 == width;
}

static bool parse_var(struct header *header)
{
    struct waveform *waveform = header->waveform;
    struct vcd_codes *codes = &header->vcd->codes;
    char *name = header->body;
    const char *type = shift_word(&name);
    const char *size = shift_word(&name);
    const char *code = shift_word(&name);
    char *end;
    long width = strtol(size, &end, 10);
    if (!*name || *end || width < 0 || width > INT32_MAX / 2) {
        waveform_fail(waveform, header->line,
                      "this $var is not a type, a width, a code and a name");
        return error_remedy(&waveform->error, "one reads: $var wire 1 ! SCL $end");
    }
    if (strstr(type, "real") || strcmp(type, "string") == 0 || strcmp(type, "event") == 0)
        width = 0;
    name += name[0] == '\\' && name[1]; /* Verilog's escaped identifier */

    const struct vcd_signal *signal = vcd_codes_declare(codes, code, strlen(code), (uint32_t)width);
    if (!signal)
        return waveform_fail(waveform, 0, "out of memory");
    long left;
    long right;
    bool ranged = take_range(name, signal->width, &left, &right);
    struct channel *channel = waveform_add_channel(
        waveform, header->scope, name, (uint32_t)(signal - codes->signals), signal->width);
    if (!channel)
        return false;
    channel->depth = header->depth;
    if (ranged) {
        channel->left = (int32_t)left;
        channel->right = (int32_t)right;
    }
    return true;
}

static bool parse_bench(struct header *header, char *rest)
{
    struct bench *bench = &header->waveform->bench;
    struct error *error = &header->waveform->error;
    int64_t version;
    bool valid = units_integer(shift_word(&rest), 1, INT32_MAX, &version, error);
    if (valid && version > OWN_VCD_VERSION) {
        error_set(error, "a newer glcdsim wrote this file");
        valid = error_remedy(error, "upgrade, or remove this comment and give --module");
    }
    while (valid && *rest) {
        char *key = shift_word(&rest);
        char *value = key + strcspn(key, "=");
        if (*value)
            *value++ = '\0';
        if (strcmp(key, "module") == 0)
            text_append(bench->module, sizeof bench->module, "%s", value);
        else if (strcmp(key, "interface") == 0)
            text_append(bench->interface, sizeof bench->interface, "%s", value);
        else if (strcmp(key, "vdd") == 0)
            valid = units_voltage(value, &bench->vdd_mv, error);
        else if (strcmp(key, "sample-period") == 0)
            valid = units_time(value, &bench->sample_period_ps, error);
        else if (strcmp(key, "end") == 0)
            valid = units_time(value, &bench->end_ps, error);
        else if (strcmp(key, "assume-init") == 0)
            bench->assume_init = true;
        else if (strcmp(key, "on-violation") == 0)
            bench->corrupt = strcmp(value, "corrupt") == 0;
    }
    return valid || error_locate(error, input_name(header->waveform->input), header->line, 0);
}

static bool parse_comment(struct header *header)
{
    char *rest = header->body;
    const char *first = shift_word(&rest);
    if (strcmp(first, OWN_VCD_MARK) == 0) {
        header->waveform->bench = (struct bench){0};
        return parse_bench(header, rest);
    }
    /* sigrok: "Acquisition with 7/8 channels at 8 MHz" */
    const char *rate = strstr(rest, " channels at ");
    if (strcmp(first, "Acquisition") == 0 && rate)
        header->waveform->rate_hz = sample_rate_parse(rate + strlen(" channels at "));
    return true;
}

static bool read_section(struct header *header, struct span keyword)
{
    static const struct {
        const char *keyword;
        bool (*parse)(struct header *header);
        bool prose;
    } sections[] = {
        {"$var", parse_var, false},         {"$scope", parse_scope, false},
        {"$upscope", parse_upscope, false}, {"$timescale", parse_timescale, false},
        {"$comment", parse_comment, true},
    };
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (span_is(keyword, sections[i].keyword))
            return read_body(header, sections[i].prose) && sections[i].parse(header);
    }
    if (keyword.text[0] == '$' && !span_is(keyword, "$end"))
        return read_body(header, true);
    /* sigrok-cli prints "META samplerate: N" before a file that it converts. */
    if (span_is(keyword, "META"))
        return scanner_line(&header->vcd->scanner, &keyword) ||
               header->waveform->state != READING_FAILED;
    waveform_fail(header->waveform, keyword.line, "'%.*s' is not a declaration",
                  SPAN_SHOWN(keyword));
    return error_remedy(&header->waveform->error,
                        "only sections such as $var and $scope come before $enddefinitions");
}

static bool read_sections(struct header *header)
{
    struct span keyword;
    while (next_word(header, &keyword)) {
        header->line = keyword.line;
        if (span_is(keyword, "$enddefinitions"))
            return true;
        if (!read_section(header, keyword))
            return false;
    }
    return false;
}

bool vcd_read_header(struct vcd *vcd)
{
    struct header header = {.vcd = vcd, .waveform = &vcd->waveform, .line = 1};
    header.body = malloc(2 * LIMIT_LINE_BYTES);
    if (!header.body)
        return waveform_fail(&vcd->waveform, 0, "out of memory");
    header.scope = header.body + LIMIT_LINE_BYTES;
    header.scope[0] = '\0';
    bool read = read_sections(&header);
    free(header.body);

    if (!vcd->tick_ps) {
        vcd->tick_ps = NS(1);
        vcd->tick_divisor = 1;
        vcd->waveform.assumed = "the file has no $timescale: its times are taken as nanoseconds";
    }
    uint64_t most = (uint64_t)TIME_MAX_PS / vcd->tick_ps;
    vcd->most_ticks = most > UINT64_MAX / vcd->tick_divisor ? UINT64_MAX : most * vcd->tick_divisor;
    return read;
}
