/* vk_layer_settings.txt: where it is, and how to read it as people save it. */
#pragma once

#include "settings/reader.h"

/* Finds the settings file, if there is one, and reads it. */
void settings_read_file(const SettingsReader *reader);
/* The content of a settings file, in UTF-8 or UTF-16. `name` is harmless text. */
void settings_parse_file(const SettingsReader *reader, const char *data, size_t size, const char *name);
