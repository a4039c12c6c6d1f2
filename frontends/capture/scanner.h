/* Splits a text capture into words or lines, through a window of bounded size. */
#ifndef FRONTENDS_CAPTURE_SCANNER_H
#define FRONTENDS_CAPTURE_SCANNER_H

#include "frontends/capture/waveform.h"

/* This many bytes before the window may be read, so that a parser can load whole words. */
#define SCANNER_MARGIN 24

#define SCANNER_DELIMITERS "\t;,|" /* that may part the cells of a row */

struct scanner {
    struct waveform *waveform; /* gives the input, and takes the errors */
    char *buffer;
    size_t keepable; /* the longest unfinished piece that it has room for */
    char *at;
    char *end;
    uint64_t line;    /* of `at` */
    uint64_t fetched; /* bytes so far */
    bool may_block;
    bool ended;
};

/* A piece of the window, which lasts until the next call. It has no NUL after it. */
struct span {
    const char *text;
    size_t length;
    uint64_t line;
    bool open_ended; /* the file ends with it, so it may be only part of what was written */
};

bool scanner_init(struct scanner *scanner, struct waveform *waveform);
void scanner_free(struct scanner *scanner);

/* These return false at the end of the file and on failure, which sets the waveform's state.
 * Control characters count as white space. A line ends at LF, CRLF or CR. */
bool scanner_word(struct scanner *scanner, struct span *word);
bool scanner_line(struct scanner *scanner, struct span *line);
/* A line, or several where a quoted cell holds line breaks. A quote in mid-cell is just text. */
bool scanner_row(struct scanner *scanner, struct span *row);

/* How much of the file has been taken. */
static inline uint64_t scanner_offset(const struct scanner *scanner)
{
    return scanner->fetched - (uint64_t)(scanner->end - scanner->at);
}

/* Whether a reader that began at this offset should return what it has: it has done a fair share,
 * or the next line has yet to come down a pipe. */
bool scanner_should_yield(const struct scanner *scanner, uint64_t began);

bool span_is(struct span span, const char *text);

/* For "%.*s": no more of a span than suits a message. */
#define SPAN_SHOWN(span) (int)((span).length < 40 ? (span).length : 40), (span).text

#endif
