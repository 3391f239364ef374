/* The surface's height is sampled on a coarse grid that reaches 8 samples past the band. Two blurs
 * of it, a narrow and a wide one, give the level of the ground round each sample: a pixel below
 * that is occluded. Eight steps towards the light give the horizon: a pixel below that is in
 * shadow. Both are then widened to the canvas's columns, and the kernel blends between their rows.
 */
#include "shade/shadows.h"

#include <string.h>

#include "base/meter.h"

enum { REACH = CT_SHADOW_REACH, COARSE_PLANES = 4, SAMPLED_PLANES = 5 };

/* Shadows fall as from a light about 33 degrees above the surface. */
#define LIGHT_SLOPE 0.65

/* The samples that a band lies between, and REACH more on every side. */
struct patch {
    struct ct_grid grid;
    struct ct_lattice image; /* how many samples span the image; zero on the endless plane */
    size_t stride;
    float *heights, *near, *far, *spare;
};

/* The sample at or before a pixel, and how far past it the pixel lies. */
static int64_t sample_before(int64_t pixel, double step, float *along)
{
    double place = ((double)pixel + 0.5) / step - 0.5;
    int64_t sample = ct_knot_before(place);
    *along = (float)(place - (double)sample);
    return sample;
}

static struct patch patch_of(const struct celltex_spec *spec, const struct ct_canvas *canvas, int y,
                             int count)
{
    double step = fmax(canvas->cell / CT_SHADOW_SAMPLES, 1);
    struct patch patch = {.grid = {.step_x = step, .step_y = step, .sparse = true}};
    struct ct_grid *grid = &patch.grid;
    if (!ct_spec_is_endless(spec)) {
        patch.image = (struct ct_lattice){(int)fmax(canvas->width / step + 0.5, 1),
                                          (int)fmax(canvas->height / step + 0.5, 1)};
        grid->step_x = (double)canvas->width / patch.image.columns;
        grid->step_y = (double)canvas->height / patch.image.rows;
    }
    float unused = 0;
    grid->column = sample_before(canvas->x, grid->step_x, &unused) - REACH;
    grid->row = sample_before(canvas->y + y, grid->step_y, &unused) - REACH;
    int64_t right = sample_before(canvas->x + canvas->width - 1, grid->step_x, &unused);
    int64_t bottom = sample_before(canvas->y + y + count - 1, grid->step_y, &unused);
    grid->width = (int)(right + 2 + REACH - grid->column);
    grid->height = (int)(bottom + 2 + REACH - grid->row);
    patch.stride = ct_field_stride(grid->width);
    return patch;
}

/* Past the frame, a tile repeats and another image goes on level. */
static int64_t within(int64_t index, int count, bool tile)
{
    if (count == 0)
        return index;
    return tile ? (index % count + count) % count : CT_MIN(CT_MAX(index, 0), count - 1);
}

/* Fills the patch's rows from `first` on with those of `run`, which has no column twice. */
static bool sample_run(const struct ct_shader *shader, const struct ct_field *field,
                       const struct patch *patch, const struct ct_grid *run, int first,
                       struct ct_scratch *scratch)
{
    size_t size = (size_t)run->height * patch->stride;
    float *memory =
        ct_scratch_get(scratch, CT_AREA_SHADOWS, SAMPLED_PLANES * size * sizeof *memory);
    if (!memory)
        return false;
    struct ct_planes planes = {.stride = patch->stride,
                               .values = memory,
                               .owners = shader->spec->needs.cell_heights ? memory + size : NULL,
                               .plane_size = size,
                               .bumps = shader->spec->needs.bumps ? memory + 4 * size : NULL};
    if (!ct_field_fill(field, run, &planes, scratch))
        return false;
    size_t lead = (size_t)(run->column - patch->grid.column);
    for (int y = 0; y < run->height; y++) {
        struct ct_planes row = ct_planes_from(planes, y);
        float *out = patch->heights + (size_t)(first + y) * patch->stride + lead;
        ct_shader_surface(shader, &row, run->width, patch->spare, out);
        for (int64_t x = -(int64_t)lead; x < patch->grid.width - (int64_t)lead; x++) {
            if (x < 0 || x >= run->width)
                out[x] = out[within(x, run->width, shader->spec->tile)];
            else
                x = run->width - 1;
        }
    }
    return true;
}

static bool sample(const struct ct_shader *shader, const struct ct_field *field,
                   const struct patch *patch, struct ct_scratch *scratch)
{
    struct ct_grid run = patch->grid;
    if (patch->image.columns > 0) {
        run.column = 0;
        run.width = patch->image.columns;
    }
    bool tile = shader->spec->tile;
    int64_t last = INT64_MIN;
    for (int y = 0; y < patch->grid.height; y += run.height) {
        run.row = within(patch->grid.row + y, patch->image.rows, tile);
        run.height = 1;
        float *out = patch->heights + (size_t)y * patch->stride;
        if (run.row == last) {
            memcpy(out, out - patch->stride, patch->stride * sizeof *out);
            continue;
        }
        while (y + run.height < patch->grid.height &&
               within(patch->grid.row + y + run.height, patch->image.rows, tile) ==
                   run.row + run.height)
            run.height++;
        last = run.row + run.height - 1;
        if (!sample_run(shader, field, patch, &run, y, scratch))
            return false;
    }
    return true;
}

/* Blurs `from` into `to` along both axes with four taps, where these reach no farther than the
 * samples that are known: those at least `spoilt` from the patch's sides. */
static void blur(const struct ct_cell_kernels *kernels, const struct patch *patch, int spoilt,
                 const int offsets[4], const float weights[4], const float *from, float *to)
{
    int inner = spoilt + offsets[3];
    ptrdiff_t stride = (ptrdiff_t)patch->stride;
    for (int y = inner; y < patch->grid.height - inner; y++) {
        const float *taps[4];
        for (int i = 0; i < 4; i++)
            taps[i] = from + (y + offsets[i]) * stride + spoilt;
        kernels->blend(taps, weights, patch->spare + spoilt, patch->grid.width - 2 * spoilt);
        for (int i = 0; i < 4; i++)
            taps[i] = patch->spare + inner + offsets[i];
        kernels->blend(taps, weights, to + y * stride + inner, patch->grid.width - 2 * inner);
    }
}

/* The highest that the surface towards the light stands above the ray to each sample of a row, as
 * its negative. */
static void find_horizon(const struct ct_cell_kernels *kernels, const struct ct_shader *shader,
                         const struct patch *patch, const float *depths, float *out)
{
    int count = patch->grid.width - 2 * REACH;
    kernels->fill_row(1, out, count);
    for (int i = 1; shader->spec->shadow > 0 && i <= REACH; i++) {
        double across = floor((double)i * shader->light.right / sqrt(2) + 0.5);
        double down = floor((double)-i * shader->light.up / sqrt(2) + 0.5);
        double length = sqrt(across * across + down * down) * patch->grid.step_x;
        float rise = (float)(length * LIGHT_SLOPE / fmax(shader->bump_height, 1e-6));
        kernels->keep_least(depths + (ptrdiff_t)down * (ptrdiff_t)patch->stride + (ptrdiff_t)across,
                            rise, out, count);
    }
}

/* Where each column of the canvas lies among the samples. */
struct column {
    uint32_t sample;
    float along;
};

static void widen(const struct column *columns, int width, const float *samples, float scale,
                  float *out)
{
    for (int x = 0; x < width; x++) {
        const float *pair = samples + columns[x].sample;
        out[x] = (pair[0] + (pair[1] - pair[0]) * columns[x].along) * scale;
    }
}

bool ct_shadows_make(struct ct_shadows *shadows, const struct ct_shader *shader,
                     const struct ct_field *field, int y, int count, struct ct_scratch *scratch)
{
    struct patch patch = patch_of(shader->spec, &shader->canvas, y, count);
    size_t size = (size_t)patch.grid.height * patch.stride;
    float *memory = ct_scratch_get(scratch, CT_AREA_COARSE,
                                   (COARSE_PLANES * size + patch.stride) * sizeof *memory);
    if (!memory)
        return false;
    memset(memory, 0, (COARSE_PLANES * size + patch.stride) * sizeof *memory);
    patch.heights = memory;
    patch.near = memory + size;
    patch.far = memory + 2 * size;
    patch.spare = memory + COARSE_PLANES * size;
    float *middle = memory + 3 * size;
    if (!sample(shader, field, &patch, scratch))
        return false;
    const float peak[4] = {0.25F, 0.5F, 0, 0.25F};
    const float even[4] = {0.25F, 0.25F, 0.25F, 0.25F};
    blur(field->kernels, &patch, 0, (int[]){-1, 0, 0, 1}, peak, patch.heights, patch.near);
    blur(field->kernels, &patch, 1, (int[]){-3, -1, 1, 3}, even, patch.near, middle);
    blur(field->kernels, &patch, 4, (int[]){-4, 0, 0, 4}, peak, middle, patch.far);
    for (size_t i = 0; i < size; i++)
        patch.heights[i] = -patch.heights[i];

    size_t rows = (size_t)(patch.grid.height - 2 * REACH);
    size_t stride = field->stride;
    float *wide = ct_scratch_get(scratch, CT_AREA_SHADOWS, (2 * rows + 2) * stride * sizeof *wide);
    if (!wide)
        return false;
    struct column *columns = (struct column *)(wide + 2 * rows * stride);
    for (int x = 0; x < field->width; x++)
        columns[x].sample =
            (uint32_t)(sample_before(field->canvas.x + x, patch.grid.step_x, &columns[x].along) -
                       patch.grid.column - REACH);
    for (size_t row = 0; row < rows; row++) {
        size_t at = (row + REACH) * patch.stride + REACH;
        shader->kernels->add_scaled(patch.near + at, patch.far + at, 1, patch.spare,
                                    patch.grid.width - 2 * REACH);
        widen(columns, field->width, patch.spare, 0.5F, wide + row * stride);
        find_horizon(field->kernels, shader, &patch, patch.heights + at, patch.spare);
        widen(columns, field->width, patch.spare, -1, wide + (rows + row) * stride);
        if (ct_stopped_after(stride))
            return false;
    }
    *shadows = (struct ct_shadows){
        shader, wide, wide + rows * stride, stride, patch.grid.row + REACH, patch.grid.step_y};
    return true;
}

struct ct_grid ct_shadows_grid(const struct celltex_spec *spec, int count)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    struct ct_grid grid = patch_of(spec, &canvas, 0, count).grid;
    grid.height++; /* another band may lie across one more row */
    return grid;
}

double ct_shadows_bytes(const struct celltex_spec *spec, int count)
{
    struct ct_grid grid = ct_shadows_grid(spec, count);
    double plane = (double)(grid.height + 1) * (double)ct_field_stride(grid.width);
    double wide =
        2.0 * (grid.height - 2 * REACH + 1) * (double)ct_field_stride(ct_canvas_of(spec).width);
    return (COARSE_PLANES * plane + fmax(SAMPLED_PLANES * plane, wide)) * sizeof(float);
}

struct ct_surroundings ct_shadows_at(const struct ct_shadows *shadows, int y)
{
    const struct ct_shader *shader = shadows->shader;
    struct ct_surroundings around = {.depth = (float)(0.5 * shader->spec->strength),
                                     .cast = shader->spec->shadow > 0 ? 0.7F : 0};
    int64_t row = sample_before(shader->canvas.y + y, shadows->step_y, &around.along);
    for (size_t i = 0; i < 2; i++) {
        size_t at = ((size_t)(row - shadows->first_row) + i) * shadows->stride;
        around.ground[i] = shadows->ground + at;
        around.horizon[i] = shadows->horizon + at;
    }
    return around;
}
