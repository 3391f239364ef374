#include "support/picture.h"

#include <limits.h>
#include <png.h>
#include <string.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include "support/apng.h"
#include "support/format.h"
#include "support/hash.h"
#include "support/textures.h"

static size_t sample_count(const struct picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height * 4 * (size_t)picture->frames;
}

static void widen(const uint8_t *bytes, int depth, size_t count, uint16_t *out)
{
    for (size_t i = 0; i < count; i++)
        out[i] = (uint16_t)(depth == 8 ? bytes[i] : bytes[2 * i] << 8 | bytes[2 * i + 1]);
}

static void on_fault(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

/* The low-level interface, since the simple one would apply gamma. A warning counts as broken. */
static bool read_png(png_structp png, png_infop info, struct picture *picture, uint8_t *row)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_read_info(png, info);
    picture->width = (int)png_get_image_width(png, info);
    picture->height = (int)png_get_image_height(png, info);
    picture->depth = png_get_bit_depth(png, info);
    picture->color_type = png_get_color_type(png, info);
    picture->color_chunk =
        png_get_valid(png, info, PNG_INFO_sRGB | PNG_INFO_gAMA | PNG_INFO_cHRM | PNG_INFO_iCCP);
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
    picture->rgba = malloc(sample_count(picture) * sizeof *picture->rgba);
    REQUIRE(picture->rgba && picture->width <= CT_MAX_SIDE);
    size_t count = (size_t)picture->width * 4;
    for (size_t y = 0; y < (size_t)picture->height; y++) {
        png_read_row(png, row, NULL);
        widen(row, picture->depth, count, picture->rgba + y * count);
    }
    png_read_end(png, NULL);
    return true;
}

static struct picture decode_png(const struct ct_buffer *file)
{
    struct picture picture = {.frames = 1};
    uint8_t row[CT_MAX_SIDE * 8];
    FILE *stream = fmemopen(file->data, file->size, "r");
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_fault, on_fault);
    png_infop info = png_create_info_struct(png);
    REQUIRE(stream && info);
    png_init_io(png, stream);
    if (!read_png(png, info, &picture, row) || fgetc(stream) != EOF)
        picture_free(&picture);
    png_destroy_read_struct(&png, &info, NULL);
    fclose(stream);
    return picture;
}

static struct picture decode_apng(const struct apng *apng)
{
    struct picture loop = decode_png(&apng->stills[0]);
    size_t count = sample_count(&loop);
    loop.frames = apng->frames;
    memcpy(loop.delays_ms, apng->delays_ms, sizeof loop.delays_ms);
    if (!loop.rgba)
        return loop;
    uint16_t *all = realloc(loop.rgba, sample_count(&loop) * sizeof *all);
    REQUIRE(all);
    loop.rgba = all;
    for (int frame = 1; loop.rgba && frame < loop.frames; frame++) {
        struct picture still = decode_png(&apng->stills[frame]);
        if (still.rgba)
            memcpy(all + (size_t)frame * count, still.rgba, count * sizeof *all);
        else
            picture_free(&loop);
        picture_free(&still);
    }
    return loop;
}

static struct picture decode_any_png(const struct ct_buffer *file)
{
    struct apng apng;
    bool sound = apng_split(file, &apng);
    struct picture picture = {0};
    if (sound)
        picture = apng.frames > 0 ? decode_apng(&apng) : decode_png(file);
    apng_free(&apng);
    return picture;
}

static struct picture decode_webp_loop(const struct ct_buffer *file)
{
    struct picture loop = {.depth = 8, .color_type = -1};
    WebPAnimDecoder *decoder =
        WebPAnimDecoderNew(&(WebPData){(const uint8_t *)file->data, file->size}, NULL);
    WebPAnimInfo info;
    if (decoder && WebPAnimDecoderGetInfo(decoder, &info) && info.loop_count == 0) {
        loop.width = (int)info.canvas_width;
        loop.height = (int)info.canvas_height;
        loop.frames = (int)info.frame_count;
        loop.rgba = malloc(sample_count(&loop) * sizeof *loop.rgba);
        REQUIRE(loop.rgba && loop.frames <= CT_MAX_FRAMES);
    }
    for (int frame = 0, start_ms = 0, end_ms = 0; loop.rgba && frame < loop.frames; frame++) {
        struct picture still = picture_frame(&loop, frame);
        uint8_t *bytes = NULL;
        if (WebPAnimDecoderGetNext(decoder, &bytes, &end_ms))
            widen(bytes, 8, sample_count(&still), still.rgba);
        else
            picture_free(&loop);
        loop.delays_ms[frame] = end_ms - start_ms;
        start_ms = end_ms;
    }
    WebPAnimDecoderDelete(decoder);
    return loop;
}

struct picture picture_decode(const struct ct_buffer *file)
{
    struct picture picture = {.depth = 8, .color_type = -1, .frames = 1};
    if (file->size < 4)
        return picture;
    if (memcmp(file->data, "RIFF", 4) != 0)
        return decode_any_png(file);
    WebPBitstreamFeatures features = {0};
    WebPGetFeatures((const uint8_t *)file->data, file->size, &features);
    if (features.has_animation)
        return decode_webp_loop(file);
    uint8_t *bytes =
        WebPDecodeRGBA((const uint8_t *)file->data, file->size, &picture.width, &picture.height);
    if (bytes) {
        picture.rgba = malloc(sample_count(&picture) * sizeof *picture.rgba);
        REQUIRE(picture.rgba);
        widen(bytes, 8, sample_count(&picture), picture.rgba);
    }
    WebPFree(bytes);
    return picture;
}

struct picture picture_of(const char *format, ...)
{
    FORMAT_INTO(query, format);
    struct ct_buffer file = render_file(query, 2);
    struct picture picture = picture_decode(&file);
    REQUIRE(picture.rgba);
    ct_buffer_free(&file);
    free(query);
    return picture;
}

void picture_free(struct picture *picture)
{
    free(picture->rgba);
    picture->rgba = NULL;
}

struct picture picture_frame(const struct picture *picture, int frame)
{
    REQUIRE(frame >= 0 && frame < picture->frames);
    struct picture still = *picture;
    still.frames = 1;
    still.rgba += (size_t)frame * sample_count(&still);
    return still;
}

const uint16_t *picture_at(const struct picture *picture, int x, int y)
{
    x = (x % picture->width + picture->width) % picture->width;
    y = (y % picture->height + picture->height) % picture->height;
    return picture->rgba + ((size_t)y * (size_t)picture->width + (size_t)x) * 4;
}

int picture_distance(const struct picture *a, const struct picture *b)
{
    if (a->width != b->width || a->height != b->height || a->frames != b->frames)
        return INT_MAX;
    int greatest = 0;
    for (size_t i = 0; i < sample_count(a); i++)
        greatest = CT_MAX(greatest, abs(a->rgba[i] - b->rgba[i]));
    return greatest;
}

uint64_t picture_hash(const struct picture *picture)
{
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < sample_count(picture); i++)
        hash = hash_add(hash, picture->rgba[i]);
    return hash;
}
