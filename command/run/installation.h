/* Where the layer and its manifests are, in a build tree as in an installed one. */
#pragma once

/* Below the root. The build defines DATA_FROM_ROOT, and MANIFEST_ENDING for the command's own word size. */
#define COMMAND_DATA DATA_FROM_ROOT "/vkimageless"
#define EMULATION_DATA COMMAND_DATA "/emulation"
#define IMPLICIT_FOLDER "vulkan/implicit_layer.d"
#define EXPLICIT_FOLDER "vulkan/explicit_layer.d"
#define MANIFEST(kind) "VkLayer_imageless_framebuffer" kind MANIFEST_ENDING
#define EMULATION_MANIFEST(kind) "VkLayer_imageless_dynamic_rendering" kind MANIFEST_ENDING

/* The folder that has the command, the layer and the manifests below it. Null after a complaint. */
char *find_root(void);
