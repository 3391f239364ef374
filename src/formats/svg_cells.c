#include "formats/svg_cells.h"

#include "kernels/kernels.h"
#include "points/motion.h"

enum { BATCH = CT_MAX_GROUP };

/* A site that repeats an earlier one has no cell. */
static bool repeats(const struct ct_sites *sites, size_t index)
{
    if (index >= sites->count)
        return false;
    const double *own = sites->uv + 2 * index;
    bool found = false;
    for (size_t i = 0; i < index; i++)
        found |= sites->uv[2 * i] == own[0] && sites->uv[2 * i + 1] == own[1];
    return found;
}

static void find_values(const struct ct_shader *shader, const struct ct_flat_cell *cells,
                        size_t count, float ids[BATCH], float values[BATCH])
{
    for (size_t i = 0; i < BATCH; i++)
        ids[i] = (float)cells[CT_MIN(i, count - 1)].id;
    shader->kernels->cell_values(shader->cell_key, ids, values, BATCH);
}

/* That of the image at rest, where every cell shows. */
static struct ct_range range_of(const struct ct_flat_cells *flat, const struct ct_shader *shader)
{
    struct ct_range range = CT_EMPTY_RANGE;
    for (size_t first = 0; first < flat->count; first += BATCH) {
        float ids[BATCH];
        float values[BATCH];
        find_values(shader, flat->cells + first, flat->count - first, ids, values);
        for (size_t i = 0; i < CT_MIN(BATCH, flat->count - first); i++) {
            bool widens = values[i] < range.min || values[i] > range.max;
            if (widens && !repeats(&shader->spec->sites, (size_t)ids[i]))
                range = ct_range_join(range, (struct ct_range){values[i], values[i]});
        }
    }
    return range;
}

static uint32_t finished(const struct ct_shader *shader, const struct ct_colors *colors,
                         uint32_t *out)
{
    struct ct_finish finish = shader->finish;
    finish.opacity = 1;
    shader->kernels->finish(&finish, colors);
    shader->kernels->pack(colors, out);
    for (int i = 0; i < colors->count; i++)
        out[i] = __builtin_bswap32(out[i]);
    return *out;
}

static void color_cells(struct ct_flat_cells *flat, const struct ct_shader *shader)
{
    float levels[2 * CT_CHANNELS][BATCH] = {{0}};
    struct ct_colors colors = {{levels[0], levels[1], levels[2], levels[3]}, BATCH};
    struct ct_colors spare = {{levels[4], levels[5], levels[6], levels[7]}, BATCH};
    uint32_t rgba[BATCH];
    for (int i = 0; i < CT_CHANNELS; i++)
        levels[i][0] = shader->stroke[i];
    flat->stroke = finished(shader, &colors, rgba);
    for (size_t first = 0; first < flat->count; first += BATCH) {
        /* As pixels that lie wholly within their cells. */
        float owners[3 * BATCH] = {0};
        float t[BATCH];
        find_values(shader, flat->cells + first, flat->count - first, owners, t);
        struct ct_planes planes = {.values = t, .owners = owners, .plane_size = BATCH};
        ct_shader_surface(shader, &planes, BATCH, t, NULL);
        ct_shader_colors(shader, &planes, t, &colors, &spare);
        finished(shader, &colors, rgba);
        for (size_t i = 0; i < CT_MIN(BATCH, flat->count - first); i++)
            flat->cells[first + i].rgba = rgba[i];
    }
}

static int by_id(const void *one, const void *other)
{
    const struct ct_flat_cell *a = one;
    const struct ct_flat_cell *b = other;
    return a->id != b->id ? (a->id > b->id) - (a->id < b->id)
                          : (a->index > b->index) - (a->index < b->index);
}

enum celltex_status ct_flat_cells_make(struct ct_flat_cells *flat,
                                       const struct ct_encoding *encoding)
{
    const struct celltex_spec *spec = encoding->spec;
    struct ct_field *field = &flat->field;
    flat->cells = NULL;
    ct_field_init(field, spec, NULL);
    struct ct_tree *tree = &field->trees[0];
    enum celltex_status status =
        ct_points_place(ct_kernels_best()->cells.repel, spec, 0, &field->resting[0]);
    if (status != CELLTEX_OK)
        return status;
    flat->count = field->resting[0].sites.count;
    flat->cells = ct_alloc(flat->count * sizeof *flat->cells);
    if (!flat->cells ||
        !ct_points_plant(spec, &field->resting[0], 0, ct_motion_tick(spec, 0), tree) ||
        !ct_tree_build(tree))
        return CELLTEX_NO_MEMORY;
    for (uint32_t i = 0; i < flat->count; i++)
        flat->cells[i] = (struct ct_flat_cell){.index = i, .id = (uint32_t)tree->points.id[i]};
    qsort(flat->cells, flat->count, sizeof *flat->cells, by_id);

    struct ct_shader shader;
    struct ct_range range = {0, 1};
    ct_shader_init(&shader, spec, encoding->kernels, range);
    if (ct_spec_is_endless(spec))
        status = ct_field_fixed_range(field, NULL, &range);
    else
        range = range_of(flat, &shader);
    shader.tone = ct_tone_make(spec, range.min, range.max);
    color_cells(flat, &shader);
    return status;
}

void ct_flat_cells_destroy(struct ct_flat_cells *flat)
{
    ct_field_destroy(&flat->field);
    ct_free(flat->cells);
}
