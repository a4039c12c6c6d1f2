/* The timing checker, and the findings of a run. Repeats of a rule fold into one finding. */
#ifndef CORE_CHECKER_H
#define CORE_CHECKER_H

#include "core/picoseconds.h"
#include "core/rules.h"
#include "core/text.h"
#include "core/transfer.h"

/* Longer than any interval between two real edges. */
#define NOT_MEASURED (-TIME_NEVER)

struct finding {
    uint64_t count;
    struct stamp first;
    char message[320]; /* empty for a timing rule, which is worded from the figures */

    /* Timing rules. The first violation spans first.time_ps - |measured_ps| to first.time_ps;
     * a negative interval means that the edges came in the wrong order. */
    int64_t measured_ps;
    int64_t limit_ps;
    struct transfer transfer; /* the one that it spoiled, once that is complete */
    int bit;                  /* 7..0 on a serial bus, else -1 */
};

struct margin {
    int64_t worst_ps; /* or NOT_MEASURED */
    int64_t limit_ps; /* that applied to the worst */
    int64_t time_ps;
    uint64_t unresolved; /* intervals under the limit by less than the sample period */
    uint32_t one_sample; /* intervals of a single sample, counted up to ONE_SAMPLE_CAP */
};

#define ONE_SAMPLE_CAP 64

/* Which transfer an interval belongs to. 0..7 name a bit of the one in flight. */
enum {
    BLAME_THIS = -1,
    BLAME_LAST = -2,       /* a hold time, broken after the chip took the byte */
    BLAME_LAST_BIT_0 = -3, /* the same, on a serial bus */
    BLAME_NONE = -4,
};

struct checker {
    struct stamp now;
    /* An interval of this or more is neither a violation nor a new worst: one compare an edge. */
    int64_t watch_ps[RULE_TIMING_COUNT];
    int64_t limit_ps[RULE_TIMING_COUNT];
    int64_t sample_period_ps; /* 0: times are exact */
    int64_t reset_end_ps;     /* when RST last rose, for tR */
    bool lcd_in_reset;        /* it ignores the bus, so the bus cannot break its limits */
    bool spoiled_this;        /* a violation touched the transfer in flight */
    bool spoiled_last;
    uint64_t awaiting; /* bit n: the finding of timing rule n still lacks its transfer */
    uint64_t total;    /* every occurrence of every rule */
    struct transfer last;
    struct margin margins[RULE_TIMING_COUNT];
    struct finding findings[RULE_COUNT];
};

/* The checker must be zeroed. */
void checker_init(struct checker *checker, const int64_t limit_ps[RULE_TIMING_COUNT],
                  int64_t sample_period_ps);

/* Checks an interval that ends now against a limit that depends on the traffic. */
void checker_check_against(struct checker *checker, enum rule rule, int64_t interval_ps,
                           int64_t limit_ps, int blame);

/* Checks an interval that ends now. */
static inline void checker_check(struct checker *checker, enum rule rule, int64_t interval_ps,
                                 int blame)
{
    if (interval_ps < checker->watch_ps[rule])
        checker_check_against(checker, rule, interval_ps, checker->limit_ps[rule], blame);
}

/* Checks a pair of edges that came in the wrong order, the second of them at `second`. */
void checker_check_reversed(struct checker *checker, enum rule rule, int64_t interval_ps,
                            const struct stamp *second);

/* Gives checker->last to the findings that await their transfer. */
void checker_name_transfer(struct checker *checker);

/* Ends the transfer in flight, which is in checker->last. */
static inline void checker_complete(struct checker *checker)
{
    checker->spoiled_this = false;
    checker->spoiled_last = false;
    if (checker->awaiting)
        checker_name_transfer(checker);
}

/* Begins checker->last afresh, now. */
static inline void checker_begin_transfer(struct checker *checker, enum transfer_kind kind,
                                          uint8_t byte, uint8_t undefined)
{
    checker->last = (struct transfer){
        .stamp = checker->now, .kind = kind, .byte = byte, .undefined = undefined, .chips = 1};
}

/* Counts a rule that is not a timing rule, now. Only the first occurrence is worded. */
void checker_report(struct checker *checker, enum rule rule, const char *format, ...)
    PRINTF_LIKE(3);

/* Counts a rule that has been reported before, where wording it again would be wasted work. */
static inline void checker_count_again(struct checker *checker, enum rule rule)
{
    checker->findings[rule].count++;
    checker->total++;
}

/* Like checker_report(), for something that happened at another time or place. */
void checker_report_at(struct checker *checker, const struct stamp *stamp, enum rule rule,
                       const char *format, ...) PRINTF_LIKE(4);

#endif
