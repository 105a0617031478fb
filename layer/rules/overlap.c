#include "rules/overlap.h"

static bool share_subresources(const Footprint *a, const Footprint *b)
{
    const View *first = a->view;
    const View *second = b->view;
    return first->base_level == second->base_level && (a->aspects & b->aspects) &&
           first->base_layer < (uint64_t)second->base_layer + second->description.layers &&
           second->base_layer < (uint64_t)first->base_layer + first->description.layers;
}

static bool covers_its_image(const Footprint *footprint)
{
    const View *view = footprint->view;
    const Image *image = view->image;
    unsigned aspects = format_aspects(image->format);
    return image->levels == 1 && (footprint->aspects & aspects) == aspects &&
           view->description.layers == (image->type == VK_IMAGE_TYPE_3D ? image->extent.depth : image->layers);
}

static bool lies_within(const Binding *inner, const Binding *outer)
{
    return inner->start >= outer->start && inner->end <= outer->end;
}

/* Where a subresource lies in its image's memory is the driver's secret, so two images are known to meet only if they
 * are laid out alike, or if whole images are involved. */
bool footprints_overlap(const Footprint *a, const Footprint *b)
{
    const Image *first = a->view->image;
    const Image *second = b->view->image;
    if (!images_may_overlap(first, second) ||
        ((object_state(&first->object) | object_state(&second->object)) & OBJECT_SHARED))
        return false;
    if (first == second || first->on_swapchain ||
        (first->binding.start == second->binding.start && (first->flags & VK_IMAGE_CREATE_ALIAS_BIT) &&
         image_equal(first, second)))
        return share_subresources(a, b);
    bool first_whole = covers_its_image(a);
    bool second_whole = covers_its_image(b);
    return (first_whole && second_whole) || (first_whole && lies_within(&second->binding, &first->binding)) ||
           (second_whole && lies_within(&first->binding, &second->binding));
}
