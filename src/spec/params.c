#include "spec/params.h"

#include "base/text.h"

#define MEMBER(field) (((struct celltex_spec *)0)->field)
#define PLACE(field)                                                \
    .name = #field, .offset = offsetof(struct celltex_spec, field), \
    .size = sizeof(__typeof__(MEMBER(field)))

/* The field's type picks the kind, so the two cannot disagree. */
/* clang-format off */
#define FIELD(field) PLACE(field), .kind = _Generic(MEMBER(field), \
    bool: CT_KIND_BOOLEAN,            int: CT_KIND_INTEGER,        \
    double: CT_KIND_NUMBER,           uint64_t: CT_KIND_SEED,      \
    struct ct_size: CT_KIND_SIZE,     struct ct_sites: CT_KIND_SITES, \
    struct ct_levels: CT_KIND_LEVELS, struct ct_ramp: CT_KIND_COLORS, \
    const struct ct_preset *: CT_KIND_PRESET)
#define KEYWORDS(field, names) PLACE(field), .keywords = (names), \
    .kind = _Generic(MEMBER(field), int: CT_KIND_KEYWORD)
#define CHOICE(field, ...) KEYWORDS(field, ((const char *const[]){__VA_ARGS__, NULL}))
#define ONLY_WITH(other, ...) .applies = {#other, {__VA_ARGS__}, false}
#define NOT_WITH(other, ...) .applies = {#other, {__VA_ARGS__}, true}
/* clang-format on */

/* The order is that of the canonical form, so of every ETag: add rows, but do not move them.
 * A row's condition names an earlier row or one without a condition. */
const struct ct_param ct_params[] = {
    {FIELD(preset), .group = "Basics",
     .help = "A ready-made look. Any parameter that you add overrides the preset's."},
    {FIELD(seed), .initial = "0", .group = "Basics",
     .help = "Decides where the points fall. The same seed always gives the same texture."},
    {FIELD(size), .min = 1, .max = CT_MAX_SIDE, .unit = "px", .rounds = true, .initial = "512",
     .group = "Basics", .help = "Width and height in pixels."},
    {FIELD(width), .alias = "w", .min = 1, .max = CT_MAX_SIDE, .unit = "px", .rounds = true,
     .group = "Basics", .rare = true, .help = "Width in pixels. Alone, it makes a square."},
    {FIELD(height), .alias = "h", .min = 1, .max = CT_MAX_SIDE, .unit = "px", .rounds = true,
     .group = "Basics", .rare = true, .help = "Height in pixels. Alone, it makes a square."},
    {FIELD(dpr), .min = 0.25, .max = 4, .unit = "x", .initial = "1", .group = "Basics",
     .rare = true,
     .help =
         "Device pixel ratio: multiplies width and height, for the same picture with more pixels."},
    {FIELD(tile), .initial = "0", .group = "Basics",
     .help = "Makes the texture repeat without seams."},

    {FIELD(points), .min = 1, .max = CT_MAX_POINTS, .initial = "64", ONLY_WITH(sites, ""),
     .group = "Cells", .help = "How many cells there are."},
    {CHOICE(layout, "random", "even", "grid", "hex"), .initial = "random", ONLY_WITH(sites, ""),
     .group = "Cells",
     .help = "How the points are spread. even avoids clumps and holes. grid and hex round the "
             "number of points to fill whole rows."},
    {FIELD(jitter), .min = 0, .max = 1, .initial = "0.5", ONLY_WITH(layout, "grid", "hex"),
     .group = "Cells", .help = "How far each point is moved at random from its place in the grid."},
    {FIELD(sites), .group = "Cells", .rare = true,
     .help = "Your own points, which replace points and layout."},

    {KEYWORDS(mode, ct_mode_names), .initial = "squared", .group = "Shape",
     .help = "The Worley pattern: how the distances to the nearest points become a value from dark "
             "to light."},
    {CHOICE(metric, "euclidean", "manhattan", "chebyshev"), .initial = "euclidean",
     .group = "Shape", .rare = true,
     .help = "How distance is measured. Spots are round with euclidean, diamonds with manhattan "
             "and squares with chebyshev."},
    {FIELD(stretch), .min = 0.125, .max = 8, .initial = "1", .group = "Shape",
     .help = "Above 1 makes cells wider; below 1 makes them taller."},
    {FIELD(smooth), .min = 0, .max = 1, .initial = "0", .group = "Shape",
     .help = "Rounds off the creases where cells meet."},
    {FIELD(warp), .min = 0, .max = 1, .initial = "0", .group = "Shape",
     .help = "Bends the cells with smooth noise."},
    {FIELD(octaves), .min = 1, .max = CT_MAX_OCTAVES, .initial = "1", NOT_WITH(gain, "0"),
     .group = "Shape", .rare = true,
     .help = "Layers of detail. Each has 4 times as many points as the one before."},
    {FIELD(gain), .min = 0, .max = 1, .initial = "0.5", NOT_WITH(octaves, "1"), .group = "Shape",
     .rare = true, .help = "How strong each octave is, relative to the one before."},

    {FIELD(colors), .alias = "colours", .initial = "000,fff", NOT_WITH(map, "normal"),
     .group = "Colour",
     .help = "The colours from low values to high, blended like a CSS gradient."},
    {FIELD(invert), .initial = "0", .group = "Colour", .help = "Swaps low and high values."},
    {FIELD(tint), .min = 0, .max = 1, .initial = "0", NOT_WITH(map, "normal"), .group = "Colour",
     .help = "Gives each cell its own random hue."},
    {FIELD(levels), .min = 0, .max = 1, .initial = "0,1", .group = "Colour", .rare = true,
     .help = "Values up to lo get the first colour and values from hi get the last. Applied after "
             "invert."},
    {FIELD(bias), .min = 0, .max = 1, .exclusive = true, .initial = "0.5", .group = "Colour",
     .rare = true,
     .help = "Below 0.5 darkens the midtones; above 0.5 brightens them. Applied after levels."},

    {CHOICE(map, "color", "normal", "relief"), .initial = "color", .group = "Surface",
     .help = "Flat colours, a tangent-space normal map, or the colours lit as a bumpy surface."},
    {FIELD(strength), .min = 0, .max = 16, .initial = "1", ONLY_WITH(map, "normal", "relief"),
     .group = "Surface", .help = "The height of the bumps."},
    {CHOICE(normal, "opengl", "directx"), .initial = "opengl", ONLY_WITH(map, "normal"),
     .group = "Surface", .rare = true,
     .help = "Whether green in a normal map means up (opengl) or down (directx)."},

    {CHOICE(format, "png", "webp"), .alias = "fm", .initial = "png", .group = "File",
     .help = "The file format."},
    {FIELD(quality), .alias = "q", .min = 1, .max = 100, .initial = "90", ONLY_WITH(format, "webp"),
     .group = "File", .help = "WebP quality; 100 is lossless."},
    {CHOICE(depth, "8", "16"), .initial = "8", .group = "File", .rare = true,
     .help = "Bits per channel; 16 is for PNG only."},
    {CHOICE(compress, "fast", "small"), .initial = "fast", ONLY_WITH(format, "png"),
     .group = "File", .rare = true,
     .help = "fast encodes quickly; small makes a smaller PNG, much more slowly. The pixels are "
             "the same."},
};

const size_t ct_param_count = CT_COUNT(ct_params);

_Static_assert(CT_COUNT(ct_params) <= 64, "struct ct_reader has one bit for each parameter");

const struct ct_param *ct_param_find(const char *name)
{
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if (ct_text_same_name(name, param->name) ||
            (param->alias && ct_text_same_name(name, param->alias)))
            return param;
    }
    return NULL;
}

bool ct_param_takes_color(const struct ct_param *param)
{
    return param->kind == CT_KIND_COLORS;
}

void *ct_param_field(const struct ct_param *param, struct celltex_spec *spec)
{
    return (char *)spec + param->offset;
}

const void *ct_param_value(const struct ct_param *param, const struct celltex_spec *spec)
{
    return (const char *)spec + param->offset;
}
