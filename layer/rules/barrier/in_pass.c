/* A pipeline barrier against the pass that it is recorded in. */
#include "rules/barrier/attachment.h"
#include "rules/barrier/barrier.h"
#include "rules/barrier/self_dependency.h"

#define FRAMEBUFFER_STAGES                                                                                             \
    (VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT | VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT |                          \
     VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT)

/* The stages that are certain not to be graphics stages. */
#define FOREIGN_STAGES                                                                                                 \
    (VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT | VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT | VK_PIPELINE_STAGE_2_HOST_BIT |    \
     VK_PIPELINE_STAGE_2_COPY_BIT | VK_PIPELINE_STAGE_2_RESOLVE_BIT | VK_PIPELINE_STAGE_2_BLIT_BIT |                   \
     VK_PIPELINE_STAGE_2_CLEAR_BIT | VK_PIPELINE_STAGE_2_RAY_TRACING_SHADER_BIT_KHR |                                  \
     VK_PIPELINE_STAGE_2_ACCELERATION_STRUCTURE_BUILD_BIT_KHR)

/* Those that are, or include, graphics stages before rasterization. */
#define GEOMETRY_STAGES                                                                                                \
    (VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT | VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT |                                    \
     VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT | VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT |                            \
     VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT | VK_PIPELINE_STAGE_2_TESSELLATION_CONTROL_SHADER_BIT |                     \
     VK_PIPELINE_STAGE_2_TESSELLATION_EVALUATION_SHADER_BIT | VK_PIPELINE_STAGE_2_GEOMETRY_SHADER_BIT |                \
     VK_PIPELINE_STAGE_2_TASK_SHADER_BIT_EXT | VK_PIPELINE_STAGE_2_MESH_SHADER_BIT_EXT |                               \
     VK_PIPELINE_STAGE_2_PRE_RASTERIZATION_SHADERS_BIT | VK_PIPELINE_STAGE_2_TRANSFORM_FEEDBACK_BIT_EXT |              \
     VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT | VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT)

#define ATTACHMENT_ACCESSES                                                                                            \
    (VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT |                                  \
     VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT)

typedef struct {
    Check *check;
    const Device *device;
    const Target *target;
    const PipelineBarrier *barrier;
    VkPipelineStageFlags2 sources, destinations; /* of all its elements */
} Inside;

static const char *const move_outside = "record the barrier before the pass begins, or after it ends";
static const char *const or_move_outside = "if it does not order the draws of this pass, record it outside the pass";
static const char *const enable_local_read = "at vkCreateDevice, dynamicRenderingLocalRead = VK_TRUE;";

static void check_outside(Check *check, const PipelineBarrier *barrier)
{
    if (barrier->flags & VK_DEPENDENCY_VIEW_LOCAL_BIT)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = id_of_version(barrier, "VUID-vkCmdPipelineBarrier-dependencyFlags-01186",
                                                    "VUID-vkCmdPipelineBarrier2-dependencyFlags-01186"),
                                .path = say_barrier_path(check, barrier, NULL, "dependencyFlags"),
                                .message = "a barrier outside a pass has the flag VIEW_LOCAL",
                                .fix = "dependencyFlags &= ~VK_DEPENDENCY_VIEW_LOCAL_BIT;"});
}

/* False after an error. */
static bool check_no_transition(const Inside *inside, const BarrierElement *element)
{
    Check *check = inside->check;
    const PipelineBarrier *barrier = inside->barrier;
    const Transition *transition = &element->transition;
    bool moves = transition->old_layout != transition->new_layout;
    bool transfers = transition->source_family != transition->destination_family;
    if (!moves && !transfers)
        return true;
    const Object *image = element->image ? object_find(inside->device, KIND_IMAGE, HANDLE_BITS(element->image)) : NULL;
    if (moves)
        report_in_pass(check, inside->target,
                       (Finding){.id = id_of_version(barrier, "VUID-vkCmdPipelineBarrier-oldLayout-01181",
                                                     "VUID-vkCmdPipelineBarrier2-oldLayout-01181"),
                                 .path = say_barrier_path(check, barrier, element, "newLayout"),
                                 .message = say(check, "a barrier inside a pass changes the layout of %s",
                                                image ? say_object(check, image) : "an image"),
                                 .needed = {.label = "oldLayout",
                                            .value = say_named(check, NAMES_LAYOUT, (uint32_t)transition->old_layout)},
                                 .found = {.label = "newLayout",
                                           .value = say_named(check, NAMES_LAYOUT, (uint32_t)transition->new_layout)},
                                 .fix = move_outside,
                                 .objects = {image}});
    if (transfers)
        report_in_pass(
            check, inside->target,
            (Finding){.id = id_of_version(barrier, "VUID-vkCmdPipelineBarrier-srcQueueFamilyIndex-01182",
                                          "VUID-vkCmdPipelineBarrier2-srcQueueFamilyIndex-01182"),
                      .path = say_barrier_path(check, barrier, element, "dstQueueFamilyIndex"),
                      .message = "a barrier inside a pass names two queue families",
                      .needed = {.label = "source", .value = say_number(check, transition->source_family)},
                      .found = {.label = "destination", .value = say_number(check, transition->destination_family)},
                      .fix = say_either(check, move_outside,
                                        "if it is to transfer no ownership, srcQueueFamilyIndex = "
                                        "VK_QUEUE_FAMILY_IGNORED; dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;"),
                      .objects = {image}});
    return false;
}

static COLD void report_array(const Inside *inside, const char *id, const char *where, const char *fix)
{
    Check *check = inside->check;
    const PipelineBarrier *barrier = inside->barrier;
    const char *kind = barrier->buffer_count ? "buffer" : "image";
    report_in_pass(
        check, inside->target,
        (Finding){
            .id = id,
            .path = say_barrier_path(check, barrier, NULL, say(check, "%sMemoryBarrierCount", kind)),
            .message = say(check, "%s barriers are not allowed inside %s", kind, where),
            .needed = {.label = "needed", .value = "0"},
            .found = {.label = "barrier",
                      .value = say_number(check, barrier->buffer_count ? barrier->buffer_count : barrier->image_count)},
            .fix = say_either(
                check, say(check, "give the same masks in a VkMemoryBarrier%s instead", barrier->second ? "2" : ""),
                fix)});
}

/* Whether this pass allows such a barrier at all. After an error here, its masks and flags do not matter. */
static bool check_place(const Inside *inside, const RenderPass *pass)
{
    Check *check = inside->check;
    const PipelineBarrier *barrier = inside->barrier;
    const Abilities *abilities = &inside->device->abilities;
    bool fine = true;
    for (uint32_t i = barrier->memory_count; fine && i < pipeline_barrier_count(barrier); i++) {
        const BarrierElement element = pipeline_barrier_at(barrier, i);
        fine = check_no_transition(inside, &element);
    }
    bool may_stay = fine && !((inside->sources | inside->destinations) & FOREIGN_STAGES);
    if (pass)
        fine &= check_has_self_dependency(check, inside->target, pass, barrier, may_stay && !barrier->buffer_count);
    bool restricted = inside->target->kind == TARGET_DYNAMIC && !abilities->local_read;
    if (inside->target->kind == TARGET_PASS && barrier->buffer_count)
        report_array(inside,
                     id_of_version(barrier, "VUID-vkCmdPipelineBarrier-bufferMemoryBarrierCount-01178",
                                   "VUID-vkCmdPipelineBarrier2-bufferMemoryBarrierCount-01178"),
                     "a VkRenderPass", or_move_outside);
    else if (restricted && !abilities->tile_image)
        report_in_pass(
            check, inside->target,
            (Finding){.id = id_of_version(barrier, "VUID-vkCmdPipelineBarrier-None-09553",
                                          "VUID-vkCmdPipelineBarrier2-None-09553"),
                      .message = "a barrier is recorded inside dynamic rendering, but neither "
                                 "dynamicRenderingLocalRead nor a feature of shader tile images is enabled",
                      .fix = say_either(
                          check, move_outside,
                          may_stay ? say(check, "if it orders the draws of this pass, %s", enable_local_read) : NULL)});
    else if (restricted && (barrier->buffer_count || barrier->image_count))
        report_array(
            inside,
            id_of_version(barrier, "VUID-vkCmdPipelineBarrier-None-09554", "VUID-vkCmdPipelineBarrier2-None-09554"),
            "dynamic rendering without dynamicRenderingLocalRead", enable_local_read);
    else
        return fine;
    return false;
}

typedef struct {
    const char *id, *reason, *allowed;
    Names names;
    uint64_t refused[2]; /* in the source and in the destination */
} MaskRule;

/* False after an error. */
static bool check_masks(const Inside *inside, const MaskRule *rule)
{
    Check *check = inside->check;
    const PipelineBarrier *barrier = inside->barrier;
    bool of_stages = rule->names == NAMES_STAGES;
    for (uint32_t i = 0; i < 2 * pipeline_barrier_count(barrier); i++) {
        const BarrierElement element = pipeline_barrier_at(barrier, i / 2);
        const Scope scope = i % 2 ? element.destination : element.source;
        uint64_t mask = of_stages ? scope.stages : scope.access;
        if (!(mask & rule->refused[i % 2]))
            continue;
        uint64_t rest = mask & ~rule->refused[i % 2];
        if (of_stages &&
            (!rest || (mask & (VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT | VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT))))
            rest |= FRAMEBUFFER_STAGES;
        const char *member = say(check, "%s%sMask", i % 2 ? "dst" : "src", of_stages ? "Stage" : "Access");
        report_in_pass(
            check, inside->target,
            (Finding){.id = rule->id,
                      .path = say_barrier_path(check, barrier, &element, member),
                      .message = say(check, "%s has %s, which is not allowed %s", member,
                                     say_named(check, rule->names, mask & rule->refused[i % 2]), rule->reason),
                      .needed = {.label = "allowed", .value = rule->allowed},
                      .found = {.label = "barrier", .value = say_named(check, rule->names, mask)},
                      .fix = say_either(check, move_outside,
                                        say(check, "if it orders the draws of this pass, %s = %s;", member,
                                            say_mask(check, rule->names, rest, barrier->second)))});
        return false;
    }
    return true;
}

static bool check_stages(const Inside *inside)
{
    const PipelineBarrier *barrier = inside->barrier;
    const char *const framebuffer_space = "the fragment tests, FRAGMENT_SHADER and COLOR_ATTACHMENT_OUTPUT";
    /* Tile shading can make these two into framebuffer-space stages. */
    const uint64_t per_tile = inside->device->abilities.tile_shading
                                  ? VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT | VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT
                                  : 0;
    const uint64_t foreign = FOREIGN_STAGES & ~per_tile;
    const uint64_t other = (FOREIGN_STAGES | GEOMETRY_STAGES) & ~per_tile;
    bool graphics = check_masks(inside, &(MaskRule){id_of_version(barrier, "VUID-vkCmdPipelineBarrier-None-07892",
                                                                  "VUID-vkCmdPipelineBarrier2-None-07892"),
                                                    "inside a pass",
                                                    "graphics stages",
                                                    NAMES_STAGES,
                                                    {foreign, foreign}});
    if (inside->target->kind == TARGET_DYNAMIC)
        return check_masks(inside, &(MaskRule){id_of_version(barrier, "VUID-vkCmdPipelineBarrier-srcStageMask-09556",
                                                             "VUID-vkCmdPipelineBarrier2-srcStageMask-09556"),
                                               "inside dynamic rendering",
                                               framebuffer_space,
                                               NAMES_STAGES,
                                               {other, other}});
    return graphics && (!(inside->sources & FRAMEBUFFER_STAGES) ||
                        check_masks(inside, &(MaskRule){id_of_version(barrier, "VUID-vkCmdPipelineBarrier-None-07890",
                                                                      "VUID-vkCmdPipelineBarrier2-None-07890"),
                                                        "inside a pass after a framebuffer-space stage",
                                                        framebuffer_space,
                                                        NAMES_STAGES,
                                                        {0, other}}));
}

static COLD void report_flag(const Inside *inside, const char *id, const char *flag, const char *reason)
{
    Check *check = inside->check;
    report_in_pass(
        check, inside->target,
        (Finding){.id = id,
                  .path = say_barrier_path(check, inside->barrier, NULL, "dependencyFlags"),
                  .message = say(check, "a barrier inside a pass lacks the flag %s, although %s", flag, reason),
                  .needed = {.label = "needed", .value = flag},
                  .found = {.label = "barrier", .value = say(check, "0x%x", inside->barrier->flags)},
                  .fix = say(check, "dependencyFlags |= VK_DEPENDENCY_%s_BIT;", flag)});
}

/* Returns the flags as they should be. */
static VkDependencyFlags check_flags(const Inside *inside)
{
    const PipelineBarrier *barrier = inside->barrier;
    const Outputs *outputs = target_outputs(inside->device, inside->target);
    VkDependencyFlags needed = inside->sources & FRAMEBUFFER_STAGES ? VK_DEPENDENCY_BY_REGION_BIT : 0;
    if (outputs && (outputs->view_mask & (outputs->view_mask - 1)))
        needed |= VK_DEPENDENCY_VIEW_LOCAL_BIT;
    if (needed & ~barrier->flags & VK_DEPENDENCY_BY_REGION_BIT)
        report_flag(inside,
                    id_of_version(barrier, "VUID-vkCmdPipelineBarrier-dependencyFlags-07891",
                                  "VUID-vkCmdPipelineBarrier2-dependencyFlags-07891"),
                    "BY_REGION", "it waits for a framebuffer-space stage");
    if (needed & ~barrier->flags & VK_DEPENDENCY_VIEW_LOCAL_BIT)
        report_flag(
            inside,
            id_of_version(barrier, "VUID-vkCmdPipelineBarrier-None-07893", "VUID-vkCmdPipelineBarrier2-None-07893"),
            "VIEW_LOCAL", "several views are rendered");
    return barrier->flags | needed;
}

void rules_pipeline_barrier(Check *check, const Device *device, const CommandBuffer *buffer,
                            const PipelineBarrier *barrier)
{
    const Target *target = &buffer->target;
    Inside inside = {check_group(check, device, GROUP_IN_PASS), device, target, barrier, 0, 0};
    if (target->kind == TARGET_NONE && !unknown_commands_may(device, MAY_CHANGE_PASSES))
        check_outside(check, barrier);
    if (!target_is_certain(device, target))
        return;
    for (uint32_t i = 0; i < pipeline_barrier_count(barrier); i++) {
        const BarrierElement element = pipeline_barrier_at(barrier, i);
        inside.sources |= element.source.stages;
        inside.destinations |= element.destination.stages;
    }
    const RenderPass *pass = target_pass(device, target);
    if (!check_place(&inside, pass))
        return;
    VkDependencyFlags flags = check_flags(&inside);
    if (check_stages(&inside) && pass)
        check_within_self_dependency(check, target, pass, barrier, flags);
    if (target->kind == TARGET_DYNAMIC && !device->abilities.local_read)
        check_masks(&inside, &(MaskRule){id_of_version(barrier, "VUID-vkCmdPipelineBarrier-None-09586",
                                                       "VUID-vkCmdPipelineBarrier2-None-09586"),
                                         "inside dynamic rendering without dynamicRenderingLocalRead",
                                         "reads and writes of colour and depth/stencil attachments",
                                         NAMES_ACCESS,
                                         {~ATTACHMENT_ACCESSES, ~ATTACHMENT_ACCESSES}});
    for (uint32_t i = 0; i < barrier->image_count; i++) {
        const BarrierElement element = pipeline_barrier_at(barrier, barrier->memory_count + barrier->buffer_count + i);
        check_barrier_attachment(check, device, buffer, barrier, &element);
    }
}
