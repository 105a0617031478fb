/* Scripts: whole frames as a line of text. tests/cases/README.md describes the language. */
#pragma once

#include "window.h"

enum { SCRIPT_WORDS = 64, SCRIPT_THINGS = 400, SCRIPT_LIST = 20, SCRIPT_BARRIERS = 8 };

/* "verb name key=value ..." */
typedef struct {
    const char *verb, *name; /* the name is "" if there is none */
    size_t count;
    struct {
        const char *key, *value;
        bool used;
    } words[SCRIPT_WORDS];
} Statement;

typedef enum {
    THING_VIEW,
    THING_PASS,
    THING_PIPELINE,
    THING_SHADER,
    THING_SET,
    THING_BUFFER,
    THING_DATA, /* a VkBuffer */
    THING_FENCE,
    THING_SEMAPHORE,
    THING_QUERY_POOL,
    THING_EVENT,
    THING_SWAPCHAIN
} ThingKind;

enum { GONE_ITSELF = 1, GONE_IMAGE = 2, GONE_MEMORY = 4, GONE_FRAMEBUFFER = 8 };

/* One side of a dependency. */
typedef struct {
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
} Masks;

#define ALL_MASKS ((Masks){VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT})

/* Those of one command. */
typedef struct {
    VkDependencyFlags flags;
    uint32_t global_count, image_count;
    VkBufferMemoryBarrier2 buffer; /* none unless it has its type */
    VkMemoryBarrier2 globals[SCRIPT_BARRIERS];
    VkImageMemoryBarrier2 images[SCRIPT_BARRIERS];
} Barriers;

/* Those of one pass. */
typedef struct {
    uint32_t count;
    VkSubpassDependency2 items[SCRIPT_LIST];
    VkMemoryBarrier2 barriers[SCRIPT_LIST];
} Dependencies;

/* What a name stands for. A view has its image and memory with it, and a pass its framebuffer. Handles stay after their
 * objects are destroyed, so that a script can use them by mistake. */
typedef struct Thing {
    char name[24];
    ThingKind kind;
    unsigned gone; /* also what it does not own */
    uint64_t handle;

    VkImage image;
    VkDeviceMemory memory;
    VkImageCreateInfo made;
    VkImageViewCreateInfo viewed;

    VkFramebuffer framebuffer;
    struct Thing *views[SCRIPT_LIST];
    uint32_t view_count, subpasses, colors, layers;
    VkExtent2D size;
    VkSampleCountFlagBits samples;

    VkCommandBuffer commands;
    uint32_t acquired;
    Barriers barriers; /* that an event was set with */
} Thing;

typedef enum {
    LAYOUT_USUAL,
    LAYOUT_PUSH,
    LAYOUT_PARTIAL,
    LAYOUT_TABLE,
    LAYOUT_TWO,
    LAYOUT_OTHER,
    LAYOUT_NINE,
    LAYOUT_KINDS
} LayoutKind;

typedef struct {
    VkDescriptorSetLayout set;
    VkPipelineLayout pipeline;
} Layouts;

/* VkRenderingAttachmentLocationInfo and VkRenderingInputAttachmentIndexInfo. */
typedef struct {
    VkStructureType type;
    const void *next;
    uint32_t count;
    const uint32_t *numbers, *depth_and_stencil[2];
} NumberList;

/* Room for what shade_pipeline adds to a create info. */
typedef struct {
    VkShaderModule module; /* the caller destroys it */
    VkShaderModuleCreateInfo code;
    VkPipelineShaderStageCreateInfo stages[2];
    VkPipelineDepthStencilStateCreateInfo depth;
    VkPipelineColorBlendStateCreateInfo blend;
    VkPipelineColorBlendAttachmentState blends[SCRIPT_LIST];
    NumberList maps[2];
    uint32_t numbers[2][SCRIPT_LIST];
} Shading;

typedef struct {
    Session *session;
    VkDevice device, abroad;
    VkShaderModule shader;
    VkPipelineLayout layout;
    VkEvent event;
    Window window;
    uint32_t own_queue; /* not 0 for a player that shares its device with other threads */

    /* Of one script. */
    uint32_t form; /* of the commands that have several: 1, 2, or 3 for KHR */
    bool imageless;
    size_t count;
    Thing things[SCRIPT_THINGS];
    Thing *recording[3]; /* the innermost is recorded to */
    size_t depth;
    uint32_t steps_left; /* in the open pass, its end included */
    bool dynamic;
    Layouts layouts[LAYOUT_KINDS]; /* these three are made when they are needed */
    VkDescriptorPool descriptor_pool;
    VkSampler sampler;
    Barriers barriers;         /* kept for the next command */
    Dependencies dependencies; /* kept for the next pass */
} Player;

/* The device that a script needs. Its chain is valid until the next call. */
Setup script_setup(const char *script, Setup base);

Player *player_open(Session *session);
void player_close(Player *player);

/* Plays it to its end, waits, and destroys what is left. */
void script_play(Player *player, const char *script);

/* The same in steps, between which a test may use its objects. */
void script_start(Player *player, const char *script);
void script_continue(Player *player, const char *script);
void script_finish(Player *player);

/* For the files of the verbs, and for such tests */

/* `key` is a format, with `index` for its %u. */
const char *word(Statement *statement, const char *key, uint32_t index);
uint32_t number(Statement *statement, const char *key, uint32_t fallback);
/* "1.key", or for index 0 also "key". */
uint32_t number_at(Statement *statement, uint32_t index, const char *key, uint32_t fallback);
bool has_word(Statement *statement, const char *key, const char *value);

Thing *thing_new(Player *player, ThingKind kind, const char *name);
/* By name or, with a null or empty one, the newest. Null if there is none. */
Thing *thing_seek(Player *player, ThingKind kind, const char *name);
/* Gives up if there is none. */
Thing *thing_find(Player *player, ThingKind kind, const char *name);
/* "a,b,-", where the dash is null. Accepts a null list. */
uint32_t thing_list(Player *player, ThingKind kind, const char *list, Thing *things[SCRIPT_LIST]);
uint32_t format_list(const char *list, VkFormat formats[SCRIPT_LIST]);

/* Begins a primary command buffer if none is being recorded. */
VkCommandBuffer recording(Player *player);
Thing *finish_recording(Player *player);
VkQueue queue_of(const Player *player, Statement *statement);
/* Sets what the test driver answers to calls about queues, and returns it. Threads that leave it alone do not race. */
VkResult driver_answers(uint32_t result);
VkFramebuffer framebuffer_of(Player *player, Thing *pass);
/* "STAGE+STAGE:ACCESS+ACCESS", with the specification's names. Without the key, all commands and all accesses. */
Masks masks_of(Statement *statement, const char *key);
/* From the undefined layout, with all stages and accesses. */
void record_transition(Player *player, VkImage image, VkImageSubresourceRange range, VkImageLayout layout);
/* With room for so many regions of a copy. */
VkBuffer new_buffer(Player *player, uint32_t regions);
/* Makes it if it is new. */
Thing *event_named(Player *player, const char *name);
void end_pass(Player *player, bool dynamic);

/* Those that the key "sets" names. */
const Layouts *layouts_of(Player *player, Statement *statement);
void shade_pipeline(Player *player, Statement *statement, VkGraphicsPipelineCreateInfo *info, Shading *room);
/* Does nothing unless the statement names a set or a view for a descriptor. */
void bind_descriptors(Player *player, Statement *statement, VkPipelineBindPoint point);
void descriptors_destroy(Player *player);

#define COMMAND_OF(player, name) ((PFN_vk##name)vkGetDeviceProcAddr((player)->device, "vk" #name))
#define VIEW_OF(thing) ((thing) ? HANDLE_FROM(VkImageView, (thing)->handle) : VK_NULL_HANDLE)
#define PASS_OF(thing) ((thing) ? HANDLE_FROM(VkRenderPass, (thing)->handle) : VK_NULL_HANDLE)
/* For the tests in which one allocation fails. */
#define MUST_OR_RETRY(call) MUST((call) == VK_SUCCESS ? VK_SUCCESS : (call))
#define GARBAGE ((void *)8)

/* The second form of a command, or its KHR alias. */
#define SECOND(player, name)                                                                                           \
    ((PFN_vk##name)vkGetDeviceProcAddr((player)->device, (player)->form == 3 ? "vk" #name "KHR" : "vk" #name))

// clang-format off
#define SCRIPT_VERBS(X) \
    X(image) X(view) X(swapchain) X(pass) X(framebuffer) X(pipeline) X(compute) X(shader) X(set) X(descriptors) \
    X(state) X(map) X(condition) X(dispatch) X(trace) X(destroy) X(begin) X(rendering) X(next) X(end) \
    X(end_rendering) X(bind) X(draw) X(clear) X(barrier) X(wait_event) X(dependency) X(copy) X(blit) X(resolve) \
    X(clear_image) X(label) X(end_label) X(secondary) X(finish) X(execute) X(reset) X(stop) X(fence) X(semaphore) \
    X(submit) X(wait) X(signal) X(idle) X(queries) X(query) X(results) X(event) X(status) X(presented) X(host) \
    X(acquire) X(present) X(release) X(host_copy) X(indirect_copy)
// clang-format on

#define DECLARE_VERB(name) void verb_##name(Player *player, Statement *statement);
SCRIPT_VERBS(DECLARE_VERB)

void thing_destroy(Player *player, Thing *thing, unsigned part);
