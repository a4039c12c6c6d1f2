#include "frontends/capture/scanner.h"

#include <stdlib.h>
#include <string.h>

#define FETCH_BYTES ((size_t)64 << 10)
#define LONG_LINE_BYTES 256 /* a VCD may be all one line */

bool scanner_init(struct scanner *scanner, struct waveform *waveform)
{
    *scanner = (struct scanner){
        .waveform = waveform, .line = 1, .may_block = input_may_block(waveform->input)};
    scanner->keepable = LONG_LINE_BYTES;
    scanner->buffer = malloc(SCANNER_MARGIN + scanner->keepable + FETCH_BYTES);
    if (!scanner->buffer)
        return waveform_fail(waveform, 0, "out of memory");
    memset(scanner->buffer, 0, SCANNER_MARGIN);
    scanner->at = scanner->end = scanner->buffer + SCANNER_MARGIN;
    return true;
}

void scanner_free(struct scanner *scanner)
{
    free(scanner->buffer);
}

/* Moves what is left to the front and reads more after it. False if there is no more. */
static bool fetch(struct scanner *scanner, const char *piece)
{
    struct waveform *waveform = scanner->waveform;
    size_t kept = (size_t)(scanner->end - scanner->at);
    if (scanner->ended)
        return false;
    scanner->ended = true;
    if (kept > LIMIT_LINE_BYTES)
        return waveform_fail(waveform, scanner->line, "this %s is longer than the limit of %zu MB",
                             piece, LIMIT_LINE_BYTES >> 20);
    memmove(scanner->buffer + SCANNER_MARGIN, scanner->at, kept);
    if (kept > scanner->keepable) {
        char *grown = realloc(scanner->buffer, SCANNER_MARGIN + LIMIT_LINE_BYTES + FETCH_BYTES);
        if (!grown)
            return waveform_fail(waveform, 0, "out of memory");
        scanner->buffer = grown;
        scanner->keepable = LIMIT_LINE_BYTES;
    }
    scanner->at = scanner->buffer + SCANNER_MARGIN;
    scanner->end = scanner->at + kept;

    size_t got;
    if (!input_read(waveform->input, scanner->end, FETCH_BYTES, &got, &waveform->error)) {
        waveform->state = READING_FAILED;
        return false;
    }
    scanner->end += got;
    scanner->fetched += got;
    scanner->ended = got == 0;
    return got != 0;
}

static bool is_blank(char c)
{
    return (unsigned char)c <= ' ';
}

static bool cut_span(struct scanner *scanner, size_t length, struct span *span)
{
    *span = (struct span){scanner->at, length, scanner->line, scanner->at + length == scanner->end};
    scanner->at += length;
    return scanner->waveform->state != READING_FAILED;
}

bool scanner_word(struct scanner *scanner, struct span *word)
{
    do {
        for (; scanner->at < scanner->end && is_blank(*scanner->at); scanner->at++)
            scanner->line += *scanner->at == '\n';
    } while (scanner->at == scanner->end && fetch(scanner, "word"));

    size_t length = 0;
    do {
        while (scanner->at + length < scanner->end && !is_blank(scanner->at[length]))
            length++;
    } while (scanner->at + length == scanner->end && fetch(scanner, "word"));
    return cut_span(scanner, length, word) && length;
}

/* Goes on from `length` to the next line end or the end of the file, and returns how far it is. */
static size_t find_line_end(struct scanner *scanner, size_t length, const char *piece)
{
    size_t left;
    do {
        const char *at = scanner->at;
        left = (size_t)(scanner->end - at);
        while (length < left && at[length] != '\n' && at[length] != '\r')
            length++;
        /* A CR needs the byte after it too. */
    } while ((length == left || (length + 1 == left && scanner->at[length] == '\r')) &&
             fetch(scanner, piece));
    return length;
}

static size_t line_end_bytes(const struct scanner *scanner, const char *at)
{
    return scanner->end - at > 1 && at[0] == '\r' && at[1] == '\n' ? 2 : 1;
}

static bool cut_line(struct scanner *scanner, size_t length, struct span *line)
{
    if (scanner->at == scanner->end || !cut_span(scanner, length, line))
        return false;
    if (!line->open_ended) {
        scanner->at += line_end_bytes(scanner, scanner->at);
        scanner->line++;
    }
    return true;
}

bool scanner_line(struct scanner *scanner, struct span *line)
{
    return cut_line(scanner, find_line_end(scanner, 0, "line"), line);
}

/* Whether a quoted cell is open at the end of one line of a row, given whether one was before. */
static bool ends_in_quotes(const char *at, const char *end, bool quoted)
{
    if (!memchr(at, '"', (size_t)(end - at)))
        return quoted;
    for (bool may_open = true; at < end; at++) {
        if (*at == '"' && (quoted || may_open)) {
            quoted = !quoted;
            may_open = true; /* two quotes stand for one */
        } else if (*at != ' ') {
            may_open = *at && strchr(SCANNER_DELIMITERS, *at);
        }
    }
    return quoted;
}

bool scanner_row(struct scanner *scanner, struct span *row)
{
    size_t length = find_line_end(scanner, 0, "line");
    bool comment = length > 1 && (scanner->at[0] == '#' || memcmp(scanner->at, "; ", 2) == 0);
    bool quoted = !comment && ends_in_quotes(scanner->at, scanner->at + length, false);
    uint64_t breaks = 0;
    for (; quoted && scanner->at + length < scanner->end; breaks++) {
        size_t next = length + line_end_bytes(scanner, scanner->at + length);
        length = find_line_end(scanner, next, "quoted cell");
        quoted = ends_in_quotes(scanner->at + next, scanner->at + length, true);
    }
    if (quoted && breaks && scanner->waveform->state != READING_FAILED)
        return waveform_fail(scanner->waveform, scanner->line, "a quote here is never closed");
    bool cut = cut_line(scanner, length, row);
    scanner->line += breaks;
    return cut;
}

bool scanner_should_yield(const struct scanner *scanner, uint64_t began)
{
    uint64_t taken = scanner_offset(scanner) - began;
    if (!taken || !scanner->may_block)
        return taken > 16 * FETCH_BYTES;
    const char *at = scanner->at;
    while (at < scanner->end && is_blank(*at))
        at++;
    while (at < scanner->end && *at != '\n' && *at != '\r' && at - scanner->at < LONG_LINE_BYTES)
        at++;
    return at == scanner->end || taken > 16 * FETCH_BYTES;
}

bool span_is(struct span span, const char *text)
{
    return span.length == strlen(text) && memcmp(span.text, text, span.length) == 0;
}
