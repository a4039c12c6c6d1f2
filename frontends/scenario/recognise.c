/* Tells a scenario from other text by its first lines. */
#include <string.h>

#include "frontends/scenario/bench.h"
#include "frontends/scenario/scenario.h"

static const char *skip(const char *at, const char *end, const char *characters)
{
    while (at < end && *at && strchr(characters, *at))
        at++;
    return at;
}

/* The length of the key that the text starts with; 0 if it starts with none. */
static size_t key_length(const char *at, const char *end)
{
    const char *after = skip(at, end, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_");
    const char *colon = skip(after, end, "\"' \t");
    bool full_width = end - colon >= 3 && !memcmp(colon, "：", 3);
    return full_width || (colon < end && *colon == ':') ? (size_t)(after - at) : 0;
}

static bool is_scenario_key(const char *key, size_t length)
{
    for (size_t i = 0; i < KEY_COUNT; i++)
        if (strlen(bench_keys[i]) == length && !strncasecmp(key, bench_keys[i], length))
            return true;
    return false;
}

bool scenario_recognises(const char *start, size_t size)
{
    const char *end = start + size;
    bool only_comments = true;
    bool any_comment = false;
    for (const char *at = start; (at = skip(at, end, " \t\r\n")) < end;) {
        const char *key = skip(at, end, "{- \"'");
        size_t length = key_length(key, end);
        bool starts_document = end - at >= 3 && (!memcmp(at, "---", 3) || !memcmp(at, "%YA", 3));
        if (only_comments ? length || starts_document : is_scenario_key(key, length))
            return true;
        any_comment |= *at == '#';
        only_comments &= *at == '#';
        while (at < end && *at != '\n' && *at != '\r')
            at++;
    }
    return any_comment && only_comments;
}
