/* The kernel that fills a block from triangles. Part of kernels/kernels_template.h.
 *
 * A sample's depth in a triangle is its distance from the nearest side, and below 0 outside. The
 * deepest triangle owns the pixel, and shares it with the next deepest. Past a sharp corner the
 * sides stay close for a long way, so the rectangle round the triangle counts as four more. */

struct deepest {
    vf depth, id, position;
};

CT_INLINE vf depth_in(const struct ct_triangle *triangle, struct spot spot)
{
    vf depth = v_min(v_min(spot.x - triangle->across.min, triangle->across.max - spot.x),
                     v_min(spot.y - triangle->down.min, triangle->down.max - spot.y));
    for (int i = 0; i < 3; i++) {
        struct ct_triangle_side side = triangle->sides[i];
        depth = v_min(depth, (spot.x - side.x) * side.inward_x + (spot.y - side.y) * side.inward_y);
    }
    return depth;
}

/* Ties go to the lower id, and between copies to the lower position. */
CT_INLINE vu is_deeper(struct deepest a, struct deepest b, bool positions)
{
    vu first = v_less(a.id, b.id);
    if (positions)
        first |= v_equal(a.id, b.id) & v_less(a.position, b.position);
    return v_less(b.depth, a.depth) | (v_equal(a.depth, b.depth) & first);
}

CT_INLINE struct deepest either(vu mask, struct deepest a, struct deepest b)
{
    return (struct deepest){v_select(mask, a.depth, b.depth), v_select(mask, a.id, b.id),
                            v_select(mask, a.position, b.position)};
}

CT_INLINE void put_triangles(const struct ct_layer *layer, size_t plane_size, bool positions,
                             struct deepest own, struct deepest other, float *out)
{
    vf share = v_clamp_unit(v_min(0.5F - own.depth, 0.5F + other.depth));
    if (layer->fill == CT_FILL_CELLS) {
        vf value = cell_value(own.id, layer->key);
        v_store(out, value + (cell_value(other.id, layer->key) - value) * share);
        return;
    }
    v_store(out, own.id);
    v_store(out + plane_size, other.id);
    v_store(out + 2 * plane_size, share);
    if (positions) {
        v_store(out + 3 * plane_size, own.position);
        v_store(out + 4 * plane_size, other.position);
    }
}

CT_INLINE void fill_triangles_as(struct ct_layer layer, struct ct_block block, const uint32_t *list,
                                 size_t count, bool positions)
{
    /* A triangle half a pixel away, or more, has no say; no list need hold it. */
    const struct deepest none = {v_set(-0.5F), v_set(0), v_set(0)};
    const struct ct_triangle *triangles = layer.mesh->triangles;
    for (int y = 0; y < block.height; y++) {
        for (int x = 0; x < block.width; x += LANES) {
            struct spot spot = spot_at(&block, x, y);
            struct deepest own = none;
            struct deepest other = none;
            for (size_t i = 0; i < count; i++) {
                const struct ct_triangle *triangle = &triangles[list[i]];
                struct deepest next = {depth_in(triangle, spot), v_set(triangle->id),
                                       v_set(triangle->position)};
                vu wins = is_deeper(next, own, positions);
                other = either(wins, own, either(is_deeper(next, other, positions), next, other));
                own = either(wins, next, own);
                if (ct_stopped_at(i))
                    return;
            }
            put_triangles(&layer, block.plane_size, positions, own, other, spot.out);
        }
    }
}

static void fill_one_triangle(struct ct_layer layer, struct ct_block block,
                              const struct ct_triangle *triangle)
{
    const struct deepest own = {v_set(1), v_set(triangle->id), v_set(triangle->position)};
    const struct deepest none = {v_set(-0.5F), v_set(0), v_set(0)};
    for (size_t y = 0; y < (size_t)block.height; y++) {
        for (int x = 0; x < block.width; x += LANES)
            put_triangles(&layer, block.plane_size, layer.course != NULL, own, none,
                          block.out + y * block.stride + x);
    }
}

static void fill_triangles(const struct ct_layer *layer, const struct ct_block *block,
                           const uint32_t *list, size_t count)
{
    if (count == 1 && !block->at_x)
        fill_one_triangle(*layer, *block, &layer->mesh->triangles[*list]);
    else if (layer->course)
        fill_triangles_as(*layer, *block, list, count, true);
    else
        fill_triangles_as(*layer, *block, list, count, false);
}
