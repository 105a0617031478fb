#include "heap.h"

#include "stack/module_name.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    void *start;
    size_t size;
} Header;

static size_t spent_on(size_t size)
{
    return (size + sizeof(size_t) + 15) / 16 * 16;
}

static bool is_in_layer(const void *code)
{
    char buffer[128];
    Text name = text_on(buffer, sizeof buffer);
    return module_add_name(&name, (uintptr_t)code) && strstr(name.data, "VkLayer_imageless");
}

static void *take(void *context, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    (void)scope;
    Heap *heap = context;
    heap->calls++;
    if ((!heap->only_layer || is_in_layer(__builtin_return_address(0))) && ++heap->allocations == heap->failing)
        return NULL;
    alignment = alignment > sizeof(Header) ? alignment : sizeof(Header);
    void *start = malloc(2 * alignment + size);
    if (!start)
        return NULL;
    Header *header = (Header *)(((uintptr_t)start + 2 * alignment - 1) / alignment * alignment) - 1;
    *header = (Header){start, size};
    heap->blocks++;
    heap->bytes += spent_on(size);
    return header + 1;
}

static void give_back(void *context, void *block)
{
    Heap *heap = context;
    heap->calls++;
    if (block) {
        const Header *header = (Header *)block - 1;
        heap->blocks--;
        heap->bytes -= spent_on(header->size);
        free(header->start);
    }
}

static void *retake(void *context, void *old, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    void *block = size ? take(context, size, alignment, scope) : NULL;
    if (block && old) {
        size_t before = ((Header *)old - 1)->size;
        memcpy(block, old, before < size ? before : size);
    }
    if (block || !size)
        give_back(context, old);
    return block;
}

VkAllocationCallbacks heap_callbacks(Heap *heap)
{
    return (VkAllocationCallbacks){
        .pUserData = heap, .pfnAllocation = take, .pfnReallocation = retake, .pfnFree = give_back};
}
