/* --html: one self-contained page for a run or a suite. */
#ifndef FRONTENDS_HTML_HTML_H
#define FRONTENDS_HTML_HTML_H

#include "frontends/run/run.h"

/* What the page needs of a run's course. Its size does not grow with the run. */
struct html_recorder;

/* After power-on, before any pin moves. */
struct html_recorder *html_recorder_attach(struct run *run, struct error *error);

/* Takes NULL. The module must not be driven afterwards. */
void html_recorder_destroy(struct html_recorder *recorder);

struct html_page;

/* A page for one `glcdsim run` (suite false, 1 run), or for a suite. */
struct html_page *html_page_create(bool suite, size_t run_count, struct error *error);
void html_page_destroy(struct html_page *page);

/* Adds run number `index`, after run_conclude(); the run and its recorder may then be destroyed.
 * Any thread may add, in any order: the page comes out the same. */
void html_page_add(struct html_page *page, size_t index, const struct run *run,
                   struct html_recorder *recorder);

/* Adds a run that could not be made. */
void html_page_add_error(struct html_page *page, size_t index, const char *path,
                         const struct error *error);

/* The caller checks the stream for errors. */
bool html_page_write(const struct html_page *page, FILE *file, struct error *error);

#endif
