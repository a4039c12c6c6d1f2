/* The man page and shell completion, written from the program's own tables. */
#ifndef PACKAGING_GENERATE_H
#define PACKAGING_GENERATE_H

#include <stdio.h>

void generate_man_page(FILE *out);
void generate_bash(FILE *out);
void generate_zsh(FILE *out);
void generate_fish(FILE *out);

#endif
