/* Where settings come from: the environment, else vk_layer_settings.txt, else VK_EXT_layer_settings. */
#pragma once

#include "settings/reader.h"

/* Starts from the defaults. `chain` is that of VkInstanceCreateInfo. */
void settings_read(const SettingsReader *reader, const void *chain);

/* Adds the name of the setting's environment variable. */
void text_add_variable(Text *text, const Setting *setting);
