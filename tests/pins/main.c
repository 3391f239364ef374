/* usage: pins KERNELS   Checks every pin on every kernel that this CPU runs, which must include the
 * named one. For compilers and CPUs that the other tests are not built for. */
#include <inttypes.h>
#include <string.h>

#include "support/pins.h"
#include "support/require.h"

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
    printf("pins: %d passed, %d failed\n", passed, failed);
    return failed > 0;
}
