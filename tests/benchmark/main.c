/* The benchmark: the exit code is 1 if a goal is missed. With an argument, it runs only that part. */
#include "benchmark.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static bool missed;

double nanoseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

void judge(const char *what, double figure, const char *unit, bool at_least, double goal)
{
    bool met = at_least ? figure >= goal : figure <= goal;
    printf("%-62s %8.2f %-6s goal: at %s %g%s\n", what, figure, unit, at_least ? "least" : "most", goal,
           met ? "" : "  MISSED");
    fflush(stdout);
    missed |= !met;
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } parts[] = {{"start", measure_start},     {"calls", compare_with_khronos},
                 {"frames", compare_frames},   {"frame-growth", measure_frame_growth},
                 {"threads", measure_threads}, {"scale", measure_scale},
                 {"memory", measure_memory}};
    bool ran = false;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (argc < 2 || strcmp(argv[1], parts[i].name) == 0) {
            printf("\n== %s\n", parts[i].name);
            parts[i].run();
            ran = true;
        }
    }
    if (!ran)
        give_up("usage: benchmark [start|calls|frames|frame-growth|threads|scale|memory]");
    return missed;
}
