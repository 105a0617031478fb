/* The benchmark: benchmark [--test] [PART]...
 * It prints Markdown tables. The exit code is 1 if a goal is missed, and 70 if a layer has a finding.
 * With --test it measures once and judges no goal, which shows only that the frames are valid. */
#include "benchmark.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static bool testing, missed;

double nanoseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

int rounds(int usual)
{
    return testing ? 1 : usual;
}

const char *judge(double figure, Goal goal)
{
    if (testing || goal.kind == NO_GOAL || (goal.kind == AT_LEAST ? figure >= goal.value : figure <= goal.value))
        return "";
    missed = true;
    return " (missed)";
}

void print_figure(const char *what, double figure, const char *unit, Goal goal)
{
    printf("| %s | %.*f %s%s |", what, figure == 0 || figure >= 100 ? 0 : 2, figure, unit, judge(figure, goal));
    if (goal.kind != NO_GOAL)
        printf(" at %s %g", goal.kind == AT_LEAST ? "least" : "most", goal.value);
    puts(" |");
}

static const char calls_table[] =
    "| call | Khronos | with sync | this layer | converting | ratio | ratio with sync | goal |\n"
    "|---|---|---|---|---|---|---|---|";
static const char time_table[] = "| time | figure | goal |\n|---|---|---|";
static const char memory_table[] = "| memory | figure | goal |\n|---|---|---|";

static const struct {
    const char *name, *table;
    void (*run)(void);
} parts[] = {
    {"start", time_table, measure_start}, /* first, while no layer is loaded */
    {"frames", time_table, measure_frame_growth}, {"layers", time_table, measure_layers},
    {"scale", time_table, measure_scale},         {"threads", time_table, measure_threads},
    {"emulation", time_table, measure_emulation}, {"pool", memory_table, measure_pool},
    {"memory", memory_table, measure_memory},     {"calls", calls_table, measure_calls},
};

static size_t part_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (strcmp(name, parts[i].name) == 0)
            return i;
    fputs("usage: benchmark [--test] [PART]...\nThe parts are:", stderr);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        fprintf(stderr, " %s", parts[i].name);
    give_up("%s", "");
}

int main(int argc, char **argv)
{
    bool named[COUNT_OF(parts)] = {0};
    testing = argc > 1 && strcmp(argv[1], "--test") == 0;
    for (int i = 1 + testing; i < argc; i++)
        named[part_named(argv[i])] = true;
    setvbuf(stdout, NULL, _IOLBF, 0);
    const char *table = NULL;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (argc > 1 + testing && !named[i])
            continue;
        if (table != parts[i].table)
            printf("\n%s\n", parts[i].table);
        table = parts[i].table;
        parts[i].run();
    }
    return missed;
}
