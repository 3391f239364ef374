/* The reading layer and the canonical form. */
#include <stdlib.h>

#include "base/number.h"
#include "points/random.h"
#include "runner/runner.h"
#include "spec/presets.h"
#include "support/chance.h"
#include "support/forms.h"
#include "support/picture.h"
#include "support/textures.h"

static struct celltex_spec *parse(struct input input, struct celltex_error *error)
{
    struct celltex_spec *spec = NULL;
    celltex_spec_parse(input.query, input.body, input.body_size, &spec, error);
    return spec;
}

/* Takes ownership of both. */
static bool are_same(struct celltex_spec *a, struct celltex_spec *b)
{
    bool same = strcmp(a->canonical, b->canonical) == 0;
    celltex_spec_destroy(a);
    celltex_spec_destroy(b);
    return same;
}

TEST_EACH(each_form_reads_as_the_clean_one, form_count)
{
    struct celltex_error error;
    struct celltex_spec *spec = parse(forms[_i].input, &error);
    ck_assert_msg(spec, "%s", error.detail);
    ck_assert_msg(are_same(spec, spec_of("%s", forms[_i].clean)), "not %s", forms[_i].clean);
}

TEST_EACH(each_mistake_is_explained, mistake_count)
{
    struct celltex_error error;
    ck_assert_ptr_null(parse(mistakes[_i].input, &error));
    ck_assert_str_eq(error.parameter, mistakes[_i].parameter);
    ASSERT_HAS(error.detail, mistakes[_i].words);
}

/* ETags are made from it, so it is as permanent as the pixels. */
TEST(the_canonical_form_is_fixed)
{
    struct celltex_spec *spec =
        spec_of("colours=Red,00f8@.7&TILE&mode=inverted&w=30&h=20&seed=007&warp=.50&points=64");
    ck_assert_str_eq(celltex_spec_canonical(spec),
                     "seed=7&size=30x20&tile=1&warp=0.5&colors=ff0000@0,0000ff88@0.7&invert=1");
    celltex_spec_destroy(spec);
}

TEST(text_seeds_keep_their_case_and_spaces)
{
    ck_assert(!are_same(spec_of("seed=Abc"), spec_of("seed=abc")));
    ck_assert(!are_same(spec_of("seed=a+b"), spec_of("seed=ab")));
    ck_assert(!are_same(spec_of("seed=7.0"), spec_of("seed=7")));
    /* One past 64 bits is text, not 0. */
    ck_assert(!are_same(spec_of("seed=18446744073709551616"), spec_of("seed=0")));
}

TEST(dpr_rounds_to_the_nearest_pixel)
{
    struct celltex_spec *spec = spec_of("size=33x10&dpr=1.5");
    ck_assert(celltex_spec_width(spec) == 50 && celltex_spec_height(spec) == 15);
    celltex_spec_destroy(spec);
}

TEST_EACH(a_preset_is_its_query_and_yields_to_what_is_given, ct_preset_count)
{
    const struct ct_preset *preset = &ct_presets[_i];
    ck_assert(are_same(spec_of("preset=%s", preset->name), spec_of("%s", preset->query)));
    struct celltex_spec *spec = spec_of("points=5&preset=%s&tile=0&warp=0", preset->name);
    ck_assert(spec->points == 5 && spec->sites.count == 0 && !spec->tile && spec->warp == 0);
    celltex_spec_destroy(spec);
}

TEST_EACH(the_canonical_form_round_trips_and_keeps_the_pixels, 14)
{
    uint64_t state = 2000 + (uint64_t)_i;
    for (int round = 0; round < 200; round++) {
        struct ct_buffer query = _i < 10 ? chance_query(&state) : chance_hero_query(&state);
        ct_buffer_printf(&query, "&gain=%.17g", ct_random_unit(&state) / 3);
        if (!strstr(query.data, "8192"))
            ct_buffer_printf(&query, "&dpr=%s", CHANCE_OF(&state, "1", "1.1", "1.5", "2"));
        struct celltex_spec *spec = spec_of("%s", query.data);
        if (round % 25 == 0) {
            struct picture given = picture_of("%s", query.data);
            struct picture canonical = picture_of("%s", spec->canonical);
            ck_assert_msg(picture_distance(&given, &canonical) == 0, "%.900s", query.data);
            picture_free(&given);
            picture_free(&canonical);
        }
        ck_assert_msg(are_same(spec_of("%s", spec->canonical), spec), "%.900s", query.data);
        ct_buffer_free(&query);
    }
}

TEST(numbers_read_as_strtod_does_and_print_without_loss)
{
    uint64_t state = 1;
    for (int round = 0; round < 50000; round++) {
        double exact = (double)ct_random_next(&state) * 0x1p-64;
        char text[48];
        snprintf(text, sizeof text, "%.*g", 1 + round % 19, round % 3 == 0 ? exact * 1e5 : exact);
        double read = 0;
        const char *rest = ct_number_scan(text, &read);
        if (!rest || *rest != '\0' || read != strtod(text, NULL) ||
            strtod(ct_number_format(read).text, NULL) != read)
            ck_abort_msg("%s", text);
    }
    ck_assert_str_eq(ct_number_format(0.1).text, "0.1");
}
