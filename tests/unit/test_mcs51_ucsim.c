/* Our 8051 against ucsim, an independent one: registers, memory and cycles.
 * Each test writes all its cases to one script, so s51 starts only once for it.
 * Where the core differs from ucsim on purpose it is not asked; test_mcs51.c has those cases. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/text.h"
#include "frontends/mcu/mcs51.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

#define MOST_CASES 2100

/* Bytes in each instruction; a row for each high nibble. */
static const char LENGTHS[] = "1231121111111111"
                              "3231121111111111"
                              "3211221111111111"
                              "3211221111111111"
                              "2223221111111111"
                              "2223221111111111"
                              "2223221111111111"
                              "2221232222222222"
                              "2221132222222222"
                              "3221221111111111"
                              "2221112222222222"
                              "2221333333333333"
                              "2221121111111111"
                              "2221131122222222"
                              "1211121111111111"
                              "1211121111111111";

struct outcome {
    uint16_t start;
    unsigned steps;
    bool wrote_psw;
    uint16_t pc;
    uint64_t cycles;
    uint8_t memory[0x200];
};

struct bench {
    uint64_t seed;
    char folder[32];
    FILE *script;
    bool with_timers;
    size_t count;
    struct outcome outcomes[MOST_CASES];
    struct mcs51 cpu;
};

static unsigned length_of(uint8_t opcode)
{
    return (unsigned)(LENGTHS[opcode] - '0');
}

/* Whether a byte, as a direct or a bit address, is PCON or in a peripheral. */
static bool reaches_peripheral(unsigned byte)
{
    return byte == 0x87 || (byte >= 0x88 && byte <= 0xCF && byte & 8);
}

static FILE *open_in_folder(const struct bench *bench, const char *name, const char *mode)
{
    char path[64];
    snprintf(path, sizeof path, "%s/%s", bench->folder, name);
    FILE *file = fopen(path, mode);
    assert_non_null(file);
    return file;
}

static void tell_memory(struct bench *bench, const char *space, unsigned address,
                        const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i % 64 == 0)
            fprintf(bench->script, "%sset memory %s %zu", i ? "\n" : "", space, address + i);
        fprintf(bench->script, " %u", bytes[i]);
    }
    fputc('\n', bench->script);
}

static void set_sfr(struct bench *bench, unsigned sfr, uint8_t value)
{
    bench->cpu.memory[sfr] = value;
    tell_memory(bench, "sfr", sfr - MCS51_SFR(0), &value, 1);
}

/* Half are the values at which flags turn. */
static uint8_t random_byte(struct bench *bench)
{
    static const uint8_t edges[] = {0x00, 0x01, 0x0F, 0x10, 0x7F, 0x80, 0x99, 0x9A, 0xFA, 0xFF};
    unsigned pick = random_below(&bench->seed, 2 * COUNT_OF(edges));
    return pick < COUNT_OF(edges) ? edges[pick] : (uint8_t)random_next(&bench->seed);
}

/* Half are the addresses of ports and of the CPU's own registers, or of their bits. */
static uint8_t random_operand(struct bench *bench)
{
    static const uint8_t registers[] = {0x80, 0x81, 0x82, 0x83, 0x90, 0x93, 0xA0, 0xB0,
                                        0xD0, 0xD2, 0xD3, 0xD7, 0xE0, 0xE7, 0xF0};
    if (random_below(&bench->seed, 2))
        return registers[random_below(&bench->seed, COUNT_OF(registers))];
    uint8_t byte = (uint8_t)random_next(&bench->seed);
    return reaches_peripheral(byte) ? byte & 0x7F : byte;
}

static void load_code(struct bench *bench)
{
    memcpy(bench->cpu.opcodes, bench->cpu.code, MCS51_SPACE);
    FILE *hex = open_in_folder(bench, "code.hex", "w");
    for (unsigned at = 0; at < MCS51_SPACE; at += 32) {
        unsigned sum = 32 + at + (at >> 8);
        fprintf(hex, ":20%04X00", at);
        for (unsigned i = at; i < at + 32; i++) {
            fprintf(hex, "%02X", bench->cpu.code[i]);
            sum += bench->cpu.code[i];
        }
        fprintf(hex, "%02X\n", -sum & 0xFF);
    }
    fputs(":00000001FF\n", hex);
    assert_int_equal(fclose(hex), 0);
}

static void fill_code(struct bench *bench)
{
    struct mcs51 *cpu = &bench->cpu;
    for (unsigned at = 0; at < MCS51_SPACE;) {
        uint8_t opcode = (uint8_t)random_next(&bench->seed);
        cpu->code[at++] = opcode == MCS51_ILLEGAL ? 0 : opcode;
        for (unsigned i = 1; i < length_of(opcode) && at < MCS51_SPACE; i++)
            cpu->code[at++] = random_operand(bench);
    }
    load_code(bench);
}

/* The register banks and the bits. */
static void shuffle_ram(struct bench *bench)
{
    for (unsigned i = 0; i < 0x30; i++)
        bench->cpu.memory[i] = random_byte(bench);
    tell_memory(bench, "iram", 0, bench->cpu.memory, 0x30);
}

static void shuffle_registers(struct bench *bench)
{
    static const unsigned registers[] = {SFR_SP, SFR_DPL, SFR_DPH, SFR_B, SFR_PSW, SFR_ACC};
    for (size_t i = 0; i < COUNT_OF(registers); i++)
        set_sfr(bench, registers[i], random_byte(bench));
}

/* Whether ucsim and the core should agree on the next instruction. */
static bool is_comparable(const struct bench *bench)
{
    const struct mcs51 *cpu = &bench->cpu;
    uint8_t opcode = cpu->code[cpu->pc];
    for (unsigned i = 1; i < length_of(opcode) && !bench->with_timers; i++)
        if (reaches_peripheral(cpu->code[(uint16_t)(cpu->pc + i)]))
            return false;
    /* ucsim's PUSH SP stores the value from before the increment. */
    bool pushes_sp = opcode == 0xC0 && cpu->code[(uint16_t)(cpu->pc + 1)] == 0x81;
    return opcode != MCS51_ILLEGAL && !pushes_sp;
}

/* Returns whether the instruction wrote PSW in a way that ucsim gets wrong from then on: it keeps
 * a parity bit that is written, and stays in its register bank when RS0 or RS1 is written alone. */
static bool step(struct mcs51 *cpu)
{
    uint8_t before = cpu->memory[SFR_PSW] = mcs51_read_sfr(cpu, SFR_PSW, 0xFF);
    bool names_psw = cpu->code[(uint16_t)(cpu->pc + 1)] == 0xD0;
    bool copies = cpu->code[cpu->pc] == 0x85;
    assert_true(mcs51_run(cpu, cpu->cycles + 1));
    return (cpu->memory[SFR_PSW] ^ before) & (names_psw || copies ? 0x01 : 0x19);
}

/* Runs up to `most` instructions, has ucsim do the same, and returns how many. */
static unsigned add_case(struct bench *bench, uint16_t start, unsigned most)
{
    struct mcs51 *cpu = &bench->cpu;
    unsigned steps = 0;
    bool wrote_psw = false;
    for (cpu->pc = start; steps < most && !wrote_psw && is_comparable(bench); steps++)
        wrote_psw = step(cpu);
    if (!steps)
        return 0;
    assert_true(bench->count < MOST_CASES);
    struct outcome *outcome = &bench->outcomes[bench->count++];
    *outcome = (struct outcome){start, steps, wrote_psw, cpu->pc, cpu->cycles, {0}};
    memcpy(outcome->memory, cpu->memory, sizeof outcome->memory);
    outcome->memory[SFR_PSW] = mcs51_read_sfr(cpu, SFR_PSW, 0xFF);
    fprintf(bench->script,
            "pc %u\nstep %u\nstate\ndump /b iram 0 255 >>dump\ndump /b sfr 128 255 >>dump\n", start,
            steps);
    return steps;
}

/* ---- Reading ucsim's answers ---- */

/* The text after `label`, which must come. */
static const char *after(const char *text, const char *label)
{
    size_t length = strlen(label);
    while (*text && strncmp(text, label, length) != 0)
        text++;
    assert_true(*text);
    return text + length;
}

static const char *compare_case(const struct bench *bench, const struct outcome *ours,
                                const char *text, FILE *dump)
{
    struct outcome theirs = {0};
    text = after(text, "CPU state= OK PC= ");
    theirs.pc = (uint16_t)strtoul(text, NULL, 16);
    text = after(after(text, "Total time"), "(");
    theirs.cycles = strtoull(text, NULL, 10) / MCS51_TICKS;
    assert_int_equal(fread(theirs.memory, 0x100, 1, dump), 1);
    assert_int_equal(fread(theirs.memory + SFR_P0, 0x80, 1, dump), 1);

    const uint8_t *code = bench->cpu.code;
    char name[80];
    snprintf(name, sizeof name, "%u steps from %04Xh (%02X %02X %02X)", ours->steps, ours->start,
             code[ours->start], code[(uint16_t)(ours->start + 1)],
             code[(uint16_t)(ours->start + 2)]);
    if (ours->pc != theirs.pc || ours->cycles != theirs.cycles)
        fail_msg("%s: at %04Xh after %llu cycles; ucsim at %04Xh after %llu", name, ours->pc,
                 (unsigned long long)ours->cycles, theirs.pc, (unsigned long long)theirs.cycles);
    for (unsigned i = 0; i < sizeof ours->memory; i++) {
        /* P3's pins move the external interrupts' flags, which ucsim does not sample by cycle. */
        unsigned compared = i == SFR_TCON ? 0xF0 : i == SFR_PSW && ours->wrote_psw ? 0xFE : 0xFF;
        if ((ours->memory[i] ^ theirs.memory[i]) & compared)
            fail_msg("%s: %s %02Xh is %02Xh; ucsim has %02Xh", name, i < 0x100 ? "RAM" : "SFR",
                     i & 0xFF, ours->memory[i], theirs.memory[i]);
    }
    return text;
}

static void compare(struct bench *bench)
{
    fputs("dump /b xram 0 65535 >>dump\nquit\n", bench->script);
    assert_int_equal(fflush(bench->script), 0);
    char command[160];
    snprintf(command, sizeof command,
             "cd %s && s51 -t C52 -b code.hex -e 'exec \"script\"' </dev/null >answers",
             bench->folder);
    assert_int_equal(system(command), 0);

    FILE *file = open_in_folder(bench, "answers", "r");
    char *answers = NULL;
    size_t capacity = 0;
    assert_true(getdelim(&answers, &capacity, '\0', file) > 0);
    fclose(file);
    FILE *dump = open_in_folder(bench, "dump", "rb");
    const char *text = answers;
    for (size_t i = 0; i < bench->count; i++)
        text = compare_case(bench, &bench->outcomes[i], text, dump);
    for (unsigned address = 0; address < MCS51_SPACE; address++)
        assert_int_equal(bench->cpu.xram[address], fgetc(dump));
    fclose(dump);
    free(answers);
}

/* ---- The tests ---- */

static int open_bench(void **state)
{
    struct bench *bench = calloc(1, sizeof *bench);
    *state = bench;
    const char *seed = getenv("GLCDSIM_SEED");
    bench->seed = seed ? strtoull(seed, NULL, 10) : 8051;
    snprintf(bench->folder, sizeof bench->folder, "/tmp/glcdsim-ucsim-XXXXXX");
    assert_non_null(mkdtemp(bench->folder));
    bench->script = open_in_folder(bench, "script", "w");
    mcs51_init(&bench->cpu);
    fputs("set error stack off\nset error memory off\n", bench->script);
    tell_memory(bench, "iram", 0, bench->cpu.memory, 0x100);
    for (unsigned page = 0; page < MCS51_SPACE; page += 0x100) {
        uint8_t value = (uint8_t)random_next(&bench->seed);
        memset(bench->cpu.xram + page, value, 0x100);
        fprintf(bench->script, "fill xram %u %u %u\n", page, page + 0xFF, value);
    }
    return 0;
}

static int close_bench(void **state)
{
    struct bench *bench = *state;
    fclose(bench->script);
    char command[64];
    snprintf(command, sizeof command, "rm -r %s", bench->folder);
    free(bench);
    return system(command);
}

static struct bench *with_ucsim(void **state)
{
    if (system("command -v s51 >/dev/null") != 0) {
        print_message("s51 is not installed\n");
        skip();
    }
    return *state;
}

static void every_opcode_agrees(void **state)
{
    struct bench *bench = with_ucsim(state);
    fill_code(bench);
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        shuffle_ram(bench);
        for (unsigned done = 0; done < 5 && opcode != MCS51_ILLEGAL;) {
            uint16_t at = (uint16_t)random_next(&bench->seed);
            while (bench->cpu.code[at] != opcode)
                at++;
            shuffle_registers(bench);
            done += add_case(bench, at, 1);
        }
    }
    compare(bench);
}

static void random_programs_agree(void **state)
{
    struct bench *bench = with_ucsim(state);
    fill_code(bench);
    for (unsigned steps = 0; steps < 30000;) {
        shuffle_ram(bench);
        shuffle_registers(bench);
        steps += add_case(bench, (uint16_t)random_next(&bench->seed), 200);
    }
    compare(bench);
}

/* Sets a timer going near its end, waits, stops it, and leaves the registers to be compared. */
static unsigned write_timer_program(struct bench *bench, uint8_t *code)
{
    /* No gate and no counter input. */
    uint8_t tmod = (uint8_t)(random_next(&bench->seed) & 0x33);
    /* With timer 0 in mode 3, ucsim still lets TR1 stop timer 1. */
    tmod |= (tmod & 3) == 3 ? 0x30 : 0;
    uint8_t t2con = (uint8_t)(random_next(&bench->seed) & 1);
    uint8_t high = (uint8_t)(0xFE | random_next(&bench->seed));
    /* In mode 0 the top three bits of TL0 or TL1 are indeterminate. */
    uint8_t low = (uint8_t)(random_next(&bench->seed) & (tmod & 0x03 && tmod & 0x30 ? 0xFF : 0x1F));
    uint8_t turns = (uint8_t)(1 + random_below(&bench->seed, 200));
    const uint8_t program[] = {
        0x75, 0x88,  0x00,  0x75, 0xC8, t2con, 0x75, 0x89, tmod, /* MOV TCON, T2CON, TMOD */
        0x75, 0x8A,  low,   0x75, 0x8B, low,   0x75, 0xCC, low,  /* MOV TL0, TL1, TL2 */
        0x75, 0x8C,  high,  0x75, 0x8D, high,  0x75, 0xCD, high, /* MOV TH0, TH1, TH2 */
        0x75, 0xCA,  turns, 0x75, 0xCB, 0xFF,                    /* MOV RCAP2L, RCAP2H */
        0xD2, 0x8C,  0xD2,  0x8E, 0xD2, 0xCA,                    /* SETB TR0, TR1, TR2 */
        0x7F, turns, 0xDF,  0xFE,                                /* MOV R7; DJNZ R7,$ */
        0xC2, 0xCA,  0xC2,  0x8E, 0xC2, 0x8C,                    /* CLR TR2, TR1, TR0 */
    };
    memcpy(code, program, sizeof program);
    return 18U + turns;
}

static void timers_count_alike(void **state)
{
    struct bench *bench = with_ucsim(state);
    bench->with_timers = true;
    unsigned steps[100];
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        steps[i] = write_timer_program(bench, bench->cpu.code + 0x40 * i);
    load_code(bench);
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        add_case(bench, (uint16_t)(0x40 * i), steps[i]);
    compare(bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(every_opcode_agrees, open_bench, close_bench),
        cmocka_unit_test_setup_teardown(random_programs_agree, open_bench, close_bench),
        cmocka_unit_test_setup_teardown(timers_count_alike, open_bench, close_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
