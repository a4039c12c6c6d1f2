#include "frontends/capture/deglitch.h"

#include <string.h>

static uint32_t differing_lanes(pin_word a, pin_word b)
{
    return (uint32_t)(a ^ b) | pins_undefined(a ^ b);
}

/* Lets out the changes that have lasted long enough by this time. */
static size_t release(struct deglitch *filter, int64_t time_ps, struct pin_event *out)
{
    size_t count = 0;
    for (; count < filter->held_count; count++) {
        const struct deglitch_change *change = &filter->held[count];
        if (time_ps - change->time_ps < filter->width_ps)
            break;
        pin_word mask = pins_mask(change->lanes);
        filter->output = (filter->output & ~mask) | (filter->input & mask);
        out[count] = (struct pin_event){change->time_ps, filter->output, change->line};
    }
    filter->held_count -= count;
    memmove(filter->held, filter->held + count, filter->held_count * sizeof *filter->held);
    return count;
}

/* Forgets the held changes of lanes that have moved again. */
static void cancel(struct deglitch *filter, uint32_t lanes, int64_t time_ps)
{
    size_t kept = 0;
    for (size_t i = 0; i < filter->held_count; i++) {
        struct deglitch_change change = filter->held[i];
        for (unsigned lane = 0; filter->dropped && lane < 32; lane++) {
            struct glitch glitch = {lane, change.time_ps, time_ps - change.time_ps, change.line};
            if ((change.lanes & lanes) >> lane & 1)
                filter->dropped(filter->context, &glitch);
        }
        change.lanes &= ~lanes;
        if (change.lanes)
            filter->held[kept++] = change;
    }
    filter->held_count = kept;
}

size_t deglitch_filter(struct deglitch *filter, const struct pin_event *events, size_t count,
                       int64_t horizon_ps, struct pin_event *out)
{
    size_t made = 0;
    for (const struct pin_event *event = events; event < events + count; event++) {
        if (!filter->started) { /* the first levels are not edges */
            filter->started = true;
            filter->input = filter->output = event->pins;
            out[made++] = *event;
            continue;
        }
        made += release(filter, event->time_ps, out + made);
        uint32_t moved = differing_lanes(filter->input, event->pins);
        cancel(filter, moved, event->time_ps);
        filter->input = event->pins;
        moved &= differing_lanes(filter->output, event->pins);
        if (moved)
            filter->held[filter->held_count++] =
                (struct deglitch_change){event->time_ps, event->line, moved};
    }
    return made + release(filter, horizon_ps, out + made);
}

int64_t deglitch_horizon(const struct deglitch *filter, int64_t horizon_ps)
{
    return filter->held_count ? filter->held[0].time_ps : horizon_ps;
}
