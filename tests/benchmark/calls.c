/* What each layer adds to a call. All contenders are open at once and take turns, so that a slow spell of the machine
 * hits them alike; each keeps its best batch. */
#include "benchmark.h"

#include <stdio.h>

enum { ROUNDS = 40, STEPS = 1000, FRAMES = 5, TABLES = 10, PIPELINES = 50 };

typedef enum {
    FRAME,
    DRAW,
    SAMPLING,
    BARRIER,
    RENDERING,
    UPDATE,
    UPDATE_TABLE,
    PIPELINE,
    PIPELINE_AND_MODULES,
    BEGIN,
    CREATE,
    CREATE_ALONE,
    CREATE_RESIZED
} Call;

#define CLASSIC "classic=1 " THREE_ATTACHMENTS
#define IMAGELESS "classic=0 " THREE_ATTACHMENTS

typedef struct {
    const char *name;
    Call call;
    Contender against; /* for the goal */
    double goal;
    const char *words; /* of a crowd; else the renderer makes the calls */
    size_t framebuffers;
} Job;

static const Job jobs[] = {
    {"a frame of 4 passes, 200 draws and 8 barriers", FRAME, KHRONOS_SYNC, 300, NULL, 0},
    {"bind and draw", DRAW, KHRONOS_SYNC, 300, NULL, 0},
    {"bind a set and draw, sampling a render target", SAMPLING, KHRONOS_SYNC, 300, NULL, 0},
    {"an image barrier", BARRIER, KHRONOS_SYNC, 100, NULL, 0},
    {"a dynamic pass and its barrier", RENDERING, KHRONOS_SYNC, 50, NULL, 0},
    {"a classic pass", BEGIN, KHRONOS_SYNC, 100, CLASSIC, 1},
    {"an imageless pass", BEGIN, KHRONOS_SYNC, 100, IMAGELESS, 1},
    {"a classic pass on one of 1,000 framebuffers", BEGIN, KHRONOS_SYNC, 50, CLASSIC, 1000},
    {"an imageless pass on one of 1,000 framebuffers", BEGIN, KHRONOS_SYNC, 50, IMAGELESS, 1000},
    {"write the descriptor of a texture", UPDATE, KHRONOS_SYNC, 30, NULL, 0},
    {"write a table of 1,000 textures", UPDATE_TABLE, KHRONOS_SYNC, 30, NULL, 0},
    {"create and destroy a pipeline", PIPELINE, KHRONOS_SYNC, 30, NULL, 0},
    {"a pipeline with its two shader modules", PIPELINE_AND_MODULES, KHRONOS_SYNC, 30, NULL, 0},
    {"create and destroy an imageless framebuffer", CREATE, KHRONOS, 15, IMAGELESS, 1},
    {"create and destroy a classic framebuffer", CREATE, KHRONOS, 15, CLASSIC, 1},
    {"a classic framebuffer while no equal one is alive", CREATE_ALONE, KHRONOS, 15, CLASSIC, 1},
    {"a classic framebuffer of a new size each time", CREATE_RESIZED, KHRONOS, 15, CLASSIC, 1},
};

typedef struct {
    Runner runner;
    Renderer *renderer;
    Crowd crowd;
} Program;

static double time_batch(Program *program, Call call)
{
    switch (call) {
    case FRAME:
        return time_frames(program->renderer, USUAL_FRAME, FRAMES);
    case DRAW:
        return time_draws(program->renderer, STEPS);
    case SAMPLING:
        return time_samplings(program->renderer, STEPS);
    case BARRIER:
        return time_barriers(program->renderer, STEPS);
    case RENDERING:
        return time_renderings(program->renderer, STEPS);
    case UPDATE:
        return time_updates(program->renderer, false, STEPS);
    case UPDATE_TABLE:
        return time_updates(program->renderer, true, TABLES);
    case PIPELINE:
    case PIPELINE_AND_MODULES:
        return time_pipelines(program->renderer, call == PIPELINE_AND_MODULES, PIPELINES);
    case BEGIN:
        return time_begins(&program->crowd, &program->runner, STEPS);
    case CREATE:
        return time_creates(&program->crowd, SIZE_SAME, STEPS);
    default:
        return time_creates(&program->crowd, call == CREATE_ALONE ? SIZE_OTHER : SIZE_EVER_NEW, STEPS);
    }
}

static void run_job(const Job *job, double best[CONTENDERS])
{
    Program programs[CONTENDERS] = {0};
    for (Contender c = 0; c < CONTENDERS; c++) {
        programs[c].runner = runner_open(c, (Setup){0});
        if (job->words)
            programs[c].crowd = crowd_new(&programs[c].runner, job->words, job->framebuffers, true);
        else
            programs[c].renderer = renderer_new(&programs[c].runner);
        best[c] = HUGE_VAL;
    }
    for (int round = 0; round < rounds(ROUNDS); round++) {
        for (Contender c = 0; c < CONTENDERS; c++) {
            /* At least two batches, as the first finds the caches full of the last contender's data. */
            double until = nanoseconds_now() + 1e6;
            for (int turn = 0; turn < rounds(2) || nanoseconds_now() < until; turn++)
                best[c] = fmin(best[c], time_batch(&programs[c], job->call));
        }
    }
    for (Contender c = 0; c < CONTENDERS; c++) {
        if (job->words)
            crowd_free(&programs[c].crowd);
        else
            renderer_free(programs[c].renderer);
        runner_close(&programs[c].runner);
    }
}

static void print_time(double nanoseconds)
{
    double shown = nanoseconds < 1000 ? nanoseconds : nanoseconds / 1000;
    printf(" %.*f %s |", shown < 100, shown, nanoseconds < 1000 ? "ns" : "µs");
}

void measure_calls(void)
{
    for (const Job *job = jobs; job < jobs + COUNT_OF(jobs); job++) {
        double best[CONTENDERS];
        run_job(job, best);
        printf("| %s |", job->name);
        for (Contender c = KHRONOS; c < CONTENDERS; c++)
            print_time(best[c] - best[NO_LAYER]);
        double ours = fmax(best[OURS], best[OURS_CONVERTING]) - best[NO_LAYER];
        for (Contender c = KHRONOS; c <= KHRONOS_SYNC; c++) {
            double ratio = (best[c] - best[NO_LAYER]) / ours;
            printf(" %.0f%s |", floor(ratio), c == job->against ? judge(ratio, (Goal){AT_LEAST, job->goal}) : "");
        }
        printf(" %g%s |\n", job->goal, job->against == KHRONOS_SYNC ? " with sync" : "");
    }
}
