/* Keeps an output from destroying a file that is something else, as when its file name was forgotten. */
#pragma once

#include "options.h"

/* Why that output must not be written, or null. It changes no file. The caller frees the text. */
char *output_refusal(const Options *options, OutputKind kind);

/* Whether the output is also a file that is read: a report or a baseline that is brought up to date. */
bool output_is_input(const Options *options, OutputKind kind);
/* Whether the file is JUnit, SARIF or a page, as `kind` says, that the command has written. */
bool is_earlier_result(const char *path, OutputKind kind);
/* By whatever names, and also if the file does not exist yet. Accepts null. */
bool is_same_file(const char *first, const char *second);
