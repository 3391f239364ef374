#include "formats/format.h"

static const struct ct_format *const formats[] = {
    [CT_FORMAT_PNG] = &ct_format_png,
    [CT_FORMAT_WEBP] = &ct_format_webp,
    [CT_FORMAT_SVG] = &ct_format_svg,
    [CT_FORMAT_JPEG] = &ct_format_jpeg,
};

const struct ct_format *ct_format_of(const struct celltex_spec *spec)
{
    return formats[spec->format];
}

const char *celltex_spec_media_type(const struct celltex_spec *spec)
{
    return ct_format_of(spec)->media_type;
}
