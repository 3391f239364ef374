/* mode=triangles. */
#include <malloc.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zlib.h>

#include "base/clock.h"
#include "bench/bench.h"
#include "bench/pixels.h"
#include "support/require.h"
#include "support/textures.h"

/* About 650 triangles show. */
#define LOW_POLY                                                                  \
    "format=svg&mode=triangles&size=1200x630&points=290&layout=even&gradient=60&" \
    "colors=0b3954,087e8b,bfd7ea"

/* Left alone, glibc hands a small render the pages of the one before, but never a large one. So
 * this runs in a child whose allocator is set as the server's is, where both get new pages. */
static double run_on_new_pages(void *context)
{
    int ends[2];
    double ms = 0;
    REQUIRE(pipe(ends) == 0);
    pid_t child = fork();
    if (child == 0) {
#ifdef __GLIBC__
        mallopt(M_MMAP_THRESHOLD, 512 * 1024);
        malloc_trim(0);
#endif
        ms = run_pixels(context);
        _exit(write(ends[1], &ms, sizeof ms) != sizeof ms);
    }
    close(ends[1]);
    REQUIRE(child > 0 && read(ends[0], &ms, sizeof ms) == sizeof ms);
    close(ends[0]);
    waitpid(child, NULL, 0);
    return ms;
}

static double run_low_poly(void *sizes)
{
    struct celltex_spec *spec = spec_of(LOW_POLY);
    struct celltex_error error;
    void *bytes = NULL;
    size_t *size = sizes;
    double start_ms = ct_now_ms();
    REQUIRE(celltex_render_memory(NULL, spec, &bytes, &size[0], &error) == CELLTEX_OK);
    double ms = ct_now_ms() - start_ms;
    static Bytef packed[1 << 17];
    uLongf packed_size = sizeof packed;
    REQUIRE(compress2(packed, &packed_size, bytes, size[0], 9) == Z_OK);
    size[1] = packed_size + 12; /* gzip's wrapper is that much longer than zlib's */
    free(bytes);
    celltex_spec_destroy(spec);
    return ms;
}

void bench_triangles(void)
{
    static const char *const looks[] = {"size=1024&points=64",
                                        "size=1024&points=256&tile=1&colors=navy,gold",
                                        "size=1024&points=1000&colors=navy,gold&gradient=60",
                                        "size=1024&points=256&colors=navy,gold&stroke=fff"};
    heading("Triangles: raw pixels' time against mode=cells");
    for (size_t i = 0; i < CT_COUNT(looks); i++)
        at_most(looks[i],
                look_ratio(run_pixels, (struct look){"mode=triangles", looks[i]},
                           (struct look){"mode=cells", looks[i]}, 20),
                1.5);
    static const char *const growth[][2] = {{"size=2048&points=400000", "size=648&points=40000"},
                                            {"size=2048&points=400000&layout=grid&jitter=0",
                                             "size=648&points=40000&layout=grid&jitter=0"}};
    heading("Triangles: ten times the points and pixels; n log n gives 12.2");
    for (size_t i = 0; i < CT_COUNT(growth); i++)
        at_most(growth[i][0],
                look_ratio(run_on_new_pages, (struct look){"mode=triangles", growth[i][0]},
                           (struct look){"mode=triangles", growth[i][1]}, 3),
                12.2);
    heading("650 triangles as SVG; the targets are what trianglify 4.1.1 takes");
    size_t sizes[2];
    struct trial trial = {run_low_poly, sizes, 0};
    race(&trial, 1, 20);
    at_most("ms", trial.ms, 4.8);
    at_most("kB", (double)sizes[0] / 1000, 70);
    at_most("kB gzipped", (double)sizes[1] / 1000, 9.9);
}
