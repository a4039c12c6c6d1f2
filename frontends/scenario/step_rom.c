/* The steps that read the font ROM: rom-read and text. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "emu/rom_master.h"
#include "frontends/base/gb2312.h"
#include "frontends/scenario/step.h"

/* The opcode, the address and a dummy byte. */
#define COMMAND_BYTES 5

static bool need_rom(const struct step_reader *reader, const struct node *value)
{
    if (reader->module->has_rom)
        return true;
    node_fail(value, reader->error, "the module %s has no font ROM", reader->module->name);
    return error_remedy(reader->error, "use 'module: hj12864-cog-7'");
}

static bool read_wiring(const struct step_reader *reader, const struct node *fast,
                        const struct node *shared, struct rom_read *read)
{
    if (!node_bool(fast, &read->fast, reader->error) ||
        !node_bool(shared, &read->shared, reader->error))
        return false;
    if (read->shared && reader->bus != BUS_SPI)
        return node_fail(shared, reader->error,
                         "the font ROM can share SCL and SDA only on the spi interface");
    return true;
}

/* ---- rom-read ---- */

struct rom_step {
    struct rom_read read;
    struct bytes expected;
};

static bool read_rom_read(struct step_reader *reader, const struct node *value, void *arguments)
{
    enum {
        ADDRESS,
        COUNT,
        FAST,
        SHARED,
        EXPECT,
        FIELDS
    };
    static const char *const names[FIELDS] = {"address", "count", "fast", "shared", "expect"};
    struct rom_step *step = arguments;
    struct error *error = reader->error;
    const struct node *field[FIELDS];
    int64_t address = 0;
    struct glyph glyph;

    if (!need_rom(reader, value) ||
        !node_fields_or_first(value, "rom-read", names, FIELDS, field, error) ||
        !node_integer(field[ADDRESS], 0, 0xFFFFFF, &address, error) ||
        !read_wiring(reader, field[FAST], field[SHARED], &step->read) ||
        !bytes_read(field[EXPECT], BYTES_EXPECTED, reader->arena, &step->expected, error))
        return false;

    step->read.address = (uint32_t)address;
    int64_t count = (int64_t)step->expected.count;
    if (count == 0 && font_glyph_at(step->read.address, &glyph))
        count = glyph.address + font_glyph_bytes(glyph.font) - address;
    else if (count == 0)
        count = 1;
    if (!node_integer(field[COUNT], 0, LIMIT_BUS_BYTES, &count, error))
        return false;
    if ((size_t)count < step->expected.count)
        return node_fail(field[COUNT], error, "count is %" PRId64 ", but %zu bytes are expected",
                         count, step->expected.count);
    step->read.count = (size_t)count;
    reader->bus_bytes = COMMAND_BYTES + step->read.count;
    reader->expects = step->expected.count > 0;
    return true;
}

static void compare_bytes(struct step_player *player, const struct rom_step *step,
                          const uint8_t *bytes)
{
    size_t wrong = 0;
    size_t first = 0;

    for (size_t i = 0; i < step->expected.count; i++) {
        if (!bytes_match(&step->expected, i, bytes[i], 0) && wrong++ == 0)
            first = i;
    }
    if (wrong == 0)
        return;
    struct failure *failure = run_fail(
        player->run, "rom-read", bytes_origin(&step->expected, first),
        "the font ROM answered %02Xh at %05zXh, not %02Xh; %zu of %zu bytes differ", bytes[first],
        step->read.address + first, step->expected.value[first], wrong, step->expected.count);
    if (failure && !player->sim->config.rom)
        text_append(failure->help, sizeof failure->help,
                    "the built-in glyphs differ from a real chip's: 'glcdsim rom show TEXT' "
                    "prints their bytes, and --rom FILE loads a dump");
}

static enum step_result play_rom_read(struct step_player *player, const void *arguments)
{
    const struct rom_step *step = arguments;
    uint8_t *bytes = malloc(step->expected.count + 1);

    if (!bytes) {
        error_set(player->error, "out of memory");
        return STEP_FAILED;
    }
    rom_master_read(&player->master, &step->read, bytes, step->expected.count);
    if (!sim_stopped(player->sim))
        compare_bytes(player, step, bytes);
    free(bytes);
    return STEP_DONE;
}

const struct step_type step_rom_read = {
    "rom-read", STEP_DRIVES, sizeof(struct rom_step), read_rom_read, play_rom_read,
};

/* ---- text ---- */

struct pen {
    int page;
    int column; /* from the left edge of the glass */
};

struct text_step {
    const struct node *node;
    struct glyph *glyphs; /* a code of '\n' ends a line */
    size_t count;
    int line_pages;
    struct pen start;
    struct rom_read wiring;
    bool invert;
};

static void new_line(const struct text_step *step, struct pen *pen)
{
    *pen = (struct pen){pen->page + step->line_pages, step->start.column};
}

/* Moves the pen to where glyph `index` has room, on the next line if need be. */
static bool make_room(const struct text_step *step, const struct module *module, size_t index,
                      int width, struct pen *pen, struct error *error)
{
    if (pen->column + width > module->width)
        new_line(step, pen);
    if (pen->column + width <= module->width &&
        (pen->page + step->line_pages) * 8 <= module->height)
        return true;
    node_fail(step->node, error, "the text runs off the %dx%d glass at '%s', character %zu",
              module->width, module->height, gb2312_character(&step->glyphs[index]).text,
              index + 1);
    return error_remedy(error, "shorten it, start it further up or left, or use a smaller font");
}

/* Proportional widths are known only once they are read, so those glyphs count as one column. */
static bool check_layout(const struct step_reader *reader, const struct text_step *step)
{
    static const uint8_t narrowest[2] = {0, 1};
    struct pen pen = step->start;

    for (size_t i = 0; i < step->count; i++) {
        int width = font_advance(step->glyphs[i].font, narrowest);
        if (step->glyphs[i].code == '\n')
            new_line(step, &pen);
        else if (make_room(step, reader->module, i, width, &pen, reader->error))
            pen.column += width;
        else
            return false;
    }
    return true;
}

static bool read_glyphs(struct step_reader *reader, enum font font, struct text_step *step)
{
    /* One more than the glass could hold is enough to refuse the rest. */
    size_t most = (size_t)(reader->module->width + 1) * (size_t)(reader->module->height / 8) + 1;
    const char *text = NULL;

    if (!node_text(step->node, &text, reader->error))
        return false;
    most = strnlen(text, most);
    step->glyphs = step_take(reader, most * sizeof *step->glyphs);
    if (!step->glyphs)
        return false;
    step->line_pages = font_info(font)->pages;
    while (*text && step->count < most) {
        struct glyph *glyph = &step->glyphs[step->count++];
        if (*text == '\n') {
            glyph->code = (unsigned)*text++;
            continue;
        }
        if (!gb2312_next_glyph(&text, font, glyph, reader->error))
            return node_locate(step->node, reader->error);
        if (font_info(glyph->font)->pages > step->line_pages)
            step->line_pages = font_info(glyph->font)->pages;
    }
    return true;
}

static bool read_text(struct step_reader *reader, const struct node *value, void *arguments)
{
    enum {
        TEXT,
        FONT,
        PAGE,
        COLUMN,
        INVERT,
        FAST,
        SHARED,
        FIELDS
    };
    static const char *const names[FIELDS] = {"text|string", "font", "page",  "column|x",
                                              "invert",      "fast", "shared"};
    struct text_step *step = arguments;
    struct error *error = reader->error;
    const struct node *field[FIELDS];
    const char *font_name = font_info(FONT_8X16)->name;
    enum font font;

    if (!need_rom(reader, value) ||
        !node_fields_or_first(value, "text", names, FIELDS, field, error) ||
        !node_text(field[FONT], &font_name, error) ||
        !node_int(field[PAGE], 0, (reader->module->height - 1) / 8, &step->start.page, error) ||
        !node_int(field[COLUMN], 0, reader->module->width - 1, &step->start.column, error) ||
        !node_bool(field[INVERT], &step->invert, error) ||
        !read_wiring(reader, field[FAST], field[SHARED], &step->wiring))
        return false;
    if (!gb2312_font(font_name, &font, error))
        return node_locate(field[FONT], error);
    step->node = field[TEXT];
    if (!read_glyphs(reader, font, step))
        return false;
    reader->bus_bytes = step->count * (COMMAND_BYTES + 2 * (3 + GLYPH_MAX_BYTES));
    return check_layout(reader, step);
}

/* A glyph of one page stands at the foot of a taller line. */
static void draw_glyph(struct step_player *player, const struct text_step *step,
                       const struct pen *pen, enum font font, const uint8_t *bytes)
{
    const struct font_info *info = font_info(font);
    int width = font_advance(font, bytes);
    int column = player->sim->config.module.first_column + pen->column;

    for (int row = 0; row < step->line_pages; row++) {
        int page = row - (step->line_pages - info->pages);
        const uint8_t address[] = {(uint8_t)(0xB0 | (pen->page + row)),
                                   (uint8_t)(0x10 | column >> 4), (uint8_t)(column & 0x0F)};
        uint8_t data[GLYPH_MAX_BYTES];
        for (int x = 0; x < width; x++) {
            uint8_t dots = page < 0 ? 0 : bytes[info->header + page * info->columns + x];
            data[x] = (uint8_t)(step->invert ? ~dots : dots);
        }
        master_write(&player->master, false, address, sizeof address);
        master_write(&player->master, true, data, (size_t)width);
    }
    master_end(&player->master);
}

/* A glyph a call. */
static enum step_result play_text(struct step_player *player, const void *arguments)
{
    const struct text_step *step = arguments;
    size_t index = (size_t)player->cursor++;
    const struct glyph *glyph = &step->glyphs[index];
    struct pen pen = step->start;

    if (index > 0)
        memcpy(&pen, player->state, sizeof pen);
    if (glyph->code == '\n') {
        new_line(step, &pen);
    } else {
        struct rom_read read = step->wiring;
        uint8_t bytes[GLYPH_MAX_BYTES];

        read.address = glyph->address;
        read.count = font_glyph_bytes(glyph->font);
        rom_master_read(&player->master, &read, bytes, read.count);
        if (sim_stopped(player->sim))
            return STEP_DONE;
        int width = font_advance(glyph->font, bytes);
        if (!make_room(step, &player->sim->config.module, index, width, &pen, player->error))
            return STEP_FAILED;
        draw_glyph(player, step, &pen, glyph->font, bytes);
        pen.column += width;
    }
    memcpy(player->state, &pen, sizeof pen);
    return player->cursor < step->count ? STEP_MORE : STEP_DONE;
}

const struct step_type step_text = {
    "text", STEP_DRIVES, sizeof(struct text_step), read_text, play_text,
};
