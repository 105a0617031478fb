/* Making the Vulkan loader load the layer, which differs between the systems. */
#pragma once

#include "run/environment.h"

#define VARIABLE(key) SETTINGS_VARIABLE_PREFIX key
#define COMMAND_LAYER_NAME LAYER_NAME "_command"

/* Below the root. The build defines DATA_FROM_ROOT, and MANIFEST_ENDING for the command's own word size. */
#define COMMAND_DATA DATA_FROM_ROOT "/vkimageless"
#define IMPLICIT_FOLDER "vulkan/implicit_layer.d"
#define EXPLICIT_FOLDER "vulkan/explicit_layer.d"
#define MANIFEST(kind) "VkLayer_imageless_framebuffer" kind MANIFEST_ENDING

#ifdef _WIN32
#define LIST_SEPARATOR ";"
enum { NAMES_IGNORE_CASE = 1 };
#else
#define LIST_SEPARATOR ":"
enum { NAMES_IGNORE_CASE = 0 };
#endif

void loader_enable_layer(Environment *environment, const char *root);
/* A likely cause if no process loads the layer, or null. */
const char *loader_absence_hint(void);

/* Carries out `register` or `unregister` where there are such, and returns the exit code; else OPTIONS_READY. */
int loader_take_command(char **arguments);
