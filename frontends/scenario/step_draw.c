/* draw-image: a picture, sent a page at a time as a driver would. */
#include "frontends/image/image.h"
#include "frontends/scenario/script.h"

#define PICTURE_PAGES (MAX_HEIGHT / 8)

struct picture {
    int width;
    int pages;
    uint8_t byte[PICTURE_PAGES][MAX_WIDTH];
    uint8_t last_page_bits; /* those of its last page that the image covers */
};

struct draw {
    const struct picture *picture;
    int page;
    int column;
    bool invert;
};

/* In player->state. A strip is what one address leads to: a page, or a KS0108's part of it. */
struct drawing {
    int page;
    int x;
    size_t address_sent;
    unsigned chips_before;
};

static const struct picture *load_picture(struct step_reader *reader, const char *path)
{
    struct dots dots;
    if (!image_read(path, 0, 0, &dots, reader->error))
        return NULL;
    struct picture *picture = step_take(reader, sizeof *picture);
    if (!picture)
        return NULL;
    picture->width = dots.width;
    picture->pages = (dots.height + 7) / 8;
    picture->last_page_bits = (uint8_t)(0xFF >> (picture->pages * 8 - dots.height));
    for (int y = 0; y < dots.height; y++)
        for (int x = 0; x < dots.width; x++)
            picture->byte[y / 8][x] |= (uint8_t)((dots.dot[y][x] & DOT_SET) << y % 8);
    return picture;
}

static bool read_draw(struct step_reader *reader, const struct node *value, void *arguments)
{
    enum {
        IMAGE,
        PAGE,
        COLUMN,
        INVERT,
    };
    static const char *const keys[] = {"file|path|image", "page?y|row", "column|col?x|at",
                                       "invert"};
    const struct node *field[COUNT_OF(keys)];
    struct error *error = reader->error;
    struct draw *draw = arguments;
    const struct module *module = reader->module;
    int columns = module->chip == CHIP_KS0108 ? module->width : ST756X_COLUMNS;
    const char *path = NULL;
    draw->column = module->first_column;
    if (!node_fields_or_first(value, "draw-image", keys, COUNT_OF(keys), field, error) ||
        !node_int(field[PAGE], 0, PICTURE_PAGES - 1, &draw->page, error) ||
        !node_int(field[COLUMN], 0, columns - 1, &draw->column, error) ||
        !node_bool(field[INVERT], &draw->invert, error) ||
        !step_input_path(reader, field[IMAGE], &path))
        return false;
    struct known_file *file = script_file(reader, path);
    if (!file || (!file->picture && !(file->picture = load_picture(reader, path))))
        return false;
    const struct picture *picture = draw->picture = file->picture;
    if (draw->column + picture->width > columns || draw->page + picture->pages > PICTURE_PAGES)
        return node_fail(value, error,
                         "the image needs columns %d-%d of pages %d-%d, and RAM ends at column %d "
                         "of page %d",
                         draw->column, draw->column + picture->width - 1, draw->page,
                         draw->page + picture->pages - 1, columns - 1, PICTURE_PAGES - 1);
    reader->bus_bytes = (uint64_t)picture->pages * (uint64_t)(picture->width + 2 * MAX_CHIPS);
    return true;
}

/* Sends what is left of the strip's address. Returns whether all of it has gone. */
static bool send_address(struct step_player *player, struct drawing *drawing, int page, int column)
{
    uint8_t address[] = {(uint8_t)(0xB0 | page), (uint8_t)(0x10 | column >> 4), column & 0x0F};
    size_t count = 3;
    if (player->sim->config.bus == BUS_KS0108) {
        player->master.chips = 1U << column / KS0108_COLUMNS;
        address[0] = (uint8_t)(0xB8 | page);
        address[1] = (uint8_t)(0x40 | column % KS0108_COLUMNS);
        count = 2;
    }
    if (drawing->address_sent == count)
        return true;
    drawing->address_sent +=
        step_write(player, false, address + drawing->address_sent, count - drawing->address_sent);
    return false;
}

static enum step_result play_draw(struct step_player *player, const void *arguments)
{
    const struct draw *draw = arguments;
    const struct picture *picture = draw->picture;
    struct drawing *drawing = (struct drawing *)player->state;
    if (!player->cursor++)
        drawing->chips_before = player->master.chips;
    int column = draw->column + drawing->x;
    if (!send_address(player, drawing, draw->page + drawing->page, column))
        return STEP_MORE;

    int count = picture->width - drawing->x;
    int left_in_chip = KS0108_COLUMNS - column % KS0108_COLUMNS;
    if (player->sim->config.bus == BUS_KS0108 && count > left_in_chip)
        count = left_in_chip;
    uint8_t flip = drawing->page == picture->pages - 1 ? picture->last_page_bits : 0xFF;
    uint8_t strip[MAX_WIDTH];
    for (int i = 0; i < count; i++)
        strip[i] = picture->byte[drawing->page][drawing->x + i] ^ (draw->invert ? flip : 0);
    int written = (int)step_write(player, true, strip, (size_t)count);
    drawing->x += written;
    if (written < count)
        return STEP_MORE;

    master_end(&player->master);
    player->master.chips = drawing->chips_before;
    drawing->address_sent = 0;
    if (drawing->x == picture->width) {
        drawing->x = 0;
        drawing->page++;
    }
    return drawing->page == picture->pages ? STEP_DONE : STEP_MORE;
}

const struct step_type step_draw_image = {"draw-image", STEP_DRIVES, sizeof(struct draw), read_draw,
                                          play_draw};
