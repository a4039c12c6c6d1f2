#include "frontends/scenario/scenario.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/input.h"
#include "frontends/scenario/bench.h"
#include "frontends/scenario/step_time.h"
#include "frontends/scenario/step_timing.h"

/* A block that is being played. */
struct place {
    const struct block *block;
    size_t next;
    int64_t rounds_left;
};

struct scenario {
    struct source source;
    struct script script;
    struct step_player player;
    struct totals totals;
    struct place places[LIMIT_NESTING + 1];
    int depth;
    uint64_t steps_done;
    uint64_t expectations_done;
    bool has_own_until;
    bool started;
    bool ended;
};

/* Enters and leaves blocks up to the next step that does something. NULL after the last. */
static const struct step *current_step(struct scenario *scenario)
{
    while (scenario->depth) {
        struct place *place = &scenario->places[scenario->depth - 1];
        if (place->next == place->block->count) {
            place->next = 0;
            scenario->depth -= --place->rounds_left == 0;
            continue;
        }
        const struct step *step = &place->block->steps[place->next];
        if (step->type->play)
            return step;
        place->next++;
        scenario->steps_done++;
        const struct nested *nested = step->arguments;
        if (nested->times)
            scenario->places[scenario->depth++] = (struct place){nested->block, 0, nested->times};
    }
    return NULL;
}

static enum step_result play_step(struct scenario *scenario, const struct step *step)
{
    struct step_player *player = &scenario->player;
    if (step->type->role == STEP_LOOKS) {
        if (player->inner && !scenario->script.has_delay) {
            enum step_result result = step_play_to_end(player);
            if (result != STEP_DONE)
                return result;
        }
        sim_commit(player->sim);
    }
    player->origin = player->master.origin = step->origin;
    enum step_result result = step->type->play(player, step->arguments);
    if (result == STEP_FAILED)
        error_locate(player->error, step->origin.file, step->origin.line, 0);
    if (result != STEP_DONE || (!player->inner && sim_stopped(player->sim)))
        return result == STEP_FAILED ? STEP_FAILED : STEP_MORE;
    scenario->places[scenario->depth - 1].next++;
    scenario->steps_done++;
    scenario->expectations_done += step->expects;
    player->cursor = 0;
    memset(player->state, 0, sizeof player->state);
    return STEP_DONE;
}

static enum progress end(struct scenario *scenario)
{
    sim_commit(scenario->player.sim);
    scenario->ended = true;
    return SOURCE_ENDED;
}

/* Expectations that were never reached must not seem to have held. Only someone who stops a single
 * run from the command line, to look at it, is told so without a failure. */
static void report_unchecked(const struct scenario *scenario, const struct step *step)
{
    struct run *run = scenario->player.run;
    uint64_t left = scenario->totals.expectations - scenario->expectations_done;
    if (!left)
        return;
    if (!scenario->has_own_until && !run->in_suite && !run->setup.strict) {
        run->unchecked = left;
        return;
    }
    struct failure *failure =
        run_fail(run, "until", step->origin,
                 "the run stopped in this step, with %" PRIu64 " expectation%s unchecked", left,
                 left == 1 ? "" : "s");
    if (failure)
        text_append(failure->help, sizeof failure->help, "give %s a later time",
                    scenario->has_own_until ? "'until'" : "--until");
}

/* Time ran out in this step. */
static enum progress cut_short(struct scenario *scenario, const struct step *step)
{
    struct run *run = scenario->player.run;
    if (!run->setup.has_until) {
        error_at(scenario->player.error, step->origin.file, step->origin.line, 0,
                 "this step passes the limit of %d days of simulated time",
                 (int)(TIME_MAX_PS / SECONDS(24 * 3600)));
        return SOURCE_FAILED;
    }
    report_unchecked(scenario, step);
    /* The step wanted to go on, and the module keeps note of that. */
    sim_stop_at(&run->sim, run->setup.until_ps);
    sim_advance_to(&run->sim, run->setup.until_ps + 1);
    return end(scenario);
}

/* A capture is always read to its end. Firmware stops with the steps, if they say how long. */
static enum progress finish(struct scenario *scenario)
{
    struct step_player *player = &scenario->player;
    if (!player->inner || (source_has_firmware(player->inner) && scenario->script.has_delay &&
                           !player->run->setup.has_until))
        return end(scenario);
    enum step_result result = step_play_to_end(player);
    if (result == STEP_DONE)
        return end(scenario);
    return result == STEP_MORE ? SOURCE_MORE : SOURCE_FAILED;
}

static enum progress advance(struct source *self, int64_t time_ps, struct error *error)
{
    struct scenario *scenario = (struct scenario *)self;
    struct step_player *player = &scenario->player;
    const struct setup *setup = &player->run->setup;
    int64_t last_ps = setup->has_until ? setup->until_ps : TIME_MAX_PS;
    player->horizon_ps = time_min(time_ps, last_ps);
    player->error = error;
    if (scenario->ended)
        return SOURCE_ENDED;
    if (!scenario->started && !player->inner)
        master_idle(&player->master);
    scenario->started = true;

    for (const struct step *step; (step = current_step(scenario));) {
        if (sim_now(player->sim) > player->horizon_ps && player->horizon_ps < last_ps)
            return SOURCE_MORE;
        if (player->run->failure_count >= LIMIT_FAILURES) {
            run_remark(player->run, "gave up after %d failures", LIMIT_FAILURES);
            return end(scenario);
        }
        enum step_result result = play_step(scenario, step);
        if (result == STEP_FAILED)
            return SOURCE_FAILED;
        if (result == STEP_MORE && sim_now(player->sim) >= last_ps)
            return cut_short(scenario, step);
        if (result == STEP_MORE && sim_now(player->sim) >= player->horizon_ps)
            return SOURCE_MORE;
    }
    return finish(scenario);
}

static double fraction_done(const struct source *self)
{
    const struct scenario *scenario = (const struct scenario *)self;
    const struct source *inner = scenario->player.inner;
    if (inner && inner->fraction_done && !source_has_firmware(inner))
        return inner->fraction_done(inner);
    if (inner && scenario->totals.delay_ps > sim_now(scenario->player.sim))
        return (double)sim_now(scenario->player.sim) / (double)scenario->totals.delay_ps;
    return inner ? -1 : (double)scenario->steps_done / (double)scenario->totals.steps;
}

static void press(struct source *self, size_t button, bool down)
{
    struct source *inner = ((struct scenario *)self)->player.inner;
    inner->press(inner, button, down);
}

static void close_scenario(struct source *self)
{
    struct scenario *scenario = (struct scenario *)self;
    if (scenario->player.inner)
        scenario->player.inner->close(scenario->player.inner);
    script_free(&scenario->script);
    free(scenario);
}

static bool read_scenario(struct scenario *scenario, struct step_reader *reader,
                          struct input *input)
{
    struct run *run = reader->run;
    const char *path = input_path(input);
    const char *name = run_keep(run, input_name(input));
    struct known_file *own = path ? script_file(reader, path) : NULL;
    if (own)
        own->being_read = true;
    const struct node *root =
        document_read(&scenario->script.documents, name, input, reader->error);
    const struct node *field[KEY_COUNT];
    if (!root || !bench_read(reader, root, field) || !bench_power_on(reader, field))
        return false;

    struct master_timing timing = {0};
    if (!reader->inner && !timing_read_initial(reader, field[KEY_TIMING], &timing))
        return false;
    scenario->script.has_timing = false;
    const struct block *steps = script_read(reader, field[KEY_STEPS]);
    struct master_timing rehearsed = timing;
    if (!steps || (scenario->script.has_timing && !timing_rehearse(reader, steps, &rehearsed)))
        return false;

    scenario->totals = steps->totals;
    scenario->places[scenario->depth++] = (struct place){steps, 0, 1};
    scenario->has_own_until = field[KEY_UNTIL];
    if (!reader->inner) {
        master_init(&scenario->player.master, &run->sim);
        master_set_timing(&scenario->player.master, &timing);
        scenario->player.master.origin = (struct origin){name, 0};
    }
    return true;
}

struct source *scenario_open(struct run *run, struct input *input, struct error *error)
{
    struct scenario *scenario = calloc(1, sizeof *scenario);
    if (!scenario) {
        input_close(input);
        error_set(error, "out of memory");
        return NULL;
    }
    struct step_reader reader = {.run = run,
                                 .arena = &scenario->script.documents.arena,
                                 .error = error,
                                 .script = &scenario->script};
    bool ok = read_scenario(scenario, &reader, input);
    scenario->player.run = run;
    scenario->player.sim = &run->sim;
    scenario->player.inner = reader.inner;
    scenario->source = (struct source){.advance = advance,
                                       .close = close_scenario,
                                       .fraction_done = fraction_done,
                                       .wrapped = reader.inner};
    if (!ok) {
        close_scenario(&scenario->source);
        return NULL;
    }
    if (reader.inner && reader.inner->press) {
        scenario->source.buttons = reader.inner->buttons;
        scenario->source.button_count = reader.inner->button_count;
        scenario->source.press = press;
    }
    return &scenario->source;
}
