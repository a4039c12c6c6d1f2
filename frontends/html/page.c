#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/html/html.h"
#include "frontends/html/markup.h"
#include "frontends/html/section.h"
#include "frontends/report/outcome.h"

/* What keeps a suite's page small. Runs that did not pass come first in each. */
#define MOST_SECTIONS 40
#define MOST_SECTION_BYTES ((size_t)3 << 20)
#define MOST_ROWS 2000
#define MOST_THUMBNAILS 200 /* the suite's first runs have one, and those with a section */

static const unsigned char style[] = {
#include "page_css.inc"
};
static const unsigned char script[] = {
#include "page_js.inc"
};

static const char *const verdict_names[] = {
    [VERDICT_PASS] = "pass", [VERDICT_FAIL] = "fail", [VERDICT_ERROR] = "error"};

struct entry {
    enum verdict verdict;
    char *name;
    char *heading; /* NULL until the run is added */
    char *thumbnail;
    char *section;
};

struct html_page {
    pthread_mutex_t lock;
    bool suite;
    bool out_of_memory;
    size_t section_count;
    size_t with_section[MOST_SECTIONS + 1]; /* the runs that have one, most deserving first */
    size_t count;
    struct entry entries[];
};

struct html_page *html_page_create(bool suite, size_t run_count, struct error *error)
{
    struct html_page *page = calloc(1, sizeof *page + run_count * sizeof page->entries[0]);

    if (!page) {
        error_set(error, "out of memory");
        return NULL;
    }
    pthread_mutex_init(&page->lock, NULL);
    page->suite = suite;
    page->count = run_count;
    return page;
}

void html_page_destroy(struct html_page *page)
{
    if (!page)
        return;
    for (size_t i = 0; i < page->count; i++) {
        free(page->entries[i].name);
        free(page->entries[i].heading);
        free(page->entries[i].thumbnail);
        free(page->entries[i].section);
    }
    pthread_mutex_destroy(&page->lock);
    free(page);
}

/* ---- Adding runs ---- */

/* Part of the page, written to memory. */
struct draft {
    FILE *out;
    char *text;
    size_t size;
};

static bool draft_open(struct draft *draft)
{
    *draft = (struct draft){0};
    draft->out = open_memstream(&draft->text, &draft->size);
    return draft->out != NULL;
}

/* NULL if memory ran out. */
static char *draft_close(struct draft *draft)
{
    bool failed = ferror(draft->out);

    if (fclose(draft->out) == 0 && !failed)
        return draft->text;
    free(draft->text);
    return NULL;
}

static char *draft_heading(enum verdict verdict, const char *name, const char *path,
                           const char *why)
{
    struct draft draft;

    if (!draft_open(&draft))
        return NULL;
    markup(draft.out, "<b class=\"verdict %s\">%s</b> <span class=\"title\"><b>%s</b> ",
           verdict_names[verdict], verdict_names[verdict], name ? name : path);
    if (name)
        markup(draft.out, "<span class=\"aside\">%s</span> ", path);
    if (*why)
        markup(draft.out, "<span class=\"why\">%s</span>", why);
    markup(draft.out, "</span>");
    return draft_close(&draft);
}

/* Where a run would stand among those with a section. Call it under the lock. */
static size_t rank(const struct html_page *page, size_t index, bool passed)
{
    size_t place = page->section_count;

    for (; place > 0; place--) {
        size_t other = page->with_section[place - 1];
        bool other_passed = page->entries[other].verdict == VERDICT_PASS;

        if (passed == other_passed ? other < index : passed)
            break;
    }
    return place;
}

static void drop_section(struct html_page *page, size_t index)
{
    struct entry *entry = &page->entries[index];

    free(entry->section);
    entry->section = NULL;
    if (index >= MOST_THUMBNAILS) {
        free(entry->thumbnail);
        entry->thumbnail = NULL;
    }
}

/* The runs that end up with a section are the same whatever the order in which they came. */
static void enter(struct html_page *page, size_t index, struct entry entry, bool whole)
{
    pthread_mutex_lock(&page->lock);
    page->entries[index] = entry;
    page->out_of_memory |= !whole || !entry.heading || !entry.name;
    if (entry.section) {
        size_t place = rank(page, index, entry.verdict == VERDICT_PASS);

        for (size_t i = page->section_count++; i > place; i--)
            page->with_section[i] = page->with_section[i - 1];
        page->with_section[place] = index;
        if (page->section_count > MOST_SECTIONS)
            drop_section(page, page->with_section[--page->section_count]);
    }
    pthread_mutex_unlock(&page->lock);
}

void html_page_add(struct html_page *page, size_t index, const struct run *run,
                   struct html_recorder *recorder)
{
    struct entry entry = {.verdict = run->passed ? VERDICT_PASS : VERDICT_FAIL};
    struct draft draft;
    char why[512];

    pthread_mutex_lock(&page->lock);
    bool wants_section = rank(page, index, run->passed) < MOST_SECTIONS;
    pthread_mutex_unlock(&page->lock);

    report_headline(run, why, sizeof why);
    entry.name = strdup(page->suite ? "" : run->name ? run->name : run->path);
    entry.heading = draft_heading(entry.verdict, run->name, run->path, why);
    if (page->suite && (wants_section || index < MOST_THUMBNAILS) && draft_open(&draft)) {
        struct dots dots;

        dots_driven(&run->sim, &dots);
        markup_dots(draft.out, &dots, "The last picture");
        entry.thumbnail = draft_close(&draft);
    }
    if (wants_section && draft_open(&draft)) {
        section_write(draft.out, run, recorder, page->suite);
        entry.section = draft_close(&draft);
    }
    enter(page, index, entry, !wants_section || entry.section);
}

void html_page_add_error(struct html_page *page, size_t index, const char *path,
                         const struct error *error)
{
    struct entry entry = {.verdict = VERDICT_ERROR, .name = strdup(path)};
    char why[1024];

    snprintf(why, sizeof why, "%s%s%s%s%s", error->where, *error->where ? ": " : "", error->cause,
             *error->remedy ? "\n" : "", error->remedy);
    entry.heading = draft_heading(entry.verdict, NULL, path, why);
    enter(page, index, entry, true);
}

/* ---- Writing ---- */

static void write_head(FILE *out, const char *verdict, const char *name)
{
    markup(out,
           "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
           "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
           "<title>%s: %s - glcdsim</title>\n",
           verdict, name);
    fprintf(out, "<style>\n%s</style>\n</head>\n<body>\n<main>\n", (const char *)style);
}

/* Returns whether its section was written. */
static bool write_row(FILE *out, const struct entry *entry, size_t *room, bool open)
{
    const char *thumbnail = entry->thumbnail ? entry->thumbnail : "";
    size_t size = entry->section ? strlen(entry->section) : 0;

    if (!entry->section || size > *room) {
        fprintf(out, "<div class=\"row run\"><div>%s%s</div></div>\n", entry->heading, thumbnail);
        return false;
    }
    *room -= size;
    fprintf(out, "<details class=\"row run\"%s><summary>%s%s</summary>\n%s</details>\n",
            open ? " open" : "", entry->heading, thumbnail, entry->section);
    return true;
}

static void write_suite(FILE *out, const struct html_page *page)
{
    size_t counts[COUNT_OF(verdict_names)] = {0};
    size_t total = 0;
    size_t rows = 0;
    size_t sections = 0;
    size_t room = MOST_SECTION_BYTES;
    char tally[128];

    for (size_t i = 0; i < page->count; i++) {
        counts[page->entries[i].verdict] += page->entries[i].heading != NULL;
        total += page->entries[i].heading != NULL;
    }
    snprintf(tally, sizeof tally, "%zu passed, %zu failed", counts[VERDICT_PASS],
             counts[VERDICT_FAIL]);
    if (counts[VERDICT_ERROR] > 0)
        text_append(tally, sizeof tally, ", %zu could not run", counts[VERDICT_ERROR]);

    const char *verdict =
        verdict_names[counts[VERDICT_PASS] == total ? VERDICT_PASS : VERDICT_FAIL];

    write_head(out, verdict, tally);
    markup(out, "<h1><b class=\"verdict %s\">%s</b> <span class=\"title\"><b>%s</b></span></h1>\n",
           verdict, verdict, tally);
    markup(out, "<div class=\"searchable\">");
    markup_search(out, "Search the scenarios");
    for (int passed = 0; passed <= 1; passed++) {
        for (size_t i = 0; i < page->count && rows < MOST_ROWS; i++) {
            const struct entry *entry = &page->entries[i];

            if (entry->heading && (entry->verdict == VERDICT_PASS) == passed) {
                sections += write_row(out, entry, &room, !passed && sections == 0);
                rows++;
            }
        }
    }
    markup(out, "</div>\n");
    if (sections < total - counts[VERDICT_ERROR]) {
        markup(out,
               "<p class=\"aside\">To keep this page small, it lists %zu of %s and has the details "
               "of %zu. <code>glcdsim run FILE --html</code> gives those of any other.</p>\n",
               rows, markup_count(total, "scenario").text, sections);
    }
}

bool html_page_write(const struct html_page *page, FILE *file, struct error *error)
{
    if (page->out_of_memory)
        return error_set(error, "out of memory for the HTML report");
    if (page->suite) {
        write_suite(file, page);
    } else {
        const struct entry *entry = &page->entries[0];

        write_head(file, verdict_names[entry->verdict], entry->name);
        fprintf(file, "<h1>%s</h1>\n%s", entry->heading, entry->section ? entry->section : "");
    }
    fprintf(file, "<footer>glcdsim %s</footer>\n</main>\n<script>\n%s</script>\n</body>\n</html>\n",
            GLCDSIM_BUILD_VERSION, (const char *)script);
    return true;
}
