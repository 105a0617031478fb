/* Runs the code that `advise` printed for a classic scene, in place of that scene's framebuffer: advised LIBRARY WORDS.
 */
#include "stage.h"

#include <dlfcn.h>
#include <string.h>

int main(int argc, char **argv)
{
    VkResult (*create)(VkDevice, VkRenderPass, VkFramebuffer *);
    void (*begin)(VkCommandBuffer, VkRenderPassBeginInfo, const VkImageView *, VkSubpassContents);
    void *library = argc == 3 ? dlopen(argv[1], RTLD_NOW) : NULL;
    if (!library)
        give_up("usage: advised LIBRARY WORDS: %s", dlerror());
    void *symbols[] = {dlsym(library, "create_framebuffer_1"), dlsym(library, "begin_render_pass_1")};
    memcpy(&create, &symbols[0], sizeof create);
    memcpy(&begin, &symbols[1], sizeof begin);

    Session *session = session_open((Setup){.driver = "inherit", .deaf = true});
    Stage *stage = stage_build(session, argv[2]);
    MUST(create(session->device, stage->pass, &stage->framebuffer));
    stage->begin.framebuffer = stage->framebuffer;
    VkCommandBuffer commands = session_record(session);
    begin(commands, stage->begin, stage->views, VK_SUBPASS_CONTENTS_INLINE);
    stage_finish(stage, commands);
    stage_free(stage);
    session_close(session);
    return 0;
}
