/* What the parts of the benchmark share. */
#ifndef BENCH_H
#define BENCH_H

#include "base/buffer.h"

/* The picture that most targets are about. */
#define STANDARD "seed=7&size=1024&points=256&mode=product&tile=1"

/* One thing to time. `run` returns its own time in milliseconds, or 0 to be timed whole. */
struct trial {
    double (*run)(void *context);
    void *context;
    double ms; /* the best of all rounds */
};

/* Runs the trials in turn, round after round, so that noise meets them all alike. */
void race(struct trial *trials, size_t count, int rounds);

/* Confines this thread, and the servers it starts from now on, to one CPU; or frees it again.
 * Each part starts out confined. */
void use_one_cpu(bool one);

void heading(const char *text);
void figure(const char *what, double value, const char *unit);
/* These print a ratio or figure beside its target, and count a miss. */
void at_least(const char *what, double value, double target);
void at_most(const char *what, double value, double target);

/* Other people's code to compare with: a shared library, named by CELLTEX_BENCH_PEERS, that exports
 * these as peer_noise and peer_png. Both are NULL without one, and their rows are skipped. */
struct peers {
    /* Cellular noise, d1 * d2, with cells `cell` pixels wide. */
    void (*noise)(float *out, int side, float cell, int tileable);
    /* Encodes 8-bit grey into `out`, which has room for twice as much, and returns the size. */
    size_t (*png)(const uint8_t *grey, int side, void *out);
};

extern struct peers peers;

struct noise_trial {
    int side, points;
    bool tileable;
    float *out;
};

/* A trial of the peer's noise. The caller frees `out` afterwards. */
double run_peer_noise(void *noise_trial);

/* Appends "&sites=..." for 4,096 sites in one of several orders and shapes. */
enum { SITE_SHAPES = 6 };
const char *append_sites(struct ct_buffer *query, int shape);

void bench_stages(void);
void bench_field(void);
void bench_requests(void);
void bench_looks(void);
void bench_formats(void);
void bench_shipping(void);
void bench_heroes(void);
void bench_triangles(void);
void bench_load(void);
void bench_extremes(void);
void bench_memory(void);
void bench_npm(void);

#endif
