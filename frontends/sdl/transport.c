#include "frontends/sdl/transport.h"

#define LEAD_MS 40      /* how far the source runs ahead, which is how late it sees a button */
#define MOST_LAG_MS 250 /* time lost beyond this is not made up for */
#define STARVED_MS 150
#define REVIEW_MS 250
#define START_UP_PS MS(200)

static const double speeds[] = {1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.25, 0.5, 1, 2, 4, 10, 100};

static int64_t simulated_ps(const struct transport *transport, int real_ms)
{
    double ps = transport->speed * (double)MS(real_ms);
    return ps < (double)TIME_MAX_PS ? (int64_t)ps : TIME_MAX_PS;
}

static bool ended(const struct transport *transport)
{
    return transport->feed->state != FEED_RUNNING;
}

bool transport_at_end(const struct transport *transport)
{
    return ended(transport) && transport_now(transport) >= transport->feed->now_ps;
}

bool transport_in_the_past(const struct transport *transport)
{
    const struct feed *feed = transport->feed;
    return feed->now_ps - transport_now(transport) > 2 * simulated_ps(transport, MOST_LAG_MS);
}

bool transport_starved(const struct transport *transport)
{
    return !ended(transport) && transport->starved_ms >= STARVED_MS;
}

static void review(struct transport *transport, bool urgent)
{
    const struct feed *feed = transport->feed;
    bool judge_picture = transport->judged_picture || ended(transport) ||
                         feed->now_ps >= START_UP_PS || transport_starved(transport);
    bool news = feed->distinct_findings != transport->reviewed_findings ||
                judge_picture != transport->judged_picture ||
                ended(transport) != transport->reviewed_end;
    bool due = urgent || transport->reviewed_ms >= REVIEW_MS;
    if (!news && !(due && feed->version != transport->reviewed_version))
        return;
    findings_take(&transport->findings, feed, judge_picture);
    transport->reviewed_version = feed->version;
    transport->reviewed_findings = feed->distinct_findings;
    transport->judged_picture = judge_picture;
    transport->reviewed_end = ended(transport);
    transport->reviewed_ms = 0;
}

static void move(struct transport *transport, int64_t time_ps)
{
    playhead_seek(&transport->playhead, time_min(time_ps, transport->feed->now_ps));
}

static void set_goal(struct transport *transport, enum goal goal, int64_t time_ps)
{
    transport->playing = transport->play_at_goal = false;
    transport->goal = goal;
    transport->goal_ps = time_ps;
}

static void aim_at(struct transport *transport, int64_t time_ps)
{
    if (time_ps < playhead_earliest_ps(&transport->playhead))
        transport->too_early_ps = time_ps;
    set_goal(transport, GOAL_TIME, time_ps);
}

static void aim_at_finding(struct transport *transport, const struct listed *finding)
{
    transport->selected = finding->id;
    aim_at(transport, finding->time_ps);
}

/* Past the last finding comes the first. */
static void search_findings(struct transport *transport)
{
    const struct findings *findings = &transport->findings;
    const struct listed *next =
        findings_beside(findings, transport->goal_ps, transport->selected, 1);
    bool none_seen = transport->endless && transport->selected == NO_FINDING;
    if (!next && (ended(transport) || none_seen))
        next = findings_beside(findings, -1, NO_FINDING, 1);
    if (next) {
        aim_at_finding(transport, next);
    } else if (ended(transport)) {
        transport->remark = "There are no findings";
        aim_at(transport, transport->feed->now_ps);
    }
}

static void search_transfers(struct transport *transport)
{
    const struct entry *next =
        history_transfer_after(&transport->feed->history, transport->goal_ps);
    if (next) {
        aim_at(transport, next->time_ps);
    } else if (ended(transport)) {
        transport->remark = "There are no more bytes";
        aim_at(transport, transport->feed->now_ps);
    }
}

static void pursue_goal(struct transport *transport)
{
    if (transport->goal == GOAL_FINDING)
        search_findings(transport);
    else if (transport->goal == GOAL_TRANSFER)
        search_transfers(transport);

    move(transport, transport->goal == GOAL_TIME ? transport->goal_ps : transport->feed->now_ps);
    if (transport->goal == GOAL_TIME &&
        (transport_now(transport) >= transport->goal_ps || ended(transport))) {
        transport->goal = GOAL_NONE;
        transport->playing = transport->play_at_goal;
        transport->clock_ps = transport_now(transport);
    }
}

static void play(struct transport *transport, int elapsed_ms)
{
    transport->clock_ps += simulated_ps(transport, elapsed_ms);
    move(transport, transport->clock_ps);
    int64_t latest_ps = transport_now(transport) + simulated_ps(transport, MOST_LAG_MS);
    if (transport->clock_ps > latest_ps)
        transport->lagging = true;
    else if (transport->clock_ps == transport_now(transport))
        transport->lagging = false;
    transport->clock_ps = time_min(transport->clock_ps, latest_ps);
}

static void allow(struct transport *transport)
{
    struct feed *feed = transport->feed;
    enum halt halt = transport->goal == GOAL_TRANSFER  ? HALT_AT_TRANSFER
                     : transport->goal == GOAL_FINDING ? HALT_AT_FINDING
                                                       : HALT_NEVER;
    int64_t until_ps = transport->goal == GOAL_TIME ? transport->goal_ps : transport->clock_ps;
    until_ps += transport->playing ? simulated_ps(transport, LEAD_MS) : transport->preview_ps;
    if (halt != HALT_NEVER)
        until_ps = TIME_MAX_PS + 1; /* so that a source which gets to the end of time can say so */
    feed_allow(feed, until_ps, halt, transport->playhead.now.applied,
               history_edge_after(&feed->history, transport_now(transport)));
}

void transport_tick(struct transport *transport, int elapsed_ms)
{
    const struct feed *feed = transport->feed;
    int64_t before_ps = transport_now(transport);
    transport->reviewed_ms = (int)time_min(transport->reviewed_ms + elapsed_ms, REVIEW_MS);
    review(transport, !transport->playing && transport->goal == GOAL_NONE);

    if (transport->goal != GOAL_NONE)
        pursue_goal(transport);
    if (transport->playing)
        play(transport, elapsed_ms);
    else
        transport->clock_ps = transport_now(transport);

    bool stuck = transport_now(transport) == before_ps && before_ps >= feed->now_ps &&
                 feed->allowed_ps > feed->now_ps;
    transport->starved_ms =
        stuck ? (int)time_min(transport->starved_ms + elapsed_ms, STARVED_MS) : 0;
    if (transport->playing && (transport_at_end(transport) || transport_starved(transport))) {
        playhead_rest(&transport->playhead, elapsed_ms);
        transport->clock_ps = transport_now(transport);
        transport->lagging = false;
    }
    allow(transport);
}

void transport_start(struct transport *transport, struct feed *feed, bool endless,
                     struct glass_conditions conditions)
{
    playhead_start(&transport->playhead, &feed->history, conditions);
    transport->feed = feed;
    transport->endless = endless;
    transport->selected = NO_FINDING;
    transport->too_early_ps = -1;
    transport->goal = GOAL_NONE;
    transport->clock_ps = transport_now(transport);
    transport->lagging = transport->judged_picture = transport->reviewed_end = false;
    transport->starved_ms = 0;
    transport->reviewed_version = transport->reviewed_findings = 0;
    findings_take(&transport->findings, feed, false);
}

bool transport_busy(struct transport *transport)
{
    if (transport_at_end(transport) || transport_starved(transport))
        return transport->playing && !playhead_settled(&transport->playhead);
    return transport->playing || transport->goal != GOAL_NONE;
}

void transport_toggle(struct transport *transport)
{
    bool again = transport->playing && transport_at_end(transport) && !transport_busy(transport);
    if (again)
        move(transport, 0);
    transport->playing = again || (!transport->playing && transport->goal == GOAL_NONE);
    transport->clock_ps = transport_now(transport);
    transport->goal = GOAL_NONE;
    transport->lagging = false;
}

void transport_change_speed(struct transport *transport, int direction)
{
    if (direction == 0)
        transport->speed = 1;
    for (size_t n = 0; n < COUNT_OF(speeds); n++) {
        double speed = speeds[direction > 0 ? n : COUNT_OF(speeds) - 1 - n];
        if ((speed - transport->speed) * direction > 0) {
            transport->speed = speed;
            break;
        }
    }
    transport->clock_ps = transport_now(transport);
}

void transport_seek(struct transport *transport, int64_t time_ps)
{
    aim_at(transport, time_ps);
    transport_tick(transport, 0);
}

void transport_step_byte(struct transport *transport, int direction)
{
    if (direction > 0) {
        set_goal(transport, GOAL_TRANSFER, transport_now(transport));
        transport_tick(transport, 0);
        return;
    }
    const struct history *history = &transport->feed->history;
    const struct entry *previous = history_transfer_before(history, transport_now(transport));
    transport_seek(transport,
                   previous ? previous->time_ps : playhead_earliest_ps(&transport->playhead));
}

void transport_step_frame(struct transport *transport, int direction)
{
    int64_t frame_ps = glass_frame_ps(&transport->playhead.now.sim.config.module);
    int64_t now_ps = transport_now(transport);
    int64_t frame = direction > 0 ? now_ps / frame_ps + 1 : (now_ps - 1) / frame_ps;
    /* The glass goes on changing after the last byte. */
    if (direction > 0 && transport_at_end(transport))
        playhead_rest(&transport->playhead, (int)(frame_ps / MS(1)) + 1);
    transport_seek(transport, frame * frame_ps);
}

void transport_step_finding(struct transport *transport, int direction)
{
    const struct findings *findings = &transport->findings;
    review(transport, true);
    if (direction > 0) {
        set_goal(transport, GOAL_FINDING, transport_now(transport));
    } else {
        const struct listed *previous =
            findings_beside(findings, transport_now(transport), transport->selected, -1);
        if (previous)
            aim_at_finding(transport, previous);
        else
            transport->remark = "There is no earlier finding";
    }
    transport_tick(transport, 0);
}

void transport_select(struct transport *transport, int id)
{
    const struct listed *finding = findings_by_id(&transport->findings, id);
    if (finding)
        aim_at_finding(transport, finding);
    transport_tick(transport, 0);
}

void transport_finish(struct transport *transport)
{
    aim_at(transport, TIME_MAX_PS);
    transport->play_at_goal = true; /* so that the glass comes to rest */
    transport_tick(transport, 0);
}

void transport_catch_up(struct transport *transport)
{
    transport->goal = GOAL_NONE;
    move(transport, transport->feed->now_ps);
    transport->clock_ps = transport_now(transport);
}
