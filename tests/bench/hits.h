#ifndef BENCH_HITS_H
#define BENCH_HITS_H

/* The first rows of the part `load`. */
void bench_hits(void);

#endif
