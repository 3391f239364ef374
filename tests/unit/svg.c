/* SVG as text. tests/browser/svg.test.js checks its polygons, and draws it. */
#include "render/plan.h"
#include "runner/runner.h"
#include "support/chance.h"
#include "support/hash.h"
#include "support/textures.h"

static const struct {
    uint64_t hash;
    const char *query;
} pins[] = {
    {0x232599a997cf7619U, "format=svg&seed=7&points=9&tile=1"},
    {0x17dff9d1e20947e0U, "format=svg&seed=7&preset=pebbles&size=200&color=635bff"},
    {0x7fee5e87bb5f6909U, "format=svg&seed=7&preset=mesh&size=200&x=1000000000&time=0.5"},
    {0xd03779d1d4cfffdfU,
     "format=svg&seed=7&points=5&colors=f008,00f&stroke=0f08&radius=30&opacity=0.5"},
    {0x503cae19243ed18bU,
     "format=svg&seed=7&mode=triangles&points=9&colors=navy,gold&gradient=60&fade=radial"},
    {0x0a5e82e1b63edb83U,
     "format=svg&seed=7&points=20&fade=right&fade_range=0.4,1&fade_by=size&background=fff"},
};

TEST_EACH(the_text_is_pinned, CT_COUNT(pins))
{
    struct ct_buffer file = render_file(pins[_i].query, 2);
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < file.size; i++)
        hash = hash_add(hash, (unsigned char)file.data[i]);
    ck_assert_msg(hash == pins[_i].hash, "0x%016llxU", (unsigned long long)hash);
    ct_buffer_free(&file);
}

static const char *const plain[] = {"",
                                    "size=1200x630",
                                    "colors=f008,00f",
                                    "stroke=fff",
                                    "stroke=transparent&radius=8&tint=1",
                                    "stroke=0008&colors=0000,0000"};

TEST_EACH(sixty_four_cells_take_at_most_8_kb, CT_COUNT(plain))
{
    for (int seed = 0; seed < 10; seed++) {
        char query[128];
        snprintf(query, sizeof query, "format=svg&tile=%d&seed=%d&%s", seed % 2, seed, plain[_i]);
        struct ct_buffer file = render_file(query, 1);
        ck_assert_uint_le(file.size, 8000);
        ct_buffer_free(&file);
    }
}

TEST(any_sites_give_a_whole_file_within_the_estimate_and_without_the_users_text)
{
    uint64_t state = 12;
    for (size_t round = 0; round < 300; round++) {
        struct ct_buffer query = {0};
        const char *look = plain[round % CT_COUNT(plain)];
        ct_buffer_printf(&query, "format=svg&seed=<script>&tile=%d&%s", (int)(round / 6 % 2),
                         strstr(look, "size=") ? "colors=f004,00f&stroke=0f08&radius=200" : look);
        ct_buffer_printf(&query, "&mode=%s", CHANCE_OF(&state, "cells", "cells", "triangles"));
        if (round / 6 % 2 == 0)
            ct_buffer_text(&query, CHANCE_OF(&state, "", "&fade=radial&gradient=right",
                                             "&fade=left&fade_by=size&fade_range=0.5,1"));
        chance_size(&state, &query);
        chance_sites(&state, &query);
        struct celltex_spec *spec = spec_of("%s", query.data);
        struct ct_buffer file = render_file(query.data, 1);
        if (memmem(file.data, file.size, "script", 6) ||
            memcmp(file.data + file.size - 7, "</svg>\n", 7) != 0 ||
            file.size > ct_plan_make(spec, ct_format_of(spec)).output_bytes)
            ck_abort_msg("%zu bytes for %.900s", file.size, query.data);
        celltex_spec_destroy(spec);
        ct_buffer_free(&file);
        ct_buffer_free(&query);
    }
}

TEST(too_many_cells_are_refused)
{
    struct celltex_spec *spec = spec_of("format=svg&points=100001");
    struct celltex_error error;
    void *bytes = NULL;
    size_t size = 0;
    ck_assert(celltex_render_memory(NULL, spec, &bytes, &size, &error) == CELLTEX_OVER_LIMIT);
    ASSERT_HAS(error.detail, "limit of 100000 for format=svg");
    celltex_spec_destroy(spec);
}
