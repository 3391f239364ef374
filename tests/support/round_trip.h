/* The deflate coder's output, read back by other people's decoders. Each function exits if a check
 * fails, and holds every kernel against the scalar one on the way. */
#ifndef TEST_ROUND_TRIP_H
#define TEST_ROUND_TRIP_H

#include "support/coder.h"

/* Through zlib's inflate. Returns the block's coded size. */
size_t block_round_trip(struct ct_coder_input block);

/* The size of a pixel in one of the kinds of PNG that are written, for any number. */
size_t pixel_size_of_kind(size_t kind);

/* As a PNG in bands of `band_rows`, through libpng. Returns the file's size. */
size_t rows_round_trip(const struct ct_pixel_rows *rows, size_t band_rows);

#endif
