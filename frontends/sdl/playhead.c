#include "frontends/sdl/playhead.h"

static struct moment *checkpoint(struct playhead *playhead, uint64_t number)
{
    return &playhead->checkpoints[number % CHECKPOINTS];
}

void playhead_start(struct playhead *playhead, struct history *history,
                    struct glass_conditions conditions)
{
    struct moment *now = &playhead->now;
    playhead->history = history;
    playhead->furthest = 0;
    playhead->resting_ms = 0;
    now->time_ps = sim_now(&history->latest);
    now->applied = 0;
    now->rested_ps = 0;
    now->sim = history->latest;
    sim_unwatch_all(&now->sim);
    glass_init(&now->glass, &now->sim, conditions);
    *checkpoint(playhead, 0) = *now;
}

/* One checkpoint more is given up than the ring has lost: the source may add a few entries before
 * it notices that the playhead has gone back. */
static uint64_t oldest_checkpoint(const struct playhead *playhead)
{
    uint64_t newest = playhead->history->entry_count / CHECKPOINT_SPACING;
    return newest + 3 > CHECKPOINTS ? newest + 3 - CHECKPOINTS : 0;
}

int64_t playhead_earliest_ps(const struct playhead *playhead)
{
    return playhead->checkpoints[oldest_checkpoint(playhead) % CHECKPOINTS].time_ps;
}

static void go_back(struct playhead *playhead, int64_t time_ps)
{
    uint64_t oldest = oldest_checkpoint(playhead);
    uint64_t number = playhead->furthest / CHECKPOINT_SPACING;
    while (number > oldest && checkpoint(playhead, number)->time_ps > time_ps)
        number--;
    playhead->now = *checkpoint(playhead, number);
    playhead->resting_ms = 0;
}

static void apply_next(struct playhead *playhead)
{
    struct moment *now = &playhead->now;
    struct entry *entry = &playhead->history->entries[now->applied % HISTORY_ENTRIES];
    bool first_time = now->applied == playhead->furthest;
    if (first_time) {
        entry->rest_ms = playhead->resting_ms;
        playhead->furthest++;
    }
    playhead->resting_ms = 0;
    now->rested_ps += MS(entry->rest_ms);
    now->time_ps = entry->time_ps;
    if (entry->kind == ENTRY_CELL || entry->kind == ENTRY_REGISTER) {
        now->sim.checker.now.time_ps = now->time_ps + now->rested_ps;
        glass_before_change(&now->glass, &now->sim);
        entry_apply(entry, &now->sim);
    }
    if (++now->applied % CHECKPOINT_SPACING == 0 && first_time)
        *checkpoint(playhead, now->applied / CHECKPOINT_SPACING) = *now;
}

void playhead_seek(struct playhead *playhead, int64_t time_ps)
{
    struct moment *now = &playhead->now;
    if (time_ps < now->time_ps)
        go_back(playhead, time_ps);
    if (time_ps < now->time_ps)
        time_ps = now->time_ps;
    while (now->applied < playhead->history->entry_count &&
           history_entry(playhead->history, now->applied)->time_ps <= time_ps)
        apply_next(playhead);
    now->time_ps = time_ps;
}

static int64_t glass_time_ps(const struct playhead *playhead)
{
    return playhead->now.time_ps + playhead->now.rested_ps + MS(playhead->resting_ms);
}

void playhead_rest(struct playhead *playhead, int ms)
{
    if (playhead->now.applied == playhead->history->entry_count && !playhead_settled(playhead))
        playhead->resting_ms += ms;
}

void playhead_look(struct playhead *playhead, struct shades *shades)
{
    glass_look(&playhead->now.glass, &playhead->now.sim, glass_time_ps(playhead), shades);
}

bool playhead_settled(struct playhead *playhead)
{
    return glass_settled(&playhead->now.glass, &playhead->now.sim, glass_time_ps(playhead));
}
