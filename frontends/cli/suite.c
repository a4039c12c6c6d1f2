#include "frontends/cli/suite.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "frontends/base/escape.h"
#include "frontends/base/terminal.h"
#include "frontends/session/session.h"

/* What the C library reserves for a thread's stack and heap, with room to work. */
#define THREAD_ADDRESS_BYTES ((rlim_t)128 << 20)

struct slot {
    bool done;
    char *name; /* the scenario's own, until it is printed */
};

struct pool {
    struct suite *suite;
    struct text_style style;
    struct outcome_parts parts;
    struct slot *slots;
    struct run_text *settled; /* under --update, which has one thread */

    pthread_mutex_t lock; /* guards the rest, the slots' `done` and the output */
    size_t started;
    size_t finished;
    size_t printed;
    bool out_of_memory;
    struct error clash; /* a report would replace a file that a scenario read */
    struct progress_bar bar;
};

static void check_reports(struct pool *pool, const struct run *run)
{
    struct error error;
    if (outputs_check_run(&pool->suite->options->outputs, run, &error))
        return;
    pthread_mutex_lock(&pool->lock);
    pool->clash = error;
    pthread_mutex_unlock(&pool->lock);
}

static bool run_one(struct pool *pool, size_t index)
{
    const struct suite *suite = pool->suite;
    const char *path = suite->files->paths[index];
    struct outcome *outcome = &suite->outcomes[index];
    struct run *run = run_create(&suite->options->setup, path);
    if (!run)
        return false;
    run->in_suite = true;
    run->settled = pool->settled;
    struct error error = {0};
    struct source *source = session_open(run, &error);
    struct html_recorder *recorder =
        source && suite->page ? html_recorder_attach(run, &error) : NULL;
    bool worded = false;
    if (source && (recorder || !suite->page) && session_play(run, source, NULL, NULL, &error)) {
        run_conclude(run);
        worded = outcome_of_run(outcome, run, &pool->parts);
        if (suite->page)
            html_page_add(suite->page, index, run, recorder);
    } else {
        error_locate(&error, path, 0, 0);
        worded = outcome_of_error(outcome, path, &error, &pool->parts);
        if (suite->page)
            html_page_add_error(suite->page, index, path, &error);
    }
    check_reports(pool, run);
    if (run->name)
        pool->slots[index].name = strdup(run->name);
    sim_unwatch_all(&run->sim);
    html_recorder_destroy(recorder);
    if (source)
        source->close(source);
    if (run->setup.update)
        pool->settled = run->settled;
    run->settled = NULL;
    run_destroy(run);
    return worded;
}

static void print_indented(FILE *out, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        fprintf(out, "%s%.*s\n", length ? "      " : "", (int)length, text);
        text += length + (text[length] != '\0');
    }
}

static void print_one(struct pool *pool, size_t index)
{
    static const struct {
        const char *word;
        enum ink ink;
    } verdicts[] = {
        [VERDICT_PASS] = {"pass ", INK_GREEN},
        [VERDICT_FAIL] = {"FAIL ", INK_RED},
        [VERDICT_ERROR] = {"ERROR", INK_RED},
    };
    struct suite *suite = pool->suite;
    struct outcome *outcome = &suite->outcomes[index];
    struct slot *slot = &pool->slots[index];
    bool colour = pool->style.colour;
    suite->verdicts[outcome->verdict]++;
    if (outcome->verdict != VERDICT_PASS || suite->options->verbosity >= 0) {
        progress_clear(&pool->bar);
        fprintf(suite->out, "%s%s%s ", terminal_ink(colour, verdicts[outcome->verdict].ink),
                verdicts[outcome->verdict].word, terminal_ink(colour, INK_PLAIN));
        escape_terminal(suite->out, suite->files->paths[index]);
        if (slot->name) {
            fprintf(suite->out, "  %s", terminal_ink(colour, INK_DIM));
            escape_terminal(suite->out, slot->name);
            fputs(terminal_ink(colour, INK_PLAIN), suite->out);
        }
        fputc('\n', suite->out);
        print_indented(suite->out, outcome->text ? outcome->text : "");
    }
    free(outcome->text);
    free(slot->name);
    outcome->text = NULL;
    slot->name = NULL;
}

static void finish_one(struct pool *pool, size_t index)
{
    size_t count = pool->suite->files->count;
    pool->slots[index].done = true;
    pool->finished++;
    while (pool->printed < count && pool->slots[pool->printed].done)
        print_one(pool, pool->printed++);
    /* A CI job that is cut off still shows how far it came. */
    fflush(pool->suite->out);
    if (progress_due(&pool->bar)) {
        char label[64];
        snprintf(label, sizeof label, "%zu of %zu scenarios", pool->finished, count);
        progress_update(&pool->bar, (double)pool->finished / (double)count, label);
    }
}

static void *work(void *context)
{
    struct pool *pool = context;
    pthread_mutex_lock(&pool->lock);
    while (pool->started < pool->suite->files->count && !ferror(pool->suite->out)) {
        size_t index = pool->started++;
        pthread_mutex_unlock(&pool->lock);
        bool worded = run_one(pool, index);
        pthread_mutex_lock(&pool->lock);
        if (!worded) {
            pool->out_of_memory = true;
            pool->suite->outcomes[index].verdict = VERDICT_ERROR;
        }
        finish_one(pool, index);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static size_t processors(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

static size_t count_jobs(const struct suite *suite)
{
    /* Of the scenarios that share a golden, the first decides it. */
    if (suite->options->setup.update)
        return 1;
    size_t jobs = suite->options->jobs ? (size_t)suite->options->jobs : processors();
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && jobs > space.rlim_cur / THREAD_ADDRESS_BYTES)
        jobs = (size_t)(space.rlim_cur / THREAD_ADDRESS_BYTES);
    return jobs < suite->files->count ? jobs : suite->files->count;
}

/* The caller's thread works too, so the suite runs even if no other can be started. */
static void work_in_threads(struct pool *pool)
{
    size_t jobs = count_jobs(pool->suite);
    pthread_t *threads = calloc(jobs + 1, sizeof(pthread_t));
    size_t running = 0;
    while (threads && running + 1 < jobs && !pthread_create(&threads[running], NULL, work, pool))
        running++;
    work(pool);
    while (running)
        pthread_join(threads[--running], NULL);
    free(threads);
}

bool suite_run(struct suite *suite, struct error *error)
{
    const struct options *options = suite->options;
    struct pool pool = {.suite = suite,
                        .style = report_style(suite->out, options->verbosity),
                        .lock = PTHREAD_MUTEX_INITIALIZER};
    pool.style.in_suite = true;
    pool.style.terse = options->verbosity <= 0;
    pool.parts = (struct outcome_parts){&pool.style, options->outputs.json, options->outputs.junit};
    suite->outcomes = calloc(suite->files->count + 1, sizeof *suite->outcomes);
    pool.slots = calloc(suite->files->count + 1, sizeof *pool.slots);
    pool.out_of_memory = !suite->outcomes || !pool.slots;
    if (!pool.out_of_memory) {
        progress_start(&pool.bar);
        work_in_threads(&pool);
        progress_clear(&pool.bar);
    }
    free(pool.slots);
    run_texts_free(pool.settled);
    if (pool.out_of_memory)
        return error_set(error, "out of memory");
    if (pool.clash.cause[0]) {
        *error = pool.clash;
        return false;
    }
    return pool.printed == suite->files->count ||
           error_set(error, "the results could not be written, so the suite was stopped");
}

void suite_free(struct suite *suite)
{
    for (size_t i = 0; suite->outcomes && i < suite->files->count; i++)
        outcome_free(&suite->outcomes[i]);
    free(suite->outcomes);
    if (suite->page)
        html_page_destroy(suite->page);
}
