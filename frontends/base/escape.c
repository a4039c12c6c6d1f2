#include "frontends/base/escape.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* One character, or one stray byte, as it is to be shown. */
struct piece {
    char text[8];
};

/* Returns the length of a well-formed UTF-8 character, or 0. */
static size_t decode(const char *text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = (uint8_t)text[0];
    *code = lead;
    if (lead < 0x80)
        return 1;
    if (lead < 0xC0 || lead > 0xF4)
        return 0;
    size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    *code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | ((uint8_t)text[i] & 0x3F);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* Controls, line separators, marks that reorder text, and the two that XML forbids. */
static bool is_unsafe(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x061C || code == 0x200E ||
           code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

/* Takes the next piece of the text. Unsafe ASCII characters that are in `kept` stay as they are. */
static struct piece next_piece(const char **text, const char *kept)
{
    struct piece piece = {{0}};
    uint32_t code = 0;
    size_t length = decode(*text, &code);
    if (!length || (code < 0x80 && is_unsafe(code) && !strchr(kept, (int)code)))
        snprintf(piece.text, sizeof piece.text, "\\x%02X", (uint8_t) * *text);
    else if (code >= 0x80 && is_unsafe(code))
        snprintf(piece.text, sizeof piece.text, "\\u%04X", (unsigned)code & 0xFFFF);
    else
        memcpy(piece.text, *text, length);
    *text += length ? length : 1;
    return piece;
}

/* Copies printable ASCII up to the first of `special`, which is nearly all text. */
static void copy_plain(FILE *out, const char **text, const char *special)
{
    const char *end = *text;
    while (*end >= 0x20 && *end < 0x7F && !(*special && strchr(special, *end)))
        end++;
    fwrite(*text, 1, (size_t)(end - *text), out);
    *text = end;
}

static void write_safely(FILE *out, const char *text, const char *kept)
{
    for (copy_plain(out, &text, ""); *text; copy_plain(out, &text, "")) {
        struct piece piece = next_piece(&text, kept);
        fputs(piece.text, out);
    }
}

void escape_terminal(FILE *out, const char *text)
{
    write_safely(out, text, "");
}

void escape_printf(FILE *out, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length >= 0) {
        write_safely(out, text, "\n");
        free(text);
    }
}

void escape_xml(FILE *out, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (copy_plain(out, &text, special); *text; copy_plain(out, &text, special)) {
        struct piece piece = next_piece(&text, "\n\t");
        const char *found = strchr(special, piece.text[0]);
        fputs(found ? entities[found - special] : piece.text, out);
    }
}

char *escape_to_utf8(const char *text)
{
    char *copy = malloc(4 * strlen(text) + 1);
    char *end = copy;
    while (copy && *text) {
        uint32_t code = 0;
        size_t length = decode(text, &code);
        end = length ? mempcpy(end, text, length) : end + sprintf(end, "\\x%02X", (uint8_t)*text);
        text += length ? length : 1;
    }
    if (copy)
        *end = '\0';
    return copy;
}

void escape_copy(char *buffer, size_t size, const char *text)
{
    size_t used = 0;
    while (*text) {
        struct piece piece = next_piece(&text, "");
        size_t length = strlen(piece.text);
        if (used + length >= size)
            break;
        memcpy(buffer + used, piece.text, length);
        used += length;
    }
    if (size)
        buffer[used] = '\0';
}
