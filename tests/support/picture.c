#include "support/picture.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
#include <png.h>
#include <webp/decode.h>

#include "support/format.h"
#include "support/hash.h"
#include "support/stills.h"
#include "support/textures.h"

static size_t sample_count(const struct picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height * 4;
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
    struct picture picture = {0};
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

static struct picture decode_webp(const uint8_t *data, size_t size)
{
    struct picture picture = {.depth = 8, .color_type = -1};
    uint8_t *bytes = WebPDecodeRGBA(data, size, &picture.width, &picture.height);
    if (bytes) {
        picture.rgba = malloc(sample_count(&picture) * sizeof *picture.rgba);
        REQUIRE(picture.rgba);
        widen(bytes, 8, sample_count(&picture), picture.rgba);
    }
    WebPFree(bytes);
    return picture;
}

static void on_jpeg_error(j_common_ptr jpeg)
{
    longjmp(*(jmp_buf *)jpeg->client_data, 1);
}

/* A warning, such as of a restart marker out of turn, counts as broken. */
static void on_jpeg_message(j_common_ptr jpeg, int level)
{
    if (level < 0)
        on_jpeg_error(jpeg);
}

static bool read_jpeg(j_decompress_ptr jpeg, const struct ct_buffer *file, struct picture *picture,
                      uint8_t *row)
{
    if (setjmp(*(jmp_buf *)jpeg->client_data))
        return false;
    jpeg_create_decompress(jpeg);
    jpeg_mem_src(jpeg, (const uint8_t *)file->data, file->size);
    jpeg_read_header(jpeg, TRUE);
    jpeg->out_color_space = JCS_EXT_RGBA;
    jpeg_start_decompress(jpeg);
    picture->width = (int)jpeg->output_width;
    picture->height = (int)jpeg->output_height;
    picture->rgba = malloc(sample_count(picture) * sizeof *picture->rgba);
    REQUIRE(picture->rgba && picture->width <= CT_MAX_SIDE);
    size_t count = (size_t)picture->width * 4;
    for (size_t y = 0; y < (size_t)picture->height; y++) {
        jpeg_read_scanlines(jpeg, &row, 1);
        widen(row, 8, count, picture->rgba + y * count);
    }
    jpeg_finish_decompress(jpeg);
    return jpeg->src->bytes_in_buffer == 0;
}

static struct picture decode_jpeg(const struct ct_buffer *file)
{
    struct picture picture = {.depth = 8, .color_type = -1};
    uint8_t row[CT_MAX_SIDE * 4] = {0};
    jmp_buf on_error;
    struct jpeg_error_mgr errors;
    struct jpeg_decompress_struct jpeg = {.err = jpeg_std_error(&errors), .client_data = &on_error};
    errors.error_exit = on_jpeg_error;
    errors.emit_message = on_jpeg_message;
    if (!read_jpeg(&jpeg, file, &picture, row))
        picture_free(&picture);
    jpeg_destroy_decompress(&jpeg);
    return picture;
}

static struct picture decode_still(const struct ct_buffer *file)
{
    if (file->size < 4)
        return (struct picture){0};
    if (memcmp(file->data, "\xff\xd8", 2) == 0)
        return decode_jpeg(file);
    return memcmp(file->data, "RIFF", 4) == 0 ? decode_webp((const uint8_t *)file->data, file->size)
                                              : decode_png(file);
}

struct picture picture_decode(const struct ct_buffer *file)
{
    struct stills stills = stills_of(file);
    struct picture picture = decode_still(stills.count > 0 ? &stills.files[0] : file);
    size_t count = sample_count(&picture);
    if (picture.rgba && stills.count > 1)
        picture.rgba = realloc(picture.rgba, count * (size_t)stills.count * sizeof *picture.rgba);
    for (int i = 1; picture.rgba && i < stills.count; i++) {
        struct picture frame = decode_still(&stills.files[i]);
        REQUIRE(frame.rgba && sample_count(&frame) == count);
        memcpy(picture.rgba + count * (size_t)i, frame.rgba, count * sizeof *frame.rgba);
        picture_free(&frame);
    }
    picture.frames = CT_MAX(stills.count, 1);
    picture.height *= picture.frames;
    picture.duration_ms = stills.duration_ms;
    for (int i = 0; i < stills.count; i++)
        ct_buffer_free(&stills.files[i]);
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

const uint16_t *picture_at(const struct picture *picture, int x, int y)
{
    x = (x % picture->width + picture->width) % picture->width;
    y = (y % picture->height + picture->height) % picture->height;
    return picture->rgba + ((size_t)y * (size_t)picture->width + (size_t)x) * 4;
}

int picture_distance(const struct picture *a, const struct picture *b)
{
    if (a->width != b->width || a->height != b->height)
        return INT_MAX;
    int greatest = 0;
    for (size_t i = 0; i < sample_count(a); i++)
        greatest = CT_MAX(greatest, abs(a->rgba[i] - b->rgba[i]));
    return greatest;
}

double picture_psnr(const struct picture *a, const struct picture *b)
{
    REQUIRE(a->width == b->width && a->height == b->height);
    double sum = 0;
    for (size_t i = 0; i < sample_count(a); i++) {
        double difference = i % 4 == 3 ? 0 : a->rgba[i] - b->rgba[i];
        sum += difference * difference;
    }
    return 10 * log10(255.0 * 255 * 3 * a->width * a->height / fmax(sum, 1e-9));
}

double picture_step(const struct picture *picture, int first, int period)
{
    long sum = 0;
    long count = 0;
    for (int line = first; line < picture->width; line += period) {
        for (int along = 0; along < picture->width; along++) {
            for (int channel = 0; channel < 3; channel++, count += 2)
                sum += abs(picture_at(picture, line, along)[channel] -
                           picture_at(picture, line - 1, along)[channel]) +
                       abs(picture_at(picture, along, line)[channel] -
                           picture_at(picture, along, line - 1)[channel]);
        }
    }
    return (double)sum / (double)count;
}

uint64_t picture_hash(const struct picture *picture)
{
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < sample_count(picture); i++)
        hash = hash_add(hash, picture->rgba[i]);
    return hash;
}
