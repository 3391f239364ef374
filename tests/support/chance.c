#include "support/chance.h"

#include "points/random.h"
#include "support/require.h"

#include <string.h>

int chance_below(uint64_t *state, int count)
{
    REQUIRE(count > 0);
    return (int)(ct_random_next(state) % (uint64_t)count);
}

const char *chance_among(uint64_t *state, const char *const *words)
{
    int count = 0;
    while (words[count])
        count++;
    return words[chance_below(state, count)];
}

/* One time in `odds`. */
static void maybe(uint64_t *state, int odds, struct ct_buffer *query, const char *name,
                  const char *value)
{
    if (chance_below(state, odds) == 0)
        ct_buffer_printf(query, "&%s=%s", name, value);
}

void chance_size(uint64_t *state, struct ct_buffer *query)
{
    int width = 1 + chance_below(state, 150);
    int height = 1 + chance_below(state, 150);
    if (chance_below(state, 4) == 0)
        ct_buffer_printf(query, "&size=%s",
                         CHANCE_OF(state, "1", "2", "1x97", "131x1", "2001x3", "3x2001", "8192x1",
                                   "1x8192", "64", "257x65"));
    else
        ct_buffer_printf(query, "&size=%dx%d", width, height);
}

void chance_sites(uint64_t *state, struct ct_buffer *query)
{
    int count = 2 + chance_below(state, chance_below(state, 2) == 0 ? 4 : 80);
    int shape = chance_below(state, 8);
    for (int i = 0; i < count; i++) {
        double u = ct_random_unit(state);
        double v = ct_random_unit(state);
        double along = (double)i / count;
        const double uv[][2] = {{u, v},
                                {along, 0.3},
                                {0.5, along},
                                {along, along},
                                {0.25, 0.625},
                                {(int)(u * 3) / 2.0, (int)(v * 3) / 2.0},
                                {0.4 + u / 100, 0.7 + v / 100},
                                {(int)(u * 8) / 8.0, (int)(v * 8) / 8.0}};
        ct_buffer_printf(query, "%s%.9f,%.9f", i == 0 ? "&sites=" : ",", uv[shape][0],
                         uv[shape][1]);
    }
}

void chance_shape(uint64_t *state, struct ct_buffer *query)
{
    const char *mode = CHANCE_OF(state, "squared", "inverted", "distance", "difference", "product",
                                 "second", "sum", "ratio", "edge", "edge", "cells");
    ct_buffer_printf(query, "&seed=%d&mode=%s", chance_below(state, 100000), mode);
    maybe(state, 1, query, "points", CHANCE_OF(state, "2", "3", "7", "40", "40", "300"));
    maybe(state, 2, query, "layout", CHANCE_OF(state, "even", "grid", "hex"));
    maybe(state, 1, query, "jitter", CHANCE_OF(state, "0", "0.3", "1"));
    if (chance_below(state, 3) == 0)
        chance_sites(state, query);
    if (strcmp(mode, "edge") != 0)
        maybe(state, 2, query, "metric", CHANCE_OF(state, "manhattan", "chebyshev"));
    if (strcmp(mode, "cells") != 0)
        maybe(state, 3, query, "smooth", CHANCE_OF(state, "0.05", "0.4", "1"));
    maybe(state, 3, query, "stretch", CHANCE_OF(state, "0.125", "0.7", "3", "8"));
    maybe(state, 3, query, "warp", CHANCE_OF(state, "0.2", "1"));
    maybe(state, 5, query, "octaves", "2");
}

void chance_shading(uint64_t *state, struct ct_buffer *query)
{
    maybe(state, 4, query, "invert", "1");
    maybe(state, 4, query, "levels", CHANCE_OF(state, "0.2,0.7", "0,0.1"));
    maybe(state, 4, query, "bias", CHANCE_OF(state, "0.1", "0.8"));
    maybe(state, 2, query, "colors",
          CHANCE_OF(state, "navy,gold", "f008,0f0@0.3,00f@0.3,transparent", "222,ccc"));
    maybe(state, 4, query, "tint", CHANCE_OF(state, "0.3", "1"));
    maybe(state, 3, query, "map", CHANCE_OF(state, "normal", "relief"));
    maybe(state, 3, query, "strength", CHANCE_OF(state, "0", "2.5", "16"));
    maybe(state, 3, query, "normal", "directx");
    maybe(state, 4, query, "depth", "16");
    maybe(state, 6, query, "compress", "small");
}

void chance_extras(uint64_t *state, struct ct_buffer *query)
{
    maybe(state, 5, query, "color", CHANCE_OF(state, "635bff", "fff", "rgb(0+40+9/0.5)"));
    maybe(state, 6, query, "contrast", CHANCE_OF(state, "0", "0.4", "2"));
    maybe(state, 8, query, "opacity", CHANCE_OF(state, "0", "0.6"));
    maybe(state, 3, query, "stroke", CHANCE_OF(state, "000", "f808", "transparent"));
    maybe(state, 2, query, "stroke_width", CHANCE_OF(state, "0", "0.4", "5", "20"));
    if (!strstr(query->data, "metric="))
        maybe(state, 2, query, "radius", CHANCE_OF(state, "3", "256"));
    if (!strstr(query->data, "8192"))
        maybe(state, 8, query, "samples", CHANCE_OF(state, "2", "3"));
    maybe(state, 8, query, "dither", "1");
    maybe(state, 2, query, "combine", "min");
    maybe(state, 4, query, "grain", CHANCE_OF(state, "0.3", "1"));
    maybe(state, 4, query, "vary", CHANCE_OF(state, "0.3", "1"));
    maybe(state, 2, query, "shadow", "0.8");
    maybe(state, 3, query, "gloss", CHANCE_OF(state, "0", "1"));
    maybe(state, 3, query, "light", CHANCE_OF(state, "0", "100", "-135"));
    if (!strstr(query->data, "map="))
        maybe(state, 4, query, "map", CHANCE_OF(state, "height", "ao", "roughness", "relief"));
    maybe(state, 6, query, "time", CHANCE_OF(state, "0.1", "0.5"));
    maybe(state, 2, query, "motion", "1");
    maybe(state, 6, query, "cell", CHANCE_OF(state, "9", "40.5", "700"));
    if (strstr(query->data, "cell=") && !strstr(query->data, "tile=1")) {
        maybe(state, 2, query, "x", CHANCE_OF(state, "-7", "1000000000"));
        maybe(state, 2, query, "y", CHANCE_OF(state, "300", "-999999999"));
    }
}

static bool lacks(const struct ct_buffer *query, const char *text)
{
    return strstr(query->data, text) == NULL;
}

void chance_hero(uint64_t *state, struct ct_buffer *query)
{
    const char *mode = CHANCE_OF(state, "triangles", "triangles", "blend", "cells", "edge");
    ct_buffer_printf(query, "&seed=%d&mode=%s", chance_below(state, 100000), mode);
    maybe(state, 1, query, "points", CHANCE_OF(state, "2", "7", "40", "300"));
    maybe(state, 2, query, "layout", CHANCE_OF(state, "even", "grid", "hex"));
    if (chance_below(state, 6) == 0)
        ct_buffer_text(query, CHANCE_OF(state, "&sites=-0.5,0.2,0.4,1.7,0.6,0.6",
                                        "&site_units=px&sites=0,0,1,1,0.5,0"));
    maybe(state, 4, query, "warp", "0.5");
    maybe(state, 4, query, "time", "0.3");
    maybe(state, 1, query, "colors", CHANCE_OF(state, "navy,gold", "f008,0f0,00f", "222,ccc"));
    maybe(state, 2, query, "interpolate", CHANCE_OF(state, "oklab", "oklch", "steps"));
    maybe(state, 4, query, "contrast", CHANCE_OF(state, "-2", "-0.5"));
    maybe(state, 3, query, "stroke", CHANCE_OF(state, "fff", "f808"));
    if (lacks(query, "tile=1")) {
        maybe(state, 2, query, "gradient", CHANCE_OF(state, "30", "to+top+left", "radial"));
        maybe(state, 2, query, "scatter", CHANCE_OF(state, "0", "0.6"));
        maybe(state, 2, query, "fade",
              CHANCE_OF(state, "right", "200deg", "radial+at+0%25+100%25"));
        maybe(state, 2, query, "fade_range", CHANCE_OF(state, "0.2,0.7", "1,0.5"));
        maybe(state, 2, query, "fade_by", "size");
    }
    maybe(state, 2, query, "background", CHANCE_OF(state, "0b1220", "fff"));
    if (!lacks(query, "background"))
        maybe(state, 2, query, "legible", CHANCE_OF(state, "fff", "123"));
    if (lacks(query, "blend"))
        maybe(state, 3, query, "map",
              CHANCE_OF(state, "relief", "orm", "metalness", "smoothness", "emissive"));
    maybe(state, 1, query, "metal", CHANCE_OF(state, "0.4", "1"));
    maybe(state, 1, query, "emission", CHANCE_OF(state, "0.3", "1"));
}

struct ct_buffer chance_query(uint64_t *state)
{
    struct ct_buffer query = {0};
    ct_buffer_printf(&query, "tile=%d", chance_below(state, 2));
    chance_size(state, &query);
    chance_shape(state, &query);
    chance_shading(state, &query);
    if (chance_below(state, 3) > 0)
        chance_extras(state, &query);
    return query;
}

struct ct_buffer chance_hero_query(uint64_t *state)
{
    struct ct_buffer query = {0};
    ct_buffer_printf(&query, "tile=%d", chance_below(state, 3) == 0);
    chance_size(state, &query);
    chance_hero(state, &query);
    return query;
}
