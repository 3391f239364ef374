#include "spec/params.h"

#include <string.h>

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
    struct ct_span: CT_KIND_SPAN,     struct ct_direction: CT_KIND_DIRECTION, \
    struct ct_paint: CT_KIND_COLOR,   const struct ct_preset *: CT_KIND_PRESET)
#define KEYWORDS(field, names) PLACE(field), .keywords = (names), \
    .kind = _Generic(MEMBER(field), int: CT_KIND_KEYWORD)
#define CHOICE(field, ...) KEYWORDS(field, ((const char *const[]){__VA_ARGS__, NULL}))
#define ACTS_ON(stage) .acts = CT_ACTS_ON_##stage
#define ONLY_WITH(other, ...) .applies = {#other, {__VA_ARGS__}, false}
#define NOT_WITH(other, ...) .applies = {#other, {__VA_ARGS__}, true}
#define ONLY_IN_COLOR ONLY_WITH(map, "color", "relief", "emissive")
#define ONLY_IN_PICTURE ONLY_WITH(map, "color", "relief")
/* clang-format on */

/* The npm package's module is downloaded by browsers, which show no help. */
#ifdef CT_WITHOUT_HELP
#define HELP(text) .help = ""
#else
#define HELP(text) .help = (text)
#endif

/* The order is that of the canonical form, so of every ETag: add rows, but do not move them.
 * A row's condition names an earlier row or one without a condition. */
const struct ct_param ct_params[] = {
    {FIELD(preset), ACTS_ON(PLACES), .group = "Basics",
     HELP("A ready-made look. Any parameter that you add overrides the preset's.")},
    {FIELD(seed), ACTS_ON(PLACES), .initial = "0", .group = "Basics",
     HELP("Decides where the points fall. The same seed always gives the same texture.")},
    {FIELD(size), ACTS_ON(PLACES), .min = 1, .max = CT_MAX_SIDE, .unit = "px", .rounds = true,
     .initial = "512", .group = "Basics", HELP("Width and height in pixels.")},
    {FIELD(width), ACTS_ON(PLACES), .alias = "w", .min = 1, .max = CT_MAX_SIDE, .unit = "px",
     .rounds = true, .group = "Basics", .rare = true,
     HELP("Width in pixels. Alone, it makes a square.")},
    {FIELD(height), ACTS_ON(PLACES), .alias = "h", .min = 1, .max = CT_MAX_SIDE, .unit = "px",
     .rounds = true, .group = "Basics", .rare = true,
     HELP("Height in pixels. Alone, it makes a square.")},
    {FIELD(dpr), ACTS_ON(PLACES), .min = 0.25, .max = 4, .unit = "x", .initial = "1",
     .group = "Basics", .rare = true,
     HELP("Device pixel ratio: multiplies width and height, for the same picture with more "
          "pixels.")},
    {FIELD(tile), ACTS_ON(PLACES), .initial = "0", .group = "Basics",
     HELP("Makes the texture repeat without seams.")},

    {FIELD(points), ACTS_ON(PLACES), .min = 1, .max = CT_MAX_POINTS, .initial = "64",
     ONLY_WITH(sites, ""), .group = "Cells", HELP("How many cells there are.")},
    {FIELD(cell), ACTS_ON(PLACES), .min = 2, .max = 4096, .unit = "px", .group = "Cells",
     HELP("The cells' mean size in pixels, in place of points and sites. Without tile, the "
          "image is a window on an endless plane.")},
    {FIELD(x), ACTS_ON(PLACES), .min = -1e9, .max = 1e9, .unit = "px", .initial = "0",
     .group = "Cells", .rare = true,
     HELP("The window's left edge on the endless plane, in pixels. Needs cell and tile=0.")},
    {FIELD(y), ACTS_ON(PLACES), .min = -1e9, .max = 1e9, .unit = "px", .initial = "0",
     .group = "Cells", .rare = true,
     HELP("The window's top edge on the endless plane, in pixels. Needs cell and tile=0.")},
    {CHOICE(layout, "random", "even", "grid", "hex"), ACTS_ON(VALUES), .initial = "random",
     ONLY_WITH(sites, ""), .group = "Cells",
     HELP("How the points are spread. even avoids clumps and holes. grid and hex round the "
          "number of points to fill whole rows.")},
    {FIELD(jitter), ACTS_ON(VALUES), .min = 0, .max = 1, .initial = "0.5",
     ONLY_WITH(layout, "grid", "hex"), .group = "Cells",
     HELP("How far each point is moved at random from its place in the grid.")},
    {FIELD(sites), ACTS_ON(PLACES), .group = "Cells", .rare = true,
     HELP("Your own points, which replace points and layout.")},
    {CHOICE(site_units, "fraction", "px"), ACTS_ON(PLACES), .initial = "fraction", .group = "Cells",
     .rare = true,
     HELP("Whether sites are fractions of the width and height, or pixels before dpr.")},

    {KEYWORDS(mode, ct_mode_names), ACTS_ON(VALUES), .initial = "squared", .group = "Shape",
     HELP("The Worley pattern: how the distances to the nearest points become a value from dark "
          "to light. cells and triangles are flat, and blend is a mesh gradient.")},
    {CHOICE(metric, "euclidean", "manhattan", "chebyshev"), ACTS_ON(VALUES), .initial = "euclidean",
     .group = "Shape", .rare = true,
     HELP("How distance is measured. Spots are round with euclidean, diamonds with manhattan "
          "and squares with chebyshev.")},
    {FIELD(stretch), ACTS_ON(PLACES), .min = 0.125, .max = 8, .initial = "1", .group = "Shape",
     HELP("Above 1 makes cells wider; below 1 makes them taller.")},
    {FIELD(smooth), ACTS_ON(VALUES), .min = 0, .max = 1, .initial = "0", .group = "Shape",
     HELP("Rounds off the creases where cells meet.")},
    {FIELD(warp), ACTS_ON(PLACES), .min = 0, .max = 1, .initial = "0", .group = "Shape",
     HELP("Bends the cells with smooth noise.")},
    {FIELD(octaves), ACTS_ON(VALUES), .min = 1, .max = CT_MAX_OCTAVES, .initial = "1",
     NOT_WITH(gain, "0"), .group = "Shape", .rare = true,
     HELP("Layers of detail. Each has 4 times as many points as the one before.")},
    {FIELD(gain), ACTS_ON(VALUES), .min = 0, .max = 1, .initial = "0.5", NOT_WITH(octaves, "1"),
     .group = "Shape", .rare = true,
     HELP("How strong each octave is, relative to the one before.")},
    {CHOICE(combine, "add", "min"), ACTS_ON(VALUES), .initial = "add", NOT_WITH(octaves, "1"),
     .group = "Shape", .rare = true,
     HELP("How octaves join. add piles them up; min cuts the finer ones in, as smaller cracks.")},

    {FIELD(color), ACTS_ON(RAMP), .alias = "colour", ONLY_IN_COLOR, .group = "Colour",
     HELP("Recolours the picture in this one colour, keeping its pattern of light and dark.")},
    {FIELD(contrast), ACTS_ON(RAMP), .min = -2, .max = 2, .initial = "1", ONLY_IN_PICTURE,
     .group = "Colour",
     HELP("Below 1 fades the picture towards its middle colour; above 1 strengthens it. "
          "Below 0 also swaps light and dark, for light marks on a dark colour.")},
    {FIELD(opacity), ACTS_ON(RAMP), .min = 0, .max = 1, .initial = "1", ONLY_IN_PICTURE,
     .group = "Colour", HELP("Below 1 makes the whole picture translucent.")},
    {FIELD(colors), ACTS_ON(RAMP), .alias = "colours", .initial = "000,fff", ONLY_IN_COLOR,
     .group = "Colour", HELP("The colours from low values to high, blended like a CSS gradient.")},
    {CHOICE(interpolate, "srgb", "oklab", "oklch", "steps"), ACTS_ON(RAMP), .initial = "srgb",
     ONLY_IN_COLOR, .group = "Colour",
     HELP("How colors are blended. oklab is even to the eye, oklch stays vivid by going round "
          "the hues, and steps shows only the listed colours, in equal shares.")},
    {FIELD(background), ACTS_ON(RAMP), .alias = "bg", ONLY_IN_PICTURE, .group = "Colour",
     HELP("A colour under the picture. It shows where the picture is translucent or fades.")},
    {FIELD(legible), ACTS_ON(RAMP), ONLY_IN_PICTURE, .group = "Colour",
     HELP("The colour of text that will stand on the picture. Darkens or lightens the picture "
          "until every pixel has a WCAG contrast of 4.5 with it.")},
    {FIELD(invert), ACTS_ON(RAMP), .initial = "0", .group = "Colour",
     HELP("Swaps low and high values.")},
    {FIELD(tint), .min = 0, .max = 1, .initial = "0", ONLY_IN_COLOR, .group = "Colour",
     HELP("Gives each cell its own random hue.")},
    {FIELD(levels), ACTS_ON(RAMP), .min = 0, .max = 1, .initial = "0,1", .group = "Colour",
     .rare = true,
     HELP("Values up to lo get the first colour and values from hi get the last. Applied after "
          "invert.")},
    {FIELD(bias), ACTS_ON(RAMP), .min = 0, .max = 1, .exclusive = true, .initial = "0.5",
     .group = "Colour", .rare = true,
     HELP("Below 0.5 darkens the midtones; above 0.5 brightens them. Applied after levels.")},

    {FIELD(gradient), ONLY_IN_COLOR, .group = "Direction",
     HELP("Runs the colours across the picture in this direction, written as in a CSS gradient. "
          "Flat cells stay flat.")},
    {FIELD(scatter), .min = 0, .max = 1, .initial = "0.15", NOT_WITH(gradient, ""),
     .group = "Direction",
     HELP("How much of the pattern shows in the gradient: none at 0, and only the pattern at 1.")},
    {FIELD(fade), ONLY_IN_PICTURE, .group = "Direction",
     HELP("Fades the picture out in this direction, to transparent or to background.")},
    {FIELD(fade_range), .min = 0, .max = 1, .initial = "0,1", NOT_WITH(fade, ""),
     .group = "Direction",
     HELP("The picture is whole up to a, and gone from b. With a above b it fades the other "
          "way, which clears the centre of a radial fade.")},
    {CHOICE(fade_by, "opacity", "size"), .initial = "opacity", NOT_WITH(fade, ""),
     .group = "Direction",
     HELP("How the picture fades: it turns transparent, or its cells shrink and drop out.")},

    {FIELD(stroke), ONLY_WITH(map, "color", "relief", "emissive", "metalness", "orm"),
     .group = "Lines", HELP("Draws the cells' borders in this colour. transparent cuts gaps.")},
    {FIELD(stroke_width), .min = 0, .max = 64, .unit = "px", .initial = "2", NOT_WITH(stroke, ""),
     .group = "Lines", HELP("The width of those lines in pixels.")},
    {FIELD(radius), .min = 0, .max = 256, .unit = "px", .initial = "0", NOT_WITH(stroke, ""),
     .group = "Lines", HELP("Rounds the cells' corners inside the stroke, in pixels.")},

    {CHOICE(map, "color", "normal", "relief", "height", "ao", "roughness", "metalness",
            "smoothness", "emissive", "orm"),
     .initial = "color", .group = "Surface",
     HELP("color is flat, and relief is lit as a bumpy surface. The others are the same "
          "surface's PBR maps. orm packs ao (ambient occlusion), roughness and metalness into "
          "red, green and blue, as glTF does.")},
    {FIELD(strength), .min = 0, .max = 16, .initial = "1",
     ONLY_WITH(map, "normal", "relief", "ao", "orm"), .group = "Surface",
     HELP("The height of the bumps.")},
    {CHOICE(normal, "opengl", "directx"), .initial = "opengl", ONLY_WITH(map, "normal"),
     .group = "Surface", .rare = true,
     HELP("Whether green in a normal map means up (opengl) or down (directx).")},
    {FIELD(grain), .min = 0, .max = 1, .initial = "0", .group = "Surface",
     HELP("Adds fine noise to height and colour, and makes borders ragged.")},
    {FIELD(vary), .min = 0, .max = 1, .initial = "0", .group = "Surface",
     HELP("Gives each cell its own shade and height.")},
    {FIELD(shadow), .min = 0, .max = 1, .initial = "0", ONLY_WITH(map, "relief"),
     .group = "Surface", HELP("Darkens hollows, and lets bumps cast soft shadows.")},
    {FIELD(gloss), .min = 0, .max = 1, .initial = "0.4",
     ONLY_WITH(map, "relief", "roughness", "smoothness", "orm"), .group = "Surface", .rare = true,
     HELP("From matt at 0 to polished at 1.")},
    {FIELD(light), .min = -360, .max = 360, .unit = "deg", .initial = "315",
     ONLY_WITH(map, "relief"), .group = "Surface", .rare = true,
     HELP("Where the light comes from, in degrees clockwise from the top.")},
    {FIELD(metal), .min = 0, .max = 1, .initial = "0", ONLY_WITH(map, "metalness", "orm"),
     .group = "Surface", .rare = true,
     HELP("How metallic the surface is. Cracks and strokes are never metallic.")},
    {FIELD(emission), .min = 0, .max = 1, .initial = "0", ONLY_WITH(map, "emissive"),
     .group = "Surface", .rare = true,
     HELP("How much of the ramp's bright end glows: nothing at 0, all but its darkest colour at "
          "1.")},

    {FIELD(frames), ACTS_ON(PLACES), .min = 1, .max = CT_MAX_FRAMES, .initial = "1",
     .group = "Motion", HELP("Above 1, makes an animated PNG or WebP that loops for ever.")},
    {FIELD(duration), ACTS_ON(FILE), .min = 0.1, .max = 60, .unit = "s", .initial = "4",
     NOT_WITH(frames, "1"), .group = "Motion", HELP("Seconds for one loop.")},
    {FIELD(motion), ACTS_ON(PLACES), .min = 0, .max = 1, .initial = "0.5", .group = "Motion",
     HELP("How far the points travel with time or frames, in cells.")},
    {FIELD(time), ACTS_ON(PLACES), .min = 0, .max = 1, .initial = "0", .group = "Motion",
     .rare = true, HELP("One moment of the loop, as a still. 0 and 1 are the picture at rest.")},

    {FIELD(samples), .min = 1, .max = 4, .initial = "1", .group = "File", .rare = true,
     HELP("Samples along each side of a pixel. More smooth out small images and hard colour "
          "stops.")},
    {FIELD(dither), .initial = "0", ONLY_WITH(depth, "8"), .group = "File", .rare = true,
     HELP("Hides the bands in soft gradients. The file gets larger.")},
    {CHOICE(format, "png", "webp", "svg", "jpeg"), ACTS_ON(FILE), .alias = "fm", .initial = "png",
     .group = "File",
     HELP("The file format. svg draws flat cells and lines only, and is the lightest for those. "
          "jpeg (or jpg) suits social cards and email, and has no transparency.")},
    {FIELD(quality), ACTS_ON(FILE), .alias = "q", .min = 1, .max = 100, .initial = "90",
     ONLY_WITH(format, "webp", "jpeg"), .group = "File",
     HELP("WebP and JPEG quality. In WebP, 100 is lossless, and low-contrast pictures are "
          "encoded more finely, so that they stay smooth.")},
    {CHOICE(depth, "8", "16"), .initial = "8", .group = "File", .rare = true,
     HELP("Bits per channel; 16 is for PNG only.")},
    {CHOICE(compress, "fast", "small"), ACTS_ON(FILE), .initial = "fast", ONLY_WITH(format, "png"),
     .group = "File", .rare = true,
     HELP("fast encodes quickly; small makes a smaller PNG, much more slowly. The pixels are "
          "the same.")},
};

const size_t ct_param_count = CT_COUNT(ct_params);

_Static_assert(CT_COUNT(ct_params) <= 64, "struct ct_reader has one bit for each parameter");

const struct ct_param *ct_param_find(const char *name)
{
    /* Reading a query asks this dozens of times, and most rows differ in their first letter. */
    int first = name[strspn(name, "-_ ")] | ('a' ^ 'A');
    for (const struct ct_param *param = ct_params; param < ct_params + ct_param_count; param++) {
        if ((first == param->name[0] && ct_text_same_name(name, param->name)) ||
            (param->alias && first == param->alias[0] && ct_text_same_name(name, param->alias)))
            return param;
    }
    return NULL;
}

/* A parameter, another word for one of its keywords, and that keyword. */
static const char *const synonyms[][3] = {
    {"format", "jpg", "jpeg"},   {"map", "albedo", "color"},        {"map", "basecolor", "color"},
    {"map", "diffuse", "color"}, {"map", "displacement", "height"}, {"map", "bump", "height"},
    {"map", "occlusion", "ao"},  {"map", "metallic", "metalness"},  {"map", "emission", "emissive"},
};

int ct_param_keyword(const struct ct_param *param, const char *word)
{
    for (size_t i = 0; i < CT_COUNT(synonyms); i++) {
        if (ct_text_equal(param->name, synonyms[i][0]) && ct_text_same_name(word, synonyms[i][1]))
            word = synonyms[i][2];
    }
    for (int index = 0; param->keywords[index]; index++) {
        if (ct_text_equal(word, param->keywords[index]))
            return index;
    }
    return -1;
}

bool ct_param_takes_color(const struct ct_param *param)
{
    return param->kind == CT_KIND_COLORS || param->kind == CT_KIND_COLOR;
}

void *ct_param_field(const struct ct_param *param, struct celltex_spec *spec)
{
    return (char *)spec + param->offset;
}

const void *ct_param_value(const struct ct_param *param, const struct celltex_spec *spec)
{
    return (const char *)spec + param->offset;
}
