/* A pipeline barrier against the dependencies from its subpass to itself. */
#pragma once

#include "rules/barrier/pipeline_barrier.h"

/* False, after an error, if the subpass has none. Adding one is a fix only if the barrier `may_stay` in a pass. */
bool check_has_self_dependency(Check *check, const Target *target, const RenderPass *pass,
                               const PipelineBarrier *barrier, bool may_stay);

/* `flags` are those of the barrier, with those that other rules have asked for. */
void check_within_self_dependency(Check *check, const Target *target, const RenderPass *pass,
                                  const PipelineBarrier *barrier, VkDependencyFlags flags);
