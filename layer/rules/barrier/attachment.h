/* An image barrier inside a pass, against the attachments. */
#pragma once

#include "rules/barrier/pipeline_barrier.h"

/* For an element of pImageMemoryBarriers that changes no layout. */
void check_barrier_attachment(Check *check, const Device *device, const CommandBuffer *buffer,
                              const PipelineBarrier *barrier, const BarrierElement *element);
