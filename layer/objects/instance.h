/* The live instances. Any thread. */
#pragma once

#include "objects/calls.h"
#include "objects/dispatch_map.h"
#include "report/reporter.h"

typedef struct {
    VkInstance handle;
    uint64_t key;
    Allocator allocator;
    PFN_vkGetInstanceProcAddr next_proc;
    InstanceCalls next;
    PFN_vkGetInstanceProcAddr below_implicit; /* these two are for hooks/implicit.c */
    VkInstance implicit_handle;
    struct KhronosListener *khronos; /* for hooks/khronos.c; optional */
    uint32_t api_version;            /* what the program asked for */
    bool properties2;                /* VK_KHR_get_physical_device_properties2 is enabled below us */
    Settings settings;
    Reporter reporter;
} Instance;

extern DispatchMap live_instances;

/* From an instance or a physical device. Null for one that the layer has not seen. */
Instance *instance_of(const void *handle);

/* False when memory has run out. */
bool instance_register(Instance *instance);
void instance_unregister(const Instance *instance);
