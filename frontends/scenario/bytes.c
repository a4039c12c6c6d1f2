#include "frontends/scenario/bytes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/units.h"
#include "frontends/yaml/syntax.h"

#define DIGITS "0123456789"
#define HEX_DIGITS "0123456789abcdefABCDEF"
#define SEPARATORS " \t\r\n,"

/* One word of a scalar, and where it stands. */
struct word {
    const struct node *node;
    const char *start;
    size_t length;
    bool in_string; /* digits are hex */
    uint32_t line;
    uint32_t column; /* 0 if unknown */
};

struct filling {
    struct bytes *bytes;
    enum bytes_kind kind;
    struct error *error;
    struct word bare_hex;     /* the first AF */
    struct word bare_decimal; /* the first 10 */
};

static void add(struct filling *filling, const struct word *word, unsigned value, uint8_t mask)
{
    struct bytes *bytes = filling->bytes;
    bytes->value[bytes->count] = (uint8_t)value;
    bytes->mask[bytes->count] = mask;
    bytes->line[bytes->count++] = word->line;
}

static unsigned hex_value(const char *digits, size_t count)
{
    unsigned value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 4 | (unsigned)(digits[i] <= '9' ? digits[i] - '0' : (digits[i] & 7) + 9);
    return value;
}

static bool blame(const struct word *word, struct error *error)
{
    return error_locate(error, word->node->file, word->line, word->column);
}

static bool refuse_ambiguous(const struct word *word, struct error *error)
{
    unsigned decimal = (unsigned)strtoul(word->start, NULL, 10);
    error_set(error, "a bare %u could be hex or decimal", decimal);
    error_remedy(error, "write 0x%u if it is hex, or 0x%02X if it is decimal", decimal, decimal);
    return blame(word, error);
}

/* For a word that reads one way as a number, and another as pairs of hex digits. */
static bool refuse_run(const struct word *word, const char *text, struct error *error)
{
    error_set(error, "'%s' could be one number, or several bytes of hex", text);
    error_remedy(error, "write each byte by itself, as in [0x0B, 0x10]");
    return blame(word, error);
}

static bool add_hex_run(struct filling *filling, const struct word *word)
{
    if (word->length > 2 && word->length % 2) {
        error_set(filling->error, "'%.*s' does not fit in a byte",
                  (int)(word->length > 60 ? 60 : word->length), word->start);
        error_remedy(filling->error, "these bytes are hex, two digits each, from 00 to FF (255)");
        return blame(word, filling->error);
    }
    for (size_t i = 0; i < word->length; i += 2)
        add(filling, word, hex_value(word->start + i, word->length == 1 ? 1 : 2), 0xFF);
    if (!word->in_string && !filling->bare_hex.node)
        filling->bare_hex = *word;
    return true;
}

static bool add_word(struct filling *filling, const struct word *word)
{
    const char *start = word->start;
    size_t length = word->length;
    if (length == 4 && !strncasecmp(start, "0x", 2) && strspn(start + 2, HEX_DIGITS) == 2) {
        add(filling, word, hex_value(start + 2, 2), 0xFF);
        return true;
    }
    bool binary =
        length > 2 && !strncasecmp(start, "0b", 2) && strspn(start + 2, "01") == length - 2;
    bool decimal = !word->in_string && strspn(start, DIGITS) == length;
    if (!binary && !decimal && strspn(start, HEX_DIGITS) == length)
        return add_hex_run(filling, word);

    char text[80];
    snprintf(text, sizeof text, "%.*s%s", (int)(length > 64 ? 64 : length), start,
             length > 64 ? "..." : "");
    if (filling->kind == BYTES_EXPECTED && (text_same(text, "any") || text_same(text, "xx"))) {
        add(filling, word, 0, 0);
        return true;
    }
    if ((binary && word->in_string && length % 2 == 0 && length != strlen("0b10101111")) ||
        (decimal && length > 2 && start[0] == '0'))
        return refuse_run(word, text, filling->error);
    uint8_t value = 0;
    if (!units_byte(text, &value, filling->error)) {
        const char *advice = syntax_look_alike(start, length);
        if (decimal && length % 2 == 0)
            advice = "if these are pairs of hex digits, put them in quotes";
        if (advice)
            error_remedy(filling->error, "; %s", advice);
        return blame(word, filling->error);
    }
    if (decimal && value >= 10 && value <= 99) {
        if (filling->kind == BYTES_COMMANDS)
            return refuse_ambiguous(word, filling->error);
        if (!filling->bare_decimal.node)
            filling->bare_decimal = *word;
    }
    add(filling, word, value, 0xFF);
    return true;
}

/* Skips separators, and the comments that a block of text may hold. */
static const char *next_word(const char *at)
{
    for (at += strspn(at, SEPARATORS); *at == '#'; at += strspn(at, SEPARATORS))
        at += strcspn(at, "\n");
    return at;
}

/* YAML folds a scalar's lines together, so a word's line is found in the text as written. Returns
 * where to look for the next word, or NULL if an escape has hidden this one. */
static const char *find_in_source(const char *at, struct word *word)
{
    uint32_t line = word->line;
    for (; *at && strncmp(at, word->start, word->length) != 0; at++) {
        if (*at == '\\')
            return NULL;
        if (*at == '#')
            at += strcspn(at, "\r\n") - 1;
        line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    }
    if (!*at)
        return NULL;
    word->line = line;
    word->column = 0;
    return at + word->length;
}

static const char *scalar_in_source(const struct node *node)
{
    const char *at = node->source;
    for (uint32_t column = 1; at && *at && column < node->column; at++)
        column += (at[1] & 0xC0) != 0x80;
    return at && (*at == '|' || *at == '>') ? at + strcspn(at, "\r\n") : at;
}

static bool add_scalar(struct filling *filling, const struct node *node)
{
    struct word word = {.node = node, .line = node->line, .column = node->column};
    /* With commas and no quotes, it is a list that lacks its brackets. */
    word.in_string = node->quoted || (strpbrk(node->text, SEPARATORS) && !strchr(node->text, ','));
    const char *source = scalar_in_source(node);
    size_t before = filling->bytes->count;
    for (word.start = next_word(node->text); *word.start;
         word.start = next_word(word.start + word.length)) {
        word.length = strcspn(word.start, SEPARATORS);
        if (source)
            source = find_in_source(source, &word);
        if (!add_word(filling, &word))
            return false;
    }
    return filling->bytes->count > before || node_fail(node, filling->error, "a byte is missing");
}

static bool add_node(struct filling *filling, const struct node *node)
{
    if (node->kind == NODE_SCALAR)
        return add_scalar(filling, node);
    if (node->kind == NODE_MAP) {
        node_fail(node, filling->error, "expected bytes here, not a mapping");
        return error_remedy(filling->error, "for example [0xB0, 0x10] or \"B0 10\"");
    }
    for (size_t i = 0; i < node->count; i++)
        if (!add_node(filling, node->items[i]))
            return false;
    return true;
}

/* Each byte takes two characters, its own or a separator; the last may take one. */
static size_t most_bytes(const struct node *node)
{
    size_t most = (strlen(node->text) + 1) / 2;
    for (size_t i = 0; node->kind == NODE_LIST && i < node->count; i++)
        most += most_bytes(node->items[i]);
    return most;
}

bool bytes_read(const struct node *node, enum bytes_kind kind, struct arena *arena,
                struct bytes *bytes, struct error *error)
{
    *bytes = (struct bytes){0};
    if (!node)
        return true;
    size_t most = most_bytes(node);
    bytes->file = node->file;
    bytes->line = arena_take(arena, most * (sizeof *bytes->line + 2));
    if (!bytes->line)
        return node_fail(node, error, "out of memory");
    bytes->value = (uint8_t *)(bytes->line + most);
    bytes->mask = bytes->value + most;

    struct filling filling = {.bytes = bytes, .kind = kind, .error = error};
    if (!add_node(&filling, node))
        return false;
    if (filling.bare_hex.node && filling.bare_decimal.node) {
        refuse_ambiguous(&filling.bare_decimal, error);
        text_append(error->cause, sizeof error->cause, ", since %.2s beside it is hex",
                    filling.bare_hex.start);
        return false;
    }
    return bytes->count || node_fail(node, error, "the list of bytes is empty");
}
