#include "state/instance.h"

Roster live_instances = ROSTER_INITIALIZER(live_instances);

Instance *instance_of(const void *handle)
{
    return handle ? roster_find(&live_instances, dispatch_key(handle)) : NULL;
}

bool instance_register(Instance *instance)
{
    instance->key = dispatch_key(instance->handle);
    return roster_add(&live_instances, instance->key, instance);
}

void instance_unregister(const Instance *instance)
{
    roster_remove(&live_instances, instance->key);
}
