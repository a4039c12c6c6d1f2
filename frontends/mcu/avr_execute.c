/* Steps simavr's core. It looks at each opcode first, to refuse those that the part does not have,
 * to follow calls, and to skip the time that a sleeping or halted program spends. */
#include "frontends/mcu/avr_cpu.h"

enum opcode_kind {
    KIND_UNSEEN,
    KIND_PLAIN,
    KIND_SKIP,
    KIND_CALL,
    KIND_RETURN,
    KIND_HALT, /* a jump to itself */
    KIND_SLEEP,
    KIND_FAR_FLASH, /* ELPM and SPM */
    KIND_ILLEGAL,
};

#define OPCODE_ERASED 0xFFFF
#define WAKE_CYCLES 4
#define RJMP_REACH 0x2000 /* a part with no more flash than this has no JMP or CALL */

static enum opcode_kind only_if(bool present, enum opcode_kind kind)
{
    return present ? kind : KIND_ILLEGAL;
}

/* 9400h to 95FFh. */
static enum opcode_kind classify_control(const avr_t *core, uint16_t opcode)
{
    switch (opcode) {
    case 0x9409: /* IJMP */
    case 0x9598: /* BREAK */
    case 0x95A8: /* WDR */
    case 0x95C8: /* LPM */
        return KIND_PLAIN;
    case 0x9419: /* EIJMP */
        return only_if(core->eind, KIND_PLAIN);
    case 0x9509: /* ICALL */
        return KIND_CALL;
    case 0x9519: /* EICALL */
        return only_if(core->eind, KIND_CALL);
    case 0x9508: /* RET */
    case 0x9518: /* RETI */
        return KIND_RETURN;
    case 0x9588:
        return KIND_SLEEP;
    case 0x95D8: /* ELPM */
        return only_if(core->rampz, KIND_FAR_FLASH);
    case 0x95E8: /* SPM */
        return KIND_FAR_FLASH;
    default:
        break;
    }
    unsigned low = opcode & 0xF;
    if (low >= 0xC)
        return only_if(core->flashend >= RJMP_REACH, low >= 0xE ? KIND_CALL : KIND_PLAIN);
    if (low == 8)
        return only_if(opcode < 0x9500, KIND_PLAIN); /* BSET and BCLR */
    return only_if(low != 4 && low != 9 && low != 0xB, KIND_PLAIN);
}

static enum opcode_kind classify(const struct avr_cpu *cpu, uint16_t opcode)
{
    unsigned low = opcode & 0xF;
    if (opcode > 0 && opcode < 0x0100)
        return KIND_ILLEGAL;
    if ((opcode & 0xFE00) == 0x0200 || (opcode & 0xFC00) == 0x9C00) /* the multiplications */
        return only_if(!cpu->chip->pinout->no_multiplier, KIND_PLAIN);
    if ((opcode & 0xFE0E) == 0x9006) /* ELPM */
        return only_if(cpu->core->rampz, KIND_FAR_FLASH);
    if ((opcode & 0xFE00) == 0x9000) /* loads */
        return only_if(low != 3 && low != 8 && low != 0xB, KIND_PLAIN);
    if ((opcode & 0xFE00) == 0x9200) /* stores */
        return only_if((low < 3 || low > 8) && low != 0xB, KIND_PLAIN);
    if ((opcode & 0xFE00) == 0x9400)
        return classify_control(cpu->core, opcode);
    if ((opcode & 0xFC00) == 0x1000 || (opcode & 0xFD00) == 0x9900) /* CPSE, SBIC, SBIS */
        return KIND_SKIP;
    if (opcode >= 0xF800) /* BLD, BST, SBRC, SBRS */
        return only_if(low < 8, opcode >= 0xFC00 ? KIND_SKIP : KIND_PLAIN);
    if (opcode == 0xCFFF)
        return KIND_HALT;
    /* An RCALL of the next instruction only makes room on the stack. */
    return opcode > 0xD000 && opcode < 0xE000 ? KIND_CALL : KIND_PLAIN;
}

static uint16_t stack_pointer(const avr_t *core)
{
    return (uint16_t)(core->data[R_SPL] | core->data[R_SPH] << 8);
}

static void enter(struct avr_cpu *cpu, uint32_t from_pc)
{
    if (cpu->depth == AVR_CPU_CALLS)
        cpu->depth = 0;
    cpu->calls[cpu->depth++] = (struct call){stack_pointer(cpu->core), from_pc};
    cpu->board->caller = from_pc;
}

/* A return that matches no call, as in a task switch, leaves the callers unknown. */
static void leave(struct avr_cpu *cpu, uint16_t sp)
{
    cpu->depth = cpu->depth && cpu->calls[cpu->depth - 1].sp == sp ? cpu->depth - 1 : 0;
    cpu->board->caller = cpu->depth ? cpu->calls[cpu->depth - 1].pc : 0;
}

static void take_interrupt(struct avr_cpu *cpu)
{
    avr_t *core = cpu->core;
    /* A request that was disabled meanwhile is dropped, and the next one tried. */
    while (core->interrupt_state > 0 && core->sreg[S_I]) {
        if (!avr_has_pending_interrupts(core)) {
            core->interrupt_state = 0;
            return;
        }
        avr_service_interrupts(core);
        if (!core->sreg[S_I]) {
            core->cycle += 2U + core->address_size; /* which simavr does not count */
            enter(cpu, 0);
            if (cpu->interrupts.held)
                pin_interrupts_check_levels(cpu);
        }
    }
}

static void wake_if_called(struct avr_cpu *cpu)
{
    if (cpu->asleep && cpu->core->state != cpu_Sleeping) {
        cpu->asleep = false;
        cpu->core->cycle += WAKE_CYCLES;
    }
}

/* How many cycles may pass, at most `most`, before a peripheral has work to do. */
static uint64_t quiet_cycles(const avr_t *core, uint64_t most)
{
    const avr_cycle_timer_slot_t *next = core->cycle_timers.timer;
    return next ? avr_cpu_cycles_until(core, next->when, most) : most;
}

static void sleep_for(struct avr_cpu *cpu, uint64_t cycles)
{
    const struct clock_control *control = cpu->chip->pinout->control;
    if ((cpu->core->data[control->sleep] & control->mode_mask) == control->clock_stopped)
        avr_clock_stop_for(cpu, cycles);
    else
        cpu->core->cycle += quiet_cycles(cpu->core, cycles);
}

#define FAULT(cpu, pc, error, ...)                                                                 \
    cpu_fault(&(cpu)->cpu, (cpu)->board, avr_cpu_tick(cpu, (cpu)->core->cycle), pc, error,         \
              __VA_ARGS__)

static bool suggest_causes(const struct avr_cpu *cpu, struct error *error)
{
    return error_remedy(error,
                        "check that the firmware was built for the %s; then look for a bad "
                        "pointer or an overrun stack",
                        cpu->chip->name);
}

static bool refuse(struct avr_cpu *cpu, uint16_t opcode, struct error *error)
{
    if (opcode == OPCODE_ERASED)
        FAULT(cpu, cpu->core->pc, error, "illegal opcode FFFFh: the program ran into erased flash");
    else
        FAULT(cpu, cpu->core->pc, error, "illegal opcode %04Xh", opcode);
    return suggest_causes(cpu, error);
}

/* Runs an instruction that needs more than simavr does for it. `budget` is in cycles. */
static bool step_with_care(struct avr_cpu *cpu, uint16_t opcode, uint64_t budget,
                           struct error *error)
{
    avr_t *core = cpu->core;
    uint32_t pc = core->pc;
    uint16_t sp = stack_pointer(core);
    if (cpu->opcode_kinds[opcode] == KIND_UNSEEN)
        cpu->opcode_kinds[opcode] = (uint8_t)classify(cpu, opcode);
    enum opcode_kind kind = cpu->opcode_kinds[opcode];
    if (kind == KIND_ILLEGAL)
        return refuse(cpu, opcode, error);
    if (kind == KIND_FAR_FLASH && core->rampz)
        core->data[core->rampz] &= (uint8_t)(core->flashend >> 16);
    if (kind == KIND_HALT && !core->interrupt_state) {
        uint64_t quiet = quiet_cycles(core, budget);
        core->cycle += quiet > 2 ? (quiet - 1) & ~UINT64_C(1) : 0;
    }

    core->pc = avr_run_one(core);

    if (kind == KIND_CALL) {
        if (stack_pointer(core) < core->ioend && sp >= core->ioend) {
            FAULT(cpu, pc, error, "the stack overflowed: it has filled the whole of RAM");
            return suggest_causes(cpu, error);
        }
        enter(cpu, pc);
    } else if (kind == KIND_RETURN) {
        leave(cpu, sp);
    } else if (kind == KIND_SLEEP && core->state == cpu_Sleeping) {
        const struct clock_control *control = cpu->chip->pinout->control;
        cpu->asleep = core->data[control->sleep] & control->sleep_enable;
        core->state = cpu->asleep ? cpu_Sleeping : cpu_Running;
    } else if (kind == KIND_SKIP && core->pc == pc + 6 &&
               (avr_cpu_opcode(core, pc + 2) & 0xFE00) == 0x9600) {
        /* simavr takes some ADIW and SBIW for instructions of two words. */
        core->pc -= 2;
        core->cycle--;
    }
    return true;
}

void avr_cpu_after_reset(struct avr_cpu *cpu)
{
    cpu->asleep = false;
    cpu->depth = 0;
    cpu->board->caller = 0;
    cpu->interrupts.held = 0;
    cpu->usb = (struct usb_device){0};
    avr_clock_reset(cpu);
    timers_reset(cpu);
    spi_master_reset(cpu);
    usarts_reset(cpu);
    ports_reset(cpu);
}

static bool peripheral_due(const avr_t *core)
{
    return core->cycle_timers.timer && core->cycle_timers.timer->when <= core->cycle;
}

static void run_peripherals(struct avr_cpu *cpu)
{
    avr_t *core = cpu->core;
    if (!peripheral_due(core))
        return;
    avr_run_t usual = core->run;
    avr_cycle_timer_process(core);
    if (core->run == usual)
        return;

    /* That is how simavr's watchdog asks for a reset. */
    if (!cpu->warned_of_watchdog)
        run_remark(
            cpu->run, "the watchdog reset the %s at %s", cpu->chip->name,
            words_for_moment(board_time_ps(cpu->board, avr_cpu_tick(cpu, core->cycle))).text);
    cpu->warned_of_watchdog = true;
    spi_master_catch_up(cpu, core->cycle);
    core->run(core);
    core->run = usual;
    avr_cpu_after_reset(cpu);
}

/* Waking and taking an interrupt cost cycles, in which the peripherals go on. */
static void answer_interrupts(struct avr_cpu *cpu)
{
    wake_if_called(cpu);
    take_interrupt(cpu);
    run_peripherals(cpu);
}

static bool explain_crash(struct avr_cpu *cpu, uint32_t pc, struct error *error)
{
    const avr_t *core = cpu->core;
    if (core->pc > core->flashend)
        FAULT(cpu, pc, error, "the program went to %04Xh, past the end of flash",
              (unsigned)core->pc);
    else
        FAULT(cpu, pc, error, "the program used an address past the end of RAM, %04Xh; SP is %04Xh",
              (unsigned)core->ramend, (unsigned)stack_pointer(core));
    return suggest_causes(cpu, error);
}

/* What may follow an instruction, but seldom does. */
static bool settle(struct avr_cpu *cpu, uint32_t pc, struct error *error)
{
    avr_t *core = cpu->core;
    if (core->state == cpu_Crashed || core->pc > core->flashend)
        return explain_crash(cpu, pc, error);
    run_peripherals(cpu);
    if (core->interrupt_state < 0)
        avr_service_interrupts(core); /* counts off the one instruction that follows SEI or RETI */
    answer_interrupts(cpu);
    return core->state != cpu_Crashed || explain_crash(cpu, pc, error);
}

/* How many cycles cover so many of the oscillator's periods, which is more than 0. */
static uint64_t cycles_in(const struct avr_cpu *cpu, uint64_t periods)
{
    return ((periods - 1) >> cpu->clock.shift) + 1;
}

bool avr_cpu_run(struct cpu *self, uint64_t tick, struct error *error)
{
    struct avr_cpu *cpu = (struct avr_cpu *)self;
    avr_t *core = cpu->core;
    if (!core->cycle)
        avr_cpu_after_reset(cpu);

    /* Past the tick, because the next read of PINx looks back by half a cycle. */
    const uint64_t end = tick / 2 + 1;
    uint64_t now;
    while ((now = avr_cpu_periods(cpu, core->cycle)) < end) {
        uint32_t pc = core->pc;
        uint16_t opcode = avr_cpu_opcode(core, pc);
        if (core->state != cpu_Running)
            sleep_for(cpu, cycles_in(cpu, end - now));
        else if (cpu->opcode_kinds[opcode] == KIND_PLAIN)
            core->pc = avr_run_one(core);
        else if (!step_with_care(cpu, opcode, cycles_in(cpu, end - now), error))
            return false;

        if ((core->interrupt_state || core->state != cpu_Running || core->pc > core->flashend ||
             peripheral_due(core)) &&
            !settle(cpu, pc, error))
            return false;
    }
    uint64_t ahead = cycles_in(cpu, now - end + 1);
    if (ahead <= core->cycle)
        spi_master_catch_up(cpu, core->cycle - ahead);
    return true;
}

void avr_cpu_buttons_changed(struct cpu *self, int port)
{
    struct avr_cpu *cpu = (struct avr_cpu *)self;
    pin_interrupts_see(&cpu->ports[port], board_levels(cpu->board, port));
    spi_master_check_ss(cpu, cpu->core->cycle);
    answer_interrupts(cpu);
}
