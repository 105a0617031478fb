#include "rules/barrier/self_dependency.h"

enum { LOCAL_FLAGS = VK_DEPENDENCY_BY_REGION_BIT | VK_DEPENDENCY_VIEW_LOCAL_BIT };

static const char *rule_id(const PipelineBarrier *barrier)
{
    return id_of_version(barrier, "VUID-vkCmdPipelineBarrier-None-07889", "VUID-vkCmdPipelineBarrier2-None-07889");
}

static bool is_self_dependency(const SubpassDependency *dependency, const Target *target)
{
    return dependency->source_subpass == target->subpass && dependency->destination_subpass == target->subpass;
}

static const char *flags_as_c(VkDependencyFlags flags)
{
    if (!(flags & VK_DEPENDENCY_VIEW_LOCAL_BIT))
        return flags & VK_DEPENDENCY_BY_REGION_BIT ? "VK_DEPENDENCY_BY_REGION_BIT" : "0";
    return flags & VK_DEPENDENCY_BY_REGION_BIT ? "VK_DEPENDENCY_BY_REGION_BIT | VK_DEPENDENCY_VIEW_LOCAL_BIT"
                                               : "VK_DEPENDENCY_VIEW_LOCAL_BIT";
}

/* Only a VkMemoryBarrier2 can give a subpass dependency the high bits. */
static bool needs_second_version(Scope source, Scope destination)
{
    return (source.stages | source.access | destination.stages | destination.access) >> 32;
}

static COLD const char *say_masks(Check *check, Scope source, Scope destination)
{
    bool second = needs_second_version(source, destination);
    return say(check, "%ssrcStageMask = %s; srcAccessMask = %s; dstStageMask = %s; dstAccessMask = %s;",
               second ? "in a chained VkMemoryBarrier2, " : "", say_mask(check, NAMES_STAGES, source.stages, second),
               say_mask(check, NAMES_ACCESS, source.access, second),
               say_mask(check, NAMES_STAGES, destination.stages, second),
               say_mask(check, NAMES_ACCESS, destination.access, second));
}

static COLD const char *say_new_dependency(Check *check, const Target *target, const PipelineBarrier *barrier)
{
    Scope source = {0};
    Scope destination = {0};
    for (uint32_t i = 0; i < pipeline_barrier_count(barrier); i++) {
        const BarrierElement one = pipeline_barrier_at(barrier, i);
        source = (Scope){source.stages | one.source.stages, source.access | one.source.access};
        destination = (Scope){destination.stages | one.destination.stages, destination.access | one.destination.access};
    }
    return say(check, "add a subpass dependency with srcSubpass = %u; dstSubpass = %u; dependencyFlags = %s; %s",
               target->subpass, target->subpass, flags_as_c(barrier->flags), say_masks(check, source, destination));
}

bool check_has_self_dependency(Check *check, const Target *target, const RenderPass *pass,
                               const PipelineBarrier *barrier, bool may_stay)
{
    for (uint32_t i = 0; i < pass->dependency_count; i++)
        if (is_self_dependency(&pass->dependencies[i], target))
            return true;
    report_in_pass(
        check, target,
        (Finding){.id = rule_id(barrier),
                  .message = say(check, "a barrier is recorded in subpass %u of %s, which has no dependency on itself",
                                 target->subpass, say_object(check, &pass->object)),
                  .fix =
                      say_either(check, may_stay ? say_new_dependency(check, target, barrier) : NULL,
                                 may_stay ? "if it does not order the draws of this subpass, record it outside the pass"
                                          : "record the barrier before the pass begins, or after it ends")});
    return false;
}

/* Without the stages whose place in the graphics pipeline is open to doubt. */
static Scope certain_part(Scope scope)
{
    const VkPipelineStageFlags2 in_order =
        2 * VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT - VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT;
    if (scope.stages & VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT)
        scope.stages |= VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT;
    scope.stages &= in_order | VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT | VK_PIPELINE_STAGE_2_PRE_RASTERIZATION_SHADERS_BIT;
    return scope;
}

/* Whether the scopes of the dependency may be supersets. Its reduced scopes can only be too large. */
static bool covers(const SubpassDependency *dependency, Scope source, Scope destination)
{
    const unsigned judged =
        STAGE_INDIRECT | STAGE_VERTEX | STAGE_EARLY_TESTS | STAGE_FRAGMENT | STAGE_LATE_TESTS | STAGE_COLOR;
    const Scopes asked = scopes_of(certain_part(source), certain_part(destination));
    const Scopes *given = &dependency->scopes;
    return !(asked.source_stages & judged & ~given->source_stages) &&
           !(asked.destination_stages & judged & ~given->destination_stages) &&
           !(asked.source_types & ~given->source_types) && !(asked.destination_types & ~given->destination_types);
}

static COLD const char *say_scope(Check *check, Scope scope)
{
    return say(check, "%s in %s", scope.access ? say_named(check, NAMES_ACCESS, scope.access) : "no access",
               scope.stages ? say_named(check, NAMES_STAGES, scope.stages) : "no stage");
}

static COLD void report_scope(Check *check, const Target *target, const PipelineBarrier *barrier,
                              const BarrierElement *element, const SubpassDependency *dependency, uint32_t number)
{
    bool first = !covers(dependency, element->source, (Scope){0});
    bool second = !covers(dependency, (Scope){0}, element->destination);
    const Scope asked = first ? element->source : element->destination;
    const Scope given = first ? dependency->source : dependency->destination;
    bool in_stages = asked.stages & ~given.stages;
    const Scope source = {dependency->source.stages | (first ? element->source.stages : 0),
                          dependency->source.access | (first ? element->source.access : 0)};
    const Scope destination = {dependency->destination.stages | (second ? element->destination.stages : 0),
                               dependency->destination.access | (second ? element->destination.access : 0)};
    const char *member = say(check, "%s%sMask", first ? "src" : "dst", in_stages ? "Stage" : "Access");
    report_in_pass(
        check, target,
        (Finding){.id = rule_id(barrier),
                  .path = say_barrier_path(check, barrier, element, member),
                  .message = say(
                      check, "the barrier asks for more than the dependency of subpass %u on itself, whose %s lacks %s",
                      target->subpass, member,
                      in_stages ? say_named(check, NAMES_STAGES, asked.stages & ~given.stages)
                                : say_named(check, NAMES_ACCESS, asked.access & ~given.access)),
                  .needed = {"dependency", say_scope(check, given), say(check, "pDependencies[%u]", number)},
                  .found = {.label = "barrier", .value = say_scope(check, asked)},
                  .fix = say_either(
                      check, say(check, "in pDependencies[%u], %s", number, say_masks(check, source, destination)),
                      "if the barrier needs no more, give it the masks of the dependency")});
}

static COLD void report_flags(Check *check, const Target *target, const PipelineBarrier *barrier,
                              VkDependencyFlags given, uint32_t number)
{
    report_in_pass(
        check, target,
        (Finding){.id = rule_id(barrier),
                  .path = say_barrier_path(check, barrier, NULL, "dependencyFlags"),
                  .message = say(check, "the dependency of subpass %u on itself has a flag that the barrier lacks",
                                 target->subpass),
                  .needed = {"dependency", flags_as_c(given), say(check, "pDependencies[%u]", number)},
                  .found = {.label = "barrier", .value = flags_as_c(barrier->flags)},
                  .fix = say(check, "dependencyFlags |= %s;", flags_as_c(given & ~barrier->flags))});
}

/* Each element may have a dependency of its own. */
static bool check_element(Check *check, const Target *target, const RenderPass *pass, const PipelineBarrier *barrier,
                          const BarrierElement *element, VkDependencyFlags flags)
{
    uint32_t closest = UINT32_MAX;
    bool only_flags = false;
    for (uint32_t i = 0; i < pass->dependency_count; i++) {
        const SubpassDependency *dependency = &pass->dependencies[i];
        if (!is_self_dependency(dependency, target))
            continue;
        bool covered = covers(dependency, element->source, element->destination);
        if (covered && !(dependency->flags & LOCAL_FLAGS & ~flags))
            return true;
        if (closest == UINT32_MAX || covered)
            closest = i;
        only_flags |= covered;
    }
    if (only_flags)
        report_flags(check, target, barrier, pass->dependencies[closest].flags, closest);
    else if (closest != UINT32_MAX)
        report_scope(check, target, barrier, element, &pass->dependencies[closest], closest);
    return false;
}

void check_within_self_dependency(Check *check, const Target *target, const RenderPass *pass,
                                  const PipelineBarrier *barrier, VkDependencyFlags flags)
{
    for (uint32_t i = 0; !pass->not_understood && i < pipeline_barrier_count(barrier); i++) {
        const BarrierElement element = pipeline_barrier_at(barrier, i);
        if (!check_element(check, target, pass, barrier, &element, flags))
            return;
    }
}
