#include "replay/contents_steps.h"

void contents_add(Replay *replay, const ReplayImage *image, Subresources part, const ContentsStep *step)
{
    const Image *record = image->record;
    part = subresources_within(record, part);
    if (LIKELY(part.aspects == record->aspects && part.levels == record->levels && part.layers == record->layers)) {
        contents_add_whole(replay, image, step);
        return;
    }
    uint32_t levels = part.layers == record->layers ? part.levels : 1;
    for (VkImageAspectFlags aspect = 1; aspect <= part.aspects && part.layers; aspect *= 2) {
        for (uint32_t level = 0; (part.aspects & aspect) && level < part.levels; level += levels) {
            uint32_t start = subresource_number(record, aspect, part.level + level, part.layer);
            ContentsStep *added = replay_add(replay, SUMMARY_CONTENTS, sizeof *added);
            if (!added)
                return;
            *added = *step;
            added->range = (ImageRange){image->object, start, start + levels * part.layers};
        }
    }
}
