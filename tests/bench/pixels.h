/* Raw pixels from the library as a trial. */
#ifndef BENCH_PIXELS_H
#define BENCH_PIXELS_H

/* Two parts of a query, for a picture of at most 2048x2048. */
struct look {
    const char *base, *extra;
};

/* Takes a struct look. Times the render alone. */
double run_pixels(void *look);

/* The time of `run` for one look, over its time for the other. */
double look_ratio(double (*run)(void *), struct look one, struct look other, int rounds);

#endif
