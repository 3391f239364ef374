/* Whole URLs, as the command line takes them and the server's routes do in part. */
#include "runner/runner.h"
#include "spec/presets.h"
#include "spec/reader.h"
#include "spec/values.h"
#include "support/textures.h"

static struct celltex_spec *read_word(const char *word, struct celltex_error *error)
{
    char copy[256];
    snprintf(copy, sizeof copy, "%s", word);
    struct celltex_spec *spec = NULL;
    struct ct_reader reader;
    ct_reader_begin(&reader, error);
    ct_reader_input(&reader, copy);
    ct_reader_finish(&reader, &spec);
    return spec;
}

static const char *const urls[][2] = {
    {"http://localhost:8080/?preset=lava&seed=7#sample=1", "preset=lava&seed=7"},
    {"http://localhost:8080/#sample=1", ""},
    {"http://host/texture?colors=#f00,#00f", "colors=f00,00f"},
    {"http://host/texture?seed=1&amp;colours=#f00%2C#00f#abc", "seed=1&colors=f00,00f"},
    {"http://host/texture?seed=1&#38;size=9#top", "seed=1&size=9"},
    {"http://host/texture?seed=#abc", ""},
    {"seed=a#b", "seed=a%23b"},
    {"/texture/seed=7&size=64.png", "seed=7&size=64"},
    {"/texture/seed%3D7%26size%3D64.webp", "seed=7&size=64&format=webp"},
    {"/texture/600x400", "size=600x400"},
    {"/texture/600/400", "size=600x400"},
    {"/texture/600x400@2x.png", "size=600x400&dpr=2"},
    {"/texture/600/400%401.5x.webp", "size=600x400&dpr=1.5&format=webp"},
    {"/texture/seed/abc/600/400", "seed=abc&size=600x400"},
    {"/texture/seed/42/600/400?preset=lava", "seed=42&size=600x400&preset=lava"},
    {"/texture/lava/seed/Ada%20L/64", "preset=lava&seed=Ada+L&size=64"},
    {"/texture/seed/texture/600/400", "seed=texture&size=600x400"},
    /* 1.1.0 drew these, with a bare "seed" as the default one. */
    {"/texture/seed/lava/600", "preset=lava&size=600"},
    {"/texture/seed/600", "size=600"},
    {"/texture/seed=7.jpg", "seed=7&format=jpeg"},
    {"/texture.jpeg?format=jpg", "format=jpeg"},
    {"/Texture.webp/600/?seed=7", "size=600&seed=7&format=webp"},
    {"/texture/stone-path/seed=a%2Fb/64x32.webp", "preset=stone-path&seed=a/b&size=64x32&fm=webp"},
    {"/texture/tile&warp=0.5", "tile=1&warp=0.5"},
    {"https://texture/texture/texture.webp?size=9", "size=9&format=webp"},
    {"http://texture/other/600?seed=2", "seed=2"},
};

TEST_EACH(a_url_reads_as_its_clean_query, CT_COUNT(urls))
{
    struct celltex_error error;
    struct celltex_spec *spec = read_word(urls[_i][0], &error);
    ck_assert_msg(spec, "%s", error.detail);
    struct celltex_spec *clean = spec_of("%s", urls[_i][1]);
    ck_assert_str_eq(spec->canonical, clean->canonical);
    celltex_spec_destroy(spec);
    celltex_spec_destroy(clean);
}

static const char *const wrong_urls[][2] = {
    {"/texture/seed=7.gif", "Cannot write .gif files"},
    {"/texture.gif/64", "Cannot write .gif files"},
    {"/texture/64?size=32", "size is given twice"},
    {"/texture/64.png?format=webp", "disagrees with the ending .png"},
    {"/texture/seed=a/zebra", "Unknown parameter \"zebra\""},
    {"/texture/600/400/300", "size is given twice"},
    {"/texture/600@9x", "dpr must be"},
    {"/texture/600x", "N or WxH"},
    {"/texture/tile%00x", "holds NUL"},
};

TEST_EACH(a_wrong_url_is_explained, CT_COUNT(wrong_urls))
{
    struct celltex_error error;
    ck_assert_ptr_null(read_word(wrong_urls[_i][0], &error));
    ASSERT_HAS(error.detail, wrong_urls[_i][1]);
}

TEST_EACH(every_preset_takes_every_mode_metric_layout_and_map, ct_preset_count)
{
    static const char *const names[] = {"mode", "metric", "layout", "map"};
    for (size_t i = 0; i < CT_COUNT(names); i++) {
        const struct ct_param *param = ct_param_find(names[i]);
        for (size_t choice = 0; ct_value_choice(param, choice); choice++) {
            struct celltex_spec *spec = spec_of("preset=%s&%s=%s", ct_presets[_i].name, names[i],
                                                ct_value_choice(param, choice));
            int kept = *(const int *)ct_param_value(param, spec);
            bool inverted = i == 0 && choice == CT_MODE_INVERTED;
            ck_assert_int_eq(kept, inverted ? CT_MODE_SQUARED : (int)choice);
            celltex_spec_destroy(spec);
        }
    }
}
