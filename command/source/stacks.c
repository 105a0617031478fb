#include "source/stacks.h"

#include "os/os.h"
#include "support.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

/* Wrappers call Vulkan, or the program's own functions, on the program's behalf: Vulkan-Hpp, ash, and the standard
 * libraries of C++ and Rust. Their frames are left out. */

/* A program may have a vulkan.hpp of its own, or a vulkan/vulkan_renderer.hpp. */
static bool is_vulkan_hpp(const char *file)
{
    static const char *const names[] = {"vulkan.hpp",           "vulkan_funcs.hpp",  "vulkan_handles.hpp",
                                        "vulkan_raii.hpp",      "vulkan_shared.hpp", "vulkan_structs.hpp",
                                        "vulkan_hpp_macros.hpp"};
    const char *name = file_name_of(file);
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        known |= strcmp(name, names[i]) == 0;
    if (!known || path_kind(file) == PATH_MISSING)
        return known && strstr(file, "vulkan/vulkan");
    char *sibling = formatted("%.*svulkan_handles.hpp", (int)(name - file), file);
    known = path_kind(sibling) == PATH_OTHER;
    free(sibling);
    return known;
}

static bool is_wrapper_file(const char *file)
{
    return is_vulkan_hpp(file) || strstr(file, "/include/c++/") || strstr(file, "/VC/Tools/MSVC/") ||
           text_after(file, "/rustc/") || (strstr(file, "/ash-") && strstr(file, "/registry/"));
}

/* Programs have namespaces called vk too. */
static bool is_wrapper_function(const char *function)
{
    static const char *const prefixes[] = {"vk::CommandBuffer::",
                                           "vk::Device::",
                                           "vk::Queue::",
                                           "vk::DispatchLoader",
                                           "vk::detail::",
                                           "vk::raii::",
                                           "vk::UniqueHandle<",
                                           "vk::ObjectDestroy<",
                                           "ash::",
                                           "std::",
                                           "__gnu_cxx::"};
    for (size_t i = 0; function && i < COUNT_OF(prefixes); i++)
        if (strncmp(function, prefixes[i], strlen(prefixes[i])) == 0)
            return true;
    return false;
}

static bool keep_frame(cJSON *frame)
{
    const char *file = json_string(frame, "file");
    bool unsure = json_member(frame, "unsure");
    cJSON_DeleteItemFromObjectCaseSensitive(frame, "unsure");
    if (file && !is_wrapper_file(file))
        return true;
    if (file && !unsure)
        return false;
    /* If this is the program's function, the wrapper was inlined into it, at a line that nothing tells. */
    cJSON_DeleteItemFromObjectCaseSensitive(frame, "file");
    cJSON_DeleteItemFromObjectCaseSensitive(frame, "line");
    return !is_wrapper_function(json_string(frame, "function"));
}

static bool is_main(const cJSON *frame)
{
    return json_is(frame, "function", "main") || json_is(frame, "function", "wmain") ||
           json_is(frame, "function", "WinMain") || json_is(frame, "function", "wWinMain");
}

/* What starts a process or a thread says nothing of the program, and differs between machines. */
static bool is_outermost(const cJSON *frame)
{
    const char *name = file_name_of(json_string(frame, "module"));
    return is_main(frame) || text_after(name, "libc.so") || text_after(name, "ld-linux") ||
           text_same_word(name, "kernel32.dll") || text_same_word(name, "ntdll.dll");
}

static cJSON *make_stack(const Sources *sources, const cJSON *site, const char *call, int depth)
{
    cJSON *stack = must(cJSON_CreateArray());
    cJSON *frames = must(cJSON_CreateArray());
    for (; site && json_string(site, "module") && depth > 0; site = site->next, call = NULL) {
        if (sources->symbols)
            symbols_expand(sources->symbols, site, call, frames);
        else
            cJSON_AddItemToArray(frames, must(cJSON_Duplicate(site, true)));
        for (cJSON *frame; (frame = cJSON_DetachItemFromArray(frames, 0));) {
            bool last = is_outermost(frame);
            bool wanted = depth > 0 && (!last || !stack->child || is_main(frame));
            if (wanted && keep_frame(frame)) {
                cJSON_AddItemToArray(stack, frame);
                depth--;
            } else {
                cJSON_Delete(frame);
            }
            depth = last ? 0 : depth;
        }
    }
    cJSON_Delete(frames);
    return stack;
}

/* A file that was edited after the build may have another line there. A second checkout is always newer. */
static bool may_have_changed(const char *file, const char *module)
{
    FileFacts source;
    FileFacts built;
    return !path_facts(file, &source) || !path_facts(module, &built) || source.modified > built.modified;
}

static bool is_same_file(const char *found, const char *named)
{
    char *real = path_is_absolute(named) ? real_path(named) : NULL;
    bool same = real && strcmp(found, real) == 0;
    free(real);
    return same;
}

static void find_source(const SourceRoot *root, cJSON *frame, bool with_text)
{
    char *file = source_locate(root, json_string(frame, "file"), json_string(frame, "function"));
    bool moved = root->given && !is_same_file(file, json_string(frame, "file"));
    json_set_string(frame, "file", file);
    uint64_t occurrence;
    char *text = with_text ? source_line(file, json_count(frame, "line"), &occurrence) : NULL;
    json_set_string(frame, "text", text);
    if (text)
        json_set_count(frame, "occurrence", occurrence);
    if (text && !moved && may_have_changed(file, json_string(frame, "module")))
        json_set(frame, "newer", cJSON_CreateTrue());
    free(text);
    free(file);
}

void stack_resolve(const Sources *sources, cJSON *owner, const char *call, int depth)
{
    if (!cJSON_IsObject(owner))
        return;
    bool fresh = !json_first(owner, "stack");
    if (fresh)
        json_set(owner, "stack", make_stack(sources, json_first(owner, "call_site"), call, depth));
    for (cJSON *frame = json_first(owner, "stack"); frame && sources->symbols; frame = frame->next)
        if (json_string(frame, "file") && (fresh || sources->root.given))
            find_source(&sources->root, frame, fresh);
}

const cJSON *frame_to_show(const cJSON *stack, const SourceRoot *root)
{
    for (const cJSON *frame = stack; frame; frame = frame->next)
        if (json_string(frame, "file") && source_root_strip(root, json_string(frame, "file")))
            return frame;
    return stack;
}
