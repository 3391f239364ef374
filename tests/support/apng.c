#include "support/apng.h"

#include <png.h>
#include <string.h>
#include <zlib.h>

enum { SIGNATURE_SIZE = 8, FRAMING_SIZE = 12 };

struct reading {
    const uint8_t *file;
    size_t header_size; /* of all before acTL */
    uint32_t announced, sequence;
    struct apng *apng;
};

static void append_chunk(struct ct_buffer *png, const char *type, const uint8_t *data, size_t size)
{
    uint8_t number[4];
    png_save_uint_32(number, (png_uint_32)size);
    ct_buffer_append(png, number, 4);
    ct_buffer_append(png, type, 4);
    ct_buffer_append(png, data, size);
    png_save_uint_32(number, (png_uint_32)crc32_z(crc32_z(0, (const Bytef *)type, 4), data, size));
    ct_buffer_append(png, number, 4);
}

static bool start_frame(struct reading *reading, const uint8_t *control, size_t size)
{
    static const uint8_t zeros[8];
    struct apng *apng = reading->apng;
    if (size != 26 || apng->frames == CT_MAX_FRAMES ||
        png_get_uint_32(control) != reading->sequence++)
        return false;
    apng->delays_ms[apng->frames] = png_get_uint_16(control + 20);
    ct_buffer_append(&apng->stills[apng->frames++], reading->file, reading->header_size);
    /* IHDR's size, at the corner, in milliseconds, with no disposal and no blending. */
    return memcmp(control + 4, reading->file + 16, 8) == 0 && memcmp(control + 12, zeros, 8) == 0 &&
           png_get_uint_16(control + 22) == 1000 && memcmp(control + 24, zeros, 2) == 0;
}

static bool read_chunk(struct reading *reading, const uint8_t *type, size_t size)
{
    struct apng *apng = reading->apng;
    const uint8_t *data = type + 4;
    if (memcmp(type, "acTL", 4) == 0 && size == 8) {
        reading->header_size = (size_t)(type - 4 - reading->file);
        reading->announced = png_get_uint_32(data);
        return png_get_uint_32(data + 4) == 0;
    }
    if (memcmp(type, "fcTL", 4) == 0)
        return reading->announced > 0 && start_frame(reading, data, size);
    if (memcmp(type, "fdAT", 4) == 0) {
        if (apng->frames < 2 || size < 4 || png_get_uint_32(data) != reading->sequence++)
            return false;
        append_chunk(&apng->stills[apng->frames - 1], "IDAT", data + 4, size - 4);
    } else if (memcmp(type, "IDAT", 4) == 0 && reading->announced > 0) {
        append_chunk(&apng->stills[0], "IDAT", data, size);
        return apng->frames == 1;
    } else if (memcmp(type, "IEND", 4) == 0) {
        for (int frame = 0; frame < apng->frames; frame++)
            append_chunk(&apng->stills[frame], "IEND", data, 0);
    }
    return true;
}

bool apng_split(const struct ct_buffer *file, struct apng *apng)
{
    *apng = (struct apng){0};
    struct reading reading = {.file = (const uint8_t *)file->data, .apng = apng};
    size_t at = SIGNATURE_SIZE;
    while (at + FRAMING_SIZE <= file->size) {
        const uint8_t *type = reading.file + at + 4;
        size_t size = png_get_uint_32(type - 4);
        at += FRAMING_SIZE + size;
        if (at > file->size || crc32_z(0, type, 4 + size) != png_get_uint_32(type + 4 + size) ||
            !read_chunk(&reading, type, size))
            return false;
    }
    return at == file->size && (uint32_t)apng->frames == reading.announced;
}

void apng_free(struct apng *apng)
{
    for (int frame = 0; frame < CT_MAX_FRAMES; frame++)
        ct_buffer_free(&apng->stills[frame]);
}
