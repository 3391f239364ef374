#include "support/extremes.h"

#include <math.h>
#include <stdio.h>

#include "points/random.h"
#include "render/serial.h"
#include "spec/params.h"
#include "spec/presets.h"
#include "support/chance.h"
#include "support/require.h"

static void append_number(uint64_t *state, const struct ct_param *param, struct ct_buffer *out)
{
    double sliver = param->kind == CT_KIND_INTEGER ? 1 : 0.001;
    const double values[] = {param->min, param->min + sliver, param->max - sliver, param->max,
                             floor(0.5 * (param->min + param->max) / sliver) * sliver};
    ct_buffer_number(out, values[chance_below(state, CT_COUNT(values))]);
}

static void append_sites(uint64_t *state, struct ct_buffer *out)
{
    int count = chance_below(state, 2) == 0 ? CT_MAX_SITES : 2 + chance_below(state, 300);
    int shape = chance_below(state, 7);
    for (int i = 0; i < count; i++) {
        double u = ct_random_unit(state);
        double v = ct_random_unit(state);
        double along = (double)i / count;
        const double uv[][2] = {
            {u, v},
            {along, 0.3},
            {along, along},
            {0.25, 0.625},
            {0.4 + u / 1e4, 0.7 + v / 1e4},
            {(i & 63) / 64.0, (i >> 6) / 64.0},
            {0.5 + 0.4 * cos(2 * M_PI * along), 0.5 + 0.4 * sin(2 * M_PI * along)}};
        ct_buffer_printf(out, "%s%.8f,%.8f", i == 0 ? "" : ",", uv[shape][0], uv[shape][1]);
    }
}

static void append_value(uint64_t *state, const struct ct_param *param, struct ct_buffer *out)
{
    if (param->kind == CT_KIND_INTEGER || param->kind == CT_KIND_NUMBER)
        append_number(state, param, out);
    else if (param->kind == CT_KIND_SITES)
        append_sites(state, out);
    else if (param->kind == CT_KIND_KEYWORD)
        ct_buffer_text(out, chance_among(state, param->keywords));
    else if (param->kind == CT_KIND_PRESET)
        ct_buffer_text(out, ct_presets[chance_below(state, (int)ct_preset_count)].name);
    else if (param->kind == CT_KIND_COLOR)
        ct_buffer_text(out, CHANCE_OF(state, "red", "fff", "0f08", "transparent"));
    else if (param->kind == CT_KIND_COLORS)
        ct_buffer_text(out, CHANCE_OF(state, "navy,gold", "f008,0f0,00f,fff0,123,456,789,abc,def"));
    else if (param->kind == CT_KIND_LEVELS)
        ct_buffer_text(out, CHANCE_OF(state, "0,0.001", "0.999,1"));
    else if (param->kind == CT_KIND_BOOLEAN || param->kind == CT_KIND_SEED)
        ct_buffer_text(out, "1");
    else /* whichever of these the kind takes */
        ct_buffer_text(out, CHANCE_OF(state, "45", "radial", "0.4,0.6"));
}

struct brief brief_of(const struct celltex_spec *spec)
{
    struct brief brief;
    const char *query = spec->canonical;
    const char *sites = strstr(query, "sites=");
    int shown = sites ? (int)(sites - query) + (int)CT_MIN(strcspn(sites, "&"), 50) : 0;
    snprintf(brief.text, sizeof brief.text, "%.*s%s%.400s", CT_MIN(shown, 150), query,
             sites ? "..." : "", sites ? sites + strcspn(sites, "&") : query);
    return brief;
}

size_t reserved_for(const struct ct_plan *plan)
{
    return plan->working_bytes + plan->queued_bytes;
}

static bool is_taken(const char *query)
{
    struct celltex_spec *spec = NULL;
    struct celltex_error error;
    if (celltex_spec_parse(query, NULL, 0, &spec, &error) != CELLTEX_OK)
        return false;
    const struct ct_limits limits = {CT_MAX_SIDE, 1 << 26, 1 << 24, 2000000, EXTREME_COST_MS};
    struct ct_plan plan = ct_plan_make(spec, ct_format_of(spec));
    bool taken = ct_plan_check(&plan, spec, &limits, &error) == CELLTEX_OK &&
                 reserved_for(&plan) <= 384 * CT_MIB;
    celltex_spec_destroy(spec);
    return taken;
}

/* What makes work of another kind comes up more often. */
static int odds_of(const struct ct_param *param)
{
    static const char often[] = " tile layout jitter mode stroke stroke_width map format ";
    char word[40];
    snprintf(word, sizeof word, " %s ", param->name);
    return strstr(often, word) ? 2 : param->kind == CT_KIND_PRESET ? 10 : 5;
}

struct ct_buffer extreme_query(int draw)
{
    uint64_t state = ct_random_stream((uint64_t)draw, 1);
    struct ct_buffer query = {0};
    do {
        query.size = 0;
        const char *const sides[] = {"1", "1", "2", "3", "9", "65", "300", "2049", "8192", NULL};
        const char *width = chance_among(&state, sides);
        ct_buffer_printf(&query, "size=%sx%s", width, chance_among(&state, sides));
        if (chance_below(&state, 5) > 0)
            ct_buffer_printf(
                &query, "&points=%s",
                CHANCE_OF(&state, "1", "2", "4096", "4097", "30000", "200000", "1000000"));
    } while (!is_taken(query.data));
    /* Twice round, from anywhere, since some parameters count only beside others. */
    size_t first = (size_t)chance_below(&state, (int)ct_param_count);
    for (size_t i = 0; i < 2 * ct_param_count; i++) {
        const struct ct_param *param = &ct_params[(first + i) % ct_param_count];
        size_t size = query.size;
        if (param->kind == CT_KIND_SIZE || chance_below(&state, 2 * odds_of(param) - 1) > 0)
            continue;
        ct_buffer_printf(&query, "&%s=", param->name);
        append_value(&state, param, &query);
        REQUIRE(!query.failed);
        if (!is_taken(query.data))
            query.data[query.size = size] = '\0';
    }
    return query;
}

struct watched render_within(const struct celltex_spec *spec, const struct ct_plan *plan,
                             struct ct_bounds bounds)
{
    const struct ct_host host = {
        .kernels = ct_kernels_best(), .bounds = bounds, .allocate_large = malloc};
    struct ct_render *render = ct_render_create(spec, plan, &host);
    REQUIRE(render);
    struct watched watched = {.status = ct_render_run(render, &(struct celltex_output){0})};
    watched.peak_bytes = ct_render_meter(render)->peak;
    watched.was_refused = ct_render_meter(render)->refused > 0;
    ct_render_destroy(render);
    return watched;
}
