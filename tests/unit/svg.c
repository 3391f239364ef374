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
    {0x03f689a933207c8cU, "format=svg&seed=7&points=9&tile=1"},
    {0x59072d9b7f417e0eU, "format=svg&seed=7&preset=pebbles&size=200&color=635bff"},
    {0xea15aec62d596364U, "format=svg&seed=7&preset=mesh&size=200&x=1000000000&time=0.5"},
    {0x98bbb7d5a279c0b3U,
     "format=svg&seed=7&points=5&colors=f008,00f&stroke=0f08&radius=30&opacity=0.5"},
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
        ct_buffer_printf(&query, "format=svg&seed=<script>&tile=%d&%s", (int)(round / 6 % 2),
                         plain[round % CT_COUNT(plain) == 1 ? 0 : round % CT_COUNT(plain)]);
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
