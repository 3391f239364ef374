/* A baseline JPEG as independent pieces. A restart marker makes a decoder forget all that came
 * before it, just as at the start of a file. So libjpeg-turbo encodes each band as a JPEG of its
 * own, and their coded data, with a marker after each, is that of the whole picture. The first band
 * keeps its header, with the height corrected. All bands use the standard Huffman tables, since
 * better ones could be chosen only after the last band. */
#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

#include "formats/format.h"
#include "formats/jpeg_config.h"
#include "formats/pixels.h"

enum {
    HEADER_ROOM = 2048,
    /* libjpeg-turbo's own bound, which noise at quality 100 stays within. */
    MOST_BYTES_PER_SAMPLE = 2,
    MARKER_BYTES = 2,
    START_OF_FRAME = 0xc0,
    START_OF_SCAN = 0xda,
    RESTART_MARKERS = 8
};

struct encoder {
    struct jpeg_compress_struct jpeg; /* first, so that a callback can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_destination_mgr destination;
    jmp_buf on_error;
};

/* The side of a minimum coded unit, in pixels. */
static int unit_of(const struct celltex_spec *spec)
{
    return DCTSIZE * ct_jpeg_color_step(spec);
}

/* In that many rows, padded to whole units. */
static size_t samples_in(const struct celltex_spec *spec, int rows)
{
    struct ct_raster raster = ct_raster_of(spec);
    size_t unit = (size_t)unit_of(spec);
    size_t pixels = ct_round_up((size_t)raster.width, unit) * ct_round_up((size_t)rows, unit);
    return ct_jpeg_is_grey(&raster) ? pixels : unit > DCTSIZE ? pixels * 3 / 2 : pixels * 3;
}

/* What the library allocates: its tables, a row of units, and a few rows at full resolution. */
static size_t library_bytes(const struct celltex_spec *spec)
{
    return 48 * CT_KIB + 40 * (size_t)celltex_spec_width(spec);
}

static struct ct_estimate estimate(const struct celltex_spec *spec)
{
    size_t samples = samples_in(spec, celltex_spec_height(spec));
    /* Up to quality 90, noise takes less than a byte a sample. */
    size_t bytes = samples * (spec->quality > 90 ? MOST_BYTES_PER_SAMPLE : 1);
    return (struct ct_estimate){.output_bytes = HEADER_ROOM + bytes,
                                .working_bytes = library_bytes(spec),
                                .bands_ms = (double)samples * 5 / 1e6,
                                .row_step = unit_of(spec)};
}

static void on_error(j_common_ptr jpeg)
{
    longjmp(((struct encoder *)jpeg)->on_error, 1);
}

static void on_message(j_common_ptr jpeg)
{
    (void)jpeg;
}

static void on_start_or_end(j_compress_ptr jpeg)
{
    (void)jpeg;
}

static boolean on_full(j_compress_ptr jpeg)
{
    ERREXIT(jpeg, JERR_BUFFER_SIZE);
    return FALSE;
}

static void write_band(struct encoder *encoder, const struct ct_shader *shader,
                       const struct ct_painted *painted)
{
    const struct ct_raster *raster = &shader->raster;
    struct jpeg_compress_struct *jpeg = &encoder->jpeg;
    jpeg_create_compress(jpeg);
    jpeg->dest = &encoder->destination;
    jpeg->image_width = (JDIMENSION)raster->width;
    jpeg->image_height = (JDIMENSION)painted->rows;
    jpeg->input_components = ct_jpeg_is_grey(raster) ? 1 : CT_CHANNELS;
    jpeg->in_color_space = ct_jpeg_is_grey(raster) ? JCS_GRAYSCALE : JCS_EXT_RGBX;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, shader->spec->quality, TRUE);
    jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor =
        ct_jpeg_color_step(shader->spec);
    /* Only the first band's header is kept, and no band has more units than that one. */
    int unit = unit_of(shader->spec);
    jpeg->restart_interval =
        (unsigned)(ct_divide_up(raster->width, unit) * ct_divide_up(painted->rows, unit));
    jpeg_start_compress(jpeg, TRUE);
    for (size_t y = 0; y < (size_t)painted->rows; y++) {
        JSAMPROW row = painted->pixels + y * painted->stride;
        jpeg_write_scanlines(jpeg, &row, 1);
    }
    jpeg_finish_compress(jpeg);
}

static enum celltex_status try_band(struct encoder *encoder, const struct ct_shader *shader,
                                    const struct ct_painted *painted)
{
    if (setjmp(encoder->on_error))
        return encoder->errors.msg_code == JERR_OUT_OF_MEMORY ? CELLTEX_NO_MEMORY : CELLTEX_FAILED;
    write_band(encoder, shader, painted);
    return CELLTEX_OK;
}

/* Makes the band a whole JPEG, in CT_AREA_DEFLATE. */
static enum celltex_status encode(const struct ct_shader *shader, const struct ct_painted *painted,
                                  struct ct_scratch *scratch, uint8_t **file, size_t *size)
{
    size_t room = HEADER_ROOM + MOST_BYTES_PER_SAMPLE * samples_in(shader->spec, painted->rows);
    *file = ct_scratch_get(scratch, CT_AREA_DEFLATE, room);
    struct encoder encoder = {
        .destination = {*file, room, on_start_or_end, on_full, on_start_or_end}};
    struct ct_painted band = *painted;
    if (shader->raster.indexed) {
        size_t count = (size_t)shader->raster.width * (size_t)painted->rows;
        uint8_t *rgba = ct_scratch_get(scratch, CT_AREA_FILTERED, count * CT_CHANNELS);
        if (!rgba)
            return CELLTEX_NO_MEMORY;
        band = ct_pixels_expand(shader, painted, rgba);
    }
    if (!*file || !ct_charge(library_bytes(shader->spec)))
        return CELLTEX_NO_MEMORY;
    if (!ct_jpeg_is_grey(&shader->raster))
        ct_jpeg_prepare(shader, &band);
    encoder.jpeg.err = jpeg_std_error(&encoder.errors);
    encoder.errors.error_exit = on_error;
    encoder.errors.output_message = on_message;
    enum celltex_status status = try_band(&encoder, shader, &band);
    jpeg_destroy_compress(&encoder.jpeg);
    ct_refund(library_bytes(shader->spec));
    *size = room - encoder.destination.free_in_buffer;
    return status;
}

/* Sets the height in a file's header, and returns where its coded data starts. After the first
 * marker, each is followed by the length of its segment. */
static size_t correct_header(uint8_t *file, int height)
{
    size_t at = MARKER_BYTES;
    for (int kind = 0; kind != START_OF_SCAN;) {
        uint8_t *segment = file + at;
        kind = segment[1];
        if (kind == START_OF_FRAME) { /* the length, the depth, then the height */
            segment[5] = (uint8_t)(height >> 8);
            segment[6] = (uint8_t)height;
        }
        at += MARKER_BYTES + (size_t)(segment[2] << 8 | segment[3]);
    }
    return at;
}

static enum celltex_status add_band(const struct ct_encoding *encoding,
                                    const struct ct_painted *painted, struct ct_scratch *scratch,
                                    struct ct_chunk **piece)
{
    uint8_t *file = NULL;
    size_t size = 0;
    enum celltex_status status = encode(encoding->shader, painted, scratch, &file, &size);
    if (status != CELLTEX_OK)
        return status;
    size_t header = correct_header(file, encoding->shader->raster.height);
    size_t start = painted->band == 0 ? 0 : header;
    /* The marker that ends the image becomes the next restart marker. */
    if (painted->band + 1 < encoding->bands)
        file[size - 1] = (uint8_t)(JPEG_RST0 + painted->band % RESTART_MARKERS);
    *piece = ct_chunk_copy(file + start, size - start);
    return *piece ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}

const struct ct_format ct_format_jpeg = {
    .name = "jpeg",
    .media_type = "image/jpeg",
    .has_pixels = true,
    .can_stream = true,
    .pads_pixels = true,
    .estimate = estimate,
    .add_band = add_band,
};
