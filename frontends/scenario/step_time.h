/* How time passes in a scenario, for the module and for a capture or firmware that it wraps. */
#ifndef FRONTENDS_SCENARIO_STEP_TIME_H
#define FRONTENDS_SCENARIO_STEP_TIME_H

#include "frontends/scenario/step.h"

/* Plays the wrapped source towards its end: a capture's own, `until`, or firmware's default. */
enum step_result step_play_to_end(struct step_player *player);

#endif
