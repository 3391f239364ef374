/* A stream that is made anew must go on where it left off, so compressed bytes may depend on
 * nothing but their input. ISA-L alone does not see to that: see formats/deflate.c. */
#include <stdlib.h>
#include <zlib.h>

#include "cells/random.h"
#include "formats/deflate.h"
#include "runner/runner.h"

enum { PLACES = 1024, STEP = 65536, ROOM = 8 * STEP };

TEST(compressed_bytes_do_not_depend_on_where_memory_is_or_what_it_held)
{
    uint8_t data[400];
    uint64_t state = 1;
    for (size_t i = 0; i < sizeof data; i++)
        data[i] = i >= 300 ? data[i - 300] : (uint8_t)(ct_random_next(&state) % 16);
    char *memory = aligned_alloc(STEP, (size_t)PLACES * STEP + ROOM);
    uLong first = 0;
    for (size_t place = 0; place < PLACES; place++) {
        struct ct_scratch scratch = {0};
        scratch.memory[CT_AREA_DEFLATE] = memset(memory + place * STEP, (int)place, STEP);
        scratch.size[CT_AREA_DEFLATE] = ROOM;
        struct ct_deflated out;
        ck_assert(ct_deflate(CT_COMPRESS_FAST, data, sizeof data, true, &scratch, &out) ==
                  CELLTEX_OK);
        uLong sum = crc32(0, out.bytes, (uInt)out.size);
        first = place == 0 ? sum : first;
        ck_assert_msg(sum == first, "at place %zu", place);
    }
    free(memory);
}

TEST_EACH(noise_that_cannot_shrink_still_fits, 8)
{
    static uint8_t data[300000];
    static uint8_t back[sizeof data];
    static const size_t sizes[] = {2, 9, 70000, sizeof data};
    uint64_t state = 1;
    for (size_t i = 0; i < sizeof data; i++)
        data[i] = (uint8_t)ct_random_next(&state);
    struct ct_scratch scratch = {0};
    struct ct_deflated out;
    size_t size = sizes[_i / 2];
    ck_assert(ct_deflate(CT_COMPRESS_FAST, data, size, _i % 2, &scratch, &out) == CELLTEX_OK);
    z_stream stream = {.next_in = out.bytes,
                       .avail_in = (uInt)out.size,
                       .next_out = back,
                       .avail_out = sizeof back};
    ck_assert_int_eq(inflateInit2(&stream, -MAX_WBITS), Z_OK);
    ck_assert_int_eq(inflate(&stream, Z_SYNC_FLUSH), _i % 2 ? Z_STREAM_END : Z_OK);
    ck_assert(stream.avail_in == 0 && stream.total_out == size && memcmp(back, data, size) == 0);
    inflateEnd(&stream);
    ct_scratch_trim(&scratch, 0);
}
