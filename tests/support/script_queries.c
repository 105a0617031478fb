/* The verbs of queries and events, and those that ask about presents. */
#include "script.h"

#include <string.h>

enum { QUERIES = 8 };

#define POOL_OF(thing) HANDLE_FROM(VkQueryPool, (thing)->handle)
#define EVENT_OF(thing) HANDLE_FROM(VkEvent, (thing)->handle)

void verb_queries(Player *player, Statement *statement)
{
    const VkQueryPoolCreateInfo info = {.sType = TYPE(QUERY_POOL_CREATE_INFO),
                                        .queryType = number(statement, "type", VK_QUERY_TYPE_TIMESTAMP),
                                        .queryCount = QUERIES};
    VkQueryPool pool;
    MUST(vkCreateQueryPool(player->device, &info, NULL, &pool));
    thing_new(player, THING_QUERY_POOL, statement->name)->handle = HANDLE_BITS(pool);
}

/* A timestamp, or with occlusion=1 an empty occlusion query. raw=1 leaves out the reset. */
void verb_query(Player *player, Statement *statement)
{
    VkQueryPool pool = POOL_OF(thing_find(player, THING_QUERY_POOL, statement->name));
    VkCommandBuffer commands = recording(player);
    uint32_t index = number(statement, "index", 0);
    if (!number(statement, "raw", 0))
        vkCmdResetQueryPool(commands, pool, index, 1);
    if (number(statement, "occlusion", 0)) {
        vkCmdBeginQuery(commands, pool, index, 0);
        vkCmdEndQuery(commands, pool, index);
    } else if (player->form == 1) {
        vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool, index);
    } else {
        SECOND(player, CmdWriteTimestamp2)(commands, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, pool, index);
    }
}

/* It waits for them, unless result= or available= (a bit for each) says what the test driver answers. */
void verb_results(Player *player, Statement *statement)
{
    VkQueryPool pool = POOL_OF(thing_find(player, THING_QUERY_POOL, statement->name));
    uint64_t data[QUERIES][2] = {{0}};
    VkQueryResultFlags flags = VK_QUERY_RESULT_64_BIT;
    if (word(statement, "available", 0))
        flags |= VK_QUERY_RESULT_WITH_AVAILABILITY_BIT;
    else if (!word(statement, "result", 0))
        flags |= VK_QUERY_RESULT_WAIT_BIT;
    for (uint32_t i = 0; i < QUERIES; i++)
        data[i][1] = number(statement, "available", 0) >> i & 1;
    driver_answers(number(statement, "result", VK_SUCCESS));
    vkGetQueryPoolResults(player->device, pool, number(statement, "index", 0), number(statement, "count", 1),
                          sizeof data, data, sizeof *data, flags);
    driver_answers(VK_SUCCESS);
}

Thing *event_named(Player *player, const char *name)
{
    if (!thing_seek(player, THING_EVENT, name)) {
        VkEvent made;
        MUST(vkCreateEvent(player->device, &(VkEventCreateInfo){.sType = TYPE(EVENT_CREATE_INFO)}, NULL, &made));
        thing_new(player, THING_EVENT, name)->handle = HANDLE_BITS(made);
    }
    return thing_find(player, THING_EVENT, name);
}

/* Records that it is set, or with reset=1 that it is reset. A new name makes the event. */
void verb_event(Player *player, Statement *statement)
{
    const VkPipelineStageFlags all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    const VkMemoryBarrier2 barrier = {.sType = TYPE(MEMORY_BARRIER_2), .srcStageMask = all};
    const VkDependencyInfo info = {
        .sType = TYPE(DEPENDENCY_INFO), .memoryBarrierCount = 1, .pMemoryBarriers = &barrier};
    VkEvent event = EVENT_OF(event_named(player, statement->name));
    bool resets = number(statement, "reset", 0);
    if (player->form == 1)
        (resets ? vkCmdResetEvent : vkCmdSetEvent)(recording(player), event, all);
    else if (resets)
        SECOND(player, CmdResetEvent2)(recording(player), event, all);
    else
        SECOND(player, CmdSetEvent2)(recording(player), event, &info);
}

/* Polls until the event is set, or with reset=1 until it is not. */
void verb_status(Player *player, Statement *statement)
{
    VkEvent event = EVENT_OF(thing_find(player, THING_EVENT, statement->name));
    VkResult wanted = driver_answers(number(statement, "reset", 0) ? VK_EVENT_RESET : VK_EVENT_SET);
    while (vkGetEventStatus(player->device, event) != wanted)
        continue;
    driver_answers(VK_SUCCESS);
}

/* Calls the named command for the newest swapchain. A wait is for id=, and count= is how many times there are. */
void verb_presented(Player *player, Statement *statement)
{
    typedef VkResult Command(VkDevice, uint64_t, const void *, const void *);
    uint64_t swapchain = thing_find(player, THING_SWAPCHAIN, NULL)->handle;
    PFN_vkVoidFunction function = vkGetDeviceProcAddr(player->device, statement->name);
    uint32_t count = number(statement, "count", 1);
    struct {
        VkStructureType type;
        const void *next;
        uint64_t id, timeout;
    } wait = {.id = number(statement, "id", 1)};
    struct {
        VkStructureType type;
        const void *next;
        VkFlags flags;
        uint64_t swapchain;
    } timing = {.swapchain = swapchain};
    if (!function)
        give_up("script: no command %s", statement->name);
    if (strcmp(statement->name, "vkWaitForPresentKHR") == 0)
        ((PFN_vkWaitForPresentKHR)function)(player->device, HANDLE_FROM(VkSwapchainKHR, swapchain), wait.id,
                                            UINT64_MAX);
    else if (strcmp(statement->name, "vkGetPastPresentationTimingEXT") == 0)
        ((VkResult(*)(VkDevice, const void *, void *))function)(player->device, &timing, NULL);
    else
        ((Command *)function)(player->device, swapchain, strstr(statement->name, "Wait") ? (const void *)&wait : &count,
                              NULL);
}
