/* Where settings come from: the environment, else vk_layer_settings.txt, else VK_EXT_layer_settings. */
#pragma once

#include "base/memory.h"
#include "base/settings.h"

typedef struct {
    Settings *settings;
    Text *warnings; /* one harmless line each */
    const Allocator *allocator;
} SettingsReader;

/* Starts from the defaults. `chain` is that of VkInstanceCreateInfo. */
void settings_read(const SettingsReader *reader, const void *chain);

/* One key and value from `source`, which is harmless text. An empty value changes nothing. */
void settings_take(const SettingsReader *reader, const char *key, const char *value, const char *source);

/* Finds the settings file, if there is one, and reads it. */
void settings_read_file(const SettingsReader *reader);

/* The content of a settings file, in UTF-8 or UTF-16. `name` is harmless text. */
void settings_parse_file(const SettingsReader *reader, const char *data, size_t size, const char *name);

/* Adds the name of the setting's environment variable. */
void text_add_variable(Text *text, const Setting *setting);
