#include "frontends/capture/sr_metadata.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/capture/sample_rate.h"

static char *trim(char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length && strchr(" \t\r", text[length - 1]))
        text[--length] = '\0';
    return text;
}

/* GLib's key files write a leading space as \s and a backslash as \\. */
static void unescape(char *text)
{
    char *to = text;
    for (; *text; text++) {
        bool escaped = text[0] == '\\' && text[1];
        text += escaped;
        *to++ = (char)(escaped && strchr("stnr", *text) ? ' ' : *text);
    }
    *to = '\0';
}

/* The number that is all of `text`, or -1. */
static long whole_number(const char *text)
{
    char *end;
    long number = strtol(text, &end, 10);
    return *text >= '0' && *text <= '9' && !*end ? number : -1;
}

/* N for a key "stemN", else -1. */
static long numbered(const char *key, const char *stem)
{
    return strncmp(key, stem, strlen(stem)) == 0 ? whole_number(key + strlen(stem)) : -1;
}

static bool take_setting(struct waveform *waveform, const char *key, char *value,
                         struct sr_layout *layout)
{
    unescape(value);
    long probe = numbered(key, "probe");
    if (probe >= 0) {
        if (probe < 1 || probe > 8 * LIMIT_SR_UNIT_BYTES)
            return waveform_fail(waveform, 0, "its metadata names %.40s, which cannot exist", key);
        return waveform_add_channel(waveform, "", value, (uint32_t)probe - 1, 1) != NULL;
    }
    if (numbered(key, "analog") >= 0)
        return waveform_add_channel(waveform, "", value, UINT32_MAX, 0) != NULL;

    if (strcmp(key, "capturefile") == 0) {
        snprintf(layout->capture_file, sizeof layout->capture_file, "%s", value);
    } else if (strcmp(key, "samplerate") == 0) {
        waveform->rate_hz = sample_rate_parse(value);
    } else if (strcmp(key, "unitsize") == 0) {
        long bytes = whole_number(value);
        if (bytes < 1 || bytes > LIMIT_SR_UNIT_BYTES)
            return waveform_fail(waveform, 0, "its unitsize is '%.40s', not 1 to %d bytes", value,
                                 LIMIT_SR_UNIT_BYTES);
        layout->unit_bytes = (size_t)bytes;
    }
    return true;
}

bool sr_metadata_parse(struct waveform *waveform, char *text, struct sr_layout *layout)
{
    *layout = (struct sr_layout){.capture_file = "logic-1"};
    unsigned devices = 0;
    char *rest;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        line = trim(line);
        devices += strncmp(line, "[device", strlen("[device")) == 0;
        char *equals = strchr(line, '=');
        if (devices != 1 || !equals)
            continue;
        *equals = '\0';
        if (!take_setting(waveform, trim(line), trim(equals + 1), layout))
            return false;
    }

    if (!layout->unit_bytes)
        return waveform_fail(waveform, 0, "its metadata describes no logic samples (no unitsize)");
    for (size_t i = 0; i < waveform->channel_count; i++) {
        struct channel *channel = &waveform->channels[i];
        /* A device may have more inputs than were recorded. */
        if (channel->signal / 8 >= layout->unit_bytes)
            channel->width = 0;
    }
    return true;
}
