#include "os/os.h"

__attribute__((destructor)) static void unload(void)
{
    before_unloading();
}
