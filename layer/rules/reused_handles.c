#include "rules/reused_handles.h"

#include "findings/stable_names.h"
#include "report/names.h"

#include <string.h>

static bool is_equal_or_any(uint64_t has, uint64_t needed)
{
    return !needed || has == needed;
}

static bool fits(const ObjectFacts *has, const ObjectFacts *needed, bool exactly)
{
    bool enough = exactly ? has->usage == needed->usage && has->width == needed->width &&
                                has->height == needed->height && has->layers == needed->layers
                          : !(needed->usage & ~has->usage) && has->width >= needed->width &&
                                has->height >= needed->height && has->layers >= needed->layers;
    return enough && is_equal_or_any((uint32_t)has->format, (uint32_t)needed->format) &&
           is_equal_or_any(has->samples, needed->samples) && is_equal_or_any(has->compatibility, needed->compatibility);
}

/* As after a resize, or a change of the swapchain's format. Then it is the rest of the program that is out of date. */
static bool is_replacement(Check *check, const Object *object, const ObjectFacts *now, const DestroyedObject *earlier)
{
    const ObjectFacts *before = &earlier->facts;
    if (now->presentable || before->presentable)
        return now->presentable == before->presentable;
    char name[sizeof earlier->name];
    if (object_copy_name(check->reporter, object, name, sizeof name) && earlier->object.name)
        return stable_name_hash(name, 0) == stable_name_hash(earlier->name, 0);
    if (object->created && object->created == earlier->object.created)
        return true;
    return object->kind == KIND_VIEW && now->format == before->format && now->samples == before->samples &&
           now->usage == before->usage;
}

static void explain(Check *check, const Object *object, const ObjectFacts *needed, bool exactly, Finding *finding)
{
    if (!object || !check->device)
        return;
    DestroyedObject earlier;
    const ObjectFacts now = object_facts(object);
    if (fits(&now, needed, exactly) ||
        !destroyed_objects_find(check->device, (Kind)object->kind, (Ref){.handle = object->handle}, &earlier) ||
        !fits(&earlier.facts, needed, exactly) || is_replacement(check, object, &now, &earlier))
        return;
    const char *word = kind_names[object->kind].word;
    const char *details = finding->details ? finding->details : "";
    finding->details =
        say(check, "%s%s%s has the handle of %s, which was destroyed and would have fitted", details,
            *details && details[strlen(details) - 1] != '\n' ? "\n" : "", say_object(check, object),
            earlier.object.name ? say_object(check, &earlier.object) : say(check, "an earlier %s", word));
    finding->fix = say_either(
        check,
        say(check, "if the program has kept the handle of the destroyed %s, give the %s that replaces it", word, word),
        finding->fix);
}

void explain_reuse(Check *check, const Object *object, const ObjectFacts *needed, Finding *finding)
{
    explain(check, object, needed, false, finding);
}

void explain_reuse_exactly(Check *check, const Object *view, const ObjectFacts *needed, Finding *finding)
{
    explain(check, view, needed, true, finding);
}
