/* Where processes get their ledgers: the command's side of os/rendezvous.h. One thread at a time. */
#pragma once

#include "os/rendezvous.h"
#include "report/ledger.h"

#include <poll.h>
#include <stdbool.h>

enum { DOORWAY_SOCKETS = 3, DOORWAY_VISITORS = 256 };

typedef struct {
    char *address; /* for the environment */
    char *paths[DOORWAY_SOCKETS];
    int wake;
    /* The sockets, the descriptor that ends a wait, and then the visitors. */
    struct pollfd watched[DOORWAY_SOCKETS + 1 + DOORWAY_VISITORS];
    bool served[DOORWAY_VISITORS];
    size_t visitors;
    unsigned failures; /* processes that have loaded the layer, and got no ledger */
} Doorway;

/* False, after a complaint, if it could open no socket. */
bool doorway_open(Doorway *doorway);
void doorway_close(Doorway *doorway);
/* Any thread. */
void doorway_remove_files(const Doorway *doorway);
/* Any thread. Makes this and every later wait return at once. */
void doorway_wake(const Doorway *doorway);

/* Serves visitors for up to `milliseconds`, or without limit if that is -1. `welcome` takes over each new ledger, with
 * the id of its process, or 0 if that is not known. */
void doorway_serve(Doorway *doorway, int milliseconds, void (*welcome)(Ledger *ledger, int process, void *context),
                   void *context);
