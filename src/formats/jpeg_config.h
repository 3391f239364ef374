/* How a picture is handed to a JPEG encoder. Calls nothing of libjpeg, so that WebAssembly, whose
 * encoder is another module, can share it. */
#ifndef CT_JPEG_CONFIG_H
#define CT_JPEG_CONFIG_H

#include "formats/format.h"

/* Whether the file has one channel. */
bool ct_jpeg_is_grey(const struct ct_raster *raster);

/* How many pixels share a colour sample, along each side: 1 or 2. */
int ct_jpeg_color_step(const struct celltex_spec *spec);

/* Changes a band of RGBA for the encoder. Translucent pixels stand on white, and on a tile the hue
 * of some pixels near the frame is changed. Every band but the last must have an even number of
 * rows. */
void ct_jpeg_prepare(const struct ct_shader *shader, const struct ct_painted *painted);

#endif
