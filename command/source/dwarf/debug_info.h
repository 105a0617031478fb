/* Questions to one module's DWARF. For source/ only. */
#pragma once

#include <elfutils/libdw.h>
#include <stdbool.h>

enum { MAX_INLINED = 64 };

/* The functions that an address lies in. */
typedef struct {
    Dwarf_Die unit;               /* has the line table, so it is the skeleton of a split unit */
    Dwarf_Die chain[MAX_INLINED]; /* the function, then what is inlined in it; empty if they are not described */
    int count;
} Scopes;

bool scopes_find(Dwarf *dwarf, Dwarf_Addr address, Scopes *scopes);
/* The position in chain[level], or with an empty chain and level -1 that of the address. The caller frees the path.
 * Null if it is not known. */
char *scopes_position(Scopes *scopes, int level, Dwarf_Addr address, int *line);

/* Null if it has none. */
const char *function_name(Dwarf_Die *function);
const char *function_linkage_name(Dwarf_Die *function);

/* A call that the compiler has described. */
typedef struct {
    Dwarf_Addr address; /* within its instruction */
    bool is_jump;       /* a tail call */
    bool is_direct;
    Dwarf_Die target; /* of a direct one */
} Call;

void calls_each(Dwarf_Die *function, void (*visit)(Call *call, void *context), void *context);
