/* A PNG or APNG as independent pieces: each band is filtered, deflated and framed by itself, so
 * workers can make them in any order. */
#include <png.h>
#include <zlib.h>

#include "formats/deflate.h"
#include "formats/delay.h"
#include "formats/format.h"

/* The signature, IHDR, sRGB, a full PLTE and tRNS, and acTL come to 1,114 bytes. An fcTL, the
 * framing of an fdAT, and zlib's header and checksum come to 60. */
enum { HEADER_ROOM = 1200, FRAMING_ROOM = 64 };

/* What the end of a frame needs to know of each band. */
struct band_sum {
    uint32_t adler;
    uint32_t size;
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
        if (!raster->opaque)
            png_set_tRNS(png, info, alphas, CT_PALETTE_SIZE, NULL);
    }
    png_write_info(png, info);
}

/* With valid arguments, libpng fails only for want of memory. */
static bool try_header(png_structp png, png_infop info, const struct ct_shader *shader)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_header(png, info, shader);
    return true;
}

static bool append_header(struct ct_chunk *piece, const struct ct_shader *shader)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, piece, on_write, on_flush);
    bool written = info && try_header(png, info, shader);
    png_destroy_write_struct(&png, &info);
    return written;
}

/* Starts a PNG chunk, whose data the caller appends. Returns what end_chunk needs. */
static uint8_t *start_chunk(struct ct_chunk *piece, const char type[4])
{
    uint8_t *start = piece->bytes + piece->size;
    piece->size += 4;
    ct_chunk_append(piece, type, 4);
    return start;
}

/* Fills in the length and appends the CRC. libpng would do the same, with a slower CRC. */
static void end_chunk(struct ct_chunk *piece, uint8_t *start)
{
    uint8_t *end = piece->bytes + piece->size;
    size_t size = (size_t)(end - start) - 8;
    png_save_uint_32(start, (png_uint_32)size);
    png_save_uint_32(end, ct_crc32(0, start + 4, 4 + size));
    piece->size += 4;
}

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    struct ct_raster raster = ct_raster_of(spec);
    size_t bytes = raster.row_size * (size_t)raster.height;
    double ns_per_byte = spec->compress == CT_COMPRESS_SMALL ? 400 : 4;
    return (struct ct_estimate){.output_bytes = bytes,
                                .working_bytes = ct_deflate_bytes((enum ct_compress)spec->compress),
                                .bands_ms = (double)bytes * ns_per_byte / 1e6};
}

static enum celltex_status begin(struct ct_encoding *encoding)
{
    size_t bands = (size_t)encoding->bands * (size_t)encoding->spec->frames;
    encoding->state = ct_calloc(bands, sizeof(struct band_sum));
    return encoding->state ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

static void append_number(struct ct_chunk *piece, uint32_t number)
{
    png_save_uint_32(piece->bytes + piece->size, number);
    piece->size += 4;
}

/* An APNG numbers its fcTL and fdAT chunks in one sequence. Each frame has one fcTL, whose number
 * this is, and each frame but the first has one fdAT for each band. */
static uint32_t sequence_of(const struct ct_encoding *encoding, int frame)
{
    return frame == 0 ? 0 : (uint32_t)(1 + (frame - 1) * (1 + encoding->bands));
}

static void append_frame_control(struct ct_chunk *piece, const struct ct_encoding *encoding,
                                 int frame)
{
    if (frame == 0) {
        uint8_t *start = start_chunk(piece, "acTL");
        append_number(piece, (uint32_t)encoding->spec->frames);
        append_number(piece, 0); /* loops for ever */
        end_chunk(piece, start);
    }
    const struct ct_raster *raster = &encoding->shader->raster;
    uint8_t *start = start_chunk(piece, "fcTL");
    append_number(piece, sequence_of(encoding, frame));
    append_number(piece, (uint32_t)raster->width);
    append_number(piece, (uint32_t)raster->height);
    append_number(piece, 0); /* x */
    append_number(piece, 0); /* y */
    /* Seconds, as a fraction of two 16-bit numbers. */
    append_number(piece, (uint32_t)ct_frame_delay_ms(encoding->spec, frame) << 16 | 1000);
    /* No disposal, and no blending: a frame replaces the one before, alpha included. */
    ct_chunk_append(piece, (uint8_t[]){0, 0}, 2);
    end_chunk(piece, start);
}

static struct band_sum *sums_of(const struct ct_encoding *encoding, int frame)
{
    return (struct band_sum *)encoding->state + (size_t)frame * (size_t)encoding->bands;
}

/* Ends a frame's zlib stream, once all its bands are deflated. */
static void append_adler(struct ct_chunk *piece, const struct ct_encoding *encoding, int frame)
{
    const struct band_sum *sums = sums_of(encoding, frame);
    uLong adler = 1;
    for (int band = 0; band < encoding->bands; band++)
        adler = adler32_combine(adler, sums[band].adler, sums[band].size);
    append_number(piece, (uint32_t)adler);
}

static void append_band(struct ct_chunk *piece, const struct ct_encoding *encoding,
                        const struct ct_painted *painted, const struct ct_deflated *deflated)
{
    static const uint8_t zlib_header[] = {0x78, 0x01};
    bool animated = encoding->spec->frames > 1;
    if (animated && painted->band == 0)
        append_frame_control(piece, encoding, painted->frame);
    uint8_t *start = start_chunk(piece, painted->frame == 0 ? "IDAT" : "fdAT");
    if (painted->frame > 0)
        append_number(piece, sequence_of(encoding, painted->frame) + 1 + (uint32_t)painted->band);
    ct_chunk_append(piece, zlib_header, painted->band == 0 ? sizeof zlib_header : 0);
    ct_chunk_append(piece, deflated->bytes, deflated->size);
    /* A still's bands come in any order, so its checksum waits for `finish`. */
    if (animated && painted->band + 1 == encoding->bands)
        append_adler(piece, encoding, painted->frame);
    end_chunk(piece, start);
}

/* The first band's piece starts with the file's header. */
static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    const struct ct_shader *shader = encoding->shader;
    const struct ct_raster *raster = &shader->raster;
    struct ct_pixel_rows rows = {painted->pixels, painted->stride, raster->row_size,
                                 raster->row_size / (size_t)raster->width, (size_t)painted->rows};
    struct ct_deflated deflated;
    enum celltex_status status =
        ct_deflate_rows((enum ct_compress)shader->spec->compress, &rows,
                        painted->band + 1 == encoding->bands, scratch, &deflated);
    if (status != CELLTEX_OK)
        return status;
    sums_of(encoding, painted->frame)[painted->band] =
        (struct band_sum){deflated.adler, (uint32_t)ct_filtered_size(&rows, rows.count)};

    bool first = painted->band == 0 && painted->frame == 0;
    struct ct_chunk *made =
        ct_chunk_create(deflated.size + FRAMING_ROOM + (first ? HEADER_ROOM : 0));
    if (!made || (first && !append_header(made, shader))) {
        ct_chunk_free(made);
        return CELLTEX_NO_MEMORY;
    }
    append_band(made, encoding, painted, &deflated);
    *piece = made;
    return CELLTEX_OK;
}

static enum celltex_status finish(const struct ct_encoding *encoding, struct ct_chunk **piece)
{
    *piece = ct_chunk_create(FRAMING_ROOM);
    if (!*piece)
        return CELLTEX_NO_MEMORY;
    if (encoding->spec->frames == 1) {
        uint8_t *start = start_chunk(*piece, "IDAT");
        append_adler(*piece, encoding, 0);
        end_chunk(*piece, start);
    }
    end_chunk(*piece, start_chunk(*piece, "IEND"));
    return CELLTEX_OK;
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
    .destroy = ct_free,
};
