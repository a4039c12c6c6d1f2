/* Words libyaml's complaints for people, for the mistakes that people make. */
#ifndef FRONTENDS_YAML_SYNTAX_H
#define FRONTENDS_YAML_SYNTAX_H

#include <yaml.h>

#include "frontends/base/error.h"

/* The start of the line after the one at `at`, as YAML counts lines; `end` if there is none. */
const char *syntax_next_line(const char *at, const char *end);

/* Sets the error for a parser that has failed on this text. Returns false. */
bool syntax_explain(const yaml_parser_t *parser, const char *file, const char *text, size_t size,
                    struct error *error);

#endif
