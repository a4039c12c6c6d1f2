/* reset, command, data and shift. */
#include "frontends/scenario/step.h"

static bool read_reset(struct step_reader *reader, const struct node *value, void *arguments)
{
    static const char *const keys[] = {"width|pulse|for"};
    const struct node *width = NULL;
    int64_t *width_ps = arguments;
    if (node_is_empty(value) || node_is(value, "true") ||
        (value->kind == NODE_MAP && !value->count))
        return true;
    if (!node_fields_or_first(value, "reset", keys, 1, &width, reader->error) ||
        !node_time(width, width_ps, reader->error))
        return false;
    reader->delay_ps = *width_ps;
    return *width_ps || node_fail(width, reader->error, "a reset pulse must be longer than 0");
}

static enum step_result play_reset(struct step_player *player, const void *arguments)
{
    master_reset(&player->master, *(const int64_t *)arguments);
    return STEP_DONE;
}

const struct step_type step_reset = {"reset", STEP_DRIVES, sizeof(int64_t), read_reset, play_reset};

struct write {
    struct bytes bytes;
    int64_t times;
    bool data;
};

static bool read_write(struct step_reader *reader, const struct node *value, const char *name,
                       enum bytes_kind kind, struct write *write)
{
    enum {
        BYTES,
        TIMES,
    };
    static const char *const keys[] = {"bytes|fill", "times|count"};
    const struct node *field[COUNT_OF(keys)];
    write->times = 1;
    write->data = kind == BYTES_DATA;
    if (!node_fields_or_first(value, name, keys, COUNT_OF(keys), field, reader->error) ||
        !bytes_read(field[BYTES], kind, reader->arena, &write->bytes, reader->error) ||
        !node_integer(field[TIMES], 1, LIMIT_BUS_BYTES, &write->times, reader->error))
        return false;
    reader->bus_bytes = write->bytes.count * (uint64_t)write->times;
    return true;
}

static bool read_command(struct step_reader *reader, const struct node *value, void *arguments)
{
    return read_write(reader, value, "command", BYTES_COMMANDS, arguments);
}

static bool read_data(struct step_reader *reader, const struct node *value, void *arguments)
{
    return read_write(reader, value, "data", BYTES_DATA, arguments);
}

static bool is_written(const struct step_player *player, const struct write *write)
{
    return player->cursor == write->bytes.count * (uint64_t)write->times;
}

/* Each call writes from one line of the file, so that a finding names the byte's own. */
static enum step_result play_write(struct step_player *player, const void *arguments)
{
    const struct write *write = arguments;
    const struct bytes *bytes = &write->bytes;
    uint8_t line[256];
    size_t count = 0;
    uint64_t left = bytes->count * (uint64_t)write->times - player->cursor;
    size_t first = (size_t)(player->cursor % bytes->count);
    for (size_t at = first; count < sizeof line && count < left;) {
        line[count++] = bytes->value[at++];
        at = at == bytes->count ? 0 : at;
        if (bytes->line[at] != bytes->line[first])
            break;
    }
    player->master.origin = bytes_origin(bytes, first);
    player->cursor += step_write(player, write->data, line, count);
    if (!is_written(player, write))
        return STEP_MORE;
    master_end(&player->master);
    return STEP_DONE;
}

const struct step_type step_command = {"command", STEP_DRIVES, sizeof(struct write), read_command,
                                       play_write};
const struct step_type step_data = {"data", STEP_DRIVES, sizeof(struct write), read_data,
                                    play_write};

static bool read_shift(struct step_reader *reader, const struct node *value, void *arguments)
{
    if (reader->bus != BUS_SPI)
        return node_fail(value, reader->error, "shift needs the spi interface, and this is %s",
                         bus_name(reader->bus));
    return read_write(reader, value, "shift", BYTES_COMMANDS, arguments);
}

static enum step_result play_shift(struct step_player *player, const void *arguments)
{
    const struct write *write = arguments;
    size_t at = (size_t)(player->cursor++ % write->bytes.count);
    player->master.origin = bytes_origin(&write->bytes, at);
    master_shift(&player->master, &write->bytes.value[at], 1);
    return is_written(player, write) ? STEP_DONE : STEP_MORE;
}

const struct step_type step_shift = {"shift", STEP_DRIVES, sizeof(struct write), read_shift,
                                     play_shift};
