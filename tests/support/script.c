/* Reading a script, its names, and its device. */
#include "script.h"

#include "base/text.h"
#include "scene.h"
#include "shape.vert.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *word(Statement *statement, const char *key, uint32_t index)
{
    char whole[64];
    const char *value = NULL;
    const char *hole = strstr(key, "%u");
    snprintf(whole, sizeof whole, "%.*s%u%s", hole ? (int)(hole - key) : 0, key, index, hole ? hole + 2 : "");
    for (size_t i = 0; i < statement->count; i++) {
        if (strcmp(statement->words[i].key, hole ? whole : key) == 0) {
            statement->words[i].used = true;
            value = statement->words[i].value;
        }
    }
    return value;
}

uint32_t number(Statement *statement, const char *key, uint32_t fallback)
{
    const char *value = word(statement, key, 0);
    return value ? (uint32_t)scene_value(value) : fallback;
}

uint32_t number_at(Statement *statement, uint32_t index, const char *key, uint32_t fallback)
{
    char whole[64];
    snprintf(whole, sizeof whole, "%u.%s", index, key);
    return number(statement, whole, index ? fallback : number(statement, key, fallback));
}

bool has_word(Statement *statement, const char *key, const char *value)
{
    const char *given = word(statement, key, 0);
    return given && strcmp(given, value) == 0;
}

Thing *thing_new(Player *player, ThingKind kind, const char *name)
{
    if (player->count == SCRIPT_THINGS)
        give_up("script: too many objects");
    Thing *thing = &player->things[player->count++];
    *thing = (Thing){.kind = kind};
    snprintf(thing->name, sizeof thing->name, "%s", name);
    return thing;
}

Thing *thing_seek(Player *player, ThingKind kind, const char *name)
{
    for (size_t i = player->count; i-- > 0;)
        if (player->things[i].kind == kind && (!name || !*name || strcmp(player->things[i].name, name) == 0))
            return &player->things[i];
    return NULL;
}

Thing *thing_find(Player *player, ThingKind kind, const char *name)
{
    Thing *thing = thing_seek(player, kind, name);
    if (!thing)
        give_up("script: no object \"%s\" of kind %d", name ? name : "", kind);
    return thing;
}

static bool next_item(const char **list, char item[32])
{
    size_t length = *list ? strcspn(*list, ",") : 0;
    if (!length)
        return false;
    snprintf(item, 32, "%.*s", (int)length, *list);
    *list += length + ((*list)[length] == ',');
    return true;
}

uint32_t thing_list(Player *player, ThingKind kind, const char *list, Thing *things[SCRIPT_LIST])
{
    uint32_t count = 0;
    for (char item[32]; count < SCRIPT_LIST && next_item(&list, item);)
        things[count++] = strcmp(item, "-") == 0 ? NULL : thing_find(player, kind, item);
    return count;
}

uint32_t format_list(const char *list, VkFormat formats[SCRIPT_LIST])
{
    uint32_t count = 0;
    for (char item[32]; count < SCRIPT_LIST && next_item(&list, item);)
        formats[count++] = (VkFormat)scene_value(item);
    return count;
}

/* Cuts up the text. False for an empty statement. */
static bool parse_statement(char *text, Statement *statement)
{
    *statement = (Statement){.name = ""};
    for (char *token; (token = strsep(&text, " \n"));) {
        char *value = strchr(token, '=');
        if (!*token)
            continue;
        if (!statement->verb) {
            statement->verb = token;
        } else if (!value) {
            statement->name = token;
        } else if (statement->count < SCRIPT_WORDS) {
            *value = '\0';
            statement->words[statement->count].key = token;
            statement->words[statement->count++].value = value + 1;
        }
    }
    return statement->verb;
}

static void run_statement(Player *player, Statement *statement)
{
#define VERB(name) {#name, verb_##name},
    static const struct {
        const char *name;
        void (*run)(Player *, Statement *);
    } verbs[] = {SCRIPT_VERBS(VERB)};
    if (strcmp(statement->verb, "device") == 0) {
        player->form = number(statement, "form", player->form);
        player->imageless = number(statement, "imageless", player->imageless);
        return;
    }
    size_t i = 0;
    while (i < COUNT_OF(verbs) && strcmp(verbs[i].name, statement->verb) != 0)
        i++;
    if (i == COUNT_OF(verbs))
        give_up("script: no verb %s", statement->verb);
    verbs[i].run(player, statement);
    for (size_t w = 0; w < statement->count; w++)
        if (!statement->words[w].used)
            give_up("script: %s does not take %s", statement->verb, statement->words[w].key);
}

void script_finish(Player *player)
{
    while (player->depth > 1)
        finish_recording(player);
    for (; player->depth && player->steps_left > 1; verb_next(player, &(Statement){0}))
        continue;
    if (player->depth && player->steps_left)
        end_pass(player, player->dynamic);
    if (player->depth)
        verb_submit(player, &(Statement){.name = ""});
    if (player->own_queue)
        vkQueueWaitIdle(queue_of(player, &(Statement){0}));
    else
        vkDeviceWaitIdle(player->device);
    const unsigned parts[] = {GONE_FRAMEBUFFER, GONE_ITSELF, GONE_IMAGE, GONE_MEMORY};
    for (size_t p = 0; p < COUNT_OF(parts); p++)
        for (size_t i = player->count; i-- > 0;)
            if (!(player->things[i].gone & parts[p]))
                thing_destroy(player, &player->things[i], parts[p]);
    descriptors_destroy(player);
}

void script_continue(Player *player, const char *script)
{
    char *copy = strdup(script);
    Statement statement;
    for (char *rest = copy, *text; (text = strsep(&rest, ";"));)
        if (parse_statement(text, &statement))
            run_statement(player, &statement);
    free(copy);
}

void script_start(Player *player, const char *script)
{
    player->form = 1;
    player->imageless = false;
    player->count = player->depth = player->steps_left = 0;
    player->barriers = (Barriers){0};
    player->dependencies.count = 0;
    script_continue(player, script);
}

void script_play(Player *player, const char *script)
{
    script_start(player, script);
    script_finish(player);
}

typedef struct {
    VkStructureType type;
    void *next;
    VkBool32 enabled, more[3];
} Switch;

Setup script_setup(const char *script, Setup base)
{
    static const struct {
        VkStructureType type;
        unsigned with, without;
    } features[] = {
        {TYPE(PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES), 0, 0},
        {TYPE(PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES), 0, 0},
        {TYPE(PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES), 0, WITH_NO_SYNCHRONIZATION_2},
        {TYPE(PHYSICAL_DEVICE_ATTACHMENT_FEEDBACK_LOOP_LAYOUT_FEATURES_EXT), WITH_FEEDBACK_LOOP, 0},
        {STYPE_LOCAL_READ_FEATURES, WITH_LOCAL_READ, 0},
        {STYPE_TILE_IMAGE_FEATURES, WITH_TILE_IMAGE, 0},
        {TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES), 0, WITH_NO_RENDERING},
        {TYPE(PHYSICAL_DEVICE_MULTIVIEW_FEATURES), 0, WITH_NO_MULTIVIEW},
        {TYPE(PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES), 0, WITH_JOINT_LAYOUTS},
        {TYPE(PHYSICAL_DEVICE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_FEATURES_EXT), WITH_TO_SINGLE, 0},
        {TYPE(PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_FEATURES_EXT), WITH_NON_SUBSAMPLED, 0},
        {STYPE_MAINTENANCE_7_FEATURES, WITH_MAINTENANCE7, 0},
        {STYPE_MAINTENANCE_9_FEATURES, WITH_MAINTENANCE9, 0},
        {STYPE_NESTED_COMMAND_BUFFER_FEATURES, WITH_NESTED, 0},
        {STYPE_PER_VIEW_RENDER_AREAS_FEATURES, WITH_PER_VIEW_AREAS, 0},
        {STYPE_UNUSED_ATTACHMENTS_FEATURES, WITH_UNUSED_ATTACHMENTS, 0},
        {STYPE_EXTERNAL_FORMAT_RESOLVE_FEATURES, WITH_EXTERNAL_RESOLVE, 0},
    };
    static Switch switches[COUNT_OF(features)];
    static VkPhysicalDeviceFeatures2 core = {.sType = TYPE(PHYSICAL_DEVICE_FEATURES_2)};
    const char *with = strstr(script, " with=");
    char words[128];
    if (with) {
        snprintf(words, sizeof words, "%.*s", (int)strcspn(with + 6, " ;\n"), with + 6);
        base.with |= (unsigned)scene_value(words);
    }
    base.with |= strstr(script, "swapchain") ? WITH_SURFACES : 0;
    base.device_chain = NULL;
    core.features.variableMultisampleRate = (base.with & WITH_VARIABLE_RATE) != 0;
    link_if(true, &base.device_chain, &core);
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        switches[i] =
            (Switch){.type = features[i].type, .enabled = VK_TRUE, .more[1] = features[i].with == WITH_NON_SUBSAMPLED};
        link_if((base.with & features[i].with) == features[i].with && !(base.with & features[i].without),
                &base.device_chain, &switches[i]);
    }
    return base;
}

Player *player_open(Session *session)
{
    const VkPushConstantRange constants = {VK_SHADER_STAGE_VERTEX_BIT, 0, 16};
    Player *player = calloc(1, sizeof *player);
    VkDevice device = player->device = session->device;
    player->session = session;
    MUST(vkCreateShaderModule(
        device, &(VkShaderModuleCreateInfo){TYPE(SHADER_MODULE_CREATE_INFO), NULL, 0, sizeof shape_vert, shape_vert},
        NULL, &player->shader));
    MUST(vkCreatePipelineLayout(
        device, &(VkPipelineLayoutCreateInfo){TYPE(PIPELINE_LAYOUT_CREATE_INFO), NULL, 0, 0, NULL, 1, &constants}, NULL,
        &player->layout));
    MUST(vkCreateEvent(device, &(VkEventCreateInfo){.sType = TYPE(EVENT_CREATE_INFO)}, NULL, &player->event));
    return player;
}

void player_close(Player *player)
{
    window_close(&player->window, player->session);
    vkDestroyDevice(player->abroad, NULL);
    vkDestroyEvent(player->device, player->event, NULL);
    vkDestroyPipelineLayout(player->device, player->layout, NULL);
    vkDestroyShaderModule(player->device, player->shader, NULL);
    free(player);
}
