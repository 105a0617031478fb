/* The rules, by the call at which they are checked. They read records and the program's structures, put findings in
 * the Check, and make no Vulkan calls. Any thread; no lock is taken unless there is a finding. */
#pragma once

#include "objects/pending_uses.h"

#include "recording/command_buffer.h"
#include "recording/rendering.h"

/* vkCreateFramebuffer, first: pointers, handles and counts. Fills the request. False if there is nothing to record. */
bool rules_create_structures(Check *check, const Device *device, const VkFramebufferCreateInfo *info,
                             const VkFramebuffer *out, FramebufferRequest *request);

/* Then the framebuffer itself, not yet published. Marks what is flawed in it. */
void rules_create(Check *check, const Device *device, Framebuffer *framebuffer);

/* `framebuffer` is the record of `handle`, or null. */
void rules_destroy(Check *check, const Device *device, VkFramebuffer handle, const Framebuffer *framebuffer,
                   const VkAllocationCallbacks *callbacks);

/* vkCreateRenderPass and vkCreateRenderPass2. The pass may be unchecked. */
void rules_create_pass(Check *check, const Device *device, const RenderPass *pass, bool second_form);

/* What the rules of a begin have found. */
typedef struct {
    Framebuffer *framebuffer; /* its record, or null */
    const RenderPass *pass;   /* null if it is missing or unchecked */
    bool whole;               /* the pass suits the framebuffer, and all the views are live and known */
    bool has_views;           /* `views` has one, or null, for each attachment of the pass */
    bool has_area;            /* renderArea is what is rendered */
    const View *views[MAX_ATTACHMENTS];
} Begun;

void rules_begin(Check *check, const Device *device, const VkRenderPassBeginInfo *info, VkSubpassContents contents,
                 Begun *begun);
void rules_begin2(Check *check, const Device *device, const VkRenderPassBeginInfo *info,
                  const VkSubpassBeginInfo *subpass, Begun *begun);

/* vkCmdBeginRendering. `rendering` is what could be read of `info`. */
void rules_begin_rendering(Check *check, const Device *device, const CommandBuffer *buffer, const VkRenderingInfo *info,
                           const Rendering *rendering);

/* Inside a pass. Each is given the command buffer as it is before the command. */

/* For a command that begins a pass. */
void rules_outside(Check *check, const Device *device, const Target *target, BeginForm form);
void rules_next_subpass(Check *check, const Device *device, const Target *target, bool second_form);
typedef enum { END_PASS, END_PASS_2, END_RENDERING, END_RENDERING_2 } EndForm;
void rules_end(Check *check, const Device *device, const Target *target, EndForm form);
void rules_end_recording(Check *check, const Device *device, const CommandBuffer *buffer);

/* vkBeginCommandBuffer, for a secondary command buffer that continues a pass. */
void rules_inherit(Check *check, const Device *device, const VkCommandBufferInheritanceInfo *inheritance);
void rules_execute(Check *check, const Device *device, const Target *target, const CommandBuffer *secondary,
                   uint32_t index);

void rules_clear(Check *check, const Device *device, const Target *target, uint32_t count,
                 const VkClearAttachment *attachments, uint32_t rect_count, const VkClearRect *rects);

/* `pipeline` is the one of `info`, which is element `index`. */
void rules_create_pipeline(Check *check, const Device *device, const VkGraphicsPipelineCreateInfo *info, uint32_t index,
                           const PipelineRequest *request);
/* For a target with TARGET_ONE_RATE. */
void rules_bind(Check *check, const Device *device, const Target *target, const Pipeline *pipeline);
/* `pipeline` is null if it is not known. */
void rules_draw(Check *check, const Device *device, const Target *target, const Pipeline *pipeline);

/* Lifetimes */

typedef struct {
    PendingUse use;
    const Object *image; /* the one in use, for a memory or a swapchain; the caller keeps it alive */
    VkQueue queue;
    uint64_t known; /* the last batch of that queue that is known to have ended */
} Busy;

/* Whether destroying the object is an error. The caller holds the device's lock. */
bool object_is_busy(const Device *device, const Object *object, Busy *busy);
COLD void report_busy(Check *check, const Device *device, const Object *object, const Busy *busy);

/* Loss of coverage */

/* `losses` has a bit for each Loss of queue/schedule.h. */
COLD void report_queue_losses(const Device *device, const char *call, unsigned losses);
/* At the end of a recording whose log or summary could not grow. */
COLD void report_lost_log(const Device *device, const CommandBuffer *buffer);

typedef enum { USED_BY_END, USED_BY_EXECUTE, USED_BY_SUBMIT, USED_BY_SUBMIT_2 } BufferUse;

COLD const char *say_buffer_path(Check *check, BufferUse use, uint32_t batch, uint32_t index);

/* A command buffer against its state, and against the objects that it refers to. `batch` and `index` say where it is
 * given. */
void rules_buffer_alive(Check *check, const Device *device, const CommandBuffer *buffer, BufferUse use, uint32_t batch,
                        uint32_t index);
