/* Where processes get their ledgers: the command's side of shared_memory_attach. One thread at a time. */
#pragma once

#include "report/ledger.h"

#include <stdbool.h>

typedef struct Doorway Doorway;

/* Null after a complaint. */
Doorway *doorway_open(void);
void doorway_close(Doorway *doorway);

/* For the environment. */
const char *doorway_address(const Doorway *doorway);
/* How many instances have loaded the layer, and got no ledger. */
unsigned doorway_failures(const Doorway *doorway);

/* Any thread. */
void doorway_remove_files(const Doorway *doorway);
/* Any thread. Makes this and every later wait return at once. */
void doorway_wake(const Doorway *doorway);

/* Serves visitors for up to `milliseconds`, or without limit if that is -1. `welcome` takes over each new ledger, with
 * the id of its process, or 0 if that is not known. shared_memory_detach ends a ledger. */
void doorway_serve(Doorway *doorway, int milliseconds, void (*welcome)(Ledger *ledger, int process, void *context),
                   void *context);
