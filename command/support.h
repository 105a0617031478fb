/* Small things that all of the command uses. */
#pragma once

#include "base/map.h"
#include "base/text.h"

enum {
    EXIT_FINDINGS = 1,
    EXIT_TROUBLE = 2,
    EXIT_NOT_CHECKED = 3,
    EXIT_CANNOT_START = 126,
    EXIT_NOT_FOUND = 127,
    EXIT_SIGNALLED = 128,
};

/* On stderr, in one write, since the program may be writing too. */
void print_error_text(const char *text);
/* One line on stderr, made harmless. */
PRINTF_LIKE(1, 2) void complain(const char *format, ...);

/* The command, unlike the layer, just ends when memory runs out. The caller frees what the others return. */
void *must(void *allocated);
PRINTF_LIKE(1, 2) char *formatted(const char *format, ...);

char *copy_of_start(const char *string, size_t most);
/* Ends the first line of `*rest`, and moves that on: to null after the last. */
char *cut_line(char **rest);

/* See text_add_harmless. Null stays null. */
char *harmless_copy(const char *string, bool keep_newlines);
PRINTF_LIKE(1, 0) char *formatted_list(const char *format, va_list arguments);
/* Adds to a string that may be null. */
PRINTF_LIKE(2, 3) void append(char **string, const char *format, ...);

/* Accepts null. */
uint64_t hash_string(const char *string, uint64_t seed);
const char *file_name_of(const char *path);

/* Maps that use the C library's memory. Any key will do, but two that differ only in their lowest bit are the same. */
void map_store(Map *map, uint64_t key, void *value);
void *map_fetch(const Map *map, uint64_t key);
/* `release`, if not null, gets each value. */
void map_free(Map *map, void (*release)(void *value));

/* The last part of a name, without template arguments. The rest depends on the compiler and on inlining. */
char *plain_function_name(const char *function);
