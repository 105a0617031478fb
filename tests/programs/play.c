/* A Vulkan program for the tests of the command: play WORDS [OPTION]...
 *
 * It builds a scene and begins it, in whatever environment it was given. Options: begins=N, name=TEXT (of the
 * framebuffer), copies=N (of the framebuffer, from another line), messenger, and then=crash, then=exit (without
 * teardown) or then=fork (and exit twice). */
#include "base/text.h"
#include "stage.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include "os/windows/win32.h"
#else
#include <sys/wait.h>
#include <unistd.h>
#endif

static const char *option(char **arguments, const char *key, const char *fallback)
{
    for (; *arguments; arguments++)
        if (text_after(*arguments, key))
            return text_after(*arguments, key);
    return fallback;
}

int main(int argc, char **argv)
{
    if (argc < 2)
        give_up("usage: play WORDS [OPTION]...");
    char **options = argv + 2;
    static Stage *stage; /* still reachable at an exit without teardown */
    static Scene scene;
    scene_parse(&scene, argv[1], false);
    Session *session = session_open(scene_setup(
        &scene, (Setup){.driver = "inherit", .deaf = !option(options, "messenger", NULL), .lenient = true}));
    stage = stage_build(session, argv[1]);
    MUST(vkCreateFramebuffer(session->device, &stage->create, NULL, &stage->framebuffer)); /* the creation */
    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(stage->framebuffer),
                      option(options, "name=", NULL)));
    for (long copies = strtol(option(options, "copies=", "0"), NULL, 10); copies > 0; copies--) {
        VkFramebuffer copy;
        MUST(vkCreateFramebuffer(session->device, &stage->create, NULL, &copy));
        vkDestroyFramebuffer(session->device, copy, NULL);
    }
    stage->begin.framebuffer = stage->framebuffer;
    VkCommandBuffer commands = session_record(session);
    for (long begins = strtol(option(options, "begins=", "1"), NULL, 10); begins > 0; begins--) {
        vkCmdBeginRenderPass(commands, &stage->begin, VK_SUBPASS_CONTENTS_INLINE); /* the begin */
        vkCmdEndRenderPass(commands);
    }

    const char *then = option(options, "then=", "");
#ifdef _WIN32
    if (strcmp(then, "crash") == 0)
        TerminateProcess(GetCurrentProcess(), STATUS_ACCESS_VIOLATION);
#else
    if (strcmp(then, "crash") == 0)
        raise(SIGKILL);
    if (strcmp(then, "fork") == 0 && fork() > 0)
        wait(NULL);
#endif
    if (*then)
        return 0;
    stage_free(stage);
    session_close(session);
    return 0;
}
