#include "rules/hazard/fix.h"

typedef enum { SHORT, FIRST_VERSION, SECOND_VERSION } Form;

/* The second name is for the first version, where that differs. */
typedef const char *Name[2];

static const Name stage_names[16] = {
    {"TOP_OF_PIPE"},         {"DRAW_INDIRECT"},           {"PRE_RASTERIZATION_SHADERS", "ALL_GRAPHICS"},
    {"ALL_GRAPHICS"},        {"EARLY_FRAGMENT_TESTS"},    {"FRAGMENT_SHADER"},
    {"LATE_FRAGMENT_TESTS"}, {"COLOR_ATTACHMENT_OUTPUT"}, {"COMPUTE_SHADER"},
    {"RAY_TRACING_SHADER"},  {"COPY", "TRANSFER"},        {"BLIT", "TRANSFER"},
    {"RESOLVE", "TRANSFER"}, {"CLEAR", "TRANSFER"},       {"ALL_COMMANDS"},
    {"ALL_COMMANDS"}};

static const struct {
    uint32_t types;
    Name name;
} access_names[] = {
    {1 << TYPE_INPUT_READ, {"INPUT_ATTACHMENT_READ"}},
    {1 << TYPE_COLOR_READ, {"COLOR_ATTACHMENT_READ"}},
    {1 << TYPE_COLOR_WRITE, {"COLOR_ATTACHMENT_WRITE"}},
    {1 << TYPE_EARLY_READ | 1 << TYPE_LATE_READ, {"DEPTH_STENCIL_ATTACHMENT_READ"}},
    {1 << TYPE_EARLY_WRITE | 1 << TYPE_LATE_WRITE, {"DEPTH_STENCIL_ATTACHMENT_WRITE"}},
    {1 << TYPE_COPY_READ | 1 << TYPE_BLIT_READ | 1 << TYPE_RESOLVE_READ, {"TRANSFER_READ"}},
    {1 << TYPE_COPY_WRITE | 1 << TYPE_BLIT_WRITE | 1 << TYPE_RESOLVE_WRITE | 1 << TYPE_CLEAR_WRITE, {"TRANSFER_WRITE"}},
    {15 << TYPE_SAMPLED_READ, {"SHADER_SAMPLED_READ", "SHADER_READ"}},
    {15 << TYPE_STORAGE_READ, {"SHADER_STORAGE_READ", "SHADER_READ"}},
    {15 << TYPE_STORAGE_WRITE, {"SHADER_STORAGE_WRITE", "SHADER_WRITE"}},
};

/* One side of a dependency. */
typedef struct {
    unsigned stages;
    uint32_t types;
} Side;

static Side both(Side a, Side b)
{
    return (Side){a.stages | b.stages, a.types | b.types};
}

/* An explicit subpass dependency takes the place of the implicit one for all attachments, so it needs what that has for
 * their roles. Without roles it has all. */
static Side attachments(unsigned roles, bool only_stores)
{
    const unsigned colors = 1 << ROLE_COLOR | ROLES_RESOLVE;
    uint32_t types = !roles || (roles & 1 << ROLE_INPUT) ? ATTACHMENT_TYPES | 1 << TYPE_INPUT_READ
                                                         : (roles & colors ? 3 << TYPE_COLOR_READ : 0) |
                                                               (roles & 1 << ROLE_DEPTH ? 15 << TYPE_EARLY_READ : 0);
    types &= only_stores ? 1 << TYPE_LATE_WRITE | 1 << TYPE_COLOR_WRITE : ALL_TYPES;
    return (Side){stages_of_types(types), types};
}

static void add_name(Text *text, const char *prefix, const Name name, Form form)
{
    const char *word = form == FIRST_VERSION && name[1] ? name[1] : name[0];
    text_add(text, "%s", text->length ? " | " : "");
    if (form == SHORT)
        text_add(text, "%s", word);
    else
        text_add(text, "VK_%s_%s%s_BIT%s", prefix, form == SECOND_VERSION ? "2_" : "", word,
                 *word == 'R' && word[1] == 'A' ? "_KHR" : "");
}

static const char *say_stages(Check *check, unsigned stages, Form form)
{
    Text phrase = phrase_start(check);
    for (; stages; stages &= stages - 1)
        add_name(&phrase, "PIPELINE_STAGE", stage_names[lowest_bit(stages)], form);
    if (!phrase.length)
        add_name(&phrase, "PIPELINE_STAGE", (Name){"BOTTOM_OF_PIPE"}, form);
    return phrase_end(check, &phrase);
}

static const char *say_accesses(Check *check, uint32_t types, Form form)
{
    Text phrase = phrase_start(check);
    for (size_t i = 0; i < COUNT_OF(access_names); i++)
        if (types & access_names[i].types)
            add_name(&phrase, "ACCESS", access_names[i].name, form);
    text_add(&phrase, "%s", phrase.length ? "" : "0");
    return phrase_end(check, &phrase);
}

const char *say_access_type(Check *check, const Access *access)
{
    return access->types ? say(check, "%s in %s", say_accesses(check, access->types, SHORT),
                               say_stages(check, access->stages, SHORT))
                         : NULL;
}

static unsigned first_stage(unsigned stages)
{
    return stages & (~stages + 1);
}

static Side source_of(const Hazard *hazard)
{
    const Access *earlier = &hazard->earlier;
    if (hazard->wait_stages && hazard->distance == ON_TWO_QUEUES)
        return (Side){first_stage(hazard->wait_stages), 0};
    if (access_is_transition(earlier))
        return (Side){first_stage(earlier->chain), 0};
    return (Side){earlier->stages, earlier->types & WRITE_TYPES};
}

/* After a read, only the stages must be ordered. */
static Side destination_of(const Hazard *hazard)
{
    return (Side){hazard->later.stages, hazard->earlier.flags & ACCESS_WRITES ? hazard->later.types : 0};
}

/* What one scope of a dependency lacks. */
static Side missing_from(Scope scope, Side needed, bool is_source)
{
    const Scope any_access = {scope.stages, UINT64_MAX};
    const Scope any_stage = {VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, scope.access};
    const Scopes by_stage = scopes_of(any_access, any_access);
    bool has_stage = needed.types ? by_stage.source_types & needed.types
                                  : (is_source ? by_stage.source_stages : by_stage.destination_stages) & needed.stages;
    return (Side){has_stage ? 0 : needed.stages,
                  scopes_of(any_stage, any_stage).source_types & needed.types ? 0 : needed.types};
}

static bool has_masks(const Hazard *hazard)
{
    return hazard->has_closest && hazard->closest.number != UINT32_MAX;
}

/* Each mask that lacks something: as a phrase, or as a statement. */
static const char *say_missing(Check *check, const Hazard *hazard, Form form, const char *owner)
{
    const Dependency *closest = &hazard->closest;
    bool is_its_own = access_is_transition(&hazard->earlier) && !access_is_transition(&hazard->later);
    const Side source = is_its_own ? (Side){0} : missing_from(closest->source, source_of(hazard), true);
    const Side destination = access_is_transition(&hazard->later)
                                 ? (Side){0}
                                 : missing_from(closest->destination, destination_of(hazard), false);
    const struct {
        const char *member, *value;
    } masks[] = {{"srcStageMask", source.stages ? say_stages(check, source.stages, form) : NULL},
                 {"srcAccessMask", source.types ? say_accesses(check, source.types, form) : NULL},
                 {"dstStageMask", destination.stages ? say_stages(check, destination.stages, form) : NULL},
                 {"dstAccessMask", destination.types ? say_accesses(check, destination.types, form) : NULL}};
    Text phrase = phrase_start(check);
    for (size_t i = 0; i < COUNT_OF(masks); i++) {
        if (masks[i].value && form == SHORT)
            text_add(&phrase, "%s%s lacks %s", phrase.length ? ", and " : "", masks[i].member, masks[i].value);
        else if (masks[i].value)
            text_add(&phrase, "%s%s%s |= %s;", phrase.length ? " " : "", owner, masks[i].member, masks[i].value);
    }
    return phrase.length ? phrase_end(check, &phrase) : NULL;
}

static bool is_set_too_soon(const Hazard *hazard)
{
    return hazard->distance != ON_TWO_QUEUES && !access_is_transition(&hazard->earlier) &&
           waits_for_earlier_event(&hazard->closest, &hazard->earlier);
}

static bool needs_semaphore(const Hazard *hazard)
{
    return hazard->distance == ON_TWO_QUEUES || hazard->later.kind == ACCESS_PRESENT;
}

const char *say_closest(Check *check, const Hazard *hazard)
{
    const Dependency *closest = &hazard->closest;
    if (!hazard->has_closest || (needs_semaphore(hazard) && (!hazard->wait_stages || hazard->signal_is_early ||
                                                             !access_is_transition(&hazard->later))))
        return NULL;
    if (!has_masks(hazard))
        return closest->kind == DEPENDENCY_IMPLICIT
                   ? "the render pass's implicit dependency, which waits for nothing before the pass"
                   : say(check, "the render pass's dependencies, none of which waits for %s",
                         hazard->earlier.types ? say_access_type(check, &hazard->earlier)
                                               : say_stages(check, source_of(hazard).stages, SHORT));
    const char *missing = say_missing(check, hazard, SHORT, "");
    const char *what = closest->kind == DEPENDENCY_SUBPASS
                           ? say(check, "pDependencies[%u] of a render pass", closest->number)
                       : closest->names_image ? "an image barrier"
                                              : "a barrier";
    return missing && !is_set_too_soon(hazard) ? say(check, "%s, whose %s", what, missing)
                                               : "a wait for an event that is set before the earlier access";
}

static const char *say_subpass(Check *check, uint32_t subpass)
{
    return subpass == VK_SUBPASS_EXTERNAL ? "VK_SUBPASS_EXTERNAL" : say_number(check, subpass);
}

static const char *say_masks(Check *check, Side source, Side destination, Form form)
{
    return say(check, "srcStageMask = %s; srcAccessMask = %s; dstStageMask = %s; dstAccessMask = %s;",
               say_stages(check, source.stages, form), say_accesses(check, source.types, form),
               say_stages(check, destination.stages, form), say_accesses(check, destination.types, form));
}

static const char *say_new_dependency(Check *check, const char *pass, uint32_t from, uint32_t to, Side source,
                                      Side destination)
{
    return say(check, "give %s render pass a VkSubpassDependency with srcSubpass = %s; dstSubpass = %s; %s", pass,
               say_subpass(check, from), say_subpass(check, to), say_masks(check, source, destination, FIRST_VERSION));
}

/* Null unless one of the two is an automatic transition. */
static const char *say_transition_fix(Check *check, const Hazard *hazard)
{
    const Access *earlier = &hazard->earlier;
    const Access *later = &hazard->later;
    uint32_t from =
        hazard->distance <= IN_ONE_PASS && earlier->subpass < later->subpass ? earlier->subpass : VK_SUBPASS_EXTERNAL;
    if (later->kind == ACCESS_PASS_TRANSITION)
        return say_new_dependency(check, "this", from, later->subpass, source_of(hazard),
                                  attachments(hazard->roles, false));
    if (later->kind == ACCESS_FINAL_TRANSITION)
        return say_new_dependency(check, "this", later->subpass, VK_SUBPASS_EXTERNAL,
                                  both(source_of(hazard), attachments(hazard->roles, true)), (Side){0});
    if (access_is_transition(later))
        return NULL;
    if (earlier->kind == ACCESS_FINAL_TRANSITION)
        return say_new_dependency(check, "the earlier", earlier->subpass, VK_SUBPASS_EXTERNAL, attachments(0, true),
                                  destination_of(hazard));
    if (earlier->kind == ACCESS_PASS_TRANSITION && hazard->distance <= IN_ONE_PASS)
        return say_new_dependency(check, "this", VK_SUBPASS_EXTERNAL, earlier->subpass, (Side){STAGE_TOP, 0},
                                  both(destination_of(hazard), attachments(hazard->roles, false)));
    return NULL;
}

/* Null if the wait is right, and a barrier or a dependency must go on from it. */
static const char *say_semaphore_fix(Check *check, const Hazard *hazard)
{
    const char *stages = access_is_transition(&hazard->later) ? "VK_PIPELINE_STAGE_ALL_COMMANDS_BIT"
                                                              : say_stages(check, hazard->later.stages, FIRST_VERSION);
    if (hazard->signal_is_early)
        return "in the earlier submit, signal the semaphore with stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;";
    if (hazard->later.kind == ACCESS_PRESENT)
        return "signal a semaphore in the earlier submit, and give it to the present in pWaitSemaphores";
    if (hazard->wait_stages)
        return access_is_transition(&hazard->later)
                   ? NULL
                   : say(check, "add %s to the stage mask of the wait for the semaphore", stages);
    if (hazard->earlier.kind == ACCESS_ACQUIRE)
        return say(
            check,
            "in this submit, wait for the acquire's semaphore with the stage mask %s, or first wait for its fence",
            stages);
    return say(check, "signal a semaphore in the earlier submit, and wait for it in this one with the stage mask %s",
               stages);
}

const char *say_hazard_fix(Check *check, const Hazard *hazard)
{
    const Dependency *closest = &hazard->closest;
    const Access *later = &hazard->later;
    const char *fix = needs_semaphore(hazard) ? say_semaphore_fix(check, hazard) : NULL;
    if (fix || (fix = say_transition_fix(check, hazard)))
        return fix;
    if (has_masks(hazard)) {
        bool of_pass = closest->kind == DEPENDENCY_SUBPASS;
        fix = say_missing(check, hazard, closest->kind == DEPENDENCY_BARRIER_2 ? SECOND_VERSION : FIRST_VERSION,
                          of_pass ? say(check, "pDependencies[%u].", closest->number) : "");
        if (!fix || is_set_too_soon(hazard))
            return say(check, "set the event after the earlier access%s%s", fix ? ", and " : "", fix ? fix : "");
        return of_pass ? say(check, "in that render pass, %s", fix) : say(check, "in the closest barrier, %s", fix);
    }
    if (hazard->distance == IN_ONE_PASS)
        return say_new_dependency(check, "this", hazard->earlier.subpass, later->subpass, source_of(hazard),
                                  destination_of(hazard));
    const char *place =
        hazard->later_is_in_pass && hazard->distance != IN_ONE_SUBPASS ? "this render pass" : "this command";
    return say(check, "before %s, record %s with %s%s", place,
               hazard->uses_second_version ? "vkCmdPipelineBarrier2 and a VkMemoryBarrier2"
                                           : "vkCmdPipelineBarrier and a VkMemoryBarrier",
               say_masks(check, source_of(hazard), destination_of(hazard),
                         hazard->uses_second_version ? SECOND_VERSION : FIRST_VERSION),
               hazard->distance == IN_ONE_SUBPASS ? " dependencyFlags = VK_DEPENDENCY_BY_REGION_BIT; with several "
                                                    "views, add VK_DEPENDENCY_VIEW_LOCAL_BIT; a VkRenderPass "
                                                    "needs the same as a dependency of the subpass on itself"
                                                  : "");
}
