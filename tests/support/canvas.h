/* Passes and barriers on small images, each with a model of what every texel must hold afterwards, with poison on.
 * The barriers name only the stages and accesses that the program itself needs. */
#pragma once

#include "session.h"

enum { CANVAS_WIDTH = 24, CANVAS_HEIGHT = 16, CANVAS_LEVELS = 2, CANVAS_LAYERS = 4 };

typedef enum { UNKNOWN, CLEARED, DRAWN, LOAD_POISON, STORE_POISON, TRANSITION_POISON, CONTENT_KINDS } Content;

/* The formats for which the model knows the bits of each Content. */
enum { CANVAS_FORMATS = 10 };
VkFormat canvas_format(size_t index);

/* Of each pair, the second is for stencil. Zeros stand for the usual: RGBA8, 2D, with one of everything. */
typedef struct {
    VkFormat format;
    uint32_t samples, levels, layers;
    bool is_3d;              /* the layers are its slices */
    VkImageUsageFlags usage; /* besides TRANSFER_SRC; the usual is that of an attachment, and no more */
    VkImageCreateFlags flags;
    const void *chain;

    VkImage image;
    VkImageAspectFlags aspects;
    VkImageLayout layouts[2]; /* of all levels and layers */
    VkPipelineStageFlags stages;
    VkAccessFlags access; /* these two are what the next barrier must wait for */
    uint8_t model[2][CANVAS_LEVELS][CANVAS_LAYERS][CANVAS_HEIGHT][CANVAS_WIDTH];
} Sheet;

typedef enum { CLASSIC, CLASSIC_2, IMAGELESS, DYNAMIC, PASS_FORMS } PassForm;

/* Zeros stand for LOAD and STORE, on all of the first layer of the first level. */
typedef struct {
    PassForm form;
    VkAttachmentLoadOp load[2];
    VkAttachmentStoreOp store[2];
    VkRect2D area;
    VkRect2D drawn; /* within the area; it may be empty */
    uint32_t level, base_layer, layers, view_mask;
    uint32_t more_layers; /* of the view, beyond those that are rendered */
    bool secondary;       /* the drawing is in a secondary command buffer; with dynamic rendering, the whole pass is */
    bool two_parts;       /* two subpasses; or a pass that is suspended, and resumed in the next command buffer */
    bool read_only;       /* for depth and stencil */
    Sheet *resolve;

    VkImageAspectFlags aspects; /* only for dynamic rendering: those that are attached */

    /* Not for dynamic rendering. The first two need a sheet of which the pass has all layers and levels. */
    bool from_undefined;
    VkImageLayout final;
    bool may_alias;
} CanvasPass;

typedef enum { BARRIER, BARRIER_2, EVENT, EVENT_2, BARRIER_FORMS } CanvasBarrierForm;

/* A transition from UNDEFINED. Zero counts stand for all that remain. */
typedef struct {
    CanvasBarrierForm form;
    VkImageSubresourceRange range;
    bool secondary;
    bool no_destination; /* its second scope is empty */
} CanvasDiscard;

enum { CANVAS_OBJECTS = 256, CANVAS_BUFFERS = 32 };

typedef struct {
    Session *session;
    VkDevice device;
    bool separate_layouts;
    VkCommandBuffer commands; /* is recording */
    uint32_t buffer_count, object_count, sheet_count;
    VkCommandBuffer buffers[CANVAS_BUFFERS]; /* that have been ended, and are not yet submitted */
    struct {
        VkObjectType type;
        uint64_t handle;
    } objects[CANVAS_OBJECTS];
    Sheet sheets[16];
} Canvas;

Canvas *canvas_open(Session *session, bool separate_layouts);
/* Submits what is left, and destroys all that it has made. */
void canvas_close(Canvas *canvas);

/* Its layout is UNDEFINED. */
Sheet *canvas_sheet(Canvas *canvas, const Sheet *wanted);
/* The same, with all of it CLEARED. */
Sheet *canvas_cleared_sheet(Canvas *canvas, const Sheet *wanted);

void canvas_pass(Canvas *canvas, Sheet *sheet, CanvasPass pass);
/* Leaves the sheet in that layout. */
void canvas_discard(Canvas *canvas, Sheet *sheet, VkImageLayout layout, CanvasDiscard discard);
/* A barrier that keeps the contents. */
void canvas_move(Canvas *canvas, Sheet *sheet, VkImageLayout layout);

/* Submits, and waits. */
void canvas_run(Canvas *canvas);

typedef struct {
    unsigned right[CONTENT_KINDS], wrong[CONTENT_KINDS]; /* texels, by what the model has */
    char first_wrong[CONTENT_KINDS][128];
} Comparison;

/* Runs the commands, reads the sheet back, and adds to the counts. A multisampled sheet must have a UNORM format. */
void canvas_compare(Canvas *canvas, Sheet *sheet, Comparison *comparison);

/* For a test that records a pass itself. The canvas destroys both. */
VkImageView canvas_view(Canvas *canvas, const Sheet *sheet, uint32_t level, uint32_t base_layer, uint32_t layers);
void canvas_own(Canvas *canvas, VkObjectType type, uint64_t handle);
