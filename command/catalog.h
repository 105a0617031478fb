/* The layer's ids, from the tables of docs/rules.md. */
#pragma once

/* What must hold, or null if the layer has no such id. */
const char *catalog_meaning(const char *id);
