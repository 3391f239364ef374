/* Triangles must fill the frame, so the points are made to go on past it.
 *
 * Mostly they repeat, as on a tile. The copies within a few cells of the frame are triangulated
 * with them. If a circumcircle at one of the originals then reaches past those copies, a point may
 * be missing from it, and more copies are taken. A whole period each way is always enough. Each
 * triangle is taken once, where its first corner is an original, and listed wherever it shows.
 *
 * Sites that reach the frame are left as they are, within four corners far away. The points of the
 * endless plane go on by themselves. */
#include "shapes/triangles.h"

#include "base/memory.h"
#include "points/course.h"
#include "points/crowding.h"
#include "points/random.h"
#include "shapes/delaunay.h"

/* In frames: how far outside the frame the four far corners lie. */
enum { FAR_FRAMES = 8 };

/* Vertices are whole numbers of steps. */
struct axis {
    double step;     /* in pixels */
    int32_t side;    /* of the frame */
    int32_t copied;  /* how far past the frame there are copies */
    double margin;   /* in steps: how far past the frame triangles are wanted */
    const float *at; /* the points, in pixels */
};

struct making {
    struct ct_field *field;
    struct axis axes[2];
    bool repeats;
    struct ct_course course; /* of `gradient` */
    struct ct_delaunay delaunay;
};

static bool repeats(const struct celltex_spec *spec)
{
    bool inside = true;
    for (size_t i = 0; i < 2 * spec->sites.count; i++)
        inside &= spec->sites.uv[i] > 0 && spec->sites.uv[i] < 1;
    return spec->tile || (inside && !ct_spec_is_endless(spec));
}

/* In pixels, what is mostly enough: the width of the largest hole among random points, which on a
 * thin image lie in single file. */
static double usually_copied(const struct celltex_spec *spec, double side, double cell)
{
    return fmin(5 * cell + 16 * side / (double)ct_points_count(spec, 0), side);
}

/* The margin is the same both ways, but only grain moves a sample by over half a thin image. */
static double margin_along(const struct celltex_spec *spec, const struct ct_canvas *canvas,
                           double side, double margin)
{
    return ct_spec_is_endless(spec) ? margin
                                    : fmin(margin, 0.5 * side + 0.2 * spec->grain * canvas->cell);
}

static struct axis axis_of(const struct ct_field *field, int side, double cell, double margin,
                           const float *at)
{
    const struct celltex_spec *spec = field->spec;
    /* Places up to four frames away are then exact in a float. */
    double step = ct_spec_is_endless(spec) ? ct_finest_step(ct_plane_extent(&field->canvas))
                                           : 4 * ct_finest_step(side);
    return (struct axis){step, (int32_t)(side / step),
                         (int32_t)(usually_copied(spec, side, cell) / step) + 1,
                         margin_along(spec, &field->canvas, side, margin) / step, at};
}

static int32_t place_of(const struct making *making, const struct axis *axis, size_t point)
{
    double place = floor(axis->at[point] / axis->step + 0.5);
    if (making->repeats)
        return (int32_t)(place - floor(place / axis->side) * axis->side);
    if (ct_spec_is_endless(making->field->spec))
        return (int32_t)place;
    /* On a very thin image, motion can carry a site past the far corners. */
    double far = (double)FAR_FRAMES * axis->side;
    return (int32_t)fmin(fmax(place, 1 - far), axis->side + far - 1);
}

/* The places of a point along an axis: itself, and its copies. Returns how many. */
static int copies_of(const struct making *making, const struct axis *axis, size_t point,
                     int32_t places[3])
{
    int count = 0;
    int32_t place = places[count++] = place_of(making, axis, point);
    if (making->repeats && place >= axis->side - axis->copied)
        places[count++] = place - axis->side;
    if (making->repeats && place < axis->copied)
        places[count++] = place + axis->side;
    return count;
}

/* With `out` NULL it only counts them. 0 if stopped. */
static size_t list_vertices(const struct making *making, struct ct_vertex *out)
{
    const struct ct_list *points = &making->field->trees[0].points;
    size_t count = 0;
    for (size_t i = 0; i < points->count; i++) {
        int32_t x[3];
        int32_t y[3];
        int columns = copies_of(making, &making->axes[0], i, x);
        int copies = columns * copies_of(making, &making->axes[1], i, y);
        for (int copy = 0; out && copy < copies; copy++)
            out[count + (size_t)copy] =
                (struct ct_vertex){x[copy % columns], y[copy / columns], (uint32_t)points->id[i]};
        count += (size_t)copies;
        if (ct_stopped_at(i))
            return 0;
    }
    return count;
}

/* Where points repeat, the rectangle's corners are far copies of one, so they disturb nothing. */
static void ends_of(const struct making *making, const struct axis *axis, int32_t ends[2])
{
    if (making->repeats) {
        ends[0] = place_of(making, axis, 0) - 2 * axis->side;
        ends[1] = ends[0] + 4 * axis->side;
    } else if (ct_spec_is_endless(making->field->spec)) {
        ends[1] = (1 << 24) + 1;
        ends[0] = -ends[1];
    } else {
        ends[0] = -FAR_FRAMES * axis->side;
        ends[1] = axis->side - ends[0];
    }
}

static bool triangulate(struct making *making)
{
    struct ct_delaunay *delaunay = &making->delaunay;
    ct_free(delaunay->vertices);
    ct_free(delaunay->corners);
    delaunay->corners = NULL;
    delaunay->vertex_count = 4 + list_vertices(making, NULL);
    delaunay->vertices = ct_alloc(delaunay->vertex_count * sizeof *delaunay->vertices);
    if (!delaunay->vertices || delaunay->vertex_count == 4 ||
        list_vertices(making, delaunay->vertices + 4) == 0)
        return false;
    int32_t x[2];
    int32_t y[2];
    ends_of(making, &making->axes[0], x);
    ends_of(making, &making->axes[1], y);
    for (uint32_t i = 0; i < 4; i++)
        delaunay->vertices[i] = (struct ct_vertex){x[i == 1 || i == 2], y[i / 2], (1U << 24) + i};
    return ct_delaunay_make(delaunay);
}

/* A triangle, from its first corner in reading order. */
struct corners {
    struct ct_vertex at[3];
    uint32_t first; /* the index of that vertex */
};

static struct corners corners_of(const struct ct_delaunay *delaunay, size_t triangle)
{
    const uint32_t *own = delaunay->corners + 3 * triangle;
    const struct ct_vertex *vertices = delaunay->vertices;
    int first = ct_vertex_precedes(vertices + own[1], vertices + own[0]);
    first = ct_vertex_precedes(vertices + own[2], vertices + own[first]) ? 2 : first;
    return (struct corners){
        {vertices[own[first]], vertices[own[(first + 1) % 3]], vertices[own[(first + 2) % 3]]},
        own[first]};
}

static bool is_original(const struct making *making, const struct ct_vertex *vertex)
{
    return vertex->x >= 0 && vertex->x < making->axes[0].side && vertex->y >= 0 &&
           vertex->y < making->axes[1].side;
}

static bool is_covered(const struct axis *axis, double centre, double radius)
{
    radius = radius * (1 + 0x1p-20) + 2;
    return axis->copied >= axis->side ||
           (centre - radius > -axis->copied && centre + radius < axis->side + axis->copied);
}

/* Marks each axis that lacks copies: along it, the triangle's circumcircle reaches past them. */
static void check_circle(const struct making *making, const struct ct_vertex at[3], bool lacks[2])
{
    double aspect = making->delaunay.aspect;
    double bx = (at[1].x - at[0].x) * aspect;
    double cx = (at[2].x - at[0].x) * aspect;
    double by = at[1].y - at[0].y;
    double cy = at[2].y - at[0].y;
    double b = bx * bx + by * by;
    double c = cx * cx + cy * cy;
    double scale = 0.5 / (bx * cy - by * cx);
    double x = (cy * b - by * c) * scale;
    double y = (bx * c - cx * b) * scale;
    double radius = sqrt(x * x + y * y);
    lacks[0] |= !is_covered(&making->axes[0], at[0].x + x / aspect, radius / aspect);
    lacks[1] |= !is_covered(&making->axes[1], at[0].y + y, radius);
}

static bool triangulate_enough(struct making *making)
{
    for (bool lacking = true; lacking;) {
        if (!triangulate(making))
            return false;
        bool lacks[2] = {false, false};
        for (size_t i = 0; making->repeats && i < making->delaunay.count; i++) {
            const struct corners corners = corners_of(&making->delaunay, i);
            if (is_original(making, &corners.at[0]) || is_original(making, &corners.at[1]) ||
                is_original(making, &corners.at[2]))
                check_circle(making, corners.at, lacks);
            if (ct_stopped_at(i))
                return false;
        }
        /* Holes among sites can be of any size. */
        for (int i = 0; i < 2; i++) {
            struct axis *axis = &making->axes[i];
            if (lacks[i])
                axis->copied = making->field->spec->sites.count > 0 ? axis->side : 2 * axis->copied;
        }
        lacking = lacks[0] || lacks[1];
    }
    return true;
}

/* It stays the same while the points move, or wrap round. Among very few points a triangle can have
 * two copies of one, and then the way from one to the other tells it from its like. */
static float id_of(const struct ct_vertex at[3])
{
    uint64_t sum = 0;
    for (int i = 0; i < 3; i++) {
        const struct ct_vertex *from = &at[i];
        const struct ct_vertex *to = &at[(i + 1) % 3];
        int way =
            3 * ((to->x > from->x) - (to->x < from->x)) + (to->y > from->y) - (to->y < from->y) + 4;
        uint64_t state = (uint64_t)from->id << 32 | to->id << 4;
        state |= from->id == to->id ? (uint64_t)way : 0;
        sum += ct_random_next(&state);
    }
    return (float)(uint32_t)(sum >> 40);
}

static struct ct_range range_of(float a, float b, float c)
{
    return (struct ct_range){fminf(a, fminf(b, c)), fmaxf(a, fmaxf(b, c))};
}

static void describe(const struct making *making, const struct ct_vertex at[3], int across,
                     int down, struct ct_triangle *triangle)
{
    const struct axis *axes = making->axes;
    struct ct_triangle_side *sides = triangle->sides;
    for (int i = 0; i < 3; i++) {
        double x = (at[(i + 1) % 3].x - at[i].x) * axes[0].step;
        double y = (at[(i + 1) % 3].y - at[i].y) * axes[1].step;
        double scale = 1 / sqrt(x * x + y * y);
        sides[i] =
            (struct ct_triangle_side){(float)((at[i].x + across * axes[0].side) * axes[0].step),
                                      (float)((at[i].y + down * axes[1].side) * axes[1].step),
                                      (float)(-y * scale), (float)(x * scale)};
    }
    triangle->across = range_of(sides[0].x, sides[1].x, sides[2].x);
    triangle->down = range_of(sides[0].y, sides[1].y, sides[2].y);
    triangle->id = id_of(at);
    triangle->position = ct_course_at(&making->course, (sides[0].x + sides[1].x + sides[2].x) / 3,
                                      (sides[0].y + sides[1].y + sides[2].y) / 3);
}

/* The first and last number of periods by which a shift brings a span into sight. */
static void shifts_of(const struct making *making, const struct axis *axis, int32_t a, int32_t b,
                      int32_t c, int shifts[2])
{
    double low = -axis->margin - CT_MAX(a, CT_MAX(b, c));
    double high = axis->side + axis->margin - CT_MIN(a, CT_MIN(b, c));
    shifts[0] = making->repeats ? (int)floor(low / axis->side) + 1 : low >= 0;
    shifts[1] = making->repeats ? (int)ceil(high / axis->side) - 1 : -(high <= 0);
}

/* Writes the copies of a triangle that show, unless `out` is NULL, and returns how many. */
static uint32_t list_copies(const struct making *making, const struct ct_vertex at[3],
                            struct ct_triangle *out)
{
    if (making->repeats && !is_original(making, &at[0]))
        return 0;
    int across[2];
    int down[2];
    shifts_of(making, &making->axes[0], at[0].x, at[1].x, at[2].x, across);
    shifts_of(making, &making->axes[1], at[0].y, at[1].y, at[2].y, down);
    uint32_t count = 0;
    for (int y = down[0]; y <= down[1]; y++) {
        for (int x = across[0]; x <= across[1]; x++, count++) {
            if (out)
                describe(making, at, x, y, out + count);
        }
    }
    return count;
}

/* A counting sort by the first corner, which keeps the order of the vertices. */
static bool list_triangles(const struct making *making, uint32_t *starts, struct ct_mesh *mesh)
{
    const struct ct_delaunay *delaunay = &making->delaunay;
    for (size_t i = 0; i < delaunay->count; i++) {
        const struct corners corners = corners_of(delaunay, i);
        starts[corners.first + 1] += list_copies(making, corners.at, NULL);
        if (ct_stopped_at(i))
            return false;
    }
    for (size_t i = 0; i < delaunay->vertex_count; i++)
        starts[i + 1] += starts[i];
    mesh->count = starts[delaunay->vertex_count];
    mesh->triangles = ct_alloc(mesh->count * sizeof *mesh->triangles);
    for (size_t i = 0; mesh->triangles && i < delaunay->count; i++) {
        const struct corners corners = corners_of(delaunay, i);
        uint32_t *start = &starts[corners.first];
        *start += list_copies(making, corners.at, mesh->triangles + *start);
        /* The first ones are far apart, and each may touch a new page. */
        if (ct_stopped_after(200))
            return false;
    }
    return mesh->triangles != NULL;
}

static bool measure_runs(struct ct_mesh *mesh)
{
    mesh->rows = ct_alloc((mesh->count / CT_MESH_GROUP + 1) * sizeof *mesh->rows);
    for (size_t i = 0; mesh->rows && i < mesh->count; i++) {
        struct ct_range *run = &mesh->rows[i / CT_MESH_GROUP];
        *run =
            ct_range_join(i % CT_MESH_GROUP == 0 ? CT_EMPTY_RANGE : *run, mesh->triangles[i].down);
        if (ct_stopped_at(i))
            return false;
    }
    return mesh->rows != NULL;
}

bool ct_triangles_make(struct ct_field *field, double margin)
{
    const struct ct_tree *tree = &field->trees[0];
    const struct ct_canvas *canvas = &field->canvas;
    struct making making = {
        .field = field,
        .axes = {axis_of(field, canvas->width, canvas->cell_width, margin, tree->points.x),
                 axis_of(field, canvas->height, canvas->cell_height, margin, tree->points.y)},
        .repeats = repeats(field->spec),
        .course = ct_course_on(&field->spec->gradient, canvas)};
    making.delaunay.aspect = tree->space.scale_x * making.axes[0].step / making.axes[1].step;
    bool ok = triangulate_enough(&making);
    uint32_t *starts = ok ? ct_calloc(making.delaunay.vertex_count + 1, sizeof *starts) : NULL;
    ok = starts && list_triangles(&making, starts, &field->mesh) && measure_runs(&field->mesh);
    ct_free(starts);
    ct_free(making.delaunay.vertices);
    ct_free(making.delaunay.corners);
    return ok;
}

/* How often a triangle shows along an axis. None is longer than the period. */
static double showings(const struct celltex_spec *spec, const struct ct_canvas *canvas, double side,
                       double cell, double margin)
{
    double copies = 2 * margin_along(spec, canvas, side, margin) / side;
    /* Only among many evenly spread triangles can the mean be trusted. */
    bool even = spec->sites.count == 0 && ct_points_count(spec, 0) > 100;
    return even ? 1 + copies + fmin(3 * cell / side, 1) : 2 + ceil(copies);
}

double ct_triangles_count(const struct celltex_spec *spec, double margin)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    double count = 2 * (double)ct_points_count(spec, 0);
    return repeats(spec)
               ? count * showings(spec, &canvas, canvas.width, canvas.cell_width, margin) *
                     showings(spec, &canvas, canvas.height, canvas.cell_height, margin)
               : count + 2;
}

/* With room for a second try. */
static double copies_along(const struct celltex_spec *spec, double side, double cell)
{
    return spec->sites.count > 0 ? 3 : fmin(1 + 4 * usually_copied(spec, side, cell) / side, 3);
}

static double most_vertices(const struct celltex_spec *spec)
{
    struct ct_canvas canvas = ct_canvas_of(spec);
    double copies = repeats(spec) ? copies_along(spec, canvas.width, canvas.cell_width) *
                                        copies_along(spec, canvas.height, canvas.cell_height)
                                  : 1;
    return (double)ct_points_count(spec, 0) * copies + 4;
}

double ct_triangles_ns(const struct celltex_spec *spec, double count)
{
    /* Within a clump of sites the path does not keep the walks short. */
    double crowd = ct_sites_crowd(&spec->sites);
    return most_vertices(spec) * 450 + count * 100 + crowd * crowd * 10;
}

double ct_triangles_bytes(const struct celltex_spec *spec, double count)
{
    return most_vertices(spec) * (sizeof(struct ct_vertex) + CT_DELAUNAY_BYTES) +
           count * sizeof(struct ct_triangle) +
           (count / CT_MESH_GROUP + 1) * sizeof(struct ct_range);
}
