/* Takes messages to the program's callbacks, one at a time, with none of the locks held that a valid call needs.
 *
 * A callback may wait for the program's own mutex, while the thread that holds it makes valid calls. So only an error,
 * which needs the answer, waits for its turn. A warning or a note that comes while another thread is in a callback is
 * left for that thread to deliver. */
#pragma once

#include "os/os.h"
#include "report/listeners.h"

/* A message, with copies of all that callbacks get of it. */
typedef struct Delivery Delivery;

typedef struct {
    /* Held while a callback runs. Recursive, since a callback may call exit() and exit handlers may call Vulkan. */
    Lock turn;
    Lock lock; /* for the rest; no other is taken under it */
    Listeners listeners;
    Delivery *first_waiting, *last_waiting;
    uint32_t waiting;
} Callbacks;

/* On zeroed memory. */
void callbacks_init(Callbacks *callbacks);
void callbacks_finish(Callbacks *callbacks, const Allocator *allocator);

void callbacks_add(Callbacks *callbacks, Listener *listener);
/* Unlinks and returns a listener, or null. */
Listener *callbacks_take(Callbacks *callbacks, uint64_t handle, bool utils);

/* `text` is the whole message, and `body` is where the part for messengers starts. Null if no callback will get it:
 * none wants it, too many are waiting, or memory has run out. */
Delivery *callbacks_prepare(Callbacks *callbacks, const Message *message, const Text *text, size_t body);

/* Call it with no lock held. It frees the delivery. True if it is an error, and a callback answered VK_TRUE. */
bool callbacks_deliver(Callbacks *callbacks, Delivery *delivery);
