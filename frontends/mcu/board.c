#include "frontends/mcu/board.h"

#include <string.h>

#define MODULE_OUTPUTS (PINS_DATA | PIN_BIT(PIN_ROM_SO))

void board_init(struct board *board, struct sim *sim, const char *path, FILE *const *uart)
{
    memset(board, 0, sizeof *board);
    board->sim = sim;
    board->path = path;
    board->uart = uart;
    board->pins = PINS_FLOATING;
}

void board_set_clock(struct board *board, int64_t tick_hz)
{
    board->tick_hz = (uint64_t)tick_hz;
    board->tick_ps = (uint64_t)(SECONDS(1) / tick_hz);
    board->tick_fraction = (uint64_t)(SECONDS(1) % tick_hz);
}

/* LIMIT_CLOCK_HZ keeps the square of the rate, and so every product here, within 64 bits. */
int64_t board_time_ps(const struct board *board, uint64_t tick)
{
    uint64_t ps = tick * board->tick_ps;
    if (board->tick_fraction) {
        uint64_t hz = board->tick_hz;
        if (tick >> 32)
            ps += tick / hz * board->tick_fraction + tick % hz * board->tick_fraction / hz;
        else
            ps += tick * board->tick_fraction / hz;
    }
    return (int64_t)ps;
}

uint64_t board_tick_at(const struct board *board, int64_t time_ps)
{
    if (time_ps <= 0)
        return 0;
    /* The rest of a second is taken in two steps of a million, so that nothing overflows. */
    const uint64_t million = 1000000;
    uint64_t hz = board->tick_hz;
    uint64_t rest = (uint64_t)(time_ps % SECONDS(1));
    uint64_t micro_ticks = rest / million * hz + (rest % million * hz + million - 1) / million;
    return (uint64_t)(time_ps / SECONDS(1)) * hz + (micro_ticks + million - 1) / million;
}

void board_flush(struct board *board)
{
    if (board->queued)
        sim_play(board->sim, board->path, board->queue, board->queued);
    board->queued = 0;
}

static int64_t move_to(struct board *board, uint64_t tick)
{
    int64_t time_ps = board_time_ps(board, tick);
    if (time_ps > board->last_ps)
        board->last_ps = time_ps;
    return board->last_ps;
}

static void queue_pins(struct board *board, int64_t time_ps, uint64_t line)
{
    if (board->queued && board->queue[board->queued - 1].time_ps == time_ps)
        board->queued--;
    else if (board->queued == BOARD_QUEUE)
        board_flush(board);
    board->queue[board->queued++] = (struct pin_event){time_ps, board->pins, line};
}

static uint8_t port_levels(const struct board_port *port)
{
    uint8_t inputs = (uint8_t)((port->level | port->pulled) & ~port->grounded);
    return (uint8_t)((port->level & port->strong) | (inputs & ~port->strong));
}

static void drive(struct board *board, const struct board_port *port, uint64_t tick, uint32_t pc)
{
    uint32_t all = port->reach[port->wired];
    uint32_t high = port->reach[port_levels(port)];
    uint32_t loose = port->reach[(uint8_t) ~(port->strong | port->grounded)];
    /* A pull-up is too weak to count as the host driving the font ROM's output. */
    uint32_t floating = loose & (~high | PIN_BIT(PIN_ROM_SO));
    uint32_t weak = loose & high & ~board->inverted & PINS_DATA;

    pin_word mine = pins_mask(all) | (pin_word)(all & PINS_DATA) << PINS_WEAK_SHIFT;
    pin_word pins = (board->pins & ~mine) | ((high ^ board->inverted) & all & ~floating) |
                    (pin_word)weak << PINS_WEAK_SHIFT | (pin_word)floating << 32;
    if (pins == board->pins)
        return;
    board->pins = pins;
    queue_pins(board, move_to(board, tick), board_origin_line(board, pc));
}

void board_write(struct board *board, int port, uint8_t level, uint8_t strong, uint64_t tick,
                 uint32_t pc)
{
    struct board_port *to = &board->ports[port];
    uint8_t moved = (uint8_t)((to->level ^ level) | (to->strong ^ strong));
    to->level = level;
    to->strong = strong;
    if (moved & to->wired)
        drive(board, to, tick, pc);
}

uint8_t board_levels(const struct board *board, int port)
{
    return port_levels(&board->ports[port]);
}

uint8_t board_read(struct board *board, int port, uint8_t mask, uint64_t tick, uint32_t pc)
{
    const struct board_port *from = &board->ports[port];
    uint8_t levels = port_levels(from);
    uint8_t listening = (uint8_t)(mask & ~from->strong & ~from->grounded);
    uint32_t sampled = from->reach[listening] & MODULE_OUTPUTS;
    if (!sampled)
        return levels;

    board_flush(board);
    sim_advance_to(board->sim, move_to(board, tick));
    struct origin origin = {board->path, board_origin_line(board, pc)};
    pin_word wires = sim_sample(board->sim, sampled, origin);
    uint32_t seen = sim_levels(board->sim, wires) ^ board->inverted;
    uint32_t driven = pins_driven(wires);
    for (unsigned bit = 1; bit <= 0x80; bit <<= 1) {
        uint32_t pins = from->reach[bit] & sampled;
        if (pins & driven)
            pins &= driven;
        else if (!pins || (levels & bit))
            continue;
        levels = (uint8_t)(seen & pins ? levels | bit : levels & ~bit);
    }
    return levels;
}

void board_uart(struct board *board, uint8_t byte)
{
    if (*board->uart)
        fputc(byte, *board->uart);
}

void board_report(struct board *board, uint64_t tick, uint32_t pc, enum rule rule,
                  const char *message)
{
    struct stamp stamp = {board_time_ps(board, tick), {board->path, board_origin_line(board, pc)}};
    if (stamp.time_ps <= board->sim->stop_ps)
        checker_report_at(&board->sim->checker, &stamp, rule, "%s", message);
}

void board_connect(struct board *board, int port, int bit, enum pin pin, bool inverted)
{
    struct board_port *from = &board->ports[port];
    from->wired |= (uint8_t)(1 << bit);
    for (unsigned set = 0; set < 256; set++)
        if (set >> bit & 1)
            from->reach[set] |= PIN_BIT(pin);
    if (inverted)
        board->inverted |= PIN_BIT(pin);
}

void board_tie(struct board *board, enum pin pin, bool high)
{
    board->pins = pin_set(board->pins, pin, high ? LEVEL_1 : LEVEL_0);
    queue_pins(board, 0, 0);
}

void board_add_button(struct board *board, int port, uint8_t mask)
{
    board->ports[port].pulled |= mask;
    drive(board, &board->ports[port], 0, 0);
}

void board_press(struct board *board, int port, uint8_t mask, bool down, uint64_t tick)
{
    struct board_port *to = &board->ports[port];
    to->grounded = (uint8_t)(down ? to->grounded | mask : to->grounded & ~mask);
    drive(board, to, tick, 0);
}
