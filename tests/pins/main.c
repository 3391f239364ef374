/* usage: pins KERNELS   Checks every pin on every kernel that this CPU runs, which must include the
 * named one, and the deflate coder's kernels against the scalar ones. For compilers and CPUs that
 * the other tests are not built for. */
#include <inttypes.h>
#include <string.h>

#include "support/coder.h"
#include "support/pins.h"
#include "support/require.h"

static void check_coder(void)
{
    for (int pattern = 0; pattern < PATTERN_COUNT; pattern++) {
        for (size_t kind = 0; kind <= 140; kind++) {
            struct ct_runs runs = runs_of_kind(kind);
            size_t pixel_size = (size_t)runs.distance;
            size_t row_size = (kind / 8 * 5 + 1) * pixel_size;
            size_t height = kind == 140 ? 200 : 1 + kind % 5;
            size_t size = row_size * height;
            uint8_t *bytes = pattern_make((enum pattern)pattern, kind, pixel_size, size);
            rows_on_every_kernel(
                &(struct ct_pixel_rows){bytes, row_size, row_size, pixel_size, height});
            free(block_on_every_kernel((struct ct_coder_input){bytes, size, runs, true}, &size));
            free(bytes);
        }
    }
    printf("coder: %s agrees with scalar\n", ct_coder_kernels_best()->name);
}

int main(int argc, char **argv)
{
    const struct ct_kernels *variants[CT_MAX_KERNELS];
    size_t count = ct_kernels_available(variants);
    int passed = 0;
    int failed = 0;
    bool named = false;
    for (size_t i = 0; i < count; i++) {
        named |= argc == 2 && strcmp(argv[1], variants[i]->cells.name) == 0;
        for (const struct pin *pin = pins_read(); *pin->query; pin++) {
            uint64_t hash = unencoded_hash(pin->query, variants[i]);
            if (hash != pin->hash)
                printf("%s: %016" PRIx64 " %s\n", variants[i]->cells.name, hash, pin->query);
            passed += hash == pin->hash;
            failed += hash != pin->hash;
        }
    }
    REQUIRE(named);
    check_coder();
    printf("pins: %d passed, %d failed\n", passed, failed);
    return failed > 0;
}
