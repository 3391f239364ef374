#include "support/round_trip.h"

#include <png.h>
#include <zlib.h>

#include "formats/deflate.h"
#include "support/picture.h"
#include "support/require.h"

size_t block_round_trip(struct ct_coder_input block)
{
    size_t size = 0;
    uint8_t *coded = block_on_every_kernel(block, &size);
    uint8_t *back = malloc(block.size + 1);
    z_stream stream = {.next_in = coded,
                       .avail_in = (uInt)size,
                       .next_out = back,
                       .avail_out = (uInt)block.size + 1};
    REQUIRE(back && inflateInit2(&stream, -MAX_WBITS) == Z_OK);
    REQUIRE(inflate(&stream, Z_SYNC_FLUSH) == (block.last ? Z_STREAM_END : Z_OK));
    /* By this value zlib says that it stands between two blocks, with no bit left over. */
    REQUIRE(block.last || stream.data_type == 128);
    REQUIRE(stream.avail_in == 0 && stream.total_out == block.size);
    REQUIRE(memcmp(back, block.bytes, block.size) == 0);
    REQUIRE(ct_coder_scalar.adler(back, block.size) == adler32_z(1, back, block.size));
    inflateEnd(&stream);
    free(back);
    free(coded);
    return size;
}

size_t pixel_size_of_kind(size_t kind)
{
    static const size_t sizes[] = {1, 2, 3, 4, 6, 8};
    return sizes[kind % CT_COUNT(sizes)];
}

static void on_write(png_structp png, png_bytep bytes, size_t size)
{
    ct_buffer_append(png_get_io_ptr(png), bytes, size);
}

static void write_bands(png_structp png, const struct ct_pixel_rows *rows, size_t band_rows)
{
    const png_byte idat[] = "IDAT";
    struct ct_scratch scratch = {0};
    uLong adler = 1;
    png_write_chunk(png, idat, (const png_byte[]){0x78, 0x01}, 2);
    for (size_t y = 0; y < rows->count; y += band_rows) {
        struct ct_pixel_rows band = *rows;
        band.pixels += y * rows->stride;
        band.count = CT_MIN(band_rows, rows->count - y);
        rows_on_every_kernel(&band);
        struct ct_deflated out;
        REQUIRE(ct_deflate_rows(CT_COMPRESS_FAST, &band, y + band.count == rows->count, &scratch,
                                &out) == CELLTEX_OK);
        png_write_chunk(png, idat, out.bytes, out.size);
        adler = adler32_combine(adler, out.adler, (z_off_t)ct_filtered_size(&band, band.count));
    }
    png_byte trailer[4];
    png_save_uint_32(trailer, (png_uint_32)adler);
    png_write_chunk(png, idat, trailer, sizeof trailer);
    ct_scratch_trim(&scratch, 0);
}

static struct ct_buffer write_file(const struct ct_pixel_rows *rows, size_t channels,
                                   size_t band_rows)
{
    static const int types[] = {
        [1] = PNG_COLOR_TYPE_GRAY, [3] = PNG_COLOR_TYPE_RGB, [4] = PNG_COLOR_TYPE_RGBA};
    struct ct_buffer file = {0};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    REQUIRE(info);
    png_set_write_fn(png, &file, on_write, NULL);
    png_set_IHDR(png, info, (png_uint_32)(rows->row_size / rows->pixel_size),
                 (png_uint_32)rows->count, (int)(8 * rows->pixel_size / channels), types[channels],
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    write_bands(png, rows, band_rows);
    png_write_chunk(png, (png_const_bytep) "IEND", NULL, 0);
    png_destroy_write_struct(&png, &info);
    return file;
}

size_t rows_round_trip(const struct ct_pixel_rows *rows, size_t band_rows)
{
    bool wide = rows->pixel_size == 2 || rows->pixel_size > 4;
    size_t channels = rows->pixel_size >> wide;
    struct ct_buffer file = write_file(rows, channels, band_rows);
    struct picture picture = picture_decode(&file);
    REQUIRE(picture.rgba);
    const uint16_t *decoded = picture.rgba;
    for (size_t y = 0; y < rows->count; y++) {
        const uint8_t *sample = rows->pixels + y * rows->stride;
        for (int x = 0; x < picture.width; x++, decoded += 4) {
            for (size_t i = 0; i < channels; i++, sample += 1 + wide)
                REQUIRE(decoded[i] == (wide ? sample[0] << 8 | sample[1] : sample[0]));
        }
    }
    size_t size = file.size;
    picture_free(&picture);
    ct_buffer_free(&file);
    return size;
}
