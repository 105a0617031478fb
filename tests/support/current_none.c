#include "current.h"

void current_prove_stack(void)
{
}

const void *current_add_features(VkPhysicalDevice physical, const void *chain)
{
    (void)physical, (void)chain;
    give_up("the driver \"current\" is only in the build of tools/test-current");
}
