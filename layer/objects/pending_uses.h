/* The last batch on each queue that uses an object. The caller holds the device's lock. */
#pragma once

#include "objects/device.h"

/* The earlier ones tell the user more. */
typedef enum { USER_PASS, USER_SHADER, USER_TRANSFER, USER_BARRIER } User;

static inline const char *user_word(User user)
{
    static const char *const words[] = {"pass", "shader", "transfer", "barrier"};
    return words[user];
}

/* For the Cause that gives its line. */
static inline const char *user_label(User user)
{
    return user == USER_PASS ? "begun" : user_word(user);
}

typedef struct PendingUse {
    struct PendingUse *next; /* on another queue */
    uint32_t queue;
    User user;
    uint64_t batch;
    const Stack *recorded, *submitted;

    /* What the program can wait for; optional. */
    uint64_t fence, timeline, value;

    char labels[64]; /* that were open, as harmless text; the innermost, if they are long */
} PendingUse;

/* False when memory has run out; the object then does not count as used. */
bool pending_uses_add(Device *device, Object *object, const PendingUse *use);
void pending_uses_free(const Device *device, Object *object);
