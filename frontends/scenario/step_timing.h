/* The bus master's timing: the `timing` key, and the step of that name. */
#ifndef FRONTENDS_SCENARIO_STEP_TIMING_H
#define FRONTENDS_SCENARIO_STEP_TIMING_H

#include "frontends/scenario/script.h"

/* Reads the key at the top of a scenario, which may be NULL. */
bool timing_read_initial(struct step_reader *reader, const struct node *node,
                         struct master_timing *timing);

/* Timing steps add up, so a conflict may arise only on a repeat's second round. This follows the
 * timing through the steps, and refuses any that the master cannot produce. */
bool timing_rehearse(struct step_reader *reader, const struct block *block,
                     struct master_timing *timing);

#endif
