/* What each layer adds to a call. All contenders are open at once and take turns, so that a slow spell of the machine
 * hits them alike; each keeps its best batch. */
#include "benchmark.h"

#include <math.h>
#include <stdio.h>

enum { NONE, KHRONOS, OURS, CONVERTING, CONTENDERS, ROUNDS = 150 };

typedef enum { CREATE = SIZE_OF_TWIN, CREATE_ALONE = SIZE_OTHER, CREATE_RESIZED = SIZE_EVER_NEW, BEGIN } Call;

static const struct {
    const char *name, *words;
    size_t framebuffers;
    Call call;
    double goal;
} jobs[] = {
    {"begin and end, imageless", "classic=0 " THREE_ATTACHMENTS, 1, BEGIN, 100},
    {"begin and end, classic", "classic=1 " THREE_ATTACHMENTS, 1, BEGIN, 100},
    {"begin and end, imageless, 1000 at random", "classic=0 " THREE_ATTACHMENTS, 1000, BEGIN, 50},
    {"begin and end, classic, 1000 at random", "classic=1 " THREE_ATTACHMENTS, 1000, BEGIN, 50},
    {"create and destroy, imageless", "classic=0 " THREE_ATTACHMENTS, 1, CREATE, 15},
    {"create and destroy, classic", "classic=1 " THREE_ATTACHMENTS, 1, CREATE, 15},
    {"create and destroy, classic, no twin alive", "classic=1 " THREE_ATTACHMENTS, 1, CREATE_ALONE, 15},
    {"create and destroy, classic, ever new sizes", "classic=1 " THREE_ATTACHMENTS, 1, CREATE_RESIZED, 15},
};

static void run_job(size_t job, double *best)
{
    static const Setup setups[CONTENDERS] = {
        {.layers = ""}, {.layers = "khronos"}, {.layers = "ours"}, {.settings = "CONVERT=1"}};
    Session *sessions[CONTENDERS];
    Crowd crowds[CONTENDERS];
    VkCommandBuffer commands[CONTENDERS];
    for (int c = 0; c < CONTENDERS; c++) {
        sessions[c] = session_open(setups[c]);
        crowds[c] = crowd_new(sessions[c], jobs[job].words, jobs[job].framebuffers, true);
        commands[c] = session_allocate(sessions[c], VK_COMMAND_BUFFER_LEVEL_PRIMARY);
        best[c] = HUGE_VAL;
    }
    for (int round = 0; round < ROUNDS; round++) {
        for (int c = 0; c < CONTENDERS; c++) {
            /* Two batches, as the first finds the caches full of the last contender's data. */
            size_t batch = c == KHRONOS ? 500 : 5000;
            for (int turn = 0; turn < 2; turn++)
                best[c] =
                    least(best[c], jobs[job].call == BEGIN ? time_begins(&crowds[c], commands[c], batch)
                                                           : time_creates(&crowds[c], (Size)jobs[job].call, batch));
        }
    }
    for (int c = 0; c < CONTENDERS; c++) {
        crowd_free(&crowds[c]);
        sessions[c]->setup.lenient = true; /* Khronos tells of the objects that go with the device */
        session_close(sessions[c]);
    }
}

void compare_with_khronos(void)
{
    double best[COUNT_OF(jobs)][CONTENDERS];
    printf("%-44s %9s %9s %9s %11s\n", "ns, with 3 attachments", "no layer", "Khronos", "ours", "converting");
    for (size_t job = 0; job < COUNT_OF(jobs); job++) {
        const double *b = best[job];
        run_job(job, best[job]);
        printf("%-44s %9.1f %+9.1f %+9.1f %+11.1f\n", jobs[job].name, b[NONE], b[KHRONOS] - b[NONE], b[OURS] - b[NONE],
               b[CONVERTING] - b[NONE]);
    }
    printf("\nWhat Khronos adds, over the more that ours adds, converting or not:\n");
    for (size_t job = 0; job < COUNT_OF(jobs); job++) {
        const double *b = best[job];
        double ours = b[OURS] > b[CONVERTING] ? b[OURS] : b[CONVERTING];
        judge(jobs[job].name, (b[KHRONOS] - b[NONE]) / (ours - b[NONE]), "times", true, jobs[job].goal);
    }
}
