/* The parts of the benchmark. Each prints rows of a table of docs/performance.md, which has the method. */
#pragma once

#include "heap.h"
#include "stage.h"

#include <math.h>

/* Results: main.c */

double nanoseconds_now(void);

/* How often to measure: `usual`, or once if the benchmark is only being tested. */
int rounds(int usual);

typedef struct {
    enum { NO_GOAL, AT_LEAST, AT_MOST } kind;
    double value;
} Goal;

/* "" or " (missed)". It remembers a miss for the exit code. */
const char *judge(double figure, Goal goal);

/* A row of a table of what, figure and goal. */
void print_figure(const char *what, double figure, const char *unit, Goal goal);

/* A device with one layer or none: runner.c */

typedef enum { NO_LAYER, KHRONOS, KHRONOS_SYNC, OURS, OURS_CONVERTING, CONTENDERS } Contender;

typedef struct {
    Session *session;
    VkDevice device;
    VkDebugUtilsMessengerEXT messenger;
    VkQueue queue;
    VkFence fence;
    VkCommandPool pool;
    VkCommandBuffer commands;
} Runner;

/* Proves that the contender is the one that runs. From then on, any error or warning ends the benchmark. */
Runner runner_open(Contender contender, Setup setup);

/* The same device with another queue and pool, for another thread. It needs no closing. */
Runner runner_share(const Runner *runner, uint32_t queue);

/* Lets errors and warnings pass from now on. The session still counts them. */
void runner_allow_findings(Runner *runner);

/* The objects that are left go with the device. */
void runner_close(Runner *runner);

VkCommandBuffer begin_commands(VkCommandBuffer commands);
void runner_submit_and_wait(const Runner *runner, uint32_t count, const VkCommandBuffer *buffers);

/* Ends the runner's own command buffer, submits it and waits. */
void runner_finish(const Runner *runner);

/* A layout, and the accesses that an image gets in it. */
typedef struct {
    VkImageLayout layout;
    VkPipelineStageFlags stages;
    VkAccessFlags access;
} ImageState;

extern const ImageState unused_state, color_state, depth_state, sampled_state, cleared_state;

VkImageMemoryBarrier barrier_between(VkImage image, VkImageAspectFlags aspect, uint32_t layer, const ImageState *from,
                                     const ImageState *to);
void record_transition(VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspect, uint32_t layer,
                       const ImageState *from, const ImageState *to);

/* Framebuffers of one pass, each with views of its own, and a begin for each: crowd.c */

#define THREE_ATTACHMENTS "1.role=color 2.role=depth"

typedef struct {
    VkRenderPassBeginInfo begin;
    VkRenderPassAttachmentBeginInfo given;
    VkImageView views[3];
} Target;

typedef struct {
    Stage *stage;
    size_t count;
    Target *targets;
    uint32_t *order; /* of random indices */
    size_t at;
} Crowd;

/* With `own_images` false, all views are of the stage's images. */
Crowd crowd_new(const Runner *runner, const char *words, size_t count, bool own_images);
void crowd_free(Crowd *crowd);

/* Makes the order a random one of `count` targets, evenly spread. At first it is of all. */
void crowd_pick(Crowd *crowd, size_t count);

/* Of a new framebuffer: that of the crowd's, one other, or too many others for conversion to keep. */
typedef enum { SIZE_SAME, SIZE_OTHER, SIZE_EVER_NEW } Size;

/* A renderer with a colour and a depth attachment, whose draws sample a render target or a texture: renderer.c */

typedef struct Renderer Renderer;

/* Each pass has 50 draws. Then one barrier makes its colour attachment readable, and another takes it back. */
typedef struct {
    uint32_t buffers, passes; /* in each of those */
    bool waits;               /* for its fence; else it only signals a timeline */
} FrameShape;

enum { TABLE_ELEMENTS = 1000 };

#define USUAL_FRAME ((FrameShape){1, 4, true})

Renderer *renderer_new(const Runner *runner);
void renderer_free(Renderer *renderer);
/* A new set with one binding of that many textures, all of which are written. */
VkDescriptorSet renderer_new_set(const Renderer *renderer, uint32_t elements, bool of_target);
void record_passes(const Renderer *renderer, VkCommandBuffer commands, size_t passes, size_t draws);

/* Each returns the time of one step of a batch. The clock runs from before vkBeginCommandBuffer until the batch has
 * been ended, submitted and waited for, so that work which a layer puts off is counted. */

double time_begins(Crowd *crowd, const Runner *runner, size_t batch);
double time_creates(Crowd *crowd, Size size, size_t batch); /* which records nothing */
double time_draws(Renderer *renderer, size_t batch);
double time_samplings(Renderer *renderer, size_t batch);
double time_barriers(Renderer *renderer, size_t batch); /* of an even number */
double time_renderings(Renderer *renderer, size_t batch);
double time_updates(Renderer *renderer, bool table, size_t batch); /* this and the next record nothing */
double time_pipelines(Renderer *renderer, bool with_modules, size_t batch);
double time_frames(Renderer *renderer, FrameShape shape, size_t batch);

/* The parts */

void measure_calls(void);
void measure_frame_growth(void);
void measure_layers(void);
void measure_scale(void);
void measure_threads(void);
void measure_emulation(void);
void measure_start(void);
void measure_pool(void);
void measure_memory(void);
