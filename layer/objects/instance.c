#include "objects/instance.h"

DispatchMap live_instances = DISPATCH_MAP_INITIALIZER(live_instances);

Instance *instance_of(const void *handle)
{
    return handle ? dispatch_map_find(&live_instances, dispatch_key(handle)) : NULL;
}

bool instance_register(Instance *instance)
{
    instance->key = dispatch_key(instance->handle);
    return dispatch_map_add(&live_instances, instance->key, instance);
}

void instance_unregister(const Instance *instance)
{
    dispatch_map_remove(&live_instances, instance->key);
}
