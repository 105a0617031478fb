#include "run/installation.h"

#include "os/os.h"
#include "run/environment.h"
#include "support.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

static bool is_there(const char *root, const char *file)
{
    char *path = formatted("%s/%s", root, file);
    bool there = path_kind(path) == PATH_OTHER;
    if (!there)
        complain("the layer is not beside the command: %s is missing", path);
    free(path);
    return there;
}

char *find_root(void)
{
    char *root = own_path();
    if (!root) {
        complain("cannot find the layer, since the path of the command is not known");
        return NULL;
    }
    char *climbed = formatted("%.*s/" ROOT_FROM_COMMAND, (int)(file_name_of(root) - root - 1), root);
    free(root);
    root = must(real_path(climbed));
    free(climbed);
    if (strchr(root, LIST_SEPARATOR[0]))
        complain("the Vulkan loader cannot search %s, as the path has a %s", root,
                 LIST_SEPARATOR[0] == ':' ? "colon" : "semicolon");
    else if (is_there(root, COMMAND_DATA "/" IMPLICIT_FOLDER "/" MANIFEST("_command")) &&
             is_there(root, LAYER_FROM_ROOT))
        return root;
    free(root);
    return NULL;
}
