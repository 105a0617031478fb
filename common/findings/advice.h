/* The wording of the advice for framebuffers. The command shares it. */
#pragma once

#include "base/text.h"
#include "findings/counts.h"

/* The function of the shared code that every group's function calls. Reports of earlier releases lack it. */
#define SHARED_CREATION "create_imageless_framebuffer"

enum { GROUP_NAMES = 3, GROUP_NAME_BYTES = 64 };

/* The first few debug names of a group's framebuffers, in the program's bytes. Starts as zeros. */
typedef struct {
    char kept[GROUP_NAMES][GROUP_NAME_BYTES + sizeof "..."];
    bool numbered[GROUP_NAMES]; /* it also stands for names that differ from it only in their numbers */
    uint8_t count;
    bool more;
} GroupNames;

/* False if the name changes nothing, as all but a few do. */
bool group_names_add(GroupNames *names, const char *name);
void group_names_merge(GroupNames *names, const GroupNames *others);

/* How many framebuffers fewer a group would create. */
static inline uint64_t group_saving(const uint64_t figures[FIGURE_VALUES])
{
    return figures[FIGURE_MADE] - figures[FIGURE_DISTINCT];
}

typedef struct {
    uint32_t number;
    uint32_t same_as; /* the number of an earlier group with the same function, or 0 */
    const GroupNames *names;
    const uint64_t *figures;
    const char *setup;    /* the shared code, which goes first; optional */
    const char *function; /* from its parameters on */
} Advice;

void text_add_advice_message(Text *text, const Advice *advice);
void text_add_advice_code(Text *text, const Advice *advice);
/* The message for all groups that save nothing. */
void text_add_no_saving(Text *text, uint64_t groups, const GroupNames *names);
