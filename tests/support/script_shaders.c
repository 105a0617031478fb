/* The verbs for shaders, their pipelines, and the state of draws. */
#include "access.h"
#include "base/compiler.h"
#include "script.h"

#include <string.h>

/* Such as "frag.sampled"; the stage may be left out if it is the usual one. */
static VkShaderModuleCreateInfo code_named(const char *name, const char *usual, VkShaderStageFlagBits *stage)
{
    static const struct {
        const char *stage, *name;
        const uint32_t *code;
        size_t size;
    } shaders[] = {ACCESS_SHADERS};
    const char *dot = strchr(name, '.');
    for (size_t i = 0; i < COUNT_OF(shaders); i++) {
        if (strncmp(dot ? name : usual, shaders[i].stage, 4) != 0 || strcmp(dot ? dot + 1 : name, shaders[i].name) != 0)
            continue;
        char letter = shaders[i].stage[0];
        *stage = letter == 'f'   ? VK_SHADER_STAGE_FRAGMENT_BIT
                 : letter == 'v' ? VK_SHADER_STAGE_VERTEX_BIT
                 : letter == 'c' ? VK_SHADER_STAGE_COMPUTE_BIT
                                 : VK_SHADER_STAGE_RAYGEN_BIT_KHR;
        return (VkShaderModuleCreateInfo){TYPE(SHADER_MODULE_CREATE_INFO), NULL, 0, shaders[i].size, shaders[i].code};
    }
    give_up("script: no shader %s", name);
}

/* With inline=1 it has no module, and with cut= its code lacks that many words. */
static VkPipelineShaderStageCreateInfo stage_of(Player *player, Statement *statement, const char *usual,
                                                VkShaderModuleCreateInfo *code)
{
    VkPipelineShaderStageCreateInfo stage = {.sType = TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .pName = "main"};
    const char *name = word(statement, "shader", 0);
    *code = code_named(name ? name : "sampled", usual, &stage.stage);
    code->codeSize -= number(statement, "cut", 0) * sizeof(uint32_t);
    if (number(statement, "inline", 0))
        stage.pNext = code;
    else
        MUST(vkCreateShaderModule(player->device, code, NULL, &stage.module));
    return stage;
}

static uint32_t number_list(const char *list, uint32_t numbers[SCRIPT_LIST])
{
    VkFormat values[SCRIPT_LIST];
    uint32_t count = format_list(list, values);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = values[i];
    return count;
}

static void read_draw_state(Statement *statement, VkGraphicsPipelineCreateInfo *info, Shading *room)
{
    static const VkDynamicState all[] = {VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE,
                                         VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,
                                         VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE,
                                         VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE,
                                         VK_DYNAMIC_STATE_STENCIL_OP,
                                         VK_DYNAMIC_STATE_STENCIL_WRITE_MASK,
                                         VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT,
                                         VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT,
                                         VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,
                                         VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK,
                                         VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT,
                                         VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT};
    static const VkPipelineDynamicStateCreateInfo dynamic = {TYPE(PIPELINE_DYNAMIC_STATE_CREATE_INFO), NULL, 0,
                                                             COUNT_OF(all), all};
    bool depth_write = number(statement, "depth_write", 0);
    bool stencil_write = number(statement, "stencil_write", 0);
    const VkStencilOpState face = {.passOp = stencil_write ? VK_STENCIL_OP_REPLACE : VK_STENCIL_OP_KEEP,
                                   .compareOp = number(statement, "stencil_compare", 0) ? VK_COMPARE_OP_EQUAL
                                                                                        : VK_COMPARE_OP_ALWAYS,
                                   .compareMask = number(statement, "compare_mask", UINT8_MAX),
                                   .writeMask = number(statement, "stencil_mask", UINT8_MAX)};
    room->depth = (VkPipelineDepthStencilStateCreateInfo){
        .sType = TYPE(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO),
        .depthTestEnable = number(statement, "depth_test", depth_write),
        .depthWriteEnable = depth_write,
        .depthCompareOp = number(statement, "depth_compare", 1) ? VK_COMPARE_OP_LESS : VK_COMPARE_OP_ALWAYS,
        .stencilTestEnable = number(statement, "stencil_test", stencil_write),
        .front = face,
        .back = face};
    room->blends[0] = (VkPipelineColorBlendAttachmentState){
        .blendEnable = number(statement, "blend", 0),
        .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstColorBlendFactor = number(statement, "blend_reads", 1) ? VK_BLEND_FACTOR_ONE : VK_BLEND_FACTOR_ZERO};
    info->pDepthStencilState = has_word(statement, "ignored", "depth") ? GARBAGE : &room->depth;
    if (has_word(statement, "dynamic", "draws"))
        info->pDynamicState = &dynamic;
}

void shade_pipeline(Player *player, Statement *statement, VkGraphicsPipelineCreateInfo *info, Shading *room)
{
    *room = (Shading){.stages[0] = info->pStages[0]};
    read_draw_state(statement, info, room);
    for (uint32_t i = 0; i < 2; i++) {
        room->maps[i] = (NumberList){i ? STYPE_INPUT_ATTACHMENT_INDEX_INFO : STYPE_ATTACHMENT_LOCATION_INFO,
                                     NULL,
                                     number_list(word(statement, i ? "inputs" : "locations", 0), room->numbers[i]),
                                     room->numbers[i],
                                     {NULL}};
        link_if(room->maps[i].count, &info->pNext, &room->maps[i]);
    }
    if (!word(statement, "shader", 0))
        return;
    VkPipelineShaderStageCreateInfo stage = stage_of(player, statement, "frag", &room->code);
    room->module = stage.module;
    info->stageCount = stage.stage == VK_SHADER_STAGE_FRAGMENT_BIT ? 2 : 1;
    room->stages[info->stageCount - 1] = stage;
    info->pStages = room->stages;
    info->layout = layouts_of(player, statement)->pipeline;
    for (size_t i = 0; i < SCRIPT_LIST; i++)
        room->blends[i].colorWriteMask =
            (i ? number(statement, "write_others", 0) : number(statement, "write", 1)) * 0xf;
    if (info->pColorBlendState != GARBAGE) {
        room->blend = *info->pColorBlendState;
        room->blend.pAttachments = room->blends;
        info->pColorBlendState = &room->blend;
    }
}

/* A pipeline that dispatches or, with a shader of the stage rgen, one that traces rays. */
void verb_compute(Player *player, Statement *statement)
{
    VkShaderModuleCreateInfo code;
    VkPipeline pipeline;
    const VkPipelineBinaryInfoKHR binaries = {STYPE_PIPELINE_BINARY_INFO, NULL, number(statement, "binaries", 0),
                                              GARBAGE};
    const VkComputePipelineCreateInfo info = {.sType = TYPE(COMPUTE_PIPELINE_CREATE_INFO),
                                              .pNext = word(statement, "binaries", 0) ? &binaries : NULL,
                                              .stage = stage_of(player, statement, "comp", &code),
                                              .layout = layouts_of(player, statement)->pipeline};
    const VkRayTracingPipelineCreateInfoKHR rays = {.sType = TYPE(RAY_TRACING_PIPELINE_CREATE_INFO_KHR),
                                                    .stageCount = 1,
                                                    .pStages = &info.stage,
                                                    .layout = info.layout};
    if (info.stage.stage == VK_SHADER_STAGE_COMPUTE_BIT)
        MUST(vkCreateComputePipelines(player->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    else
        MUST(COMMAND_OF(player, CreateRayTracingPipelinesKHR)(player->device, VK_NULL_HANDLE, VK_NULL_HANDLE, 1, &rays,
                                                              NULL, &pipeline));
    vkDestroyShaderModule(player->device, info.stage.module, NULL);
    thing_new(player, THING_PIPELINE, statement->name)->handle = HANDLE_BITS(pipeline);
}

/* With a name it binds that pipeline first. */
static void bind_for(Player *player, Statement *statement, VkPipelineBindPoint point)
{
    if (*statement->name)
        vkCmdBindPipeline(recording(player), point,
                          HANDLE_FROM(VkPipeline, thing_find(player, THING_PIPELINE, statement->name)->handle));
    bind_descriptors(player, statement, point);
}

void verb_dispatch(Player *player, Statement *statement)
{
    bind_for(player, statement, VK_PIPELINE_BIND_POINT_COMPUTE);
    vkCmdDispatch(recording(player), number(statement, "count", 1), 1, 1);
}

void verb_trace(Player *player, Statement *statement)
{
    const VkStridedDeviceAddressRegionKHR table = {0};
    bind_for(player, statement, VK_PIPELINE_BIND_POINT_RAY_TRACING_KHR);
    COMMAND_OF(player, CmdTraceRaysKHR)
    (recording(player), &table, &table, &table, &table, number(statement, "count", 1), 1, 1);
}

/* Creates a shader object and binds it. */
void verb_shader(Player *player, Statement *statement)
{
    typedef VkResult (*Create)(VkDevice, uint32_t, const void *, const void *, uint64_t *);
    typedef void (*Bind)(VkCommandBuffer, uint32_t, const VkShaderStageFlagBits *, const uint64_t *);
    VkShaderStageFlagBits stage;
    const VkShaderModuleCreateInfo code = code_named(statement->name, "frag", &stage);
    const struct {
        VkStructureType type;
        const void *next;
        uint32_t flags, stage, next_stage, code_type;
        size_t size;
        const void *code, *name;
        uint32_t layout_count;
        const VkDescriptorSetLayout *layouts;
        uint32_t range_count;
        const void *ranges, *specialization;
    } info = {.type = 1000482002,
              .stage = stage,
              .code_type = !number(statement, "binary", 0),
              .size = code.codeSize,
              .code = code.pCode,
              .name = "main",
              .layout_count = 1,
              .layouts = &layouts_of(player, statement)->set};
    Thing *thing = thing_new(player, THING_SHADER, "");
    MUST(((Create)vkGetDeviceProcAddr(player->device, "vkCreateShadersEXT"))(player->device, 1, &info, NULL,
                                                                             &thing->handle));
    ((Bind)vkGetDeviceProcAddr(player->device, "vkCmdBindShadersEXT"))(recording(player), 1, &stage, &thing->handle);
}

/* Sets all that dynamic=draws leaves open, with the keys of a pipeline. */
void verb_state(Player *player, Statement *statement)
{
    VkCommandBuffer commands = recording(player);
    Shading room;
    read_draw_state(statement, &(VkGraphicsPipelineCreateInfo){0}, &room);
    const VkStencilOpState *face = &room.depth.front;
    vkCmdSetRasterizerDiscardEnable(commands, number(statement, "discard", 0));
    vkCmdSetDepthTestEnable(commands, room.depth.depthTestEnable);
    vkCmdSetDepthWriteEnable(commands, room.depth.depthWriteEnable);
    vkCmdSetStencilTestEnable(commands, room.depth.stencilTestEnable);
    vkCmdSetStencilOp(commands, VK_STENCIL_FACE_FRONT_AND_BACK, face->failOp, face->passOp, face->depthFailOp,
                      face->compareOp);
    vkCmdSetStencilWriteMask(commands, VK_STENCIL_FACE_FRONT_AND_BACK, face->writeMask);
    vkCmdSetStencilCompareMask(commands, VK_STENCIL_FACE_FRONT_AND_BACK, face->compareMask);
    vkCmdSetDepthCompareOp(commands, room.depth.depthCompareOp);
    COMMAND_OF(player, CmdSetColorBlendEnableEXT)(commands, 0, 1, &room.blends[0].blendEnable);
    COMMAND_OF(player, CmdSetColorBlendEquationEXT)
    (commands, 0, 1,
     &(VkColorBlendEquationEXT){room.blends[0].srcColorBlendFactor, room.blends[0].dstColorBlendFactor,
                                .colorBlendOp = VK_BLEND_OP_ADD});
    COMMAND_OF(player, CmdSetColorWriteMaskEXT)(commands, 0, 1, &(VkFlags){number(statement, "write", 1) * 0xf});
    COMMAND_OF(player, CmdSetColorWriteEnableEXT)(commands, 1, &(VkBool32){number(statement, "enable", 1)});
}

/* The locations of the colour attachments or, with inputs=1, their input indices. */
void verb_map(Player *player, Statement *statement)
{
    uint32_t numbers[SCRIPT_LIST];
    bool inputs = number(statement, "inputs", 0);
    const NumberList list = {inputs ? STYPE_INPUT_ATTACHMENT_INDEX_INFO : STYPE_ATTACHMENT_LOCATION_INFO,
                             NULL,
                             number_list(statement->name, numbers),
                             numbers,
                             {NULL}};
    PFN_vkVoidFunction set = vkGetDeviceProcAddr(player->device, inputs ? "vkCmdSetRenderingInputAttachmentIndices"
                                                                        : "vkCmdSetRenderingAttachmentLocations");
    ((void (*)(VkCommandBuffer, const void *))set)(recording(player), &list);
}

/* Begins conditional rendering or, with end=1, ends it. It has no buffer, so it is only for the test driver. */
void verb_condition(Player *player, Statement *statement)
{
    const VkConditionalRenderingBeginInfoEXT info = {.sType = TYPE(CONDITIONAL_RENDERING_BEGIN_INFO_EXT)};
    PFN_vkCmdBeginConditionalRenderingEXT begin = COMMAND_OF(player, CmdBeginConditionalRenderingEXT);
    PFN_vkCmdEndConditionalRenderingEXT end = COMMAND_OF(player, CmdEndConditionalRenderingEXT);
    if (number(statement, "end", 0))
        end(recording(player));
    else
        begin(recording(player), &info);
}
