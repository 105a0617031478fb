/* The parts of the benchmark. Each prints its own table; docs/performance.md has the method. */
#pragma once

#include "script.h"
#include "stage.h"

#define THREE_ATTACHMENTS "1.role=color 2.role=depth"

double nanoseconds_now(void);

/* Prints a figure beside its goal, and remembers a miss for the exit code. */
void judge(const char *what, double figure, const char *unit, bool at_least, double goal);

/* Framebuffers of one pass, each with views of its own, and a begin for each. */
typedef struct {
    VkRenderPassBeginInfo begin;
    VkRenderPassAttachmentBeginInfo given;
    VkImageView views[3];
} Target;

typedef struct {
    Stage *stage;
    size_t count;
    Target *targets;
    uint32_t *order; /* ORDER_LENGTH random indices */
    size_t at;
} Crowd;

/* With `own_images` false, all views are of the stage's images. The objects go with the device. */
Crowd crowd_new(Session *session, const char *words, size_t count, bool own_images);
void crowd_free(Crowd *crowd);

/* Makes the order a random one of `count` targets, evenly spread. At first it is of all. */
void crowd_pick(Crowd *crowd, size_t count);

/* Of a new framebuffer: that of the crowd's, one other, or too many others for conversion to keep. */
typedef enum { SIZE_OF_TWIN, SIZE_OTHER, SIZE_EVER_NEW } Size;

/* The time of one begin and end, or of one create and destroy, over a batch. */
double time_begins(Crowd *crowd, VkCommandBuffer commands, size_t batch);
double time_creates(Crowd *crowd, Size size, size_t batch);

/* A renderer's objects, with a colour and a depth attachment, and the commands of its frames. */
typedef struct Renderer Renderer;

/* A frame has passes of 50 draws, with a barrier after each. */
typedef struct {
    uint32_t buffers, passes; /* in each of those */
    bool waits;               /* for its fence; else it only signals a timeline */
} FrameShape;

#define USUAL_FRAME ((FrameShape){1, 4, true})

Renderer *renderer_new(Setup setup);
void renderer_free(Renderer *renderer);
Player *renderer_player(const Renderer *renderer);

/* Each returns the time of one. */
double time_draws(Renderer *renderer, size_t batch);
double time_barriers(Renderer *renderer, size_t batch);
double time_renderings(Renderer *renderer, size_t batch);
double time_frames(Renderer *renderer, FrameShape shape, size_t batch);

void compare_with_khronos(void);
void compare_frames(void);
void measure_frame_growth(void);
void measure_threads(void);
void measure_scale(void);
void measure_memory(void);
void measure_start(void);

static inline double least(double a, double b)
{
    return a < b ? a : b;
}
