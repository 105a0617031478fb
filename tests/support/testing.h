/* cmocka, and what the tests add to it. */
#pragma once

#include "files.h"
#include "heap.h"
#include "stage.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_contains(text, part)                                                                                    \
    do {                                                                                                               \
        const char *whole_ = (text);                                                                                   \
        if (!strstr(whole_, (part)))                                                                                   \
            fail_msg("\"%s\" is not in:\n%s", (part), whole_);                                                         \
    } while (0)

/* No error and no warning. A session proves that its layers are loaded when it opens. */
#define assert_silent(session)                                                                                         \
    do {                                                                                                               \
        if (*session_ids(session))                                                                                     \
            fail_msg("heard %s:\n%s", session_ids(session), (session)->heard[0].text);                                 \
    } while (0)

/* The text of the first message whose id ends so, or "". */
static inline const char *heard_text(const Session *session, const char *id_ending)
{
    const Heard *heard = session_find(session, id_ending);
    return heard ? heard->text : "";
}

/* A scene with one mistake at its begin, and the id of that. */
#define WRONG_WIDTH "declared.width=97"
#define WRONG_WIDTH_ID "VUID-VkRenderPassBeginInfo-framebuffer-03211"

static inline size_t count_in(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}
