/* The inside of an html_recorder. */
#ifndef FRONTENDS_HTML_RECORDER_H
#define FRONTENDS_HTML_RECORDER_H

#include "emu/glass.h"
#include "frontends/html/excerpt.h"
#include "frontends/html/filmstrip.h"
#include "frontends/html/html.h"
#include "frontends/html/waves.h"

struct html_recorder {
    struct watcher watcher;
    enum theme theme;
    struct glass glass;
    struct waves waves;
    struct filmstrip filmstrip;
    struct excerpt excerpt;
};

#endif
