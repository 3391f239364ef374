/* What the heroes promise: their weight, and what becomes of the user's colours. */
#include <math.h>
#include <stdlib.h>
#include <zlib.h>

#include "runner/runner.h"
#include "spec/presets.h"
#include "support/colorimetry.h"
#include "support/textures.h"

enum { HEROES = 10 };

static const char *const brands[] = {"0f766e", "635bff", "f59e0b"};

TEST(the_heroes_come_first_and_each_has_a_scheme)
{
    for (size_t i = 0; i < ct_preset_count; i++) {
        ck_assert_int_eq(strcmp(ct_presets[i].group, "Heroes") == 0, i < HEROES);
        ck_assert_int_eq(ct_preset_scheme(&ct_presets[i]) != NULL, i < HEROES);
    }
}

/* The server sends SVG with gzip, whose wrapper is 12 bytes longer than zlib's. */
static size_t size_on_the_wire(const char *query)
{
    struct ct_buffer file = render_file(query, 2);
    static Bytef packed[1 << 16];
    uLongf size = sizeof packed;
    if (strstr(query, "format=svg")) {
        ck_assert_int_eq(compress2(packed, &size, (Bytef *)file.data, file.size, 1), Z_OK);
        size += 12;
    } else {
        size = file.size;
    }
    ct_buffer_free(&file);
    return size;
}

TEST_EACH(a_hero_weighs_at_most_25_kb, HEROES)
{
    static const char *const looks[] = {"seed=0", "seed=1&color=f6f1e7",
                                        "seed=2&colors=635bff,f59e0b"};
    for (size_t i = 0; i < CT_COUNT(looks); i++) {
        char query[128];
        snprintf(query, sizeof query, "preset=%s&format=%s&%s", ct_presets[_i].name,
                 ct_presets[_i].format, looks[i]);
        struct celltex_spec *spec = spec_of("%s", query);
        ck_assert(celltex_spec_width(spec) == 1200 && celltex_spec_height(spec) == 630);
        celltex_spec_destroy(spec);
        ck_assert_uint_le(size_on_the_wire(query), 25000);
    }
}

/* The loop of docs/heroes.md, for the heaviest of the three. */
TEST(a_mesh_gradients_loop_weighs_under_400_kb)
{
    ck_assert_uint_lt(size_on_the_wire("preset=silk&format=webp&frames=96&dpr=0.3"), 400000);
}

/* Of the pixels that have a hue, as turns away from that of `rgb`, in degrees. */
struct hues {
    double least, most, nearest;
    double olive; /* the share of all pixels */
};

static struct hues hues_of(const char *name, const char *extra, unsigned rgb)
{
    struct picture picture = picture_of("preset=%s&dpr=0.25&%s", name, extra);
    struct hues hues = {180, -180, 180, 0};
    double own = hue_degrees(oklab_of_hex(rgb));
    int count = picture.width * picture.height / 5;
    for (int i = 0; i < 5 * count; i += 5) {
        struct oklab color = oklab_at(&picture, i % picture.width, i / picture.width);
        if (hypot(color.a, color.b) < 0.035)
            continue;
        double turn = remainder(hue_degrees(color) - own, 360);
        hues.least = fmin(hues.least, turn);
        hues.most = fmax(hues.most, turn);
        hues.nearest = fmin(hues.nearest, fabs(turn));
        hues.olive += (fabs(hue_degrees(color) - 108) < 18 && color.l < 0.72) / (double)count;
    }
    picture_free(&picture);
    return hues;
}

TEST_EACH(one_colour_gives_its_own_hue_and_its_neighbours, HEROES)
{
    for (size_t i = 0; i < CT_COUNT(brands); i++) {
        char extra[32];
        snprintf(extra, sizeof extra, "color=%s", brands[i]);
        struct hues hues =
            hues_of(ct_presets[_i].name, extra, (unsigned)strtoul(brands[i], NULL, 16));
        ck_assert_msg(hues.nearest < 12 && hues.most - hues.least > 15 && hues.least > -150 &&
                          hues.most < 150 && hues.olive < 0.005,
                      "%s&%s: %.0f to %.0f, nearest %.0f, olive %.3f", ct_presets[_i].name, extra,
                      hues.least, hues.most, hues.nearest, hues.olive);
    }
}

TEST_EACH(teal_and_amber_both_show_and_do_not_meet_in_olive, 5)
{
    static const char *const names[] = {"crystal", "silk", "low-poly", "dissolve", "dunes"};
    struct hues hues = hues_of(names[_i], "colors=0f766e,f59e0b", 0x0f766e);
    ck_assert_double_lt(hues.nearest, 5);
    ck_assert_double_lt(hues_of(names[_i], "colors=0f766e,f59e0b", 0xf59e0b).nearest, 10);
    ck_assert_double_lt(hues.olive, 0.005);
    ck_assert_double_gt(hues_of(names[_i], "colors=0f766e,f59e0b&interpolate=srgb", 0).olive,
                        names[_i][0] == 'd' ? 0.005 : 0.05);
}

TEST_EACH(a_page_colour_gives_a_picture_as_dark_or_light_that_still_shows, 2 * HEROES)
{
    unsigned page = _i % 2 == 0 ? 0x0b1220 : 0xf6f1e7;
    const struct ct_preset *preset = &ct_presets[_i / 2];
    struct picture picture = picture_of("preset=%s&dpr=0.25&color=%06x", preset->name, page);
    double own = oklab_of_hex(page).l;
    double farthest = 0;
    for (int i = 0; i < picture.width * picture.height; i += 5)
        farthest =
            fmax(farthest, fabs(oklab_at(&picture, i % picture.width, i / picture.width).l - own));
    ck_assert_double_gt(farthest, 0.07);
    ck_assert_double_lt(farthest, 0.45);
    /* Where it fades out, it meets the page without a step. */
    if (strstr(preset->query, "background="))
        ck_assert_double_lt(oklab_distance(oklab_at(&picture, 0, -1), oklab_of_hex(page)), 0.002);
    picture_free(&picture);
}

/* A query, and what its canonical form must have. */
static const char *const kept[][2] = {
    {"preset=crystal&colors=102030,405060&interpolate=oklab", "&colors=102030,405060&"},
    {"preset=crystal&colors=102030,203040,304050,405060", "&colors=102030,203040,304050,405060&"},
    {"preset=crystal&colors=102030,40506080", "&colors=102030,40506080&"},
    {"preset=lattice&color=teal&stroke=123456", "&stroke=123456&"},
    {"preset=lattice&colors=teal,gold&background=fedcba&legible=fff", "&background=fedcba&"},
};

TEST_EACH(what_the_user_spells_out_is_kept, CT_COUNT(kept))
{
    struct celltex_spec *spec = spec_of("%s", kept[_i][0]);
    ASSERT_HAS(celltex_spec_canonical(spec), kept[_i][1]);
    celltex_spec_destroy(spec);
}

TEST(legible_turns_a_background_over_rather_than_grey)
{
    struct picture dark = picture_of("preset=dissolve&dpr=0.25&legible=fff");
    struct picture light = picture_of("preset=network&dpr=0.25&legible=111");
    ck_assert_double_lt(oklab_at(&dark, 0, 0).l, 0.25);
    ck_assert_double_gt(oklab_at(&light, 0, 0).l, 0.95);
    picture_free(&dark);
    picture_free(&light);
}

/* Black, white, grey and the corners of sRGB have no hue, or no room for a neighbour. */
TEST_EACH(any_colour_gives_a_request_that_reads_back_the_same, HEROES)
{
    static const char *const looks[] = {"color=000",
                                        "color=fff",
                                        "color=888",
                                        "color=00f",
                                        "color=ff0",
                                        "color=f008",
                                        "color=transparent",
                                        "colors=000,fff",
                                        "colors=f00,0ff",
                                        "colors=fff,fff,fff",
                                        "color=fff&legible=fff",
                                        "color=red&colors=000,fff"};
    for (size_t i = 0; i < CT_COUNT(looks); i++) {
        struct celltex_spec *spec = spec_of("preset=%s&%s", ct_presets[_i].name, looks[i]);
        struct celltex_spec *again = spec_of("%s", celltex_spec_canonical(spec));
        ck_assert_str_eq(celltex_spec_canonical(again), celltex_spec_canonical(spec));
        celltex_spec_destroy(spec);
        celltex_spec_destroy(again);
    }
}
