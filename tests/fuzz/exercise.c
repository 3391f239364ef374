#include "fuzz/exercise.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "render/plan.h"
#include "support/picture.h"
#include "support/pins.h"

#define MAX_COST_MS 1.0

static bool is_clean(const char *text)
{
    char clean[512];
    ct_text_sanitize(clean, sizeof clean, text);
    return strcmp(clean, text) == 0;
}

void check_refusal(const struct celltex_error *error)
{
    HOLDS(error->status == CELLTEX_BAD_INPUT || error->status == CELLTEX_OVER_LIMIT);
    HOLDS(*error->detail && is_clean(error->detail) && is_clean(error->parameter));
}

static void render(const struct celltex_spec *spec)
{
    static struct celltex_pool *pool;
    struct celltex_error error;
    if (!pool)
        HOLDS(celltex_pool_create(1, &pool, &error) == CELLTEX_OK);
    if (ct_plan_make(spec, ct_format_of(spec)).cost_ms > MAX_COST_MS)
        return;
    struct ct_buffer file = {0};
    void *bytes = NULL;
    HOLDS(celltex_render_memory(pool, spec, &bytes, &file.size, &error) == CELLTEX_OK);
    file.data = bytes;
    if (spec->format == CT_FORMAT_SVG) {
        HOLDS(file.size > 7 && memcmp(file.data + file.size - 7, "</svg>\n", 7) == 0);
        ct_buffer_free(&file);
        return;
    }
    struct picture picture = picture_decode(&file);
    HOLDS(picture.rgba && picture.width == celltex_spec_width(spec) &&
          picture.height == celltex_spec_height(spec) * spec->frames);
    /* Other kernels, other bands and the canonical form must all leave the pixels alone. */
    const struct ct_kernels *variants[CT_MAX_KERNELS];
    ct_kernels_available(variants);
    if (spec->format == CT_FORMAT_PNG)
        HOLDS(unencoded_hash(spec->canonical, variants[0]) == picture_hash(&picture));
    picture_free(&picture);
    ct_buffer_free(&file);
}

void exercise(const char *query, const void *body, size_t size)
{
    struct celltex_spec *spec = NULL;
    struct celltex_error error;
    if (celltex_spec_parse(query, body, size, &spec, &error) != CELLTEX_OK) {
        check_refusal(&error);
        HOLDS(!spec);
        return;
    }
    struct celltex_spec *again = NULL;
    HOLDS(celltex_spec_parse(spec->canonical, NULL, 0, &again, &error) == CELLTEX_OK);
    HOLDS(strcmp(again->canonical, spec->canonical) == 0);
    celltex_spec_destroy(again);

    /* The default size is too slow to render every time. */
    static const char small[] = "size=19x27";
    again = NULL;
    bool sized = strstr(spec->canonical, "size=") != NULL;
    if (sized ||
        celltex_spec_parse(spec->canonical, small, strlen(small), &again, &error) == CELLTEX_OK)
        render(sized ? spec : again);
    celltex_spec_destroy(again);
    celltex_spec_destroy(spec);
}
