/* The input is three bytes of settings, then a recipe for the bytes to code: pairs of a value and a
 * count. So a short input can make long runs, and blocks large enough to be sampled. */
#include "fuzz/exercise.h"
#include "points/random.h"
#include "support/round_trip.h"

enum { SETTINGS = 3, MOST = 20000, LONG = 37 };

static size_t expand(const uint8_t *recipe, size_t size, size_t distance, uint8_t *bytes)
{
    size_t at = 0;
    uint64_t state = 0;
    for (size_t i = 0; i + 1 < size && at < MOST; i += 2) {
        unsigned value = recipe[i];
        unsigned code = recipe[i + 1];
        bytes[at++] = (uint8_t)value;
        size_t count = (size_t)(code % 64) * (code & 64 ? LONG : 1);
        for (; count > 0 && at < MOST; count--, at++) {
            bool repeats = code < 128 && at >= distance;
            bytes[at] = repeats ? bytes[at - distance] : (uint8_t)(ct_random_next(&state) & value);
        }
    }
    return at;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint8_t bytes[MOST];
    if (size < SETTINGS + 2)
        return 0;
    struct ct_runs runs = runs_of_kind(data[0]);
    size = expand(data + SETTINGS, size - SETTINGS, (size_t)runs.distance, bytes);
    size_t pixel_size = pixel_size_of_kind(data[1]);
    size_t row_size = pixel_size * (1 + data[2]);
    if (data[1] >= 128 && size >= row_size)
        rows_round_trip(&(struct ct_pixel_rows){bytes, row_size, row_size, pixel_size,
                                                CT_MIN(size / row_size, 96)},
                        64);
    else
        block_round_trip((struct ct_coder_input){bytes, size, runs, data[1] % 2});
    return 0;
}
