/* read-status, read-data and wait-ready. */
#include <inttypes.h>
#include <string.h>

#include "emu/describe.h"
#include "frontends/scenario/step.h"

struct read {
    struct bytes expected;
    int64_t count;
    bool data;
};

static bool need_parallel(struct step_reader *reader, const struct node *value)
{
    if (reader->bus != BUS_SPI)
        return true;
    node_fail(value, reader->error, "the serial interface is write-only, so nothing can be read");
    return error_remedy(reader->error, "use expect-state or expect-ram%s",
                        reader->module->buses >> BUS_8080 & 1 ? ", or 'interface: 8080'" : "");
}

static bool read_read(struct step_reader *reader, const struct node *value, const char *name,
                      struct read *read)
{
    enum {
        EXPECT,
        COUNT,
        MASK,
    };
    static const char *const keys[] = {"expect", "count|times", "mask"};
    const struct node *field[COUNT_OF(keys)];
    struct error *error = reader->error;
    if (!need_parallel(reader, value) || !node_fields(value->kind == NODE_MAP ? value : NULL, name,
                                                      keys, COUNT_OF(keys), field, error))
        return false;
    if (value->kind != NODE_MAP && !node_is_empty(value)) {
        field[EXPECT] = value;
        if (value->kind == NODE_SCALAR && !value->quoted && !node_is(value, "0") &&
            !value->text[strspn(value->text, "0123456789")]) {
            node_fail(value, error, "a bare %.20s could be a count or a byte", value->text);
            return error_remedy(error, "write {count: %.20s}, or {expect: 0x..}", value->text);
        }
    }
    int mask = 0xFF;
    if (!bytes_read(field[EXPECT], BYTES_EXPECTED, reader->arena, &read->expected, error) ||
        !node_int(field[MASK], 1, 0xFF, &mask, error))
        return false;
    size_t listed = read->expected.count;
    read->count = listed ? (int64_t)listed : 1;
    if (!node_integer(field[COUNT], 1, LIMIT_BUS_BYTES, &read->count, error))
        return false;
    if (listed > 1 && (size_t)read->count != listed)
        return node_fail(field[COUNT], error,
                         "the count is %" PRId64 ", but %zu bytes are expected", read->count,
                         listed);
    if (field[MASK] && !listed)
        return node_fail(field[MASK], error, "a mask needs an 'expect' beside it");
    for (size_t i = 0; i < listed; i++)
        read->expected.mask[i] &= (uint8_t)mask;
    reader->bus_bytes = (uint64_t)read->count;
    reader->expects = listed;
    return true;
}

static bool read_status(struct step_reader *reader, const struct node *value, void *arguments)
{
    return read_read(reader, value, "read-status", arguments);
}

static bool read_data(struct step_reader *reader, const struct node *value, void *arguments)
{
    ((struct read *)arguments)->data = true;
    return read_read(reader, value, "read-data", arguments);
}

/* "60h (display off)" */
static void word_byte(const struct step_player *player, bool data, uint8_t byte, char *text,
                      size_t size)
{
    char meaning[96] = "";
    struct transfer status = {.kind = TRANSFER_STATUS, .byte = byte, .chips = 1};
    if (!data)
        describe_meaning(&player->sim->config.module, &status, meaning, sizeof meaning);
    text_append(text, size, "%02Xh", byte);
    if (meaning[0])
        text_append(text, size, " (%s)", meaning);
}

static void fail_read(struct step_player *player, const struct read *read, size_t at,
                      pin_word wires)
{
    uint8_t undefined = (uint8_t)pins_undefined(wires);
    char which[64] = "";
    char got[128] = "";
    char wanted[160] = "";
    if (read->count > 1)
        text_append(which, sizeof which, " %" PRIu64 " of %" PRId64, player->cursor, read->count);
    if (undefined)
        text_append(got, sizeof got, "an undefined byte");
    else
        word_byte(player, read->data, (uint8_t)wires, got, sizeof got);
    word_byte(player, read->data, read->expected.value[at], wanted, sizeof wanted);
    if (read->expected.mask[at] != 0xFF)
        text_append(wanted, sizeof wanted, " in the bits %02Xh", read->expected.mask[at]);
    struct failure *failure = run_fail(
        player->run, read->data ? "read-data" : "read-status", bytes_origin(&read->expected, at),
        "%s read%s gave %s; expected %s", read->data ? "data" : "status", which, got, wanted);
    if (!failure)
        return;
    if (player->master.chips & (player->master.chips - 1) && player->sim->config.bus == BUS_KS0108)
        text_append(failure->help, sizeof failure->help, "select one chip before reading");
    else if (read->data && player->cursor == 1)
        text_append(failure->help, sizeof failure->help,
                    "the first read after an address or a write is a dummy: expect 'any' for it");
}

static enum step_result play_read(struct step_player *player, const void *arguments)
{
    const struct read *read = arguments;
    size_t listed = read->expected.count;
    size_t at = listed > 1 ? (size_t)player->cursor : 0;
    if (listed)
        player->master.origin = bytes_origin(&read->expected, at);
    pin_word wires = master_read(&player->master, read->data);
    player->cursor++;
    if (listed && !sim_stopped(player->sim) &&
        !bytes_match(&read->expected, at, (uint8_t)wires, (uint8_t)pins_undefined(wires)))
        fail_read(player, read, at, wires);
    if (player->cursor < (uint64_t)read->count)
        return STEP_MORE;
    master_end(&player->master);
    return STEP_DONE;
}

const struct step_type step_read_status = {"read-status", STEP_DRIVES, sizeof(struct read),
                                           read_status, play_read};
const struct step_type step_read_data = {"read-data", STEP_DRIVES, sizeof(struct read), read_data,
                                         play_read};

static bool read_wait_ready(struct step_reader *reader, const struct node *value, void *arguments)
{
    (void)arguments;
    bool bare = node_is_empty(value) || node_is(value, "true") ||
                (value->kind == NODE_MAP && !value->count);
    reader->bus_bytes = 1;
    return need_parallel(reader, value) &&
           (bare || node_fail(value, reader->error,
                              "wait-ready takes no value: it polls until the chip is ready, and "
                              "fails if it never is"));
}

static enum step_result play_wait_ready(struct step_player *player, const void *arguments)
{
    (void)arguments;
    if (!master_wait_ready(&player->master) && !sim_stopped(player->sim))
        run_fail(player->run, "wait-ready", player->origin, "the status never showed ready%s",
                 pin_level(player->sim->pins, PIN_RST) == LEVEL_1 ? "" : ": RST is not high");
    master_end(&player->master);
    return STEP_DONE;
}

const struct step_type step_wait_ready = {"wait-ready", STEP_DRIVES, 0, read_wait_ready,
                                          play_wait_ready};
