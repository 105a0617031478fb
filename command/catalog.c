#include "catalog.h"

#include "base/draws.h"

#include <string.h>

static bool is_same(const void *id, const char *other)
{
    return strcmp(id, other) == 0;
}

const char *catalog_meaning(const char *id)
{
    static const char *const rules[][2] = {
#define RULE(id, meaning) {id, meaning},
#include "catalog.inc"
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (any_form_of_id(rules[i][0], is_same, id))
            return rules[i][1];
    return NULL;
}
