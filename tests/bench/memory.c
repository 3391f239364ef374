/* The server's peak resident memory: against fixed targets, its own estimates, and --memory-mb. */
#include <string.h>

#include "bench/cold.h"
#include "render/plan.h"
#include "spec/params.h"
#include "support/require.h"
#include "support/textures.h"

#define FLAGS "--threads 2 --cache-mb 0 --max-cost-ms 600000 --deadline-ms 600000"
/* Nearly every pixel differs from its neighbours, which is the most work for an encoder. */
#define NOISE "size=2048&points=1000000&"

/* What docs/operations.md allows beside --memory-mb: each worker's scratch memory, and the pieces
 * that a stream holds ahead of its reader. */
enum { WORKER_MB = 5, STREAM_MB = 2 };

struct peak {
    double idle_mb, top_mb;
};

static struct peak measure(const char *route, const char *query)
{
    struct child server = server_start(FLAGS);
    run_cold(&(struct cold){&server, "size=8", 0});
    struct peak peak = {.idle_mb = child_memory_mb(&server, "VmHWM")};
    struct reply reply = http_get(server.port, "/%s?%s", route, query);
    if (reply.status != 200)
        fprintf(stderr, "%s: %s", query, ct_buffer_string(&reply.body));
    REQUIRE(reply.status == 200 && reply.whole);
    reply_free(&reply);
    peak.top_mb = child_memory_mb(&server, "VmHWM");
    server_stop(&server);
    return peak;
}

static double peak_mb(const char *query)
{
    return measure("texture", query).top_mb;
}

static void bench_peaks(void)
{
    heading("Peak resident memory in MiB, two workers, cache off");
    figure("the standard picture", peak_mb(STANDARD), "");
    at_most("8192x8192 grey", peak_mb("seed=7&size=8192&mode=product&tile=1"), 61 /* 64 MB */);
    at_most("8192x8192 in 16-bit RGBA with edge, warp, tint and relief",
            peak_mb("size=8192&mode=edge&warp=1&tint=1&map=relief&depth=16&colors=f008,fff"), 61);
    at_most(
        "8192x8192 magma in 16-bit RGBA with shadow, tint and stroke",
        peak_mb("size=8192&preset=magma&shadow=1&tint=1&stroke=0008&radius=4&depth=16&opacity=0.9"),
        61);
    at_most("1024x1024 APNG of 64 frames in true colour",
            peak_mb("size=1024&points=4000&map=normal&frames=64"), 61);
    figure("2048x2048 WebP", peak_mb("size=2048&map=normal&format=webp"), "");
    figure("2048x2048 WebP, lossless", peak_mb("size=2048&map=normal&format=webp&quality=100"), "");
    figure("4096x4096, 1,000,000 points", peak_mb("size=4096&points=1000000"), "");
}

/* A NULL format is the query's own. */
static void compare_with_estimate(const char *query, const struct ct_format *format)
{
    struct celltex_spec *spec = spec_of("%s", query);
    struct ct_plan plan = ct_plan_make(spec, format ? format : ct_format_of(spec));
    double estimate_mb = (double)plan.working_bytes / CT_MIB +
                         (plan.streams ? STREAM_MB : (double)plan.output_bytes / CT_MIB);
    celltex_spec_destroy(spec);
    struct peak peak = measure(format ? format->name : "texture", query);
    double used_mb = peak.top_mb - peak.idle_mb;
    printf("  %s%s%s\n", format ? format->name : "", format ? "?" : "", query);
    char label[64];
    snprintf(label, sizeof label, "  %.0f MiB against an estimate of %.0f", used_mb, estimate_mb);
    at_most(label, used_mb / (estimate_mb + 2 * WORKER_MB), 1);
}

/* Grey, palettes and true colour, opaque and translucent; then the encoders' special cases. */
static const char *const contents[] = {
    "size=2048",
    NOISE "mode=cells",
    NOISE "colors=f000,00ff",
    NOISE "map=normal&strength=16",
    NOISE "colors=f000,00ff&tint=1&map=relief&strength=16",
    NOISE "mode=cells&colors=777,aaa", /* low contrast */
    NOISE "mode=cells&colors=7770,aaa",
    "size=2048&points=30000&colors=f000,f000@0.1,00f@0.1", /* two levels of alpha */
};

/* Whether the query is valid, and its format takes notice of the variant. */
static bool is_distinct(const char *query, const char *variant)
{
    struct celltex_spec *spec = NULL;
    struct celltex_error error;
    bool distinct = celltex_spec_parse(query, NULL, 0, &spec, &error) == CELLTEX_OK &&
                    strstr(celltex_spec_canonical(spec), variant + (*variant == '&')) &&
                    ct_format_of(spec)->has_pixels;
    celltex_spec_destroy(spec);
    return distinct;
}

static void bench_estimates(void)
{
    heading("Memory that one request adds, over its estimate plus 5 MiB for each worker");
    static const char *const variants[] = {"", "&depth=16", "&quality=100"};
    for (const char *const *name = ct_param_find("format")->keywords; *name; name++) {
        for (size_t i = 0; i < CT_COUNT(variants) * CT_COUNT(contents); i++) {
            char query[256];
            const char *variant = variants[i / CT_COUNT(contents)];
            snprintf(query, sizeof query, "format=%s%s&%s", *name, variant,
                     contents[i % CT_COUNT(contents)]);
            if (is_distinct(query, variant))
                compare_with_estimate(query, NULL);
        }
    }
    static const char *const others[] = {
        "size=1024&points=250000&colors=f000,00ff&tint=1", /* the largest PNG that is sent whole */
        "size=1024&points=250000&map=normal&compress=small",
        "size=2048&points=60000&octaves=3&layout=even&tile=1",
        "size=64&points=1000000&mode=edge",
        "format=svg&size=4096&points=100000",
        "format=svg&size=8192&points=100000&stroke=f00&radius=3&colors=f008,00f",
        "size=1024&frames=24&preset=lava",
        "size=512&frames=24&preset=magma&format=webp&quality=100",
        "size=1024&preset=flagstone&stroke=0008&dither=1",
        "size=2048&points=500000&stroke=f00&stroke_width=0.5&radius=1",
        "format=webp&size=1400&points=400000&octaves=2&gain=1&mode=cells&colors=777,bbb&quality=99",
        "format=webp&size=3840x2160&points=1000000&map=normal&strength=16&quality=99",
        "format=webp&size=3840x2160&points=1000000&mode=cells&colors=777,aaa",
        "format=webp&size=3840x2160&points=1000000&colors=f000,00ff",
        "size=2048&points=300000&map=normal&depth=16&frames=5",
        "size=64&points=500000&frames=6",
        "format=webp&size=1448&points=500000&colors=f000,00ff&frames=3",
        "format=webp&size=360&points=60000&mode=cells&colors=f000,0f0,00f8&quality=99&frames=120",
        "format=webp&size=360&points=60000&map=normal&strength=16&quality=100&frames=120",
    };
    for (size_t i = 0; i < CT_COUNT(others); i++)
        compare_with_estimate(others[i], NULL);
    compare_with_estimate("points=80000", &ct_format_points);
    compare_with_estimate("points=1000000&layout=even", &ct_format_points);
}

/* Those that do not fit are refused, so the rest stay within the limit. */
static void bench_many_at_once(const char *what, const char *query)
{
    enum { REQUESTS = 6, LIMIT_MB = 512 };
    struct child server = server_start(FLAGS " --threads 8 --memory-mb %d", LIMIT_MB);
    struct client *clients[REQUESTS];
    for (int seed = 0; seed < REQUESTS; seed++) {
        char target[256];
        snprintf(target, sizeof target, "/texture.webp?%s&seed=%d", query, seed);
        clients[seed] = client_open(server.port, 0);
        REQUIRE(clients[seed] && client_ask(clients[seed], "GET", target, ""));
    }
    int served = 0;
    for (int seed = 0; seed < REQUESTS; seed++) {
        struct reply reply = client_read(clients[seed]);
        REQUIRE(reply.whole && (reply.status == 200 || reply.status == 503));
        served += reply.status == 200;
        reply_free(&reply);
        client_close(clients[seed]);
    }
    at_most(what, child_memory_mb(&server, "VmHWM"), LIMIT_MB);
    at_least("  of which are served", served, 2);
    server_stop(&server);
}

void bench_memory(void)
{
    use_one_cpu(false);
    bench_peaks();
    bench_estimates();
    heading("Peak in MiB of six 2048x2048 WebPs at once, eight workers, --memory-mb 512");
    bench_many_at_once("translucent", "size=2048&points=100000&colors=f000,00ff");
    bench_many_at_once("lossless", "size=2048&points=100000&tint=1&quality=100");
}
