/* One image barrier against its image. replay/layouts.c compares its oldLayout. */
#include "rules/barrier/barrier.h"
#include "rules/remedies.h"

/* For the first version of the structure and for the second. */
typedef const char *Ids[2];

typedef struct {
    Check *check;
    const Abilities *abilities;
    const Image *image;
    const Transition *transition;
    uint32_t index;
    bool second_form;
} ImageBarrier;

static COLD void report(const ImageBarrier *barrier, const Ids ids, const char *member, Finding finding)
{
    finding.id = ids[barrier->second_form];
    finding.path = say(barrier->check, "pImageMemoryBarriers[%u].%s", barrier->index, member);
    finding.objects[0] = &barrier->image->object;
    report_error(barrier->check, NO_ATTACHMENT, &finding);
}

static const char *say_image(const ImageBarrier *barrier)
{
    return say_object(barrier->check, &barrier->image->object);
}

static void check_memory(const ImageBarrier *barrier)
{
    const Image *image = barrier->image;
    bool freed = image_lost_memory(image);
    /* Other images may get their memory in ways that the layer does not see. */
    if (freed || (!image->bound && image_following(image) == FOLLOW_ALWAYS))
        report(
            barrier, (Ids){"VUID-VkImageMemoryBarrier-image-01932", "VUID-VkImageMemoryBarrier2-image-01932"}, "image",
            (Finding){
                .message = say(barrier->check, freed ? "the memory of %s has been freed" : "%s is not bound to memory",
                               say_image(barrier)),
                .fix = freed ? "keep the memory for as long as the image is used" : "first call vkBindImageMemory"});
}

typedef struct {
    Ids first_ids, count_ids;
    const char *first, *count, *unit, *remaining;
} RunRules;

static const RunRules of_levels = {
    {"VUID-VkImageMemoryBarrier-subresourceRange-01486", "VUID-VkImageMemoryBarrier2-subresourceRange-01486"},
    {"VUID-VkImageMemoryBarrier-subresourceRange-01724", "VUID-VkImageMemoryBarrier2-subresourceRange-01724"},
    "subresourceRange.baseMipLevel",
    "subresourceRange.levelCount",
    "mip level",
    "VK_REMAINING_MIP_LEVELS"};
static const RunRules of_layers = {
    {"VUID-VkImageMemoryBarrier-subresourceRange-01488", "VUID-VkImageMemoryBarrier2-subresourceRange-01488"},
    {"VUID-VkImageMemoryBarrier-subresourceRange-01725", "VUID-VkImageMemoryBarrier2-subresourceRange-01725"},
    "subresourceRange.baseArrayLayer",
    "subresourceRange.layerCount",
    "layer",
    "VK_REMAINING_ARRAY_LAYERS"};
static const RunRules of_slices = {
    {"VUID-VkImageMemoryBarrier-maintenance9-10798", "VUID-VkImageMemoryBarrier2-maintenance9-10798"},
    {"VUID-VkImageMemoryBarrier-maintenance9-10800", "VUID-VkImageMemoryBarrier2-maintenance9-10800"},
    "subresourceRange.baseArrayLayer",
    "subresourceRange.layerCount",
    "slice",
    "VK_REMAINING_ARRAY_LAYERS"};

static void check_run(const ImageBarrier *barrier, const RunRules *rules, uint32_t first, uint32_t count, uint32_t all)
{
    Check *check = barrier->check;
    const char *plural = all == 1 ? "" : "s";
    if (first >= all)
        report(barrier, rules->first_ids, rules->first,
               (Finding){.message = say(check, "the barrier starts at %s %u, but %s has %u %s%s", rules->unit, first,
                                        say_image(barrier), all, rules->unit, plural),
                         .fix = say(check, "keep %s below %u", rules->first, all)});
    else if (count != UINT32_MAX && count > all - first)
        report(barrier, rules->count_ids, rules->count,
               (Finding){.message = say(check, "the barrier names %u %ss from %s %u on, but %s has %u %s%s", count,
                                        rules->unit, rules->unit, first, say_image(barrier), all, rules->unit, plural),
                         .fix = say(check, "%s = %s;", rules->count, rules->remaining)});
}

static void check_range(const ImageBarrier *barrier)
{
    const Image *image = barrier->image;
    const VkImageSubresourceRange *range = &barrier->transition->range;
    uint32_t slices = range->baseMipLevel < 32 ? image->extent.depth >> range->baseMipLevel : 0;
    check_run(barrier, &of_levels, range->baseMipLevel, range->levelCount, image->levels);
    if (image->sliced)
        check_run(barrier, &of_slices, range->baseArrayLayer, range->layerCount, slices ? slices : 1);
    else
        check_run(barrier, &of_layers, range->baseArrayLayer, range->layerCount, image->layers);
}

/* Null if the aspects suit the format. */
static const char *const *aspect_ids(const ImageBarrier *barrier, VkImageAspectFlags given)
{
    static const Ids color = {"VUID-VkImageMemoryBarrier-image-09241", "VUID-VkImageMemoryBarrier2-image-09241"};
    static const Ids depth = {"VUID-VkImageMemoryBarrier-image-10749", "VUID-VkImageMemoryBarrier2-image-10749"};
    static const Ids stencil = {"VUID-VkImageMemoryBarrier-image-10750", "VUID-VkImageMemoryBarrier2-image-10750"};
    static const Ids joint = {"VUID-VkImageMemoryBarrier-image-03320", "VUID-VkImageMemoryBarrier2-image-03320"};
    static const Ids separate = {"VUID-VkImageMemoryBarrier-image-03319", "VUID-VkImageMemoryBarrier2-image-03319"};
    const Image *image = barrier->image;
    bool may_be_newer = barrier->abilities->newer && image->format > VK_FORMAT_ASTC_12x12_SRGB_BLOCK;
    if (given == image->aspects || !image->format || may_be_newer || format_facts(image->format).chroma.width)
        return NULL;
    if (image->aspects == VK_IMAGE_ASPECT_COLOR_BIT)
        return color;
    if (image->aspects == VK_IMAGE_ASPECT_DEPTH_BIT)
        return depth;
    if (image->aspects == VK_IMAGE_ASPECT_STENCIL_BIT)
        return stencil;
    if (barrier->abilities->separate_layouts)
        return given & image->aspects ? NULL : separate;
    return (given & image->aspects) == image->aspects ? NULL : joint;
}

static void check_aspects(const ImageBarrier *barrier)
{
    Check *check = barrier->check;
    const Image *image = barrier->image;
    VkImageAspectFlags given = barrier->transition->range.aspectMask;
    const char *const *ids = aspect_ids(barrier, given);
    if (!ids)
        return;
    bool part = given && !(given & ~(VkImageAspectFlags)image->aspects);
    report(
        barrier, ids, "subresourceRange.aspectMask",
        (Finding){.message = say(check,
                                 part ? "the barrier names only one of the two aspects of %s"
                                      : "the aspects of the barrier are not those of %s",
                                 say_image(barrier)),
                  .needed = {"format", say_named(check, NAMES_ASPECTS, image->aspects),
                             say_named(check, NAMES_FORMAT, image->format)},
                  .found = {.label = "barrier", .value = say_named(check, NAMES_ASPECTS, given)},
                  .fix = say_either(
                      check,
                      say(check, "subresourceRange.aspectMask = %s;", say_as_c(check, NAMES_ASPECTS, image->aspects)),
                      part ? "if the device has it, enable the feature separateDepthStencilLayouts" : NULL)});
}

/* oldLayout or newLayout. */
typedef struct {
    VkImageLayout layout;
    const char *member;
    bool is_new;
} Named;

static bool check_layout_for_aspect(const ImageBarrier *barrier, Named named)
{
    static const Ids of_depth = {"VUID-VkImageMemoryBarrier-aspectMask-08702",
                                 "VUID-VkImageMemoryBarrier2-aspectMask-08702"};
    static const Ids of_stencil = {"VUID-VkImageMemoryBarrier-aspectMask-08703",
                                   "VUID-VkImageMemoryBarrier2-aspectMask-08703"};
    Check *check = barrier->check;
    VkImageAspectFlags aspects = barrier->transition->range.aspectMask;
    unsigned bit = layout_bit(named.layout);
    bool depth = (aspects & VK_IMAGE_ASPECT_DEPTH_BIT) && (bit & IS_FOR_STENCIL);
    if (!depth && !((aspects & VK_IMAGE_ASPECT_STENCIL_BIT) && (bit & IS_FOR_DEPTH)))
        return true;
    report(
        barrier, depth ? of_depth : of_stencil, named.member,
        (Finding){.message = say(check, "the barrier names the %s aspect of %s with %s, which is a layout for %s alone",
                                 depth ? "depth" : "stencil", say_image(barrier),
                                 say_named(check, NAMES_LAYOUT, (uint32_t)named.layout), depth ? "stencil" : "depth"),
                  .fix = say(check, "%s = VK_IMAGE_LAYOUT_DEPTH_STENCIL_%s_OPTIMAL;", named.member,
                             bit & (IS_DEPTH | IS_STENCIL) ? "ATTACHMENT" : "READ_ONLY")});
    return false;
}

static bool check_feature(const ImageBarrier *barrier, Named named)
{
    static const Ids generic[] = {
        {"VUID-VkImageMemoryBarrier-synchronization2-07793", "VUID-VkImageMemoryBarrier2-synchronization2-07793"},
        {"VUID-VkImageMemoryBarrier-synchronization2-07794", "VUID-VkImageMemoryBarrier2-synchronization2-07794"}};
    static const Ids local_read[] = {{"VUID-VkImageMemoryBarrier-dynamicRenderingLocalRead-09551",
                                      "VUID-VkImageMemoryBarrier2-dynamicRenderingLocalRead-09551"},
                                     {"VUID-VkImageMemoryBarrier-dynamicRenderingLocalRead-09552",
                                      "VUID-VkImageMemoryBarrier2-dynamicRenderingLocalRead-09552"}};
    static const Ids feedback_loop = {"VUID-VkImageMemoryBarrier-attachmentFeedbackLoopLayout-07313",
                                      "VUID-VkImageMemoryBarrier2-attachmentFeedbackLoopLayout-07313"};
    Check *check = barrier->check;
    const Abilities *abilities = barrier->abilities;
    const char *const *ids = feedback_loop;
    const char *feature = "attachmentFeedbackLoopLayout";
    if (!abilities->synchronization2 && (layout_bit(named.layout) & (IS_ATTACHMENT | IS_READ))) {
        ids = generic[named.is_new];
        feature = "synchronization2";
    } else if (!abilities->local_read && named.layout == LAYOUT_RENDERING_LOCAL_READ) {
        ids = local_read[named.is_new];
        feature = "dynamicRenderingLocalRead";
    } else if (abilities->feedback_loop_layout || !named.is_new ||
               named.layout != VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT) {
        return true;
    }
    report(barrier, ids, named.member,
           (Finding){.message = say(check, "the layout %s needs the feature %s, which is not enabled",
                                    say_named(check, NAMES_LAYOUT, (uint32_t)named.layout), feature),
                     .fix = say(check, "at vkCreateDevice, %s = VK_TRUE;", feature)});
    return false;
}

enum {
    COLOR = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
    DEPTH = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
    INPUT = VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
    STORAGE = VK_IMAGE_USAGE_STORAGE_BIT,
    READ = VK_IMAGE_USAGE_SAMPLED_BIT | INPUT,
    MAX_NEEDS = 3,
};

typedef struct {
    VkImageLayout layout;
    VkImageUsageFlags needs[MAX_NEEDS]; /* one bit of each */
    Ids ids;
} UsageRule;

static const UsageRule usage_rules[] = {
    {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
     {COLOR},
     {"VUID-VkImageMemoryBarrier-oldLayout-01208", "VUID-VkImageMemoryBarrier2-oldLayout-01208"}},
    {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
     {DEPTH},
     {"VUID-VkImageMemoryBarrier-oldLayout-01209", "VUID-VkImageMemoryBarrier2-oldLayout-01209"}},
    {VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL,
     {DEPTH},
     {"VUID-VkImageMemoryBarrier-oldLayout-01210", "VUID-VkImageMemoryBarrier2-oldLayout-01210"}},
    {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
     {READ},
     {"VUID-VkImageMemoryBarrier-oldLayout-01211", "VUID-VkImageMemoryBarrier2-oldLayout-01211"}},
    {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
     {VK_IMAGE_USAGE_TRANSFER_SRC_BIT},
     {"VUID-VkImageMemoryBarrier-oldLayout-01212", "VUID-VkImageMemoryBarrier2-oldLayout-01212"}},
    {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
     {VK_IMAGE_USAGE_TRANSFER_DST_BIT},
     {"VUID-VkImageMemoryBarrier-oldLayout-01213", "VUID-VkImageMemoryBarrier2-oldLayout-01213"}},
    {VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL,
     {DEPTH},
     {"VUID-VkImageMemoryBarrier-oldLayout-01658", "VUID-VkImageMemoryBarrier2-oldLayout-01658"}},
    {VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL,
     {DEPTH},
     {"VUID-VkImageMemoryBarrier-oldLayout-01659", "VUID-VkImageMemoryBarrier2-oldLayout-01659"}},
    {VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL,
     {DEPTH | READ},
     {"VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-04065", "VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-04065"}},
    {VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL,
     {DEPTH},
     {"VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-04066", "VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-04066"}},
    {VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL,
     {DEPTH | READ},
     {"VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-04067", "VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-04067"}},
    {VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL,
     {DEPTH},
     {"VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-04068", "VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-04068"}},
    {VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
     {COLOR | DEPTH},
     {"VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-03938", "VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-03938"}},
    {VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL,
     {DEPTH | READ},
     {"VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-03939", "VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-03939"}},
    {VK_IMAGE_LAYOUT_FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR,
     {VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR},
     {"VUID-VkImageMemoryBarrier-oldLayout-02088", "VUID-VkImageMemoryBarrier2-oldLayout-02088"}},
    {VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT,
     {COLOR | DEPTH, READ, VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT},
     {"VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-07006", "VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-07006"}},
    {LAYOUT_RENDERING_LOCAL_READ,
     {COLOR | DEPTH | STORAGE, INPUT | STORAGE},
     {"VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-09550", "VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-09550"}},
};

/* The usual one of those that the format can have; 0 if there is none. */
static VkImageUsageFlags usage_to_add(const Image *image, VkImageUsageFlags need)
{
    need &= ~(VkImageUsageFlags)(image->aspects == VK_IMAGE_ASPECT_COLOR_BIT ? DEPTH : COLOR);
    if ((need & STORAGE) || ((image->usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT) && (need & INPUT)))
        need &= COLOR | DEPTH | INPUT;
    return need & (~need + 1);
}

static COLD void report_usage(const ImageBarrier *barrier, Named named, const UsageRule *rule, uint64_t usage)
{
    Check *check = barrier->check;
    const Image *image = barrier->image;
    VkImageUsageFlags more = 0;
    VkImageUsageFlags unmet = 0;
    bool possible = true;
    for (size_t i = 0; i < MAX_NEEDS; i++) {
        if (!rule->needs[i] || (usage & rule->needs[i]))
            continue;
        unmet = unmet ? unmet : rule->needs[i];
        more |= usage_to_add(image, rule->needs[i]);
        possible &= usage_to_add(image, rule->needs[i]) != 0;
    }
    const char *other = named.is_new ? say(check, "if it is to be rendered to, newLayout = %s;",
                                           say_as_c(check, NAMES_LAYOUT, layout_to_render(image->aspects)))
                                     : "if its contents are not needed, oldLayout = VK_IMAGE_LAYOUT_UNDEFINED;";
    report(
        barrier, rule->ids, named.member,
        (Finding){
            .message =
                say(check, "the barrier moves %s %s the layout %s, which its usage does not allow", say_image(barrier),
                    named.is_new ? "to" : "from", say_named(check, NAMES_LAYOUT, (uint32_t)named.layout)),
            .needed = {"needed", say_named(check, NAMES_USAGE, unmet), unmet & (unmet - 1) ? "any one of them" : NULL},
            .found = {.label = "image", .value = say_named(check, NAMES_USAGE, usage)},
            .fix = say_either(check, possible ? say_add_image_usage(check, image, more, false) : NULL, other)});
}

static void check_usage(const ImageBarrier *barrier, Named named)
{
    uint64_t usage = barrier->image->usage | barrier->image->stencil_usage;
    for (const UsageRule *rule = usage_rules; rule < usage_rules + COUNT_OF(usage_rules); rule++) {
        for (size_t i = 0; rule->layout == named.layout && i < MAX_NEEDS; i++) {
            if (rule->needs[i] && !(usage & rule->needs[i])) {
                report_usage(barrier, named, rule, usage);
                return;
            }
        }
    }
}

static void check_layout(const ImageBarrier *barrier, Named named, bool ignored)
{
    Check *check = barrier->check;
    if (!check_feature(barrier, named) || !check_layout_for_aspect(barrier, named) || ignored)
        return;
    check_usage(barrier, named);
    if (named.is_new && (layout_bit(named.layout) & (IS_UNDEFINED | IS_PREINITIALIZED)))
        report(
            barrier, (Ids){"VUID-VkImageMemoryBarrier-newLayout-01198", "VUID-VkImageMemoryBarrier2-newLayout-01198"},
            named.member,
            (Finding){.message = say(check, "the barrier moves %s to the layout %s, which an image can only start in",
                                     say_image(barrier), say_named(check, NAMES_LAYOUT, (uint32_t)named.layout)),
                      .fix = say_either(check, "set newLayout to the layout of the image's next use",
                                        "if the barrier is only to discard the contents, leave it out, and give the "
                                        "next one oldLayout = VK_IMAGE_LAYOUT_UNDEFINED;")});
}

void rules_image_barrier(Check *check, const Device *device, BarrierForm form, uint32_t index, const Image *image,
                         const Transition *transition)
{
    const ImageBarrier barrier = {check_group(check, device, GROUP_LAYOUTS),
                                  &device->abilities,
                                  image,
                                  transition,
                                  index,
                                  barrier_is_second_form(form)};
    bool ignored = layouts_are_ignored(device, form, transition);
    check_memory(&barrier);
    check_range(&barrier);
    check_aspects(&barrier);
    if (transition->old_layout != transition->new_layout)
        check_layout(&barrier, (Named){transition->old_layout, "oldLayout", false}, ignored);
    check_layout(&barrier, (Named){transition->new_layout, "newLayout", true}, ignored);
}
