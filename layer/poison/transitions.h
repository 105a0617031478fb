/* Poison for the transitions from UNDEFINED that barriers make. Each function comes after the program's command. */
#pragma once

#include "poison/state.h"

void poison_barriers(const PoisonCall *call, uint32_t count, const VkImageMemoryBarrier *barriers);
void poison_dependencies(const PoisonCall *call, uint32_t count, const VkDependencyInfo *infos);

/* There is no command buffer for a fill, so this only gives the note. */
void poison_host_transitions(const PoisonCall *call, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos);
