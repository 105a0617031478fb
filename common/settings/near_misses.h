/* Names that were probably meant for this layer, but that it does not read. Case and punctuation are ignored. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* For the name of a layer, or what comes before the dot in a settings file. */
bool resembles_layer_name(const char *name, size_t length);

/* Not for variables that merely have the project's name, such as VKIMAGELESS_ROOT. */
bool resembles_variable(const char *name, size_t length);
