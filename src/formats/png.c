/* A PNG as independent pieces: each band is filtered, deflated and framed by itself, so workers
 * can make them in any order. */
#include <png.h>
#include <zlib.h>

#include "formats/deflate.h"
#include "formats/format.h"

/* The signature, IHDR, sRGB, a full PLTE and tRNS, and the framing of IDAT come to 1,108 bytes. */
enum { HEADER_ROOM = 1200, FRAMING_ROOM = 32 };

/* What the end of the file needs to know of each band. */
struct band_sum {
    uint32_t adler;
    uint32_t size;
};

/* What goes into one piece. */
struct content {
    const struct ct_shader *header; /* NULL unless this piece starts the file */
    const uint8_t *data;
    size_t size;
    bool ends_file;
};

static void on_write(png_structp png, png_bytep bytes, size_t size)
{
    ct_chunk_append(png_get_io_ptr(png), bytes, size);
}

static void on_flush(png_structp png)
{
    (void)png;
}

static void on_error(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void write_header(png_structp png, png_infop info, const struct ct_shader *shader)
{
    static const int color_types[] = {
        [1] = PNG_COLOR_TYPE_GRAY, [3] = PNG_COLOR_TYPE_RGB, [4] = PNG_COLOR_TYPE_RGBA};
    const struct ct_raster *raster = &shader->raster;
    png_set_IHDR(png, info, (png_uint_32)raster->width, (png_uint_32)raster->height, raster->depth,
                 raster->indexed ? PNG_COLOR_TYPE_PALETTE : color_types[raster->channels],
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* Normal and height maps are data: a colour chunk would invite readers to change them. */
    if (raster->is_color)
        png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    if (raster->indexed) {
        png_color colors[CT_PALETTE_SIZE];
        png_byte alphas[CT_PALETTE_SIZE];
        for (int i = 0; i < CT_PALETTE_SIZE; i++) {
            const uint8_t *entry = shader->palette[i];
            colors[i] = (png_color){entry[CT_RED], entry[CT_GREEN], entry[CT_BLUE]};
            alphas[i] = entry[CT_ALPHA];
        }
        png_set_PLTE(png, info, colors, CT_PALETTE_SIZE);
        if (!shader->gradient.opaque)
            png_set_tRNS(png, info, alphas, CT_PALETTE_SIZE, NULL);
    }
    png_write_info(png, info);
}

/* With valid arguments, libpng fails only for want of memory. */
static bool write_content(png_structp png, png_infop info, const struct content *content)
{
    static const png_byte zlib_header[] = {0x78, 0x01};
    if (setjmp(png_jmpbuf(png)))
        return false;
    size_t lead = content->header ? sizeof zlib_header : 0;
    if (content->header)
        write_header(png, info, content->header);
    png_write_chunk_start(png, (png_const_bytep) "IDAT", (png_uint_32)(lead + content->size));
    png_write_chunk_data(png, zlib_header, lead);
    png_write_chunk_data(png, content->data, content->size);
    png_write_chunk_end(png);
    /* png_write_end would complain that libpng itself wrote no IDAT. */
    if (content->ends_file)
        png_write_chunk(png, (png_const_bytep) "IEND", NULL, 0);
    return true;
}

static enum celltex_status frame(const struct content *content, struct ct_chunk **piece)
{
    *piece = ct_chunk_create(content->size + (content->header ? HEADER_ROOM : FRAMING_ROOM));
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, *piece, on_write, on_flush);
    bool written = *piece && info && write_content(png, info, content);
    png_destroy_write_struct(&png, &info);
    if (written)
        return CELLTEX_OK;
    free(*piece);
    *piece = NULL;
    return CELLTEX_NO_MEMORY;
}

static void subtract(uint8_t *restrict out, const uint8_t *bytes, const uint8_t *neighbours,
                     size_t size)
{
    for (size_t i = 0; i < size; i++)
        out[i] = (uint8_t)(bytes[i] - neighbours[i]);
}

/* Up suits these smooth pictures best. A band's first row has none above it at hand, so it takes
 * its left neighbours. */
static void filter(const struct ct_raster *raster, const uint8_t *pixels, size_t stride, int rows,
                   uint8_t *out)
{
    size_t size = raster->row_size;
    size_t pixel_size = size / (size_t)raster->width;
    *out++ = PNG_FILTER_VALUE_SUB;
    memcpy(out, pixels, pixel_size);
    subtract(out + pixel_size, pixels + pixel_size, pixels, size - pixel_size);
    for (int y = 1; y < rows; y++, pixels += stride) {
        out += size;
        *out++ = PNG_FILTER_VALUE_UP;
        subtract(out, pixels + stride, pixels, size);
    }
}

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    size_t bytes = raster.row_size * (size_t)raster.height;
    double ns_per_byte = spec->compress == CT_COMPRESS_SMALL ? 400 : 4;
    return (struct ct_estimate){.output_bytes = bytes,
                                .bands_ms = (double)bytes * ns_per_byte / 1e6};
}

static enum celltex_status begin(struct ct_encoding *encoding)
{
    encoding->state = calloc((size_t)encoding->bands, sizeof(struct band_sum));
    return encoding->state ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

/* The first band's piece starts with the file's header. */
static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    const struct ct_shader *shader = encoding->shader;
    const struct ct_raster *raster = &shader->raster;
    size_t size = (size_t)painted->rows * (raster->row_size + 1);
    uint8_t *filtered = ct_scratch_get(scratch, CT_AREA_FILTERED, size);
    if (!filtered)
        return CELLTEX_NO_MEMORY;
    filter(raster, painted->pixels, painted->stride, painted->rows, filtered);

    struct ct_deflated deflated;
    enum celltex_status status =
        ct_deflate((enum ct_compress)shader->spec->compress, filtered, size,
                   painted->band + 1 == encoding->bands, scratch, &deflated);
    if (status != CELLTEX_OK)
        return status;
    struct band_sum *sums = encoding->state;
    sums[painted->band] = (struct band_sum){deflated.adler, (uint32_t)size};
    return frame(
        &(struct content){painted->band == 0 ? shader : NULL, deflated.bytes, deflated.size, false},
        piece);
}

static enum celltex_status finish(const struct ct_encoding *encoding, struct ct_chunk **piece)
{
    const struct band_sum *sums = encoding->state;
    uLong adler = 1;
    for (int band = 0; band < encoding->bands; band++)
        adler = adler32_combine(adler, sums[band].adler, sums[band].size);
    png_byte trailer[4];
    png_save_uint_32(trailer, (png_uint_32)adler);
    return frame(&(struct content){NULL, trailer, sizeof trailer, true}, piece);
}

const struct ct_format ct_format_png = {
    .name = "png",
    .media_type = "image/png",
    .has_pixels = true,
    .can_stream = true,
    .estimate = estimate,
    .begin = begin,
    .add_band = add_band,
    .finish = finish,
    .destroy = free,
};
