/* Making the Vulkan loader load the layer, which differs between the systems. */
#pragma once

#include "base/vulkan.h"
#include "options.h"
#include "run/environment.h"

#define VARIABLE(key) SETTINGS_VARIABLE_PREFIX key
#define COMMAND_LAYER_NAME LAYER_NAME "_command"
#define EMULATION_VARIABLE(key) "VK_IMAGELESS_DYNAMIC_RENDERING_" key
#define EMULATION_NAME "VK_LAYER_IMAGELESS_dynamic_rendering"

void loader_enable_layer(Environment *environment, const char *root);
void loader_enable_emulation(Environment *environment, const char *root);
/* Of the system's loader, which then stays loaded. Null if there is no such function, or no loader. */
PFN_vkVoidFunction loader_function(const char *name);
/* A likely cause if no process loads the layer, or null. */
const char *loader_absence_hint(void);

/* Carries out `register` or `unregister` where there are such, and returns the exit code; else OPTIONS_READY. */
int loader_take_command(char **arguments);
