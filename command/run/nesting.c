#include "run/nesting.h"

#include "channel/channel_memory.h"
#include "os/os.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

#define BASELINE_VARIABLE "VKIMAGELESS_BASELINE"
#define EVERY_FINDING "*"

OuterCommand outer_command(void)
{
    bool present = environment_value(CHANNEL_VARIABLE);
    const char *baseline = present ? environment_value(BASELINE_VARIABLE) : NULL;
    bool alone = baseline && strcmp(baseline, EVERY_FINDING) == 0;
    return (OuterCommand){present, alone, alone ? NULL : baseline};
}

void set_inner_variables(Environment *environment, const Options *options)
{
    bool writing = options->outputs[OUTPUT_BASELINE];
    OuterCommand outer = outer_command();
    if (writing || outer.judges_alone) {
        environment_set(environment, BASELINE_VARIABLE, EVERY_FINDING);
    } else if (options->baseline) {
        char *path = is_standard_stream(options->baseline) ? NULL : write_target(options->baseline);
        environment_set(environment, BASELINE_VARIABLE, path ? path : EVERY_FINDING);
        free(path);
    } else {
        environment_set(environment, BASELINE_VARIABLE, outer.baseline);
    }
}
