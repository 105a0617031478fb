/* The verbs of barriers and of subpass dependencies, and the names of stages and accesses. */
#include "base/registry.h"
#include "script.h"

#include <string.h>

typedef struct {
    const char *name;
    uint64_t bits;
} Flag;

// clang-format off
#define STAGE(name) {#name, VK_PIPELINE_STAGE_2_##name##_BIT}
#define ACCESS(name) {#name, VK_ACCESS_2_##name##_BIT}
#define NAMES_OF_STAGES {"NONE", 0}, STAGE(TOP_OF_PIPE), STAGE(DRAW_INDIRECT), STAGE(VERTEX_INPUT), STAGE(VERTEX_SHADER), \
    STAGE(PRE_RASTERIZATION_SHADERS), STAGE(EARLY_FRAGMENT_TESTS), STAGE(FRAGMENT_SHADER), STAGE(LATE_FRAGMENT_TESTS), \
    STAGE(COLOR_ATTACHMENT_OUTPUT), STAGE(COMPUTE_SHADER), STAGE(TRANSFER), STAGE(ALL_TRANSFER), STAGE(COPY), STAGE(BLIT), \
    STAGE(RESOLVE), STAGE(CLEAR), STAGE(BOTTOM_OF_PIPE), STAGE(HOST), STAGE(ALL_GRAPHICS), STAGE(ALL_COMMANDS)
#define NAMES_OF_ACCESSES {"NONE", 0}, ACCESS(INPUT_ATTACHMENT_READ), ACCESS(SHADER_READ), ACCESS(SHADER_WRITE), \
    ACCESS(SHADER_SAMPLED_READ), ACCESS(SHADER_STORAGE_READ), ACCESS(SHADER_STORAGE_WRITE), ACCESS(COLOR_ATTACHMENT_READ), \
    ACCESS(COLOR_ATTACHMENT_WRITE), ACCESS(DEPTH_STENCIL_ATTACHMENT_READ), ACCESS(DEPTH_STENCIL_ATTACHMENT_WRITE), \
    ACCESS(TRANSFER_READ), ACCESS(TRANSFER_WRITE), ACCESS(HOST_READ), ACCESS(MEMORY_READ), ACCESS(MEMORY_WRITE)
// clang-format on

/* "A+B", up to a colon or the end. */
static uint64_t flags_of(const char *text, const Flag *flags, size_t count)
{
    uint64_t bits = 0;
    for (size_t length; (length = strcspn(text, "+:")); text += length + (text[length] == '+')) {
        size_t i = 0;
        while (i < count && (strlen(flags[i].name) != length || strncmp(flags[i].name, text, length) != 0))
            i++;
        if (i == count)
            give_up("script: no such stage or access: %s", text);
        bits |= flags[i].bits;
    }
    return bits;
}

Masks masks_of(Statement *statement, const char *key)
{
    const Flag stages[] = {NAMES_OF_STAGES};
    const Flag accesses[] = {NAMES_OF_ACCESSES};
    const char *text = word(statement, key, 0);
    const char *colon = text ? strchr(text, ':') : NULL;
    if (!text)
        return ALL_MASKS;
    return (Masks){flags_of(text, stages, COUNT_OF(stages)),
                   colon ? flags_of(colon + 1, accesses, COUNT_OF(accesses)) : 0};
}

static void add_barrier(Barriers *barriers, VkImageMemoryBarrier2 barrier, Masks source, Masks destination)
{
    if (barriers->image_count + barriers->global_count == SCRIPT_BARRIERS)
        give_up("script: too many barriers in one command");
    barrier.sType = TYPE(IMAGE_MEMORY_BARRIER_2);
    barrier.srcStageMask = source.stages;
    barrier.srcAccessMask = source.access;
    barrier.dstStageMask = destination.stages;
    barrier.dstAccessMask = destination.access;
    if (barrier.image)
        barriers->images[barriers->image_count++] = barrier;
    else
        barriers->globals[barriers->global_count++] = (VkMemoryBarrier2){
            TYPE(MEMORY_BARRIER_2), NULL, source.stages, source.access, destination.stages, destination.access};
}

typedef enum { AS_BARRIER, AS_SET, AS_WAIT } Step;

/* The command has the stages of all its barriers. */
static void record_in_first_form(VkCommandBuffer commands, const Barriers *barriers, Step step, VkEvent event)
{
    VkMemoryBarrier globals[SCRIPT_BARRIERS];
    VkImageMemoryBarrier images[SCRIPT_BARRIERS];
    VkPipelineStageFlags source = 0;
    VkPipelineStageFlags destination = 0;
    for (uint32_t i = 0; i < barriers->global_count; i++) {
        const VkMemoryBarrier2 *b = &barriers->globals[i];
        globals[i] =
            (VkMemoryBarrier){TYPE(MEMORY_BARRIER), NULL, (VkFlags)b->srcAccessMask, (VkFlags)b->dstAccessMask};
        source |= (VkFlags)b->srcStageMask;
        destination |= (VkFlags)b->dstStageMask;
    }
    for (uint32_t i = 0; i < barriers->image_count; i++) {
        const VkImageMemoryBarrier2 *b = &barriers->images[i];
        images[i] = (VkImageMemoryBarrier){TYPE(IMAGE_MEMORY_BARRIER),
                                           NULL,
                                           (VkFlags)b->srcAccessMask,
                                           (VkFlags)b->dstAccessMask,
                                           b->oldLayout,
                                           b->newLayout,
                                           b->srcQueueFamilyIndex,
                                           b->dstQueueFamilyIndex,
                                           b->image,
                                           b->subresourceRange};
        source |= (VkFlags)b->srcStageMask;
        destination |= (VkFlags)b->dstStageMask;
    }
    const VkBufferMemoryBarrier2 *given = &barriers->buffer;
    const VkBufferMemoryBarrier buffer = {TYPE(BUFFER_MEMORY_BARRIER),
                                          NULL,
                                          (VkFlags)given->srcAccessMask,
                                          (VkFlags)given->dstAccessMask,
                                          given->srcQueueFamilyIndex,
                                          given->dstQueueFamilyIndex,
                                          given->buffer,
                                          0,
                                          VK_WHOLE_SIZE};
    /* Programs give no structure for an execution dependency. */
    uint32_t count = barriers->global_count;
    count -= count && !globals[count - 1].srcAccessMask && !globals[count - 1].dstAccessMask;
    if (step == AS_SET)
        vkCmdSetEvent(commands, event, source);
    else if (step == AS_WAIT)
        vkCmdWaitEvents(commands, 1, &event, source, destination, count, globals, 0, NULL, barriers->image_count,
                        images);
    else
        vkCmdPipelineBarrier(commands, source, destination, barriers->flags, count, globals, given->sType != 0, &buffer,
                             barriers->image_count, images);
}

static void record_step(Player *player, const Barriers *barriers, Step step, VkEvent event)
{
    const VkDependencyInfo info = {.sType = TYPE(DEPENDENCY_INFO),
                                   .dependencyFlags = barriers->flags,
                                   .memoryBarrierCount = barriers->global_count,
                                   .pMemoryBarriers = barriers->globals,
                                   .bufferMemoryBarrierCount = barriers->buffer.sType != 0,
                                   .pBufferMemoryBarriers = &barriers->buffer,
                                   .imageMemoryBarrierCount = barriers->image_count,
                                   .pImageMemoryBarriers = barriers->images};
    VkCommandBuffer commands = recording(player);
    if (player->form == 1)
        record_in_first_form(commands, barriers, step, event);
    else if (step == AS_SET)
        SECOND(player, CmdSetEvent2)(commands, event, &info);
    else if (step == AS_WAIT)
        SECOND(player, CmdWaitEvents2)(commands, 1, &event, &info);
    else
        SECOND(player, CmdPipelineBarrier2)(commands, &info);
}

void record_transition(Player *player, VkImage image, VkImageSubresourceRange range, VkImageLayout layout)
{
    Barriers barriers = {0};
    add_barrier(&barriers, (VkImageMemoryBarrier2){.newLayout = layout, .image = image, .subresourceRange = range},
                ALL_MASKS, ALL_MASKS);
    record_step(player, &barriers, AS_BARRIER, VK_NULL_HANDLE);
}

static VkImageMemoryBarrier2 image_barrier(Statement *statement, const Thing *view)
{
    return (VkImageMemoryBarrier2){
        .oldLayout = number(statement, "from", 0),
        .newLayout = number(statement, "to", VK_IMAGE_LAYOUT_GENERAL),
        .srcQueueFamilyIndex = number(statement, "from_family", 0),
        .dstQueueFamilyIndex = number(statement, "to_family", 0),
        .image = view->image,
        .subresourceRange = {number(statement, "aspect", format_aspects(view->made.format)),
                             number(statement, "level", 0), number(statement, "levels", VK_REMAINING_MIP_LEVELS),
                             number(statement, "layer", 0), number(statement, "layers", VK_REMAINING_ARRAY_LAYERS)}};
}

/* Of the whole image, unless it says otherwise; with the name "-", a global one. more=1 keeps it for the command of the
 * next barrier. set=E sets that event, for a later "wait_event E"; event=1 sets an event and waits for it at once.
 * buffer=1 adds a buffer barrier to a pipeline barrier. */
void verb_barrier(Player *player, Statement *statement)
{
    Barriers *barriers = &player->barriers;
    add_barrier(barriers,
                strcmp(statement->name, "-") == 0
                    ? (VkImageMemoryBarrier2){0}
                    : image_barrier(statement, thing_find(player, THING_VIEW, statement->name)),
                masks_of(statement, "src"), masks_of(statement, "dst"));
    barriers->flags |= number(statement, "flags", 0);
    if (number(statement, "buffer", 0)) {
        const Masks source = masks_of(statement, "src");
        const Masks destination = masks_of(statement, "dst");
        barriers->buffer = (VkBufferMemoryBarrier2){TYPE(BUFFER_MEMORY_BARRIER_2),
                                                    NULL,
                                                    source.stages,
                                                    source.access,
                                                    destination.stages,
                                                    destination.access,
                                                    0,
                                                    number(statement, "to_family", 0),
                                                    new_buffer(player, 1),
                                                    0,
                                                    VK_WHOLE_SIZE};
    }
    if (number(statement, "more", 0))
        return;
    if (word(statement, "set", 0)) {
        Thing *event = event_named(player, word(statement, "set", 0));
        event->barriers = *barriers;
        record_step(player, barriers, AS_SET, HANDLE_FROM(VkEvent, event->handle));
    } else if (number(statement, "event", 0)) {
        record_step(player, barriers, AS_SET, player->event);
        record_step(player, barriers, AS_WAIT, player->event);
        vkCmdResetEvent(recording(player), player->event, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
    } else {
        record_step(player, barriers, AS_BARRIER, VK_NULL_HANDLE);
    }
    *barriers = (Barriers){0};
}

/* With the barriers that it was set with. */
void verb_wait_event(Player *player, Statement *statement)
{
    const Thing *event = thing_find(player, THING_EVENT, statement->name);
    record_step(player, &event->barriers, AS_WAIT, HANDLE_FROM(VkEvent, event->handle));
}

/* A subpass dependency of the next pass that is made. chained=1 gives its masks in a VkMemoryBarrier2, if the form has
 * one. */
void verb_dependency(Player *player, Statement *statement)
{
    const Masks source = masks_of(statement, "src");
    const Masks destination = masks_of(statement, "dst");
    Dependencies *all = &player->dependencies;
    if (all->count == SCRIPT_LIST)
        give_up("script: too many subpass dependencies");
    VkSubpassDependency2 *dependency = &all->items[all->count];
    VkMemoryBarrier2 *barrier = &all->barriers[all->count++];
    *barrier = (VkMemoryBarrier2){TYPE(MEMORY_BARRIER_2), NULL, source.stages, source.access, destination.stages,
                                  destination.access};
    *dependency = (VkSubpassDependency2){.sType = TYPE(SUBPASS_DEPENDENCY_2),
                                         .srcSubpass = number(statement, "from", VK_SUBPASS_EXTERNAL),
                                         .dstSubpass = number(statement, "to", VK_SUBPASS_EXTERNAL),
                                         .dependencyFlags = number(statement, "flags", 0)};
    if (number(statement, "chained", 0) && player->form != 1) {
        dependency->pNext = barrier;
        return;
    }
    dependency->srcStageMask = (VkFlags)source.stages;
    dependency->dstStageMask = (VkFlags)destination.stages;
    dependency->srcAccessMask = (VkFlags)source.access;
    dependency->dstAccessMask = (VkFlags)destination.access;
}
