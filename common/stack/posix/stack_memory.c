#include "stack/stack_memory.h"

#include <errno.h>
#include <pthread.h>
#include <sys/syscall.h>
#include <unistd.h>

/* With no limit on its size, the main thread's stack is said to reach down to whatever lies below. */
enum { LARGEST_OWN_STACK = 256 << 20 };

typedef struct {
    bool asked;
    uintptr_t first_page, page_count; /* of the thread's own stack, which lasts as long as this does */
    uintptr_t readable[32];           /* some of those pages */
} OwnStack;

static _Thread_local OwnStack own_stack;

/* The kernel reads the new mask before it looks at the invalid operation. Sandboxes allow this call, which they do not
 * all do for process_vm_readv, and it needs no descriptor. */
static bool kernel_faults_on(uintptr_t address)
{
    enum { INVALID_OPERATION = -1, MASK_BYTES = 8 };
    return syscall(SYS_rt_sigprocmask, INVALID_OPERATION, address, NULL, MASK_BYTES) == 0 || errno != EINVAL;
}

static void find_own_stack(OwnStack *own)
{
    pthread_attr_t attributes;
    void *start;
    size_t size;
    own->asked = true;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return;
    if (pthread_attr_getstack(&attributes, &start, &size) == 0) {
        own->page_count = (size < LARGEST_OWN_STACK ? size : LARGEST_OWN_STACK) / STACK_PAGE;
        own->first_page = ((uintptr_t)start + size) / STACK_PAGE - own->page_count;
    }
    pthread_attr_destroy(&attributes);
}

static NOINLINE bool probe(OwnStack *own, uintptr_t page)
{
    int saved = errno;
    if (!own->asked)
        find_own_stack(own);
    bool readable = page != 0 && !kernel_faults_on(page * STACK_PAGE);
    if (readable && page - own->first_page < own->page_count)
        own->readable[page % COUNT_OF(own->readable)] = page;
    errno = saved;
    return readable;
}

bool stack_page_readable(uintptr_t page)
{
    OwnStack *own = &own_stack;
    return LIKELY(page != 0 && own->readable[page % COUNT_OF(own->readable)] == page) || probe(own, page);
}
