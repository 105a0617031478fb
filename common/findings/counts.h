/* What has been checked and found. The command shares this file. */
#pragma once

#include <stdatomic.h>
#include <stdint.h>

typedef enum {
    COUNT_FRAMEBUFFERS,
    COUNT_BEGINS,
    COUNT_ERRORS,
    COUNT_WARNINGS,
    COUNT_CONVERTED,
    COUNT_DRIVER_FRAMEBUFFERS,
    COUNT_STAYED_CLASSIC,
    COUNT_UNCHECKED, /* losses of coverage, the muted ones too */
    COUNT_KINDS,
} CountKind;

/* The members of a summary record. */
static inline const char *count_name(CountKind kind)
{
    static const char *const names[COUNT_KINDS] = {"framebuffers",   "begins",    "errors",
                                                   "warnings",       "converted", "driver_framebuffers",
                                                   "stayed_classic", "unchecked"};
    return names[kind];
}

typedef struct {
    uint64_t of[COUNT_KINDS];
} Tally;

/* Written by one thread at a time, and read by any thread or process. */
typedef struct {
    _Alignas(8) _Atomic uint64_t of[COUNT_KINDS];
} Counts;

static inline uint64_t counts_get(const Counts *counts, CountKind kind)
{
    return atomic_load_explicit(&counts->of[kind], memory_order_relaxed);
}

static inline void counts_add(Counts *counts, CountKind kind, uint64_t more)
{
    atomic_store_explicit(&counts->of[kind], counts_get(counts, kind) + more, memory_order_relaxed);
}

/* The counts of one distinct frame, or of one group of framebuffers. */

typedef enum { FIGURE_OF_FRAME, FIGURE_OF_FRAMEBUFFERS } FigureKind;

enum { FIGURE_SAME, FIGURE_RESIZED };
/* The last two are maxima, and the others are sums. */
enum { FIGURE_MADE, FIGURE_DISTINCT, FIGURE_ALIVE, FIGURE_DISTINCT_ALIVE, FIGURE_VALUES };

typedef struct {
    _Alignas(8) _Atomic uint64_t of[FIGURE_VALUES];
    uint64_t key; /* of the record that says what is counted */
    uint64_t kind;
} Figure;

/* The members of a tally record. Null for a value that the kind does not have. */
static inline const char *figure_name(uint64_t kind, unsigned value)
{
    static const char *const names[][FIGURE_VALUES] = {{"same", "resized"},
                                                       {"made", "distinct", "alive", "distinct_alive"}};
    return names[kind != FIGURE_OF_FRAME][value];
}
