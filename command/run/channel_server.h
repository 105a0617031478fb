/* Where processes get their shared memory: the command's side of shared_memory_attach. One thread at a time. */
#pragma once

#include "channel/channel_memory.h"

#include <stdbool.h>

typedef struct ChannelServer ChannelServer;

/* Null after a complaint. */
ChannelServer *channel_server_open(void);
void channel_server_close(ChannelServer *server);

/* For the environment. */
const char *channel_server_address(const ChannelServer *server);
/* How many instances have loaded the layer, and got no shared memory. */
unsigned channel_server_failures(const ChannelServer *server);

/* Any thread. */
void channel_server_remove_files(const ChannelServer *server);
/* Any thread. Makes this and every later wait return at once. */
void channel_server_wake(const ChannelServer *server);

/* Serves clients for up to `milliseconds`, or without limit if that is -1. `connected` gets the shared memory of each
 * new one, which it must release with shared_memory_detach, and the id of its process, or 0 if that is not known. */
void channel_server_serve(ChannelServer *server, int milliseconds,
                          void (*connected)(ChannelMemory *shared_memory, int process, void *context), void *context);
