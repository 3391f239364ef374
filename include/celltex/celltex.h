/* libcelltex: cellular textures from a seed.
 *
 * Parse parameters into a spec, then render it on a pool of worker threads. Equal specs give
 * equal pixels on every CPU, thread count and release. Every function is thread-safe; specs and
 * pools may be shared between threads. */
#ifndef CELLTEX_H
#define CELLTEX_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CELLTEX_VERSION "1.2.0"
#define CELLTEX_API __attribute__((visibility("default")))

enum celltex_status {
    CELLTEX_OK,
    CELLTEX_BAD_INPUT,  /* a parameter or the text round it is wrong */
    CELLTEX_OVER_LIMIT, /* valid, but more than a limit allows */
    CELLTEX_NO_MEMORY,
    CELLTEX_BUSY,      /* no room for the work now; it may succeed later */
    CELLTEX_DEADLINE,  /* the render took longer than it may */
    CELLTEX_CANCELLED, /* a callback asked to stop */
    CELLTEX_FAILED     /* an encoder or the system failed */
};

/* Filled in whenever a function fails. Both strings are valid UTF-8 without control characters. */
struct celltex_error {
    enum celltex_status status;
    char parameter[64]; /* the parameter at fault, or "" */
    char detail[512];   /* what is wrong and how to fix it, for people */
};

/* A checked, immutable set of parameters. */
struct celltex_spec;

/* Reads a URL query such as "seed=7&tile=1" and a JSON or form body; either may be NULL.
 * On success the caller owns *spec. */
CELLTEX_API enum celltex_status celltex_spec_parse(const char *query, const void *body,
                                                   size_t body_size, struct celltex_spec **spec,
                                                   struct celltex_error *error);
/* Accepts NULL. */
CELLTEX_API void celltex_spec_destroy(struct celltex_spec *spec);
/* The query that every spelling of this spec reduces to. Lives as long as the spec. */
CELLTEX_API const char *celltex_spec_canonical(const struct celltex_spec *spec);
/* The size of the image in pixels, `dpr` included. */
CELLTEX_API int celltex_spec_width(const struct celltex_spec *spec);
CELLTEX_API int celltex_spec_height(const struct celltex_spec *spec);
/* Bits in each sample: 8, or 16 with depth=16. */
CELLTEX_API int celltex_spec_depth(const struct celltex_spec *spec);
/* 1 for a still. */
CELLTEX_API int celltex_spec_frames(const struct celltex_spec *spec);
/* The bytes that celltex_render_pixels writes, for all frames. */
CELLTEX_API size_t celltex_spec_pixels_size(const struct celltex_spec *spec);
/* "image/png", "image/webp", "image/jpeg" or "image/svg+xml". */
CELLTEX_API const char *celltex_spec_media_type(const struct celltex_spec *spec);

/* A fixed set of worker threads. */
struct celltex_pool;

/* Starts `threads` workers, or one for each CPU this process may use when it is 0. */
CELLTEX_API enum celltex_status celltex_pool_create(int threads, struct celltex_pool **pool,
                                                    struct celltex_error *error);
/* No render may be using the pool. Accepts NULL. */
CELLTEX_API void celltex_pool_destroy(struct celltex_pool *pool);

/* Where a render sends its file. A callback returns false to cancel the render. */
struct celltex_output {
    /* Gets the file's bytes in order, one call at a time, on a worker thread. */
    bool (*write)(void *context, const void *bytes, size_t size);
    /* Optional. Gets the share done, 0..1, about ten times a second, on the calling thread. */
    bool (*progress)(void *context, double done);
    void *context;
};

/* Renders `spec` and returns when it is done. A NULL `pool` uses a temporary one. */
CELLTEX_API enum celltex_status celltex_render(struct celltex_pool *pool,
                                               const struct celltex_spec *spec,
                                               const struct celltex_output *output,
                                               struct celltex_error *error);
/* The same, into memory. On success the caller frees *bytes with free(). */
CELLTEX_API enum celltex_status celltex_render_memory(struct celltex_pool *pool,
                                                      const struct celltex_spec *spec, void **bytes,
                                                      size_t *size, struct celltex_error *error);
/* Renders raw pixels, without a file, into the caller's `size` bytes, which must be at least
 * celltex_spec_pixels_size. Rows run from the top with no padding. Each pixel is red, green, blue
 * and alpha, not premultiplied, as uint8_t, or with depth=16 as uint16_t in the CPU's byte order.
 * These are the pixels of the PNG. With `frames`, each frame follows the one before it. After a
 * failure the bytes are unspecified. */
CELLTEX_API enum celltex_status celltex_render_pixels(struct celltex_pool *pool,
                                                      const struct celltex_spec *spec, void *pixels,
                                                      size_t size, struct celltex_error *error);

/* The version of the library in use, which may be newer than CELLTEX_VERSION. */
CELLTEX_API const char *celltex_version(void);

#ifdef __cplusplus
}
#endif

#endif
