/* Bytes pass through three stages: read_raw(), read_plain() (gzip) and read_decoded() (text).
 * A stage with nothing to do reads straight into the caller's buffer. */
#include "frontends/base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "frontends/base/encoding.h"

#define BLOCK_BYTES ((size_t)64 << 10)
#define PEEK_BYTES ((size_t)16 << 10)
#define SNIFF_BYTES 512
#define GZIP_ONLY (16 + MAX_WBITS)

struct block {
    size_t at;
    size_t end;
    unsigned char *bytes; /* BLOCK_BYTES */
};

struct input {
    char *name;
    int fd; /* -1 for a buffer */
    bool owns_fd;
    bool sized; /* a buffer or a regular file */
    bool from_start;
    const unsigned char *memory;
    uint64_t size;
    uint64_t offset;
    bool raw_ended;

    bool gzip;
    bool between_members;
    bool gzip_ended;
    bool cut_short;
    z_stream inflater;

    enum encoding encoding;
    bool converts;
    iconv_t converter;

    struct block raw;
    struct block plain;
    struct block decoded;
    struct block first;
};

typedef bool stage(struct input *input, unsigned char *buffer, size_t size, size_t *got,
                   struct error *error);

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t held(const struct block *block)
{
    return block->end - block->at;
}

static size_t take(struct block *block, unsigned char *buffer, size_t size)
{
    size = least(size, held(block));
    memcpy(buffer, block->bytes + block->at, size);
    block->at += size;
    return size;
}

/* Reads until the block holds `wanted` bytes or the stage ends, and never holds more than `most`.
 */
static bool top_up(struct input *input, struct block *block, stage *from, size_t wanted,
                   size_t most, struct error *error)
{
    memmove(block->bytes, block->bytes + block->at, held(block));
    block->end = held(block);
    block->at = 0;
    for (size_t got = 1; got && block->end < wanted; block->end += got) {
        if (!from(input, block->bytes + block->end, most - block->end, &got, error))
            return false;
    }
    return true;
}

static bool read_raw(struct input *input, unsigned char *buffer, size_t size, size_t *got,
                     struct error *error)
{
    *got = 0;
    if (input->raw_ended)
        return true;
    if (input->fd < 0) {
        *got = least(size, (size_t)(input->size - input->offset));
        if (*got)
            memcpy(buffer, input->memory + input->offset, *got);
    } else {
        ssize_t count;
        do
            count = read(input->fd, buffer, size);
        while (count < 0 && errno == EINTR);
        if (count < 0)
            return error_at(error, input->name, 0, 0, "cannot read it: %s", strerror(errno));
        *got = (size_t)count;
    }
    input->offset += *got;
    input->raw_ended = *got == 0;
    return true;
}

static bool gzip_follows(const struct block *raw)
{
    return held(raw) >= 2 && raw->bytes[raw->at] == 0x1F && raw->bytes[raw->at + 1] == 0x8B;
}

static bool read_gzip(struct input *input, unsigned char *buffer, size_t size, size_t *got,
                      struct error *error)
{
    z_stream *z = &input->inflater;
    struct block *raw = &input->raw;
    z->next_out = buffer;
    z->avail_out = (uInt)size;
    while (z->avail_out == size && !input->gzip_ended) {
        if (held(raw) < 2 && !top_up(input, raw, read_raw, 2, BLOCK_BYTES, error))
            return false;
        if (input->between_members) {
            /* As gzip does, go on into a further member and ignore any other tail. */
            input->gzip_ended = !gzip_follows(raw);
            input->between_members = false;
            inflateReset(z);
            continue;
        }
        z->next_in = raw->bytes + raw->at;
        z->avail_in = (uInt)held(raw);
        int status = inflate(z, Z_NO_FLUSH);
        raw->at = raw->end - z->avail_in;
        if (status == Z_STREAM_END) {
            input->between_members = true;
        } else if (status == Z_BUF_ERROR) {
            input->gzip_ended = input->cut_short = true;
        } else if (status != Z_OK) {
            error_at(error, input->name, 0, 0, "the gzip data is damaged: %s",
                     z->msg ? z->msg : zError(status));
            return error_remedy(error, "compress or download the file again");
        }
    }
    *got = size - z->avail_out;
    return true;
}

static bool read_plain(struct input *input, unsigned char *buffer, size_t size, size_t *got,
                       struct error *error)
{
    if (input->gzip)
        return read_gzip(input, buffer, size, got, error);
    *got = take(&input->raw, buffer, size);
    return *got || read_raw(input, buffer, size, got, error);
}

static bool set_encoding(struct input *input, enum encoding encoding, struct error *error)
{
    const char *name = encoding_iconv_name(encoding);
    input->encoding = encoding;
    if (!name)
        return true;
    input->converter = iconv_open("UTF-8", name);
    input->converts = (intptr_t)input->converter != -1;
    if (input->converts)
        return true;
    error_at(error, input->name, 0, 0, "it is in %s, which this system cannot convert", name);
    return error_remedy(error, "save it as UTF-8");
}

/* Refills input->decoded, which stays empty at the end. Half a character there is dropped. */
static bool convert(struct input *input, struct error *error)
{
    static const unsigned char replacement[] = {0xEF, 0xBF, 0xBD};
    const size_t longest_character = 4;
    struct block *plain = &input->plain;
    if (held(plain) < longest_character &&
        !top_up(input, plain, read_plain, longest_character, BLOCK_BYTES, error))
        return false;

    char *from = (char *)plain->bytes + plain->at;
    char *to = (char *)input->decoded.bytes;
    size_t from_left = held(plain);
    size_t to_left = BLOCK_BYTES;
    while (iconv(input->converter, &from, &from_left, &to, &to_left) == (size_t)-1 &&
           errno == EILSEQ && to_left >= sizeof replacement) {
        bool wide = input->encoding == ENCODING_UTF16LE || input->encoding == ENCODING_UTF16BE;
        size_t unit = least(wide ? 2 : 1, from_left);
        from += unit;
        from_left -= unit;
        memcpy(to, replacement, sizeof replacement);
        to += sizeof replacement;
        to_left -= sizeof replacement;
    }
    plain->at = plain->end - from_left;
    input->decoded.at = 0;
    input->decoded.end = BLOCK_BYTES - to_left;
    return true;
}

/* Keeps the ASCII at the start of what was just read, and puts the rest back to be judged. */
static bool stop_beyond_ascii(struct input *input, const unsigned char *buffer, size_t *got,
                              struct error *error)
{
    struct block *plain = &input->plain;
    size_t span = encoding_ascii_span(buffer, *got);
    size_t rest = *got - span;
    if (!rest)
        return true;
    *got = span;
    memmove(plain->bytes + rest, plain->bytes + plain->at, held(plain));
    memcpy(plain->bytes, buffer + span, rest);
    plain->end = rest + held(plain);
    plain->at = 0;
    return top_up(input, plain, read_plain, BLOCK_BYTES, BLOCK_BYTES, error) &&
           set_encoding(input, encoding_beyond_ascii(plain->bytes, plain->end), error);
}

static bool read_decoded(struct input *input, unsigned char *buffer, size_t size, size_t *got,
                         struct error *error)
{
    size = least(size, BLOCK_BYTES);
    while (!input->converts) {
        *got = take(&input->plain, buffer, size);
        if (!*got && !read_plain(input, buffer, size, got, error))
            return false;
        if (!*got || input->encoding != ENCODING_ASCII)
            return true;
        if (!stop_beyond_ascii(input, buffer, got, error))
            return false;
        if (*got)
            return true;
    }
    if (!held(&input->decoded) && !convert(input, error))
        return false;
    *got = take(&input->decoded, buffer, size);
    return true;
}

static bool detect_format(struct input *input, struct error *error)
{
    if (!top_up(input, &input->raw, read_raw, 2, BLOCK_BYTES, error))
        return false;
    if (gzip_follows(&input->raw)) {
        if (inflateInit2(&input->inflater, GZIP_ONLY) != Z_OK)
            return error_set(error, "out of memory");
        input->gzip = true;
    }
    struct block *plain = &input->plain;
    return top_up(input, plain, read_plain, SNIFF_BYTES, BLOCK_BYTES, error) &&
           set_encoding(input, encoding_at_start(plain->bytes, plain->end, &plain->at), error);
}

static struct input *create(const char *name, struct error *error)
{
    struct input *input = calloc(1, sizeof *input);
    unsigned char *bytes = malloc(3 * BLOCK_BYTES + PEEK_BYTES + 1);
    char *copy = strdup(name);
    if (!input || !bytes || !copy) {
        free(input);
        free(bytes);
        free(copy);
        error_set(error, "out of memory");
        return NULL;
    }
    input->name = copy;
    input->fd = -1;
    input->raw.bytes = bytes;
    input->plain.bytes = bytes + BLOCK_BYTES;
    input->decoded.bytes = bytes + 2 * BLOCK_BYTES;
    input->first.bytes = bytes + 3 * BLOCK_BYTES;
    return input;
}

/* A simulator may trickle a VCD down a pipe, so its declarations are enough to go on with. */
static bool peek(struct input *input, struct error *error)
{
    struct block *first = &input->first;
    size_t got;
    do {
        if (!read_decoded(input, first->bytes + first->end, PEEK_BYTES - first->end, &got, error))
            return false;
        first->end += got;
        first->bytes[first->end] = '\0';
    } while (got && first->end < PEEK_BYTES && !strstr((char *)first->bytes, "$enddefinitions"));
    return true;
}

static struct input *start(struct input *input, bool binary, struct error *error)
{
    if ((binary || detect_format(input, error)) && peek(input, error))
        return input;
    input_close(input);
    return NULL;
}

static struct input *open_file(const char *path, bool binary, struct error *error)
{
    bool standard = strcmp(path, "-") == 0;
    struct input *input = create(standard ? "<stdin>" : path, error);
    if (!input)
        return NULL;
    input->fd = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    input->owns_fd = !standard && input->fd >= 0;

    struct stat status;
    if (input->fd < 0 || fstat(input->fd, &status) != 0) {
        error_at(error, input->name, 0, 0, "cannot open it: %s", strerror(errno));
    } else if (S_ISDIR(status.st_mode)) {
        error_at(error, input->name, 0, 0, "it is a folder, not a file");
    } else {
        input->sized = S_ISREG(status.st_mode);
        input->size = (uint64_t)status.st_size;
        input->from_start = input->sized && lseek(input->fd, 0, SEEK_CUR) == 0;
        return start(input, binary, error);
    }
    input_close(input);
    return NULL;
}

struct input *input_open(const char *path, struct error *error)
{
    return open_file(path, false, error);
}

struct input *input_open_binary(const char *path, struct error *error)
{
    return open_file(path, true, error);
}

struct input *input_from_memory(const char *name, const void *bytes, size_t size,
                                struct error *error)
{
    struct input *input = create(name, error);
    if (!input)
        return NULL;
    input->memory = bytes;
    input->size = size;
    input->sized = true;
    return start(input, false, error);
}

void input_close(struct input *input)
{
    if (!input)
        return;
    if (input->owns_fd)
        close(input->fd);
    if (input->gzip)
        inflateEnd(&input->inflater);
    if (input->converts)
        iconv_close(input->converter);
    free(input->raw.bytes);
    free(input->name);
    free(input);
}

const char *input_name(const struct input *input)
{
    return input->name;
}

const char *input_path(const struct input *input)
{
    return input->owns_fd ? input->name : NULL;
}

bool input_is_text(const struct input *input)
{
    return input->encoding != ENCODING_BINARY;
}

const char *input_peek(const struct input *input, size_t *size)
{
    if (size)
        *size = input->first.end;
    return (const char *)input->first.bytes;
}

bool input_read(struct input *input, void *buffer, size_t size, size_t *got, struct error *error)
{
    *got = take(&input->first, buffer, size);
    return *got || read_decoded(input, buffer, size, got, error);
}

bool input_cut_short(const struct input *input)
{
    return input->cut_short;
}

bool input_may_block(const struct input *input)
{
    return !input->sized;
}

int input_descriptor(const struct input *input)
{
    return input->from_start && !input->gzip && !input_is_text(input) ? input->fd : -1;
}

double input_fraction_done(const struct input *input)
{
    if (!input->sized || !input->size)
        return -1;
    double done = (double)(input->offset - held(&input->raw)) / (double)input->size;
    return done < 1 ? done : 1;
}
