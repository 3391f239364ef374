/* mode=blend. */
#include <math.h>
#include <stdlib.h>

#include "runner/runner.h"
#include "support/colorimetry.h"
#include "support/picture.h"
#include "support/textures.h"

#define BLEND "mode=blend&colors=6a70d0,d06a60,508a70&"

/* The formula of docs/heroes.md. The fourth site takes the first stop again. */
TEST_EACH(a_pixel_is_the_weighted_mean_in_oklab, 3)
{
    static const double sites[4][2] = {{0.1, 0.2}, {0.8, 0.3}, {0.4, 0.9}, {0.95, 0.95}};
    static const unsigned stops[4] = {0x6a70d0, 0xd06a60, 0x508a70, 0x6a70d0};
    double smooth = _i / 2.0;
    struct picture picture =
        picture_of(BLEND "size=150x96&depth=16&sites=.1,.2,.8,.3,.4,.9,.95,.95&smooth=%g", smooth);
    double width = (0.5 + 0.5 * smooth) * sqrt(150 * 96 / 4.0);
    double worst = 0;
    for (int at = 0; at < 150 * 96; at += 7) {
        int x = at % 150;
        int y = at / 150;
        struct oklab sum = {0};
        double total = 0;
        for (int i = 0; i < 4; i++) {
            double away = hypot(x + 0.5 - 150 * sites[i][0], y + 0.5 - 96 * sites[i][1]) / width;
            double weight = exp(-away * away);
            struct oklab stop = oklab_of_hex(stops[i]);
            sum = (struct oklab){sum.l + weight * stop.l, sum.a + weight * stop.a,
                                 sum.b + weight * stop.b};
            total += weight;
        }
        struct oklab mean = {sum.l / total, sum.a / total, sum.b / total};
        worst = fmax(worst, oklab_distance(oklab_at(&picture, x, y), mean));
    }
    ck_assert_double_lt(worst, 0.001);
    picture_free(&picture);
}

static const char *const smooth_looks[] = {
    "points=9",           "points=9&tile=1",
    "points=2&tile=1",    "points=7&warp=0.6&layout=even",
    "cell=130&x=-77&y=5", "points=9&tile=1&time=0.3&smooth=1"};

/* At a crease or a pinch the slope jumps. So the second difference there falls only by half when
 * the pixels get twice as fine, where on a smooth surface it falls to a quarter. A tile is measured
 * across its frame too. */
static int sharpest_bend(const char *look, int dpr)
{
    struct picture picture = picture_of(BLEND "size=300&dpr=%g&depth=16&%s", dpr / 4.0, look);
    int edge = strstr(look, "tile") ? 0 : 1;
    int sharpest = 0;
    for (int y = edge; y < picture.height - edge; y++) {
        for (int x = edge; x < picture.width - edge; x++) {
            int twice = 2 * picture_at(&picture, x, y)[0];
            int across = picture_at(&picture, x - 1, y)[0] + picture_at(&picture, x + 1, y)[0];
            int down = picture_at(&picture, x, y - 1)[0] + picture_at(&picture, x, y + 1)[0];
            sharpest = CT_MAX(sharpest, CT_MAX(abs(twice - across), abs(twice - down)));
        }
    }
    picture_free(&picture);
    return sharpest;
}

TEST_EACH(there_is_no_crease_pinch_or_seam, CT_COUNT(smooth_looks))
{
    int coarse = sharpest_bend(smooth_looks[_i], 1);
    ck_assert_int_gt(coarse, 20);
    ck_assert_double_lt(sharpest_bend(smooth_looks[_i], 2), 0.33 * coarse);
}

TEST_EACH(windows_on_the_plane_join, 3)
{
    static const char *const looks[] = {"cell=30", "cell=9&smooth=1&layout=even",
                                        "cell=70&warp=1&time=0.4"};
    struct picture whole = picture_of(BLEND "%s&depth=16&size=200x130&x=-90&y=999000", looks[_i]);
    struct picture part = picture_of(BLEND "%s&depth=16&size=77x45&x=11&y=999071", looks[_i]);
    for (int y = 0; y < 45; y++)
        ck_assert_mem_eq(picture_at(&part, 0, y), picture_at(&whole, 101, 71 + y),
                         sizeof *part.rgba * 77 * 4);
    picture_free(&whole);
    picture_free(&part);
}

TEST(a_clear_stop_lends_no_colour)
{
    struct picture picture = picture_of("mode=blend&size=41x9&sites=0,.5,1,.5&colors=f80,00f0");
    const uint16_t *middle = picture_at(&picture, 20, 4);
    ck_assert(middle[0] == 255 && middle[1] == 0x88 && middle[2] == 0);
    ck_assert_double_eq_tol(middle[3], 127.5, 0.6);
    picture_free(&picture);
}

/* No step is large, that from the last frame to the first included, yet the colours travel. */
TEST_EACH(a_mesh_gradient_drifts_calmly, 3)
{
    static const char *const names[] = {"silk", "aurora", "daybreak"};
    struct picture loop = picture_of("preset=%s&size=80x42&frames=96", names[_i]);
    int step = 0;
    int travel = 0;
    const int frame = 80 * 42 * 4;
    for (int i = 0; i < 96 * frame; i++) {
        step = CT_MAX(step, abs(loop.rgba[i] - loop.rgba[(i + frame) % (96 * frame)]));
        travel = CT_MAX(travel, abs(loop.rgba[i] - loop.rgba[i % frame]));
    }
    ck_assert_int_le(step, 8);
    ck_assert_int_gt(travel, 15);
    ck_assert_int_eq(loop.duration_ms, 12000);
    picture_free(&loop);
}
