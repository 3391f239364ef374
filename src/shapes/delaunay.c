/* Vertices are added one at a time. Each splits the triangle that it falls in, and then the sides
 * round it are flipped until every circumcircle is empty again (Lawson).
 *
 * They are added in rounds, each a random sample eight times as large as the one before, and within
 * a round along a snaking path. Chance keeps the flips to a few for each vertex, even on a lattice,
 * and the path keeps the walk from one vertex to the next short. So the time is nearly linear.
 *
 * Both tests work from exact integers, so lattices and lines need no tolerance. Where four vertices
 * lie on one circle, the diagonal goes through the first of them in reading order. That is the
 * triangulation that a tiny nudge of each vertex would give, so it is unique. */
#include "shapes/delaunay.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "points/random.h"

enum { FRAME_VERTICES = 4, BUCKET_VERTICES = 3 };
#define NO_SIDE UINT32_MAX

/* Side 3t + i of triangle t runs from its corner i to the next. */
struct builder {
    struct ct_vertex *vertices;
    uint32_t *from;
    uint32_t *twin; /* the same side in the triangle beyond it */
    uint32_t sides;
    double weight; /* of x * x against y * y */
};

static uint32_t next_side(uint32_t side)
{
    return side % 3 == 2 ? side - 2 : side + 1;
}

/* Above 0 if the three go clockwise on the screen. */
static int64_t turn(const struct ct_vertex *a, const struct ct_vertex *b, const struct ct_vertex *c)
{
    return (int64_t)(b->x - a->x) * (c->y - a->y) - (int64_t)(b->y - a->y) * (c->x - a->x);
}

/* The sum of three products, which can take 112 bits, with no more than its last two rounded.
 * Wrapping arithmetic gives the low 64 bits, and doubles are close enough to give the rest. */
static double exact_sum(const int64_t lengths[3], const int64_t areas[3])
{
    uint64_t low = 0;
    double rough = 0;
    for (int i = 0; i < 3; i++) {
        low += (uint64_t)(lengths[i] * lengths[i]) * (uint64_t)areas[i];
        rough += (double)(lengths[i] * lengths[i]) * (double)areas[i];
    }
    double rest = (double)(int64_t)low;
    return floor((rough - rest) * 0x1p-64 + 0.5) * 0x1p64 + rest;
}

/* Whether side ab, between the clockwise triangles pab and dba, should give way to pd. */
static bool should_flip(double weight, const struct ct_vertex *p, const struct ct_vertex *a,
                        const struct ct_vertex *b, const struct ct_vertex *d)
{
    const int64_t x[3] = {p->x - d->x, a->x - d->x, b->x - d->x};
    const int64_t y[3] = {p->y - d->y, a->y - d->y, b->y - d->y};
    const int64_t areas[3] = {x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2],
                              x[0] * y[1] - x[1] * y[0]};
    double inside = 0;
    double size = 0;
    for (int i = 0; i < 3; i++) {
        double term = (weight * (double)(x[i] * x[i]) + (double)(y[i] * y[i])) * (double)areas[i];
        inside += term;
        size += fabs(term);
    }
    if (fabs(inside) <= size * 0x1p-46)
        inside = weight * exact_sum(x, areas) + exact_sum(y, areas);
    if (inside != 0)
        return inside > 0;
    return ct_vertex_precedes(ct_vertex_precedes(p, d) ? p : d, ct_vertex_precedes(a, b) ? a : b);
}

static void join(const struct builder *builder, uint32_t side, uint32_t twin)
{
    builder->twin[side] = twin;
    if (twin != NO_SIDE)
        builder->twin[twin] = side;
}

static void set_corners(const struct builder *builder, uint32_t first, uint32_t a, uint32_t b,
                        uint32_t c)
{
    builder->from[first] = a;
    builder->from[first + 1] = b;
    builder->from[first + 2] = c;
}

/* Walks from the triangle of *side to the one that holds `spot`, and sets *side to its first. */
static bool locate(const struct builder *builder, const struct ct_vertex *spot, uint32_t *side)
{
    uint32_t at = *side;
    size_t steps = 0;
    for (int untried = 3; untried > 0; steps++) {
        uint32_t next = next_side(at);
        bool beyond = turn(&builder->vertices[builder->from[at]],
                           &builder->vertices[builder->from[next]], spot) < 0;
        at = beyond ? next_side(builder->twin[at]) : next;
        untried = beyond ? 2 : untried - 1;
        if (ct_stopped_at(steps))
            return false;
    }
    *side = at - at % 3;
    return !ct_stopped_after(200 + 4 * steps);
}

/* Makes three triangles of one, each with `vertex` as its first corner. Where it lies on a side,
 * one of them is flat, and is flipped away next. */
static void split(struct builder *builder, uint32_t first, uint32_t vertex)
{
    const uint32_t parts[3] = {first, builder->sides, builder->sides + 3};
    uint32_t from[3];
    uint32_t twin[3];
    memcpy(from, builder->from + first, sizeof from);
    memcpy(twin, builder->twin + first, sizeof twin);
    builder->sides += 6;
    for (int i = 0; i < 3; i++) {
        set_corners(builder, parts[i], vertex, from[i], from[(i + 1) % 3]);
        join(builder, parts[i] + 1, twin[i]);
        join(builder, parts[i] + 2, parts[(i + 1) % 3]);
    }
}

/* Goes once round the first corner of a triangle, and flips the sides that face it. */
static void settle(const struct builder *builder, uint32_t first)
{
    const struct ct_vertex *vertices = builder->vertices;
    const uint32_t *from = builder->from;
    uint32_t p = from[first];
    for (uint32_t start = from[first + 1];;) {
        uint32_t a = from[first + 1];
        uint32_t b = from[first + 2];
        uint32_t facing = builder->twin[first + 1];
        uint32_t to_d = facing == NO_SIDE ? first : next_side(facing);
        uint32_t d = from[next_side(to_d)];
        if (facing == NO_SIDE ||
            !should_flip(builder->weight, vertices + p, vertices + a, vertices + b, vertices + d)) {
            if (b == start)
                return;
            first = builder->twin[first + 2];
            continue;
        }
        const uint32_t outer[3] = {builder->twin[to_d], builder->twin[next_side(to_d)],
                                   builder->twin[first + 2]};
        uint32_t second = facing - facing % 3;
        builder->from[first + 2] = d;
        set_corners(builder, second, p, d, b);
        join(builder, first + 1, outer[0]);
        join(builder, first + 2, second);
        join(builder, second + 1, outer[1]);
        join(builder, second + 2, outer[2]);
    }
}

/* The search starts at *near, which is left by the new vertex. */
static bool insert(struct builder *builder, uint32_t vertex, uint32_t *near)
{
    const struct ct_vertex *spot = &builder->vertices[vertex];
    if (!locate(builder, spot, near))
        return false;
    for (uint32_t i = 0; i < 3; i++) {
        struct ct_vertex *corner = &builder->vertices[builder->from[*near + i]];
        if (corner->x == spot->x && corner->y == spot->y) {
            corner->id = CT_MIN(corner->id, spot->id);
            return true;
        }
    }
    split(builder, *near, vertex);
    settle(builder, *near);
    return true;
}

/* Squarish buckets over the vertices, numbered along each row and back along the next. */
struct snake {
    int32_t left, top;
    double per_x, per_y;
    size_t columns, rows;
};

static struct snake snake_over(const struct ct_vertex *vertices, size_t count, double aspect)
{
    struct ct_vertex low = vertices[0];
    struct ct_vertex high = low;
    for (size_t i = 1; i < count; i++) {
        low = (struct ct_vertex){CT_MIN(low.x, vertices[i].x), CT_MIN(low.y, vertices[i].y), 0};
        high = (struct ct_vertex){CT_MAX(high.x, vertices[i].x), CT_MAX(high.y, vertices[i].y), 0};
    }
    double width = high.x - low.x + 1;
    double height = high.y - low.y + 1;
    double buckets = 1 + (double)count / BUCKET_VERTICES;
    double rows = fmax(1, floor(fmin(sqrt(buckets * height / (width * aspect)), buckets)));
    double columns = floor(buckets / rows);
    return (struct snake){low.x,         low.y,           columns / width,
                          rows / height, (size_t)columns, (size_t)rows};
}

static size_t bucket_of(const struct snake *snake, const struct ct_vertex *vertex)
{
    size_t column = (size_t)((vertex->x - snake->left) * snake->per_x);
    size_t row = (size_t)((vertex->y - snake->top) * snake->per_y);
    return row * snake->columns + (row % 2 == 0 ? column : snake->columns - 1 - column);
}

/* A counting sort. Each of the two spare arrays has room for six numbers for each vertex. */
static bool sort(struct ct_vertex *vertices, size_t count, double aspect, void *copy_room,
                 uint32_t *starts)
{
    struct snake snake = snake_over(vertices, count, aspect);
    struct ct_vertex *copy = copy_room;
    size_t buckets = snake.columns * snake.rows;
    memset(starts, 0, (buckets + 1) * sizeof *starts);
    for (size_t i = 0; i < count; i++) {
        copy[i] = vertices[i];
        starts[bucket_of(&snake, &copy[i]) + 1]++;
        if (ct_stopped_at(i))
            return false;
    }
    for (size_t i = 0; i < buckets; i++)
        starts[i + 1] += starts[i];
    for (size_t i = 0; i < count; i++) {
        vertices[starts[bucket_of(&snake, &copy[i])]++] = copy[i];
        if (ct_stopped_at(i))
            return false;
    }
    return true;
}

/* Counted back from the last, which has seven eighths of the vertices. */
static int round_of(uint32_t vertex, int first_round)
{
    CT_RANDOM_HASH(vertex, 1U);
    return __builtin_ctz(vertex | 1U << (3 * first_round)) / 3;
}

static bool insert_all(struct builder *builder, uint32_t count)
{
    set_corners(builder, 0, 0, 1, 2);
    set_corners(builder, 3, 0, 2, 3);
    memset(builder->twin, 0xff, 6 * sizeof *builder->twin);
    join(builder, 2, 3);
    builder->sides = 6;
    int first_round = 0;
    while (count >> (3 * first_round) > 32)
        first_round++;
    uint32_t near = 0;
    for (int round = first_round; round >= 0; round--) {
        for (uint32_t vertex = FRAME_VERTICES; vertex < count; vertex++) {
            if (round_of(vertex, first_round) == round ? !insert(builder, vertex, &near)
                                                       : ct_stopped_at(vertex))
                return false;
        }
    }
    return true;
}

bool ct_delaunay_make(struct ct_delaunay *delaunay)
{
    size_t count = delaunay->vertex_count;
    struct builder builder = {.vertices = delaunay->vertices,
                              .from = ct_alloc(count * CT_DELAUNAY_BYTES / 2),
                              .twin = ct_alloc(count * CT_DELAUNAY_BYTES / 2),
                              .weight = delaunay->aspect * delaunay->aspect};
    bool ok = builder.from && builder.twin &&
              sort(builder.vertices + FRAME_VERTICES, count - FRAME_VERTICES, delaunay->aspect,
                   builder.from, builder.twin) &&
              insert_all(&builder, (uint32_t)count);
    ct_free(builder.twin);
    delaunay->corners = builder.from;
    delaunay->count = builder.sides / 3;
    return ok;
}
