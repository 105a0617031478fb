/* A device with dynamic rendering, native or emulated, and the attachments and pipelines that the tests make on it. */
#pragma once

#include "session.h"

typedef struct {
    const char *driver, *layers; /* as in Setup */
    uint32_t minor;              /* of the program's version and, below 3, of the driver's under the layer "older" */
    bool forced;
    const char *more_extension; /* these two are optional */
    void *more_features;
    const VkAllocationCallbacks *callbacks; /* of the device */
} RigSetup;

typedef struct {
    Session *session;
    VkDevice device;
    VkQueue queue;
    const VkAllocationCallbacks *callbacks;
    bool separate_layouts, resolves_one_aspect;
    PFN_vkCmdBeginRendering begin;
    PFN_vkCmdEndRendering end;
    PFN_vkCmdSetDepthTestEnable set_depth_test;
    PFN_vkCmdSetStencilTestEnable set_stencil_test;
} Rig;

/* Only the session. */
Rig rig_start(RigSetup setup);
VkResult rig_make_device(Rig *rig, RigSetup setup);
/* Both. */
Rig rig_open(RigSetup setup);
void rig_close(Rig *rig);

typedef struct {
    VkFormat format;
    VkExtent2D size; /* of the view's level */
    uint32_t level, layers, samples;
    VkImageUsageFlags usage; /* 0 for that of an attachment of its format, and transfers */
    bool lists_formats;
    VkImageCreateFlags flags;
} CanvasSetup;

/* An image with one view. All zero is none. */
typedef struct {
    CanvasSetup setup;
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
} Canvas;

/* After a failure, canvas_free still ends it. */
VkResult canvas_make(const Rig *rig, CanvasSetup setup, Canvas *canvas);
void canvas_free(const Rig *rig, Canvas *canvas);
VkImageSubresourceRange canvas_range(const Canvas *canvas);

typedef struct {
    VkPipelineRenderingCreateInfo formats;
    VkSampleCountFlagBits samples;
    VkPipelineCreateFlags flags;
    VkImageAspectFlags tested;
    bool writes_depth, dynamic_tests, discards;
    enum { WHOLE, FROM_LIBRARIES, FROM_NESTED_LIBRARIES } construction;
    const VkAllocationCallbacks *callbacks; /* of its modules and its layout, which the caller must then destroy */
} BrushSetup;

/* A pipeline that blends. It takes a Stroke. All zero is none.
 */
typedef struct {
    VkPipelineLayout layout;
    VkPipeline pipeline, libraries[5];
} Brush;

typedef struct {
    float tint[4], corners[3][4];
} Stroke;

/* The shader modules are gone before the libraries are linked. After a failure, brush_free still ends it. */
VkResult brush_make(const Rig *rig, const BrushSetup *setup, Brush *brush);
void brush_free(const Rig *rig, Brush *brush);
