/* The verbs that record, but for the begin of dynamic rendering. */
#include "base/registry.h"
#include "base/text.h"
#include "script.h"

#include <stdio.h>
#include <string.h>

static Thing *start_recording(Player *player, const char *name, const VkCommandBufferInheritanceInfo *inheritance,
                              VkFlags flags)
{
    const VkCommandBufferAllocateInfo info = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, player->session->pool,
                                              inheritance != NULL, 1};
    Thing *thing = player->recording[player->depth++] = thing_new(player, THING_BUFFER, name);
    MUST_OR_RETRY(vkAllocateCommandBuffers(player->device, &info, &thing->commands));
    vkBeginCommandBuffer(thing->commands, &(VkCommandBufferBeginInfo){
                                              TYPE(COMMAND_BUFFER_BEGIN_INFO), NULL,
                                              flags | VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT, inheritance});
    return thing;
}

VkCommandBuffer recording(Player *player)
{
    return (player->depth ? player->recording[player->depth - 1] : start_recording(player, "", NULL, 0))->commands;
}

Thing *finish_recording(Player *player)
{
    vkEndCommandBuffer(recording(player));
    Thing *thing = player->recording[--player->depth];
    player->steps_left = player->depth ? player->steps_left : 0;
    return thing;
}

void verb_finish(Player *player, Statement *statement)
{
    if (word(statement, "again", 0)) {
        vkEndCommandBuffer(thing_find(player, THING_BUFFER, statement->name)->commands);
        return;
    }
    Thing *thing = finish_recording(player);
    if (*statement->name)
        snprintf(thing->name, sizeof thing->name, "%s", statement->name);
}

/* Leaves the command buffer as it is, under that name. */
void verb_stop(Player *player, Statement *statement)
{
    recording(player);
    snprintf(player->recording[--player->depth]->name, sizeof player->things[0].name, "%s", statement->name);
    player->steps_left = player->depth ? player->steps_left : 0;
}

/* It continues the newest pass, another that it names, or with "colors" dynamic rendering. */
void verb_secondary(Player *player, Statement *statement)
{
    VkFormat formats[SCRIPT_LIST];
    const char *colors = word(statement, "colors", 0);
    const char *framebuffer = word(statement, "framebuffer", 0);
    bool continues = number(statement, "continues", 1);
    const Thing *pass = colors || !continues ? NULL : thing_find(player, THING_PASS, word(statement, "pass", 0));
    const VkCommandBufferInheritanceRenderingInfo rendering = {TYPE(COMMAND_BUFFER_INHERITANCE_RENDERING_INFO),
                                                               NULL,
                                                               number(statement, "flags", 0),
                                                               number(statement, "view_mask", 0),
                                                               format_list(colors, formats),
                                                               formats,
                                                               number(statement, "depth", 0),
                                                               number(statement, "stencil", 0),
                                                               number(statement, "samples", 1)};
    VkCommandBufferInheritanceConditionalRenderingInfoEXT condition = {
        TYPE(COMMAND_BUFFER_INHERITANCE_CONDITIONAL_RENDERING_INFO_EXT), NULL, number(statement, "conditional", 0)};
    VkCommandBufferInheritanceInfo inheritance = {
        .sType = TYPE(COMMAND_BUFFER_INHERITANCE_INFO),
        .pNext = colors && number(statement, "chain", 1) ? &rendering : NULL,
        .renderPass = PASS_OF(pass),
        .subpass = number(statement, "subpass", 0),
        .framebuffer =
            framebuffer ? framebuffer_of(player, thing_find(player, THING_PASS, framebuffer)) : VK_NULL_HANDLE};
    link_if(condition.conditionalRenderingEnable, &inheritance.pNext, &condition);
    start_recording(player, statement->name, &inheritance,
                    continues ? VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT : 0);
}

void verb_execute(Player *player, Statement *statement)
{
    Thing *things[SCRIPT_LIST];
    VkCommandBuffer buffers[SCRIPT_LIST];
    uint32_t count = thing_list(player, THING_BUFFER, statement->name, things);
    for (uint32_t i = 0; i < count; i++)
        buffers[i] = things[i]->commands;
    vkCmdExecuteCommands(recording(player), count, buffers);
}

/* A command buffer or a fence; without a name, the pool. With again=1, a primary one is then recorded to. */
void verb_reset(Player *player, Statement *statement)
{
    const Thing *fence = *statement->name ? thing_seek(player, THING_FENCE, statement->name) : NULL;
    Thing *buffer = *statement->name && !fence ? thing_find(player, THING_BUFFER, statement->name) : NULL;
    if (fence) {
        MUST(vkResetFences(player->device, 1, &(VkFence){HANDLE_FROM(VkFence, fence->handle)}));
    } else if (!buffer) {
        MUST(vkResetCommandPool(player->device, player->session->pool, 0));
    } else if (number(statement, "again", 0)) {
        MUST(vkBeginCommandBuffer(buffer->commands,
                                  &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
        player->recording[player->depth++] = buffer;
    } else {
        MUST(vkResetCommandBuffer(buffer->commands, 0));
    }
}

void verb_begin(Player *player, Statement *statement)
{
    Thing *pass = thing_find(player, THING_PASS, statement->name);
    Thing *owner =
        word(statement, "framebuffer", 0) ? thing_find(player, THING_PASS, word(statement, "framebuffer", 0)) : pass;
    static const VkClearValue clears[SCRIPT_LIST];
    Thing *others[SCRIPT_LIST];
    VkImageView views[SCRIPT_LIST];
    uint32_t given_count = thing_list(player, THING_VIEW, word(statement, "views", 0), others);
    for (uint32_t i = 0; i < owner->view_count; i++)
        views[i] = VIEW_OF(i < given_count ? others[i] : owner->views[i]);
    VkRenderPassAttachmentBeginInfo given = {TYPE(RENDER_PASS_ATTACHMENT_BEGIN_INFO), NULL, owner->view_count, views};
    VkBaseInStructure unknown = {.sType = 1999999000};
    VkRenderPassBeginInfo info = {TYPE(RENDER_PASS_BEGIN_INFO),
                                  NULL,
                                  PASS_OF(pass),
                                  framebuffer_of(player, owner),
                                  {{(int32_t)number(statement, "x", 0), (int32_t)number(statement, "y", 0)},
                                   {number(statement, "width", 16), number(statement, "height", 8)}},
                                  number(statement, "clears", SCRIPT_LIST),
                                  clears};
    const VkSubpassBeginInfo subpass = {TYPE(SUBPASS_BEGIN_INFO), NULL, number(statement, "contents", 0)};
    link_if(number(statement, "chain", 0), &info.pNext, &unknown);
    link_if(player->imageless, &info.pNext, &given);
    if (player->form == 1)
        vkCmdBeginRenderPass(recording(player), &info, subpass.contents);
    else
        SECOND(player, CmdBeginRenderPass2)(recording(player), &info, &subpass);
    player->steps_left = pass->subpasses;
    player->dynamic = false;
}

void verb_next(Player *player, Statement *statement)
{
    const VkSubpassBeginInfo subpass = {TYPE(SUBPASS_BEGIN_INFO), NULL, number(statement, "contents", 0)};
    if (player->form == 1)
        vkCmdNextSubpass(recording(player), subpass.contents);
    else
        SECOND(player, CmdNextSubpass2)
    (recording(player), &subpass, &(VkSubpassEndInfo){.sType = TYPE(SUBPASS_END_INFO)});
    player->steps_left -= player->steps_left > 1;
}

void end_pass(Player *player, bool dynamic)
{
    if (dynamic)
        SECOND(player, CmdEndRendering)(recording(player));
    else if (player->form == 1)
        vkCmdEndRenderPass(recording(player));
    else
        SECOND(player, CmdEndRenderPass2)(recording(player), &(VkSubpassEndInfo){.sType = TYPE(SUBPASS_END_INFO)});
    player->steps_left = 0;
}

void verb_end(Player *player, Statement *statement)
{
    (void)statement;
    end_pass(player, false);
}

/* Calls any command, with zeros for its arguments. Only the test driver can take that. */
static void call_with_zeros(Player *player, const char *name)
{
    PFN_vkVoidFunction function = vkGetDeviceProcAddr(player->device, name);
    if (!function)
        give_up("script: no command %s", name);
    ((void (*)(VkCommandBuffer, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t))function)(recording(player),
                                                                                                      0, 0, 0, 0, 0, 0);
}

void verb_end_rendering(Player *player, Statement *statement)
{
    if (word(statement, "as", 0))
        call_with_zeros(player, word(statement, "as", 0));
    else
        end_pass(player, true);
    player->steps_left = 0;
}

/* A pipeline, or with shaders=STAGE a shader object. */
void verb_bind(Player *player, Statement *statement)
{
    VkShaderStageFlagBits stage = number(statement, "shaders", 0);
    if (stage) {
        PFN_vkVoidFunction bind = vkGetDeviceProcAddr(player->device, "vkCmdBindShadersEXT");
        ((void (*)(VkCommandBuffer, uint32_t, const VkShaderStageFlagBits *, const void *))bind)(recording(player), 1,
                                                                                                 &stage, NULL);
        return;
    }
    VkPipeline pipeline = HANDLE_FROM(VkPipeline, thing_find(player, THING_PIPELINE, statement->name)->handle);
    if (pipeline) {
        vkCmdBindPipeline(recording(player), number(statement, "point", VK_PIPELINE_BIND_POINT_GRAPHICS), pipeline);
        vkCmdPushConstants(recording(player), player->layout, VK_SHADER_STAGE_VERTEX_BIT, 0, 16, (float[4]){0});
    }
}

/* With a name it binds that pipeline first, and does nothing if that could not be created. */
void verb_draw(Player *player, Statement *statement)
{
    if (*statement->name && !thing_find(player, THING_PIPELINE, statement->name)->handle)
        return;
    if (*statement->name)
        verb_bind(player, statement);
    bind_descriptors(player, statement, VK_PIPELINE_BIND_POINT_GRAPHICS);
    if (word(statement, "as", 0))
        call_with_zeros(player, word(statement, "as", 0));
    else
        vkCmdDraw(recording(player), number(statement, "vertices", 3), 1, 0, 0);
}

void verb_clear(Player *player, Statement *statement)
{
    const VkClearAttachment attachment = {.aspectMask = number(statement, "aspect", VK_IMAGE_ASPECT_COLOR_BIT),
                                          .colorAttachment = number(statement, "index", 0)};
    const VkClearRect rect = {{{(int32_t)number(statement, "x", 0), (int32_t)number(statement, "y", 0)},
                               {number(statement, "width", 16), number(statement, "height", 8)}},
                              number(statement, "layer", 0),
                              number(statement, "layers", 1)};
    vkCmdClearAttachments(recording(player), 1, &attachment, 1, &rect);
}

void verb_label(Player *player, Statement *statement)
{
    INSTANCE_COMMAND(player->session, CmdBeginDebugUtilsLabelEXT);
    INSTANCE_COMMAND(player->session, QueueBeginDebugUtilsLabelEXT);
    const VkDebugUtilsLabelEXT label = {.sType = TYPE(DEBUG_UTILS_LABEL_EXT), .pLabelName = statement->name};
    if (word(statement, "queue", 0))
        QueueBeginDebugUtilsLabelEXT(queue_of(player, statement), &label);
    else
        CmdBeginDebugUtilsLabelEXT(recording(player), &label);
}

void verb_end_label(Player *player, Statement *statement)
{
    INSTANCE_COMMAND(player->session, CmdEndDebugUtilsLabelEXT);
    INSTANCE_COMMAND(player->session, QueueEndDebugUtilsLabelEXT);
    if (word(statement, "queue", 0))
        QueueEndDebugUtilsLabelEXT(queue_of(player, statement));
    else
        CmdEndDebugUtilsLabelEXT(recording(player));
}
