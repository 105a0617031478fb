/* Every draw command: X(name, the name in its ids, parameters, arguments). The layer passes the arguments on unread,
 * and declares them itself since older headers lack some of the commands. */
#pragma once

#include "base/text.h"
#include "base/vulkan.h"

// clang-format off
#define TAKES_INFO(X, name) X(name, name, (VkCommandBuffer commands, const void *a), (commands, a))
#define TAKES_GROUPS(X, name) X(name, name, (VkCommandBuffer commands, uint32_t a, uint32_t b, uint32_t c), (commands, a, b, c))
#define TAKES_BUFFER(X, name) \
    X(name, name, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, uint32_t c, uint32_t d), (commands, a, b, c, d))
#define TAKES_COUNT(X, name, core) \
    X(name, core, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), \
      (commands, a, b, c, d, e, f))

#define DRAW_COMMANDS(X) \
    X(CmdDraw, CmdDraw, (VkCommandBuffer commands, uint32_t a, uint32_t b, uint32_t c, uint32_t d), (commands, a, b, c, d)) \
    X(CmdDrawIndexed, CmdDrawIndexed, (VkCommandBuffer commands, uint32_t a, uint32_t b, uint32_t c, int32_t d, uint32_t e), \
      (commands, a, b, c, d, e)) \
    X(CmdDrawMultiEXT, CmdDrawMultiEXT, \
      (VkCommandBuffer commands, uint32_t a, const void *b, uint32_t c, uint32_t d, uint32_t e), (commands, a, b, c, d, e)) \
    X(CmdDrawMultiIndexedEXT, CmdDrawMultiIndexedEXT, \
      (VkCommandBuffer commands, uint32_t a, const void *b, uint32_t c, uint32_t d, uint32_t e, const int32_t *f), \
      (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndirectByteCountEXT, CmdDrawIndirectByteCountEXT, \
      (VkCommandBuffer commands, uint32_t a, uint32_t b, VkBuffer c, VkDeviceSize d, uint32_t e, uint32_t f), \
      (commands, a, b, c, d, e, f)) \
    X(CmdDrawIndirectByteCount2EXT, CmdDrawIndirectByteCount2EXT, \
      (VkCommandBuffer commands, uint32_t a, uint32_t b, const void *c, uint32_t d, uint32_t e), (commands, a, b, c, d, e)) \
    X(CmdDrawMeshTasksNV, CmdDrawMeshTasksNV, (VkCommandBuffer commands, uint32_t a, uint32_t b), (commands, a, b)) \
    X(CmdDrawClusterIndirectHUAWEI, CmdDrawClusterIndirectHUAWEI, (VkCommandBuffer commands, VkBuffer a, VkDeviceSize b), \
      (commands, a, b)) \
    TAKES_GROUPS(X, CmdDrawMeshTasksEXT) \
    TAKES_GROUPS(X, CmdDrawClusterHUAWEI) \
    TAKES_BUFFER(X, CmdDrawIndirect) \
    TAKES_BUFFER(X, CmdDrawIndexedIndirect) \
    TAKES_BUFFER(X, CmdDrawMeshTasksIndirectNV) \
    TAKES_BUFFER(X, CmdDrawMeshTasksIndirectEXT) \
    TAKES_COUNT(X, CmdDrawIndirectCount, CmdDrawIndirectCount) \
    TAKES_COUNT(X, CmdDrawIndirectCountKHR, CmdDrawIndirectCount) \
    TAKES_COUNT(X, CmdDrawIndirectCountAMD, CmdDrawIndirectCount) \
    TAKES_COUNT(X, CmdDrawIndexedIndirectCount, CmdDrawIndexedIndirectCount) \
    TAKES_COUNT(X, CmdDrawIndexedIndirectCountKHR, CmdDrawIndexedIndirectCount) \
    TAKES_COUNT(X, CmdDrawIndexedIndirectCountAMD, CmdDrawIndexedIndirectCount) \
    TAKES_COUNT(X, CmdDrawMeshTasksIndirectCountNV, CmdDrawMeshTasksIndirectCountNV) \
    TAKES_COUNT(X, CmdDrawMeshTasksIndirectCountEXT, CmdDrawMeshTasksIndirectCountEXT) \
    TAKES_INFO(X, CmdDrawIndirect2KHR) \
    TAKES_INFO(X, CmdDrawIndexedIndirect2KHR) \
    TAKES_INFO(X, CmdDrawIndirectCount2KHR) \
    TAKES_INFO(X, CmdDrawIndexedIndirectCount2KHR) \
    TAKES_INFO(X, CmdDrawMeshTasksIndirect2EXT) \
    TAKES_INFO(X, CmdDrawMeshTasksIndirectCount2EXT)
// clang-format on

/* The layer writes a rule of every draw under its id for vkCmdDraw. This adds the id that the rule has for `command`,
 * such as "vkCmdDrawIndexed". False, having added nothing, for any other kind of id. */
bool text_add_draw_id(Text *text, const char *id, const char *command);

/* Whether `matches` accepts an id or, for a rule of every draw, one of its other forms. */
bool any_form_of_id(const char *id, bool (*matches)(const void *context, const char *form), const void *context);

enum { MAX_ID_BYTES = 160 };
