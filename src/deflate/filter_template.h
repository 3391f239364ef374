/* PNG's filters. Part of kernels_template.h. */

CT_INLINE vb b_load(const uint8_t *from)
{
    vb value;
    memcpy(&value, from, sizeof value);
    return value;
}

/* The neighbour nearest to left + above - corner. That sum lies as far from the higher of the two
 * as the corner lies from the lower, and the other way round, so bytes are wide enough. */
CT_INLINE vb paeth(vb left, vb above, vb corner)
{
    vb low = b_min(left, above);
    vb high = b_max(left, above);
    vb to_high = b_excess(corner, low);
    vb to_low = b_excess(high, corner);
    vb low_or_corner = b_if_at_most(to_low, b_excess(to_high, to_low), low, corner);
    return b_if_at_most(to_high, b_excess(to_low, to_high), high, low_or_corner);
}

CT_INLINE void filter_vector(enum ct_filter filter, const uint8_t *row, const uint8_t *above,
                             size_t at, size_t pixel_size, uint8_t *out)
{
    vb predicted;
    if (filter == CT_FILTER_SUB)
        predicted = b_load(row + at - pixel_size);
    else if (filter == CT_FILTER_UP)
        predicted = b_load(above + at);
    else
        predicted = paeth(b_load(row + at - pixel_size), b_load(above + at),
                          b_load(above + at - pixel_size));
    vb residual = (vb)(b_load(row + at) - predicted);
    memcpy(out + at, &residual, sizeof residual);
}

/* The last vector overlaps the one before, so nothing outside the row is touched. */
CT_INLINE void filter_vectors(enum ct_filter filter, const uint8_t *row, const uint8_t *above,
                              size_t size, size_t pixel_size, uint8_t *out)
{
    for (size_t at = pixel_size; at + BYTE_LANES < size; at += BYTE_LANES)
        filter_vector(filter, row, above, at, pixel_size, out);
    filter_vector(filter, row, above, size - BYTE_LANES, pixel_size, out);
}

static void filter_row(enum ct_filter filter, const uint8_t *row, const uint8_t *above, size_t size,
                       size_t pixel_size, uint8_t *out)
{
    if (filter == CT_FILTER_NONE) {
        memcpy(out, row, size);
        return;
    }
    if (BYTE_LANES > 1 && size < pixel_size + BYTE_LANES) {
        ct_coder_scalar.filter(filter, row, above, size, pixel_size, out);
        return;
    }
    /* Left of the first pixel stand zeros. */
    for (size_t at = 0; at < pixel_size; at++)
        out[at] = (uint8_t)(row[at] - (filter == CT_FILTER_SUB ? 0 : above[at]));
    if (size == pixel_size)
        return;
    if (filter == CT_FILTER_SUB)
        filter_vectors(CT_FILTER_SUB, row, above, size, pixel_size, out);
    else if (filter == CT_FILTER_UP)
        filter_vectors(CT_FILTER_UP, row, above, size, pixel_size, out);
    else
        filter_vectors(CT_FILTER_PAETH, row, above, size, pixel_size, out);
}
