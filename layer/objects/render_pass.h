/* Render passes, whichever command made them, reduced to what framebuffers and begins need. */
#pragma once

#include "base/hash.h"
#include "objects/attachment_use.h"
#include "objects/layouts.h"
#include "objects/scopes.h"

typedef struct {
    uint32_t source_subpass, destination_subpass;
    Scope source, destination;
    Scopes scopes; /* the same, reduced */
    VkDependencyFlags flags;
} SubpassDependency;

/* A layout transition that a render pass makes, and the dependencies that order it. */
typedef struct {
    Scopes scopes;
    uint8_t aspects;           /* whose layout changes */
    uint8_t uncertain_aspects; /* whose layout may change, or for which nothing says what orders that */
    bool implicit;             /* an implicit dependency is among them */
    bool borrows_order;        /* only that of another attachment may make it visible to input attachment reads */
} AutomaticTransition;

/* What one subpass does with one attachment. */
typedef struct {
    uint16_t attachment;
    uint16_t roles;  /* a bit for each Role */
    uint32_t colors; /* a bit for each of the first 32 colour slots that have it */
    VkImageLayout layouts[2];
    bool loads, stores; /* it is the first subpass to use it, and the last */
    uint8_t lost_in;    /* a subpass since the last use that should have preserved it, or 0 */
    AutomaticTransition transition;
} SubpassUse;

typedef struct {
    uint64_t fit, fit_mask; /* see View */
    VkFormat format;
    VkSampleCountFlagBits samples;
    uint16_t needs; /* a bit for each LayoutNeed */
    uint16_t roles; /* a bit for each Role, over all subpasses */
    bool may_alias, written;
    bool unsupported_samples;              /* its format lacks one of rendered_samples */
    uint32_t view_mask;                    /* of the subpasses that use it */
    VkSampleCountFlags rendered_samples;   /* the counts at which subpasses render to it although it has one sample */
    VkFormatFeatureFlags missing_features; /* those that its format is known to lack */
    VkExtent2D rate_texel;                 /* the largest, as a shading rate attachment */
    uint64_t target_in;                    /* the subpasses, of the first 64, in which it has one of ROLES_TARGET */
    uint64_t input_in;                     /* and those in which it is an input */
    uint32_t last_subpass;                 /* that uses it; these two are set with subpass_uses */
    AutomaticTransition final_transition;
} AttachmentDescription;

/* A reference that is not VK_ATTACHMENT_UNUSED. It may be out of range. */
typedef struct {
    uint32_t subpass, slot, attachment;
    Role role; /* a preserved attachment is kept only if it is out of range */
    VkImageLayout layout, stencil_layout;
} AttachmentReference;

/* What a subpass or a dynamic pass renders to, as pipelines and clears see it. */
typedef struct {
    uint32_t view_mask, color_count;
    VkSampleCountFlags samples; /* a bit for each count among the colour, depth and stencil attachments */
    VkFormat depth, stencil;    /* undefined where there is none */
} Outputs;

typedef struct {
    Outputs outputs;
    uint64_t key; /* equal for the same subpass of compatible passes, and not 0 */
    uint32_t first_reference, reference_count;
    VkSubpassDescriptionFlags flags;
    bool uses_colors, lacks_resolve_modes, has_implicit_start;
    uint32_t use_count;
    SubpassUse *uses; /* within the pass's */
} Subpass;

/* The arrays of a create info. */
typedef enum {
    ARRAY_ATTACHMENTS,
    ARRAY_SUBPASSES,
    ARRAY_DEPENDENCIES,
    ARRAY_INPUTS,
    ARRAY_COLORS,
    ARRAY_PRESERVED,
    ARRAY_VIEW_MASKS,
    ARRAY_VIEW_OFFSETS,
    ARRAY_CORRELATION_MASKS,
} PassArray;

typedef enum { WHEN_INITIAL, WHEN_FINAL, WHEN_SUBPASS } LayoutMoment;

/* For findings: the first layout that gave an attachment each of its needs. */
typedef struct {
    struct {
        VkImageLayout layout;
        uint32_t place; /* a LayoutMoment, plus the subpass for WHEN_SUBPASS */
    } of[NEED_COUNT];
} LayoutCauses;

/* What passes agree on, in the order of Likeness. The first are references, and equal the roles. */
typedef enum {
    FACT_FLAGS = ROLE_COUNT,
    FACT_SUBPASS_COUNT,
    FACT_DEPENDENCY_COUNT,
    FACT_REFERENCE_FLAGS,
    FACT_MISSING_ASPECTS,
    FACT_SUBPASS_FLAGS,
    FACT_BIND_POINT,
    FACT_VIEW_MASK,
    FACT_PRESERVED,
    FACT_DEPTH_RESOLVE_MODE,
    FACT_STENCIL_RESOLVE_MODE,
    FACT_RATE_TEXEL,
    FACT_RENDERED_SAMPLES,
    FACT_SUBPASS_NO_MERGING,
    FACT_SOURCE_SUBPASS,
    FACT_DESTINATION_SUBPASS,
    FACT_SOURCE_STAGES,
    FACT_DESTINATION_STAGES,
    FACT_SOURCE_ACCESS,
    FACT_DESTINATION_ACCESS,
    FACT_DEPENDENCY_FLAGS,
    FACT_VIEW_OFFSET,
    FACT_CORRELATION_MASK,
    FACT_NO_MERGING,
    FACT_TILE_SHADING,
    FACT_TILE_APRON,
    FACT_TILE_MEMORY,
    /* These count only where attachments are matched by their index: at a begin. */
    FACT_ATTACHMENT,
    FACT_ATTACHMENT_FLAGS,
    FACT_PRESERVED_ALONE, /* in a pass of one subpass */
    /* Compatibility ignores these. A driver need not, so passes share a framebuffer only if they agree on them too. */
    FACT_REFERENCE_INDEX,
    FACT_REFERENCE_COUNT,
    FACT_STRUCTURES,
    FACT_IGNORED_VALUE,
    FACT_KINDS,
} FactKind;

/* How alike two passes must be. */
typedef enum { ALIKE_TO_DRAW, ALIKE_TO_BEGIN, ALIKE_TO_SHARE, LIKENESSES } Likeness;

static inline bool fact_counts(FactKind kind, Likeness likeness)
{
    static const FactKind ends[LIKENESSES] = {FACT_ATTACHMENT, FACT_REFERENCE_INDEX, FACT_KINDS};
    return kind < ends[likeness];
}

/* The slot of a fact about any kind of reference. */
static inline uint32_t reference_slot(Role role, uint32_t slot)
{
    return slot * ROLE_COUNT + role;
}

/* Facts with the value 0 are left out, which makes an unused reference, a null pointer and a shorter array all the
 * same. The value of a reference or an attachment is its format, with the sample count in the high half. */
typedef struct {
    uint16_t kind;
    uint16_t slot;  /* within the subpass or the dependency */
    uint32_t index; /* of the attachment, subpass or dependency */
    uint64_t value;
} Fact;

static inline uint64_t attachment_fact_value(const AttachmentDescription *attachment)
{
    return (uint64_t)attachment->samples << 32 | (uint32_t)attachment->format;
}

typedef struct {
    Object object;
    Fingerprint fingerprints[LIKENESSES]; /* of the facts that count */
    uint32_t attachment_count;
    uint32_t clear_count; /* how many clear values a begin needs */
    uint32_t view_mask;   /* of all subpasses */
    bool transformed, tile_shading, per_layer_density, has_density_map, resolves_depth, renders_to_single_sampled;

    bool has_implicit_end;
    bool not_understood;   /* the facts do not cover all of it, so it shares a framebuffer only with itself */
    VkRenderPass clearing; /* for poison: the same pass, with clears for its DONT_CARE loads; optional */
    uint32_t subpass_count;
    uint32_t fact_count;
    Fact *facts; /* sorted by kind, index and slot */
    LayoutCauses *causes;
    AttachmentUse *uses; /* one for each attachment */
    Subpass *subpasses;  /* null if there are none, or they cannot be read */
    uint32_t reference_count;
    AttachmentReference *references; /* by subpass; that of the density map comes last */
    uint32_t dependency_count;
    SubpassDependency *dependencies;
    SubpassUse *subpass_uses; /* null if its hazards and contents are not followed */
    struct {
        PassArray array;
        uint32_t subpass, count; /* the count is 0 if there is none */
    } null_array;                /* the first that has a count */
    AttachmentDescription attachments[];
} RenderPass;

static inline bool passes_alike(const RenderPass *a, const RenderPass *b, Likeness likeness)
{
    return fingerprint_equal(a->fingerprints[likeness], b->fingerprints[likeness]);
}

extern const ObjectType render_pass_type;

/* Orders facts by what they are about. */
int fact_compare(const void *a, const void *b);
