/* For os/windows/unloading.c. */
#pragma once

/* Those that os.h has handed out. No other thread may be in the library. */
void process_free_strings(void);
