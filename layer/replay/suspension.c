#include "replay/suspension.h"

static bool is_between(SuspensionStepKind kind)
{
    return kind == SUSPENSION_ACTION || kind == SUSPENSION_PASS;
}

static void add_step(SuspensionSteps *all, SuspensionStepKind kind, uint32_t entry)
{
    if (all->count == COUNT_OF(all->steps))
        return;
    if (kind == SUSPENSION_END && all->count && all->steps[all->count - 1].kind == SUSPENSION_START) {
        all->count--;
        return;
    }
    for (uint32_t i = all->count; i && is_between(all->steps[i - 1].kind); i--)
        if (all->steps[i - 1].kind == kind)
            return;
    all->steps[all->count].kind = all->count + 1 == COUNT_OF(all->steps) ? SUSPENSION_UNKNOWN : kind;
    all->steps[all->count++].entry = entry;
}

static void add_execution(SuspensionSteps *all, const Device *device, const ExecuteEntry *entry, uint32_t at)
{
    const CommandBuffer *secondary = ref_find(device, KIND_COMMAND_BUFFER, entry->buffer);
    if (!secondary || !entry->ended || command_buffer_recording(secondary) != entry->recording ||
        secondary->summary.lost) {
        add_step(all, SUSPENSION_UNKNOWN, at);
        return;
    }
    const SuspensionSteps *own = &secondary->summary.suspension;
    for (uint32_t i = 0; i < own->count; i++)
        add_step(all, own->steps[i].kind, at + (uint32_t)offsetof(ExecuteEntry, log) + own->steps[i].entry);
}

static bool is_action(EntryKind kind)
{
    return kind == ENTRY_DEPENDENCY || kind == ENTRY_IMAGE_BARRIER || kind == ENTRY_USE || kind == ENTRY_QUERIES;
}

void suspension_finish(Replay *replay)
{
    const CommandBuffer *buffer = replay->buffer;
    SuspensionSteps *all = &replay->summary->suspension;
    if (buffer->suspension_reported)
        add_step(all, SUSPENSION_UNKNOWN, 0);
    if (buffer->suspension_reported || buffer->continues)
        return;
    bool inside = false;
    for (uint32_t at = 0; at < buffer->log.entries.length && (replay->may_suspend || !all->count);) {
        const Entry *entry = log_entry(&buffer->log, at);
        if (entry->kind == ENTRY_BEGIN) {
            VkRenderingFlags flags = ((const BeginEntry *)entry)->flags;
            add_step(all, flags & VK_RENDERING_RESUMING_BIT ? SUSPENSION_END : SUSPENSION_PASS, at);
            if (flags & VK_RENDERING_SUSPENDING_BIT)
                add_step(all, SUSPENSION_START, at);
        } else if (!inside && entry->kind == ENTRY_EXECUTE) {
            add_execution(all, replay->device, (const ExecuteEntry *)entry, at);
        } else if (!inside && (is_action(entry->kind) || entry->kind == ENTRY_UNKNOWN)) {
            add_step(all, is_action(entry->kind) ? SUSPENSION_ACTION : SUSPENSION_UNKNOWN, at);
        }
        inside = entry->kind == ENTRY_BEGIN || (inside && entry->kind != ENTRY_END);
        at += entry->size;
    }
    if (!replay->may_suspend && buffer->begin != NO_ENTRY)
        add_step(all, SUSPENSION_PASS, buffer->begin);
}
