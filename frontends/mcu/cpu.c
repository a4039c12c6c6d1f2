#include "frontends/mcu/cpu.h"

#include <stdarg.h>

static void append_place(const struct code_place *place, char *text, size_t size)
{
    text_append(text, size, "%s%s%s", place->line, *place->line && *place->function ? " in " : "",
                place->function);
}

void cpu_name_origin(struct cpu *cpu, uint64_t line, char *text, size_t size)
{
    uint32_t pc = (uint32_t)line;
    uint32_t caller = (uint32_t)(line >> 32);
    struct code_place place = {0};
    cpu->locate(cpu, pc, &place);
    text[0] = '\0';
    append_place(&place, text, size);
    text_append(text, size, "%sPC 0x%04X", *text ? ", " : "", (unsigned)pc);

    if (*place.inlined_in) {
        text_append(text, size, ", called from %s", place.inlined_in);
    } else if (caller) {
        struct code_place outer = {0};
        cpu->locate(cpu, caller, &outer);
        text_append(text, size, ", called from ");
        append_place(&outer, text, size);
        if (!*outer.line)
            text_append(text, size, "%s0x%04X", *outer.function ? " at " : "", (unsigned)caller);
    }
}

bool cpu_fault(struct cpu *cpu, const struct board *board, uint64_t tick, uint32_t pc,
               struct error *error, const char *format, ...)
{
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    char where[400];
    cpu_name_origin(cpu, board_origin_line(board, pc), where, sizeof where);
    return error_at(error, board->path, 0, 0, "%s (at %s, %s)", cause,
                    words_for_moment(board_time_ps(board, tick)).text, where);
}
