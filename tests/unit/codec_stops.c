/* A codec that can run long sees a stop, and is charged for its memory. */
#include "formats/deflate.h"
#include "formats/format.h"
#include "points/random.h"
#include "runner/runner.h"

enum { ROW_SIZE = 4096, ROWS = 32 };

struct asking {
    int count, due_at;
};

static bool is_due(void *context)
{
    struct asking *asking = context;
    return ++asking->count >= asking->due_at;
}

static enum celltex_status deflate_under(struct ct_meter *meter)
{
    static uint8_t pixels[ROWS * ROW_SIZE];
    uint64_t state = 1;
    for (size_t i = 0; i < sizeof pixels; i++)
        pixels[i] = (uint8_t)(ct_random_next(&state) % 16);
    struct ct_pixel_rows rows = {pixels, ROW_SIZE, ROW_SIZE, 1, ROWS};
    struct ct_scratch scratch = {.own = CT_SCRATCH_OWN_BYTES};
    struct ct_deflated deflated;
    ct_meter_enter(meter);
    enum celltex_status status =
        ct_deflate_rows(CT_COMPRESS_SMALL, &rows, true, &scratch, &deflated);
    ct_scratch_trim(&scratch, 0);
    ct_meter_enter(NULL);
    ck_assert_int_eq(meter->used, 0);
    return status;
}

TEST(zlibs_long_search_asks_often_and_gives_up_at_once)
{
    struct ct_meter meter;
    struct asking asking = {.due_at = 1000};
    ct_meter_init(&meter, &(struct ct_bounds){is_due, CT_MIB, NULL, &asking});
    ck_assert_int_eq(deflate_under(&meter), CELLTEX_OK);
    ck_assert_int_ge(asking.count, ROWS * ROW_SIZE / 16384);
    ck_assert_int_gt(meter.peak, 256 * CT_KIB);

    asking = (struct asking){.due_at = 3};
    ct_meter_init(&meter, &(struct ct_bounds){is_due, CT_MIB, NULL, &asking});
    ck_assert_int_ne(deflate_under(&meter), CELLTEX_OK);
    ck_assert(meter.stopped);
}
