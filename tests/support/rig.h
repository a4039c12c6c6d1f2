/* A module on a test rig, driven through its pins by the bus master or by a waveform. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include "emu/dots.h"
#include "emu/master.h"
#include "emu/review.h"

#define RIG_EDGES 4096

struct rig {
    struct sim sim;
    struct master master;
    struct review review;
    size_t edge_count;
    struct rig_edge {
        int64_t time_ps;
        pin_word mask;
        pin_word levels;
    } edges[RIG_EDGES];
    char text[2048];
};

/* The usual supply and nothing else set. */
struct sim_config rig_config(const char *module, enum bus bus);

/* Powered on, with every pin floating. Returns the one rig there is. */
struct rig *rig_floating(struct sim_config config);

/* The same with the pins idle, after a reset pulse. */
struct rig *rig_start(struct sim_config config);
struct rig *rig_open(const char *module, enum bus bus);

/* Hex bytes, each a command, or data if it has the prefix `d`: "B0 10 00 dFF". */
void rig_send(struct rig *rig, const char *script);

/* Writes `count` of one byte to each of pages 0-7, from a column on. */
void rig_fill(struct rig *rig, int column, int count, uint8_t byte);

/* A byte, with its undefined bits in the high byte. */
unsigned rig_read(struct rig *rig, bool data);

/* Sets a pin now, then lets time pass. */
void rig_pin(struct rig *rig, enum pin pin, enum level level, int64_t then_ps);
void rig_wait(struct rig *rig, int64_t ps);

/* Bit-bangs the low `count` bits in SPI mode 0, slowly. */
void rig_clock(struct rig *rig, unsigned bits, int count);

/* Notes edges, in any order, and then plays them. */
void rig_at(struct rig *rig, int64_t time_ps, enum pin pin, enum level level);
void rig_data_at(struct rig *rig, int64_t time_ps, uint8_t byte);
void rig_release_at(struct rig *rig, int64_t time_ps);
void rig_play(struct rig *rig);

/* The names of the rules broken with this severity, in the order of enum rule, with spaces. */
const char *rig_rules(struct rig *rig, enum severity severity);

/* From a fresh review; NULL if the rule was not broken. */
const struct review_finding *rig_finding(struct rig *rig, enum rule rule);

int rig_dot(struct rig *rig, int x, int y);

#endif
