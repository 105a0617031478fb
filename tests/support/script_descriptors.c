/* The verbs for descriptors. */
#include "base/compiler.h"
#include "script.h"

#include <string.h>

/* The bindings of tests/shaders/access.glsl, each under its key. */
static const struct {
    const char *key;
    VkDescriptorType type;
    uint32_t count;
    VkImageLayout layout;
} bindings[] = {{"sampled", VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 2, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL},
                {"storage", VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1, VK_IMAGE_LAYOUT_GENERAL},
                {"input", VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 1, VK_IMAGE_LAYOUT_GENERAL},
                {"fetched", VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 1, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL}};

enum { BINDINGS = COUNT_OF(bindings), TABLE_ELEMENTS = 65 };

/* The samplers are immutable, since Debian's lavapipe crashes on a set that lacks one, even if no shader uses it. */
static void create_layouts(Player *player, LayoutKind kind, Layouts *layouts)
{
    VkSampler samplers[TABLE_ELEMENTS];
    if (!player->sampler)
        MUST(vkCreateSampler(player->device, &(VkSamplerCreateInfo){.sType = TYPE(SAMPLER_CREATE_INFO)}, NULL,
                             &player->sampler));
    for (size_t i = 0; i < TABLE_ELEMENTS; i++)
        samplers[i] = player->sampler;
    const VkPushConstantRange constants = {VK_SHADER_STAGE_VERTEX_BIT, 0, kind == LAYOUT_OTHER ? 32 : 16};
    const VkDescriptorBindingFlags flags[BINDINGS] = {
        [BINDINGS - 1] = kind == LAYOUT_PARTIAL ? VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT : 0};
    const VkDescriptorSetLayoutBindingFlagsCreateInfo flagged = {TYPE(DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO),
                                                                 NULL, BINDINGS, flags};
    VkDescriptorSetLayoutBinding list[BINDINGS];
    for (uint32_t i = 0; i < BINDINGS; i++) /* backwards, as they need not be in order */
        list[BINDINGS - 1 - i] = (VkDescriptorSetLayoutBinding){
            i, bindings[i].type, !i && kind == LAYOUT_TABLE ? TABLE_ELEMENTS : bindings[i].count,
            bindings[i].type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT ? VK_SHADER_STAGE_FRAGMENT_BIT
                                                                    : VK_SHADER_STAGE_ALL,
            i ? NULL : samplers};
    const VkDescriptorSetLayoutCreateInfo info = {
        TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO), kind == LAYOUT_PARTIAL ? &flagged : NULL,
        kind == LAYOUT_PUSH ? VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR : 0, BINDINGS, list};
    MUST(vkCreateDescriptorSetLayout(player->device, &info, NULL, &layouts->set));
    VkDescriptorSetLayout sets[9];
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        sets[i] = layouts->set;
    uint32_t count = kind == LAYOUT_NINE ? 9 : kind == LAYOUT_TWO || kind == LAYOUT_OTHER ? 2 : 1;
    MUST(vkCreatePipelineLayout(
        player->device,
        &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO), NULL, 0, count, sets, 1, &constants}, NULL,
        &layouts->pipeline));
}

const Layouts *layouts_of(Player *player, Statement *statement)
{
    static const char *const names[LAYOUT_KINDS] = {"usual", "push", "partial", "table", "two", "other", "nine"};
    LayoutKind kind = LAYOUT_KINDS - 1;
    while (kind && !has_word(statement, "sets", names[kind]))
        kind--;
    if (!player->layouts[kind].set)
        create_layouts(player, kind, &player->layouts[kind]);
    return &player->layouts[kind];
}

void descriptors_destroy(Player *player)
{
    for (size_t i = 0; i < LAYOUT_KINDS; i++) {
        if (!player->layouts[i].set)
            continue;
        vkDestroyPipelineLayout(player->device, player->layouts[i].pipeline, NULL);
        vkDestroyDescriptorSetLayout(player->device, player->layouts[i].set, NULL);
        player->layouts[i] = (Layouts){0};
    }
    if (player->sampler)
        vkDestroySampler(player->device, player->sampler, NULL);
    if (player->descriptor_pool)
        vkDestroyDescriptorPool(player->device, player->descriptor_pool, NULL);
    player->sampler = VK_NULL_HANDLE;
    player->descriptor_pool = VK_NULL_HANDLE;
}

static VkDescriptorSet allocate_set(Player *player, const Layouts *layouts)
{
    VkDescriptorPoolSize sizes[BINDINGS];
    VkDescriptorSet set;
    for (size_t i = 0; i < BINDINGS; i++)
        sizes[i] = (VkDescriptorPoolSize){bindings[i].type, 2 * SCRIPT_THINGS};
    const VkDescriptorPoolCreateInfo info = {
        TYPE(DESCRIPTOR_POOL_CREATE_INFO), NULL, 0, SCRIPT_THINGS, BINDINGS, sizes};
    if (!player->descriptor_pool)
        MUST(vkCreateDescriptorPool(player->device, &info, NULL, &player->descriptor_pool));
    MUST(vkAllocateDescriptorSets(player->device,
                                  &(VkDescriptorSetAllocateInfo){TYPE(DESCRIPTOR_SET_ALLOCATE_INFO), NULL,
                                                                 player->descriptor_pool, 1, &layouts->set},
                                  &set));
    return set;
}

typedef struct {
    uint32_t count;
    VkWriteDescriptorSet writes[BINDINGS];
    VkDescriptorImageInfo images[BINDINGS][2];
} Update;

/* One view fills its binding. */
static void read_update(Player *player, Statement *statement, Update *update)
{
    update->count = 0;
    for (uint32_t i = 0; i < BINDINGS; i++) {
        Thing *views[SCRIPT_LIST];
        uint32_t count = thing_list(player, THING_VIEW, word(statement, bindings[i].key, 0), views);
        if (!count)
            continue;

        for (uint32_t e = 0; e < bindings[i].count; e++)
            update->images[i][e] = (VkDescriptorImageInfo){VK_NULL_HANDLE, VIEW_OF(views[e % count]),
                                                           number(statement, "layout", bindings[i].layout)};
        update->writes[update->count++] = (VkWriteDescriptorSet){.sType = TYPE(WRITE_DESCRIPTOR_SET),
                                                                 .dstBinding = i,
                                                                 .descriptorCount = bindings[i].count,
                                                                 .descriptorType = bindings[i].type,
                                                                 .pImageInfo = update->images[i]};
    }
}

static VkDescriptorUpdateTemplate template_for(Player *player, const Update *update, const Layouts *layouts,
                                               VkPipelineBindPoint point)
{
    VkDescriptorUpdateTemplateEntry entries[BINDINGS];
    VkDescriptorUpdateTemplate made;
    for (uint32_t i = 0; i < update->count; i++) {
        const VkWriteDescriptorSet *write = &update->writes[i];
        entries[i] = (VkDescriptorUpdateTemplateEntry){write->dstBinding,
                                                       0,
                                                       write->descriptorCount,
                                                       write->descriptorType,
                                                       write->dstBinding * sizeof update->images[0],
                                                       sizeof *write->pImageInfo};
    }
    const VkDescriptorUpdateTemplateCreateInfo info = {
        TYPE(DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO), NULL,         0,     update->count,     entries,
        layouts == &player->layouts[LAYOUT_PUSH],     layouts->set, point, layouts->pipeline, 0};
    MUST(vkCreateDescriptorUpdateTemplate(player->device, &info, NULL, &made));
    return made;
}

static void write_set(Player *player, Statement *statement, Update *update, const Layouts *layouts, VkDescriptorSet set)
{
    if (has_word(statement, "by", "template")) {
        VkDescriptorUpdateTemplate made = template_for(player, update, layouts, 0);
        vkUpdateDescriptorSetWithTemplate(player->device, set, made, update->images);
        vkDestroyDescriptorUpdateTemplate(player->device, made, NULL);
        return;
    }
    VkDescriptorSet written = has_word(statement, "by", "copy") ? allocate_set(player, layouts) : set;
    VkCopyDescriptorSet copies[BINDINGS];
    for (uint32_t i = 0; i < update->count; i++) {
        VkWriteDescriptorSet *write = &update->writes[i];
        write->dstSet = written;
        copies[i] = (VkCopyDescriptorSet){TYPE(COPY_DESCRIPTOR_SET), NULL, written,
                                          write->dstBinding,         0,    set,
                                          write->dstBinding,         0,    write->descriptorCount};
    }
    vkUpdateDescriptorSets(player->device, update->count, update->writes, written == set ? 0 : update->count, copies);
}

/* Allocates a set unless there is one of that name, and writes to it. */
void verb_set(Player *player, Statement *statement)
{
    const Layouts *layouts = layouts_of(player, statement);
    Thing *thing = *statement->name ? thing_seek(player, THING_SET, statement->name) : NULL;
    Update update;
    if (!thing) {
        thing = thing_new(player, THING_SET, statement->name);
        thing->handle = HANDLE_BITS(allocate_set(player, layouts));
    }
    read_update(player, statement, &update);
    write_set(player, statement, &update, layouts, HANDLE_FROM(VkDescriptorSet, thing->handle));
}

static VkShaderStageFlags stages_at(VkPipelineBindPoint point)
{
    if (point == VK_PIPELINE_BIND_POINT_GRAPHICS)
        return VK_SHADER_STAGE_FRAGMENT_BIT;
    return point == VK_PIPELINE_BIND_POINT_COMPUTE ? VK_SHADER_STAGE_COMPUTE_BIT : VK_SHADER_STAGE_RAYGEN_BIT_KHR;
}

/* VkBindDescriptorSetsInfo and VkPushDescriptorSetInfo. */
typedef struct {
    VkStructureType type;
    const void *next;
    VkShaderStageFlags stages;
    VkPipelineLayout layout;
    uint32_t first, count;
    const void *items;
    uint32_t offset_count;
    const void *offsets;
} SecondForm;

static void call_second_form(Player *player, const char *name, const void *info)
{
    ((void (*)(VkCommandBuffer, const void *))vkGetDeviceProcAddr(player->device, name))(recording(player), info);
}

static void push(Player *player, Statement *statement, const Update *update, VkPipelineBindPoint point)
{
    const Layouts *layouts = layouts_of(player, statement);
    bool second = number(statement, "second", 0);
    if (has_word(statement, "by", "template")) {
        const struct {
            VkStructureType type;
            const void *next;
            VkDescriptorUpdateTemplate made;
            VkPipelineLayout layout;
            uint32_t set;
            const void *data;
        } info = {1000545006, NULL, template_for(player, update, layouts, point), layouts->pipeline, 0, update->images};
        if (second)
            call_second_form(player, "vkCmdPushDescriptorSetWithTemplate2", &info);
        else
            COMMAND_OF(player, CmdPushDescriptorSetWithTemplateKHR)
        (recording(player), info.made, info.layout, 0, info.data);
        vkDestroyDescriptorUpdateTemplate(player->device, info.made, NULL);
    } else if (second) {
        call_second_form(player, "vkCmdPushDescriptorSet2",
                         &(SecondForm){1000545005, NULL, stages_at(point), layouts->pipeline, 0, update->count,
                                       update->writes, 0, NULL});
    } else {
        COMMAND_OF(player, CmdPushDescriptorSetKHR)
        (recording(player), point, layouts->pipeline, 0, update->count, update->writes);
    }
}

void bind_descriptors(Player *player, Statement *statement, VkPipelineBindPoint point)
{
    const char *name = word(statement, "set", 0);
    Update update;
    read_update(player, statement, &update);
    if (!name && !update.count)
        return;
    if (has_word(statement, "sets", "push")) {
        push(player, statement, &update, point);
        return;
    }
    const Layouts *layouts = layouts_of(player, statement);
    VkDescriptorSet set = name ? HANDLE_FROM(VkDescriptorSet, thing_find(player, THING_SET, name)->handle)
                               : allocate_set(player, layouts);
    uint32_t first = number(statement, "first", 0);
    if (update.count)
        write_set(player, statement, &update, layouts, set);
    if (number(statement, "second", 0))
        call_second_form(player, "vkCmdBindDescriptorSets2",
                         &(SecondForm){1000545003, NULL, stages_at(point), layouts->pipeline, first, 1, &set, 0, NULL});
    else
        vkCmdBindDescriptorSets(recording(player), point, layouts->pipeline, first, 1, &set, 0, NULL);
}

/* What a draw does with its keys for descriptors, without the draw. */
void verb_descriptors(Player *player, Statement *statement)
{
    bind_descriptors(player, statement, number(statement, "point", VK_PIPELINE_BIND_POINT_GRAPHICS));
}
