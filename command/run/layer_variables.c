#include "run/layer_variables.h"

#include "channel/channel_memory.h"
#include "os/os.h"
#include "run/installation.h"
#include "run/loader.h"
#include "support.h"

#include <stdlib.h>

static void set_unless_given(Environment *environment, const char *variable, const char *value)
{
    environment_set(environment, variable, value_or(variable, value));
}

bool set_layer_variables(Environment *environment, const Options *options)
{
    char *root = find_root();
    if (!root)
        return false;
    loader_enable_layer(environment, root);
    if (options->emulate) {
        environment_set(environment, EMULATION_VARIABLE("ENABLE"), "1");
        environment_set(environment, EMULATION_VARIABLE("DISABLE"), NULL);
        loader_enable_emulation(environment, root);
    }
    free(root);

    environment_set(environment, VARIABLE("REPORT_FILE"), NULL); /* the command writes that file itself */
    set_unless_given(environment, VARIABLE("VALIDATE"), "true"); /* a forgotten settings file must not pass the run */
    set_unless_given(environment, VARIABLE("CALL_SITES"), "true");
    set_unless_given(environment, VARIABLE("LOG_FILENAME"), NULL_DEVICE); /* the command prints the findings itself */
    if (options->convert) {
        environment_set(environment, VARIABLE("CONVERT"), "true");
        environment_set(environment, NEAR_DRIVER_VARIABLE, "1");
    }
    if (options->advise)
        environment_set(environment, VARIABLE("ADVISE"), "true");
    if (options->poison)
        environment_set(environment, VARIABLE("POISON"), "true");
    if (options->outputs[OUTPUT_PAGE])
        environment_set(environment, VARIABLE("RECORD_FRAMES"), "true");
    if (options->on_error)
        environment_set(environment, VARIABLE("ON_ERROR"), options->on_error);
    if (options->muted) {
        char *all = formatted("%s,%s", options->muted, value_or(VARIABLE("MESSAGE_ID_FILTER"), ""));
        environment_set(environment, VARIABLE("MESSAGE_ID_FILTER"), all);
        free(all);
    }
    return true;
}
