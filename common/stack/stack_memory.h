/* Reading a stack that may end anywhere, as those of fibers, of JIT code and of Wine do. For stack/ only. */
#pragma once

#include "base/compiler.h"

#include <stdbool.h>
#include <stdint.h>

enum { STACK_PAGE = 4096 }; /* no system has smaller pages */

/* For a page above the caller's frame. It is cheap for the thread's own stack. */
bool stack_page_readable(uintptr_t page);

/* `page` is one that this walk has found readable. False, with nothing read, if the word is not. */
UNSANITIZED static inline bool stack_read(uintptr_t *page, uintptr_t address, uintptr_t *word)
{
    if (UNLIKELY(address % sizeof *word))
        return false;
    if (address / STACK_PAGE != *page) {
        if (!stack_page_readable(address / STACK_PAGE))
            return false;
        *page = address / STACK_PAGE;
    }
    *word = *(const uintptr_t *)address;
    return true;
}
