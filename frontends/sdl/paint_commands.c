/* The latest transfers, the newest at the bottom. A run of data or of status reads is one line. */

#include "frontends/base/gb2312.h"
#include "frontends/base/transfers.h"
#include "frontends/sdl/scene.h"

#define MOST_ROWS 80

/* Polling can go on for ever; this bounds the time that a paint spends looking back. */
#define MOST_ENTRIES 60000

struct row {
    const struct entry *first, *last;
    int count;
    bool violated;
};

/* Fills rows from the newest back. The status reads between the bytes of a run belong to it. */
static int gather(const struct scene *scene, struct row *rows, int most)
{
    uint64_t index = scene->transport->playhead.now.applied;
    uint64_t oldest = history_oldest_entry(scene->history);
    if (index - oldest > MOST_ENTRIES)
        oldest = index - MOST_ENTRIES;
    int count = 0;
    bool violated = false;
    while (index-- > oldest) {
        const struct entry *entry = history_entry(scene->history, index);
        if (entry->kind == ENTRY_VIOLATION && entry->of_last_transfer)
            violated = true;
        else if (entry->kind == ENTRY_VIOLATION && count > 0)
            rows[count - 1].violated = true;
        if (entry->kind != ENTRY_TRANSFER)
            continue;
        if (count >= 2 && rows[count - 1].first->transfer.kind == TRANSFER_STATUS &&
            transfers_fold(&entry->transfer, &rows[count - 2].first->transfer)) {
            rows[count - 2].violated |= rows[count - 1].violated;
            count--;
        }
        if (count > 0 && transfers_fold(&entry->transfer, &rows[count - 1].first->transfer)) {
            rows[count - 1].first = entry;
            rows[count - 1].count++;
        } else if (count <= most) {
            rows[count++] = (struct row){entry, entry, 1, false};
        } else {
            break;
        }
        rows[count - 1].violated |= violated;
        violated = false;
    }
    return count < most ? count : most;
}

static void describe_row(const struct scene *scene, const struct row *row, char *text, size_t size)
{
    const struct transfer *first = &row->first->transfer, *last = &row->last->transfer;
    char meaning[256] = "";
    if (last->kind == TRANSFER_ROM)
        gb2312_describe_read(last, meaning, sizeof meaning);
    if (!meaning[0])
        describe_meaning(scene->module, last, meaning, sizeof meaning);
    if (row->count == 1)
        snprintf(text, size, "%s", meaning);
    else if (last->kind == TRANSFER_STATUS)
        snprintf(text, size, "%d polls: %s", row->count, meaning);
    else
        snprintf(text, size, "%d bytes: page %d, columns %d–%d", row->count, last->page,
                 first->column, last->column);
}

static void paint_row(struct scene *scene, struct box line, const struct row *row, bool newest)
{
    static const char *const kinds[] = {
        [TRANSFER_NONE] = "",        [TRANSFER_COMMAND] = "cmd", [TRANSFER_WRITE] = "data",
        [TRANSFER_STATUS] = "stat",  [TRANSFER_READ] = "read",   [TRANSFER_RESET] = "RST",
        [TRANSFER_PARTIAL] = "part", [TRANSFER_ROM] = "ROM",
    };
    struct canvas *canvas = scene->canvas;
    const struct transfer *transfer = &row->last->transfer;
    bool hovered = scene_offers(scene, line, DO_SEEK, row->last->time_ps);
    if (newest || hovered)
        canvas_round(canvas, box_inset(line, -6, 0), 3, COLOUR_RAISED);
    if (row->violated)
        canvas_fill(canvas, (struct box){line.x - 6, line.y + 2, 2, line.h - 4}, COLOUR_ERROR);

    letter_line(canvas, cut_left(&line, 100), PEN_RIGHT(MONO, COLOUR_FAINT), "%s",
                words_for_clock(row->last->time_ps).text);
    cut_left(&line, 10);
    bool command = transfer->kind == TRANSFER_COMMAND;
    letter_line(canvas, cut_left(&line, 35), PEN(MONO, command ? COLOUR_ACCENT : COLOUR_DIM), "%s",
                kinds[transfer->kind]);
    struct box byte = cut_left(&line, 26);
    if (transfer->kind != TRANSFER_RESET)
        letter_line(canvas, byte, PEN(MONO, transfer->undefined ? COLOUR_UNDEFINED : COLOUR_TEXT),
                    "%02X", transfer->byte);

    char text[320];
    describe_row(scene, row, text, sizeof text);
    if (transfer->ignored)
        letter_run(canvas, &line, PEN_RIGHT(SMALL, COLOUR_WARNING), 6, "ignored");
    bool selects = scene->module->chip == CHIP_KS0108 && transfer->kind != TRANSFER_RESET;
    for (int chip = MAX_CHIPS - 1; chip >= 0 && selects; chip--) {
        if (transfer->chips >> chip & 1)
            letter_run(canvas, &line, PEN_RIGHT(SMALL, COLOUR_FAINT), 4,
                       pin_name(PIN_CS1 + chip, BUS_KS0108));
    }
    letter_line(canvas, line, PEN(TEXT, command ? COLOUR_TEXT : COLOUR_DIM), "%s", text);
    if (hovered) {
        describe_transfer(scene->module, transfer, text, sizeof text);
        scene_tip(scene, "%s", text);
        scene_tip_stamp(scene, row->count > 1 ? "the last of them," : "complete", &transfer->stamp);
    }
}

void paint_commands(struct scene *scene, struct box box)
{
    struct box heading;
    box = scene_panel(scene, box, "Commands", &heading);
    struct row rows[MOST_ROWS + 1];
    int fit = (int)(box.h / LINE_HEIGHT);
    int count = gather(scene, rows, fit < MOST_ROWS ? fit : MOST_ROWS);
    if (count == 0)
        letter_line(scene->canvas, cut_top(&box, LINE_HEIGHT), PEN(TEXT, COLOUR_FAINT), "None yet");
    for (int i = count - 1; i >= 0; i--)
        paint_row(scene, cut_top(&box, LINE_HEIGHT), &rows[i], i == 0);
}
