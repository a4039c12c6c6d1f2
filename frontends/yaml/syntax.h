/* Words libyaml's complaints for people, for the mistakes that people make. */
#ifndef FRONTENDS_YAML_SYNTAX_H
#define FRONTENDS_YAML_SYNTAX_H

#include "frontends/base/error.h"

struct yaml_parser_s;

/* The start of the line after the one at `at`, as YAML counts lines; `end` if there is none. */
const char *syntax_next_line(const char *at, const char *end);

/* If the text has a character that only looks like YAML's own, as word processors, web pages and
 * input methods give, returns what to say about it; else NULL. */
const char *syntax_look_alike(const char *text, size_t size);

/* Sets the error for a parser that has failed on this text. Returns false. */
bool syntax_explain(const struct yaml_parser_s *parser, const char *file, const char *text,
                    size_t size, struct error *error);

#endif
