#include "support/stills.h"

#include <png.h>
#include <string.h>
#include <webp/mux.h>
#include <zlib.h>

#include "support/require.h"

static void append_chunk(struct ct_buffer *file, const char *type, const uint8_t *data,
                         uint32_t size)
{
    uint8_t number[4];
    png_save_uint_32(number, size);
    ct_buffer_append(file, number, 4);
    ct_buffer_append(file, type, 4);
    ct_buffer_append(file, data, size);
    png_save_uint_32(number, (uint32_t)crc32(crc32(0, (const uint8_t *)type, 4), data, size));
    ct_buffer_append(file, number, 4);
}

static void split_png(const uint8_t *file, size_t file_size, struct stills *stills)
{
    size_t header_size = 0;
    uint32_t promised = 0;
    uint32_t sequence = 0;
    const uint8_t *at = file + 8;
    for (uint32_t size = 0; at + 12 <= file + file_size; at += 12 + size) {
        size = png_get_uint_32(at);
        const uint8_t *data = at + 8;
        if (memcmp(at + 4, "acTL", 4) == 0) {
            header_size = (size_t)(at - file);
            promised = png_get_uint_32(data);
            REQUIRE(png_get_uint_32(data + 4) == 0);
        }
        if (header_size == 0)
            continue;
        REQUIRE(data + size + 4 <= file + file_size &&
                crc32(0, at + 4, size + 4) == png_get_uint_32(data + size));
        if (memcmp(at + 4, "fcTL", 4) == 0) {
            REQUIRE(png_get_uint_32(data) == sequence++ && memcmp(data + 4, file + 16, 8) == 0);
            REQUIRE(png_get_uint_16(data + 22) == 1000 && data[25] == 0 &&
                    stills->count < CT_MAX_FRAMES);
            stills->duration_ms += png_get_uint_16(data + 20);
            ct_buffer_append(&stills->files[stills->count++], file, header_size);
        } else if (memcmp(at + 4, "IDAT", 4) == 0) {
            REQUIRE(stills->count == 1);
            append_chunk(&stills->files[0], "IDAT", data, size);
        } else if (memcmp(at + 4, "fdAT", 4) == 0) {
            REQUIRE(png_get_uint_32(data) == sequence++ && stills->count > 1);
            append_chunk(&stills->files[stills->count - 1], "IDAT", data + 4, size - 4);
        }
    }
    REQUIRE((uint32_t)stills->count == promised);
    REQUIRE(promised == 0 || (at == file + file_size && memcmp(at - 8, "IEND", 4) == 0));
    for (int i = 0; i < stills->count; i++)
        append_chunk(&stills->files[i], "IEND", file, 0);
}

static void split_webp(const uint8_t *file, size_t size, struct stills *stills)
{
    WebPMux *mux = WebPMuxCreate(&(WebPData){file, size}, 0);
    WebPMuxAnimParams loop;
    if (mux && WebPMuxGetAnimationParams(mux, &loop) == WEBP_MUX_OK) {
        REQUIRE(loop.loop_count == 0);
        for (WebPMuxFrameInfo frame;
             WebPMuxGetFrame(mux, (uint32_t)stills->count + 1, &frame) == WEBP_MUX_OK;) {
            REQUIRE(frame.blend_method == WEBP_MUX_NO_BLEND && stills->count < CT_MAX_FRAMES);
            stills->duration_ms += frame.duration;
            ct_buffer_append(&stills->files[stills->count++], frame.bitstream.bytes,
                             frame.bitstream.size);
            WebPDataClear(&frame.bitstream);
        }
    }
    WebPMuxDelete(mux);
}

struct stills stills_of(const struct ct_buffer *file)
{
    struct stills stills = {0};
    if (file->size > 20)
        (memcmp(file->data, "RIFF", 4) == 0 ? split_webp : split_png)((const uint8_t *)file->data,
                                                                      file->size, &stills);
    return stills;
}
