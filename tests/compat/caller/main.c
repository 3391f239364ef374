/* usage: caller QUERY   A program written for release 1.MINOR.0, which calls every public function.
 * Prints a line on the spec, and then the file; or the refusal. */
#include <celltex/celltex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef MINOR
#define MINOR 1
#endif

static bool print_raw_pixels(const struct celltex_spec *spec)
{
#if MINOR >= 1
    struct celltex_error error;
    size_t size = celltex_spec_pixels_size(spec);
    unsigned char *pixels = malloc(size);
    bool right = pixels &&
                 celltex_render_pixels(NULL, spec, pixels, size - 1, &error) == CELLTEX_BAD_INPUT &&
                 celltex_render_pixels(NULL, spec, pixels, size, &error) == CELLTEX_OK;
    unsigned sum = 0;
    for (size_t i = 0; right && i < size; i++)
        sum = sum * 31 + pixels[i];
    printf("%d %d %zu %u ", celltex_spec_depth(spec), celltex_spec_frames(spec), size, sum);
    free(pixels);
    return right;
#else
    return spec != NULL;
#endif
}

static bool print(void *context, const void *bytes, size_t size)
{
    *(size_t *)context += size;
    return fwrite(bytes, 1, size, stdout) == size;
}

static bool refuse(void *context, const void *bytes, size_t size)
{
    (void)context;
    (void)bytes;
    (void)size;
    return false;
}

static bool render(const struct celltex_spec *spec)
{
    struct celltex_pool *pool = NULL;
    struct celltex_error error;
    size_t printed = 0;
    const struct celltex_output output = {print, NULL, &printed};
    const struct celltex_output refusing = {refuse, NULL, NULL};
    void *bytes = NULL;
    size_t size = 0;
    bool right = celltex_pool_create(2, &pool, &error) == CELLTEX_OK &&
                 celltex_render(pool, spec, &output, &error) == CELLTEX_OK &&
                 celltex_render(pool, spec, &refusing, &error) == CELLTEX_CANCELLED &&
                 celltex_render_memory(NULL, spec, &bytes, &size, &error) == CELLTEX_OK &&
                 size == printed;
    free(bytes);
    celltex_pool_destroy(pool);
    return right;
}

int main(int argc, char **argv)
{
    static const char body[] = "{\"seed\":\"caller\"}";
    if (argc != 2 || strncmp(celltex_version(), "1.", 2) != 0)
        return EXIT_FAILURE;
    struct celltex_spec *spec = NULL;
    struct celltex_error error;
    if (celltex_spec_parse(argv[1], body, strlen(body), &spec, &error) != CELLTEX_OK) {
        printf("status %d, parameter %s\n", (int)error.status, error.parameter);
        return *error.detail ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    bool printed = print_raw_pixels(spec);
    printf("%s %dx%d %s\n", celltex_spec_canonical(spec), celltex_spec_width(spec),
           celltex_spec_height(spec), celltex_spec_media_type(spec));
    bool rendered = render(spec);
    celltex_spec_destroy(spec);
    return printed && rendered ? EXIT_SUCCESS : EXIT_FAILURE;
}
