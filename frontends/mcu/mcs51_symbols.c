#include "frontends/mcu/mcs51_symbols.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "frontends/base/input.h"

bool mcs51_next_words(char **text, char *words[], size_t count)
{
    char *line = *text + strspn(*text, "\r\n");
    if (!*line)
        return false;
    char *end = line + strcspn(line, "\r\n");
    *text = *end ? end + 1 : end;
    *end = '\0';
    for (size_t i = 0; i < count; i++) {
        words[i] = line + strspn(line, " \t\f");
        line = words[i] + strcspn(words[i], " \t\f");
        if (*line)
            *line++ = '\0';
    }
    return true;
}

bool mcs51_read_number(const char *text, int base, char end, uint32_t most, uint32_t *number)
{
    if (!isxdigit((unsigned char)*text))
        return false;
    char *rest;
    unsigned long long value = strtoull(text, &rest, base);
    *number = (uint32_t)value;
    return rest != text && *rest == end && value <= most;
}

void mcs51_mark_line(struct mcs51_mark *mark, const char *file, const char *suffix, uint32_t line)
{
    if (line < mark->line || line == 0)
        return;
    mark->file = file;
    mark->suffix = suffix;
    mark->line = line;
}

/* SDCC writes "lcd-spi.c" as "lcd_spi.c", but keeps the stem elsewhere. */
static void respell(char *file, const char *stem)
{
    size_t i = 0;
    while (stem[i] && (file[i] == stem[i] || file[i] == '_'))
        i++;
    if (!stem[i] && file[i] == '.')
        memcpy(file, stem, i);
}

void mcs51_symbols_locate(const struct mcs51_symbols *symbols, uint16_t pc,
                          struct code_place *place)
{
    const struct mcs51_mark *line = NULL;
    const struct mcs51_mark *mark = &symbols->marks[pc];
    for (;; mark--) {
        if (!line && mark->line)
            line = mark;
        if (mark->function)
            break;
        if (mark == symbols->marks)
            return;
    }
    if (pc > mark->last)
        return;
    snprintf(place->function, sizeof place->function, "%.140s", mark->function);
    unsigned offset = pc - (unsigned)(mark - symbols->marks);
    if (mark->is_label && offset)
        text_append(place->function, sizeof place->function, "+0x%X", offset);
    /* SDCC keeps only the last place of a line, so a function on one line has it at its end. */
    if (!line && !mark->is_label && symbols->marks[mark->last].line)
        line = &symbols->marks[mark->last];
    if (!line)
        return;
    snprintf(place->line, sizeof place->line, "%.140s%s:%u", line->file,
             line->suffix ? line->suffix : "", (unsigned)line->line);
    if (line->module)
        respell(place->line, line->module);
}

/* The text of the file in `folder`, seen from the firmware's, that has its stem and `suffix`. */
static char *read_beside(struct run *run, const char *firmware, const char *folder,
                         const char *suffix)
{
    const char *slash = strrchr(firmware, '/');
    const char *name = slash ? slash + 1 : firmware;
    size_t length = strlen(name);
    if (length > 3 && text_same(name + length - 3, ".gz"))
        length -= 3;
    const char *dot = memrchr(name, '.', length);
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%.*s%s%.*s%s", (int)(name - firmware), firmware, folder,
             (int)(dot ? (size_t)(dot - name) : length), name, suffix);

    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    struct error error = {0};
    char *text = input_read_file(run_uses_file(run, path), LIMIT_FIRMWARE_BYTES, NULL, &error);
    if (!text)
        run_remark(run, "no debug information from %s: %s", path, error.cause);
    return text;
}

static char *read_keil_map(struct run *run, const char *firmware)
{
    /* uVision often has a folder for the program, and the map in the project's or in Listings. */
    static const char *const folders[] = {"", "../Listings/", "../"};
    static const char *const suffixes[] = {".m51", ".M51"};
    char *text = NULL;
    for (size_t i = 0; i < 2 * COUNT_OF(folders) && !text; i++)
        text = read_beside(run, firmware, folders[i / 2], suffixes[i % 2]);
    return text;
}

struct mcs51_symbols *mcs51_symbols_open(struct run *run, const char *firmware)
{
    char *map = read_beside(run, firmware, "", ".map");
    char *cdb = read_beside(run, firmware, "", ".cdb");
    char *m51 = map || cdb ? NULL : read_keil_map(run, firmware);
    struct mcs51_symbols *symbols = map || cdb || m51 ? calloc(1, sizeof *symbols) : NULL;
    if (!symbols) {
        free(map);
        free(cdb);
        free(m51);
        return NULL;
    }
    symbols->texts[0] = m51 ? m51 : map;
    symbols->texts[1] = cdb;
    if (m51)
        keil_read_m51(symbols, m51);
    bool built_without_debug = map && sdcc_read_map(symbols, map);
    if (cdb && built_without_debug)
        run_remark(run,
                   "the .cdb file beside %s is from an earlier build, and was not used; "
                   "build with --debug to see source lines",
                   firmware);
    else if (cdb)
        sdcc_read_cdb(symbols, cdb);
    return symbols;
}

void mcs51_symbols_close(struct mcs51_symbols *symbols)
{
    if (!symbols)
        return;
    free(symbols->texts[0]);
    free(symbols->texts[1]);
    free(symbols);
}
