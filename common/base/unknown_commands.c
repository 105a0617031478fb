#include "base/unknown_commands.h"

#include "base/compiler.h"

#include <stdbool.h>
#include <string.h>

enum {
    ANY_RECORDING = MAY_CHANGE_PASSES | MAY_BIND_PIPELINES | MAY_CHANGE_LAYOUTS,
    ANY_SUBMIT = MAY_CHANGE_LAYOUTS | MAY_END_WORK, /* signals order submits, and so the changes of layout */
};

#define STATE_VERBS "CmdSet CmdBind CmdPush"
#define WORK_VERBS                                                                                                     \
    "CmdDispatch CmdTrace CmdBuild CmdCopy CmdBlit CmdResolve CmdClear CmdFill CmdUpdate CmdWrite CmdReset CmdDecode " \
    "CmdEncode CmdDecompress CmdConvert CmdInsert CmdDebug CmdPreprocess CmdInitialize"
#define OBJECT_VERBS "Create Allocate Destroy Free Bind Reset Release Trim"
#define HOST_VERBS "Set Update Write Map Unmap Flush Invalidate Copy Build Merge Compile Convert Clear Debug"

/* The first row counts that has the command's verb and one of its words. No words stand for any. The rows follow
 * what the commands of the registry do; a name that fits none of them is taken to do all that it could. */
static const struct {
    const char *verbs, *words;
    unsigned effects;
} kinds[] = {
    {"CmdDraw", "", MAY_BREAK_RULES},
    {"CmdClear", "Attachment Attachments", MAY_BREAK_RULES},
    {"CmdExecute", "", MAY_BIND_PIPELINES | MAY_CHANGE_LAYOUTS},
    {"CmdPipeline CmdWait CmdTransition", "", MAY_CHANGE_LAYOUTS},
    /* The host may read an event or a query that the layer has not seen written. */
    {"CmdSet CmdReset", "Event Events", MAY_CHANGE_LAYOUTS | MAY_END_WORK},
    {"CmdBegin CmdEnd CmdWrite CmdReset", "Query Queries Timestamp Timestamps Properties", MAY_END_WORK},
    {STATE_VERBS " " WORK_VERBS, "Barrier Barriers Event Events Layout Layouts", MAY_CHANGE_LAYOUTS},
    {STATE_VERBS, "Pipeline Pipelines Shader Shaders Rendering Subpass Descriptor", MAY_BIND_PIPELINES},
    {STATE_VERBS " " WORK_VERBS, "", 0},
    {"CmdBegin CmdEnd", "Label Conditional Feedback Video Session Instrumentation", 0},
    {"Cmd", "", ANY_RECORDING},

    {"Queue", "Label Notify Hint Configuration", 0},
    {"Queue", "Wait Present", MAY_END_WORK},
    {"Queue", "", ANY_SUBMIT},

    {"Get", "Images", MAY_CREATE_OBJECTS},
    {"Get", "Status Result Results Counter Timing Timings", MAY_END_WORK},
    {"Get",
     "Properties Requirements Support Capabilities Compatibility Features Modes Granularity Layout Size Sizes Offset "
     "Address Handle Handles Fd Identifier Descriptor Pipeline Shader",
     0},
    {"Get Wait Acquire Latency", "", MAY_END_WORK},
    {"Transition", "", MAY_CHANGE_LAYOUTS},

    {OBJECT_VERBS " Begin End", "Command", MAY_DO_ANYTHING},
    {OBJECT_VERBS " Import Export Signal", "Fence Fences Semaphore Semaphores", ANY_SUBMIT},
    {"Create", "Graphics", MAY_BREAK_RULES},
    {"Bind", "Image Images", MAY_CHANGE_LAYOUTS}, /* two images may share the memory */
    {OBJECT_VERBS, "Image Images Framebuffer Framebuffers Pass Swapchain Swapchains",
     MAY_CREATE_OBJECTS | MAY_CHANGE_LAYOUTS},
    {"Update Allocate Free Reset", "Descriptor", MAY_BIND_PIPELINES},
    {"Free", "Memory", MAY_BREAK_RULES},
    {HOST_VERBS, "Layout Layouts Event Events Fence Semaphore", ANY_SUBMIT},
    {OBJECT_VERBS " " HOST_VERBS, "", 0},
};

/* Whether the name goes on with one of the list's words, as a whole word. */
static bool starts_with_any(const char *name, const char *list)
{
    for (size_t length; *list; list += length + (list[length] == ' ')) {
        length = strcspn(list, " ");
        if (strncmp(name, list, length) == 0 && (name[length] < 'a' || name[length] > 'z'))
            return true;
    }
    return false;
}

static bool has_any(const char *name, const char *list)
{
    for (; *name; name++)
        if (starts_with_any(name, list))
            return true;
    return false;
}

unsigned unknown_command_effects(const char *name)
{
    name += strncmp(name, "vk", 2) == 0 ? 2 : 0;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (starts_with_any(name, kinds[i].verbs) && (!*kinds[i].words || has_any(name, kinds[i].words)))
            return kinds[i].effects;
    return ANY_SUBMIT | MAY_CREATE_OBJECTS;
}
