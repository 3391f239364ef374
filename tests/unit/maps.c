/* The maps that 3D engines take: metalness, smoothness, emissive and orm. */
#include <stdlib.h>

#include "runner/runner.h"
#include "support/picture.h"
#include "support/textures.h"

static const char *const looks[] = {
    "preset=hull", "preset=flagstone&metal=0.5", "preset=terrazzo&metal=1&dpr=1.5",
    "mode=triangles&vary=1&gloss=1&metal=0.3&samples=2", "cell=20&x=999&grain=1&metal=1&depth=16"};

TEST_EACH(orm_holds_three_maps_and_smoothness_mirrors_roughness, CT_COUNT(looks))
{
    const char *const names[] = {"ao", "roughness", "metalness", "smoothness"};
    struct picture orm = picture_of("size=150x90&map=orm&%s", looks[_i]);
    int top = orm.depth == 16 ? 65535 : 255;
    ck_assert(!orm.color_chunk && orm.color_type == 2);
    for (int map = 0; map < 4; map++) {
        struct picture grey = picture_of("size=150x90&map=%s&%s", names[map], looks[_i]);
        ck_assert(!grey.color_chunk && grey.color_type == 0 && grey.width == orm.width);
        int worst = 0;
        for (int i = 0; i < 4 * orm.width * orm.height; i += 4) {
            int wanted = map < 3 ? orm.rgba[i + map] : top - orm.rgba[i + 1];
            worst = CT_MAX(worst, abs(grey.rgba[i] - wanted));
        }
        ck_assert_msg(worst <= (map == 3), "%s is off by %d", names[map], worst);
        picture_free(&grey);
    }
    picture_free(&orm);
}

#define SQUARES "size=80&points=4&layout=grid&jitter=0&map=metalness&metal=0.6"

static const struct {
    const char *look;
    int on_border;
} gaps[] = {{"mode=edge", 0},
            {"mode=difference", 0},
            {"mode=cells&stroke=f008&stroke_width=4", 0},
            {"mode=edge&invert=1", 153},
            {"mode=distance", 153}};

TEST_EACH(all_but_the_gaps_is_as_metallic_as_asked, CT_COUNT(gaps))
{
    struct picture picture = picture_of(SQUARES "&%s", gaps[_i].look);
    ck_assert_int_eq(picture.color_type, 0);
    ck_assert_int_eq(*picture_at(&picture, 40, 20), gaps[_i].on_border);
    ck_assert_int_eq(*picture_at(&picture, 20, 20), 153);
    picture_free(&picture);
}

/* The ramp's brightest channel runs from 0 to 200, so `emission` lights all above 200 (1 - it). */
static const struct {
    const char *look;
    int dark_up_to, whole_from;
} glows[] = {{"colors=000,c86400&emission=0.5", 100, 150},
             {"colors=c86400,000&emission=0.2", 160, 180},
             {"colors=000,0064c8&emission=1", 0, 100},
             {"colors=000,c86400", 200, 256}};

TEST_EACH(the_bright_end_of_the_ramp_glows_in_its_own_colour, CT_COUNT(glows))
{
    struct picture color = picture_of("size=200&mode=distance&samples=2&%s", glows[_i].look);
    struct picture glow =
        picture_of("size=200&mode=distance&samples=2&map=emissive&%s", glows[_i].look);
    ck_assert(glow.color_chunk);
    int wrong = 0;
    int seen[2] = {0};
    for (int i = 0; i < 4 * 200 * 200; i += 4) {
        int brightest = CT_MAX(color.rgba[i], color.rgba[i + 2]);
        /* A pixel's samples lie a few levels apart. */
        bool dark = brightest <= glows[_i].dark_up_to - 4;
        bool whole = brightest >= glows[_i].whole_from + 4;
        for (int channel = i; channel < i + 3; channel++)
            wrong += (dark && glow.rgba[channel] > 0) ||
                     (whole && glow.rgba[channel] != color.rgba[channel]) ||
                     glow.rgba[channel] > color.rgba[channel];
        seen[0] += dark;
        seen[1] += whole;
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert((seen[0] > 0 || glows[_i].dark_up_to == 0) &&
              (seen[1] > 0 || glows[_i].whole_from > 255));
    picture_free(&color);
    picture_free(&glow);
}

static const char *const other_names[][2] = {{"albedo", "color"},      {"baseColor", "color"},
                                             {"diffuse", "color"},     {"displacement", "height"},
                                             {"bump", "height"},       {"occlusion", "ao"},
                                             {"metallic", "metalness"}};

TEST_EACH(the_names_that_engines_use_are_taken, CT_COUNT(other_names))
{
    struct celltex_spec *other = spec_of("preset=hull&map=%s", other_names[_i][0]);
    struct celltex_spec *own = spec_of("preset=hull&map=%s", other_names[_i][1]);
    ck_assert_str_eq(other->canonical, own->canonical);
    celltex_spec_destroy(other);
    celltex_spec_destroy(own);
}
