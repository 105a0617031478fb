/* For os/windows/unloading.c. */
#pragma once

/* Frees the strings that os.h has handed out, and the threads' pointer. No other thread may be in the library. */
void process_release(void);
