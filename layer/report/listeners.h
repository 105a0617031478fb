/* The program's debug utils messengers and debug report callbacks. The layer calls them itself: sending a message down
 * the chain can deadlock in loaders before 1.4.345. report/callbacks.h has the locks. */
#pragma once

#include "findings/finding.h"

typedef struct Listener {
    struct Listener *next;
    uint64_t handle; /* 0 for one chained to VkInstanceCreateInfo */
    uint64_t serial; /* grows along the list, from 1 */
    void *user_data;
    PFN_vkDebugUtilsMessengerCallbackEXT utils; /* one of these two is set */
    PFN_vkDebugReportCallbackEXT report;
    VkFlags severities, types;
} Listener;

typedef struct {
    Listener *first;
    uint64_t serials;
    bool chained_listen; /* true while the instance is being created or destroyed */
} Listeners;

/* Null when memory has run out. */
Listener *listener_new_utils(const Allocator *allocator, const VkDebugUtilsMessengerCreateInfoEXT *info);
Listener *listener_new_report(const Allocator *allocator, const VkDebugReportCallbackCreateInfoEXT *info);

void listeners_add(Listeners *listeners, Listener *listener);

/* Unlinks and returns a listener, or null. */
Listener *listeners_take(Listeners *listeners, uint64_t handle, bool utils);
void listeners_clear(Listeners *listeners, const Allocator *allocator);

/* The first that has a higher serial and wants such a message, or null. */
const Listener *listeners_after(const Listeners *listeners, uint64_t serial, Severity severity);

/* A report callback has no other field for the id, so it gets the `whole` text and a messenger only its `body`.
 * True if it answered VK_TRUE. */
bool listener_tell(const Listener *listener, const Message *message, const char *whole, const char *body);
