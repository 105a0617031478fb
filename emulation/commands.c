#include "commands.h"

#include "base/registry.h"
#include "command_buffer.h"
#include "loader/links.h"
#include "variants.h"

#define RETURN_void
#define RETURN_VkResult return

/* Two functions, so that the usual way is a test and a jump. */
#define FORWARDER(name, core, reasons, hash, result, parameters, arguments)                                            \
    static NOINLINE result redirect_##name parameters                                                                  \
    {                                                                                                                  \
        const Device *device = device_of(handle);                                                                      \
        const Recording *recording = recording_of(device, handle);                                                     \
        handle = recording->twin;                                                                                      \
        if (handle)                                                                                                    \
            device->next.name arguments;                                                                               \
        handle = recording->current;                                                                                   \
        RETURN_##result device->next.name arguments;                                                                   \
    }                                                                                                                  \
    static result forward_##name parameters                                                                            \
    {                                                                                                                  \
        const Device *device = device_of(handle);                                                                      \
        RETURN_##result(is_set(&device->redirects) ? redirect_##name : device->next.name) arguments;                   \
    }

static NOINLINE Recording *recording_of(const Device *device, VkCommandBuffer handle)
{
    return &command_buffer_find(device, handle)->recording;
}

FORMS_OF_RECORDED(FORWARDER, 0)

/* What a draw must know */

static VKAPI_ATTR void VKAPI_CALL bind_pipeline(VkCommandBuffer handle, VkPipelineBindPoint point, VkPipeline pipeline)
{
    const Device *device = device_of(handle);
    if (is_set(&device->adjusts_draws) && point == VK_PIPELINE_BIND_POINT_GRAPHICS) {
        Recording *recording = recording_of(device, handle);
        recording->pipeline = pipeline_find(device, pipeline);
        recording->bound_for = recording->pipeline ? recording->pipeline->purpose.pass : NULL;
    }
    forward_CmdBindPipeline(handle, point, pipeline);
}

static void note_test(VkCommandBuffer handle, unsigned test, VkBool32 enabled)
{
    Recording *recording = recording_of(device_of(handle), handle);
    recording->enabled_tests = enabled ? recording->enabled_tests | test : recording->enabled_tests & ~test;
}

static VKAPI_ATTR void VKAPI_CALL set_depth_test(VkCommandBuffer handle, VkBool32 enabled)
{
    note_test(handle, TEST_DEPTH, enabled);
    forward_CmdSetDepthTestEnable(handle, enabled);
}

static VKAPI_ATTR void VKAPI_CALL set_depth_bounds_test(VkCommandBuffer handle, VkBool32 enabled)
{
    note_test(handle, TEST_DEPTH_BOUNDS, enabled);
    forward_CmdSetDepthBoundsTestEnable(handle, enabled);
}

static VKAPI_ATTR void VKAPI_CALL set_stencil_test(VkCommandBuffer handle, VkBool32 enabled)
{
    note_test(handle, TEST_STENCIL, enabled);
    forward_CmdSetStencilTestEnable(handle, enabled);
}

/* Draws */

/* Not before the draw: a bind would undo state that the program has set for its next pipeline. */
static NOINLINE bool bind_variant(Device *device, Recording *recording)
{
    Pipeline *pipeline = recording->pipeline;
    /* With other formats the draw is invalid, and the copy of the pipeline may lack the state for them. */
    if ((pipeline->facts.subsets & SUBSET_OUTPUT) && pipeline->purpose.pass->formats != recording->pass->formats)
        return true;
    VkPipeline variant;
    VkResult result =
        pipeline_variant(device, &(Surroundings){.pass = recording->pass, .multisample = pipeline->facts.multisample},
                         pipeline, &variant);
    if (result != VK_SUCCESS) {
        recording_fail(recording, result);
        recording->pass_failed = true;
        return false;
    }
    device->next.CmdBindPipeline(recording->current, VK_PIPELINE_BIND_POINT_GRAPHICS, variant);
    recording->bound_for = recording->pass;
    return true;
}

/* The tests that commands have enabled for an aspect without an attachment are off during each draw. */
static ALWAYS_INLINE void set_surplus_tests(const Device *device, const Recording *recording, VkBool32 enabled)
{
    if (!recording->pipeline || !recording->pass || LIKELY(!recording->pass->surplus))
        return;
    unsigned tests =
        recording->enabled_tests & recording->pipeline->facts.dynamic_tests & tests_of(recording->pass->surplus);
    if (tests & TEST_DEPTH)
        device->next.CmdSetDepthTestEnable(recording->current, enabled);
    if (tests & TEST_DEPTH_BOUNDS)
        device->next.CmdSetDepthBoundsTestEnable(recording->current, enabled);
    if (tests & TEST_STENCIL)
        device->next.CmdSetStencilTestEnable(recording->current, enabled);
}

/* Null if the draw must be left out. */
static NOINLINE const Recording *before_draw(Device *device, VkCommandBuffer handle)
{
    Recording *recording = &command_buffer_find(device, handle)->recording;
    if (recording->pass_failed || (recording->pipeline && recording->pass && recording->bound_for != recording->pass &&
                                   !bind_variant(device, recording)))
        return NULL;
    set_surplus_tests(device, recording, VK_FALSE);
    return recording;
}

static NOINLINE void after_draw(const Device *device, const Recording *recording)
{
    set_surplus_tests(device, recording, VK_TRUE);
}

/* Generated commands may also be dispatches outside a pass, where there can be a twin. */
#define DRAWER(name, core, reasons, hash, result, parameters, arguments)                                               \
    static NOINLINE void adjust_##name parameters                                                                      \
    {                                                                                                                  \
        Device *device = device_of(handle);                                                                            \
        const Recording *recording = before_draw(device, handle);                                                      \
        if (!recording)                                                                                                \
            return;                                                                                                    \
        handle = recording->twin;                                                                                      \
        if (handle)                                                                                                    \
            device->next.name arguments;                                                                               \
        handle = recording->current;                                                                                   \
        device->next.name arguments;                                                                                   \
        after_draw(device, recording);                                                                                 \
    }                                                                                                                  \
    static void draw_##name parameters                                                                                 \
    {                                                                                                                  \
        const Device *device = device_of(handle);                                                                      \
        (is_set(&device->adjusts_draws) ? adjust_##name : device->next.name) arguments;                                \
    }

/* No pipeline may be bound while transform feedback is active, so its begin counts as a draw. So does its end, which is
 * left out if the begin was. */
// clang-format off
#define ALL_DRAWS(X) \
    FORMS_OF_DRAWS(X, 0) FORMS_OF_CmdExecuteGeneratedCommandsNV(X, 0) FORMS_OF_CmdExecuteGeneratedCommandsEXT(X, 0) \
    FORMS_OF_CmdBeginTransformFeedbackEXT(X, 0) FORMS_OF_CmdBeginTransformFeedback2EXT(X, 0) \
    FORMS_OF_CmdEndTransformFeedbackEXT(X, 0) FORMS_OF_CmdEndTransformFeedback2EXT(X, 0)
// clang-format on

ALL_DRAWS(DRAWER)

PFN_vkVoidFunction commands_hook(const char *name)
{
    static const Hook followed[] = {HOOK(CmdBindPipeline, bind_pipeline),
                                    HOOK(CmdSetDepthTestEnable, set_depth_test),
                                    HOOK(CmdSetDepthTestEnableEXT, set_depth_test),
                                    HOOK(CmdSetDepthBoundsTestEnable, set_depth_bounds_test),
                                    HOOK(CmdSetDepthBoundsTestEnableEXT, set_depth_bounds_test),
                                    HOOK(CmdSetStencilTestEnable, set_stencil_test),
                                    HOOK(CmdSetStencilTestEnableEXT, set_stencil_test)};
#define DRAW_ROW(name, core, reasons, hash, ...) {hash, HOOK(name, draw_##name)},
#define FORWARD_ROW(name, core, reasons, hash, ...) {hash, HOOK(name, forward_##name)},
    static const struct {
        uint32_t hash;
        Hook hook;
    } rows[] = {ALL_DRAWS(DRAW_ROW) FORMS_OF_RECORDED(FORWARD_ROW, 0)};
    PFN_vkVoidFunction found = hook_named(name, followed, COUNT_OF(followed));
    uint32_t hash = name_hash(name);
    for (size_t i = 0; i < COUNT_OF(rows) && !found; i++)
        found = rows[i].hash == hash ? hook_named(name, &rows[i].hook, 1) : NULL;
    return found;
}
