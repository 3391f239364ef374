#include "formats/webp_animation.h"

#include <webp/mux.h>

#include "formats/delay.h"

/* What the muxer keeps and writes for a frame, beside its still. */
enum { FRAME_BYTES = 256 };

static WebPMuxError assemble(WebPMux *mux, const struct celltex_spec *spec,
                             struct ct_chunk *const *stills, WebPData *whole)
{
    WebPMuxError error = WebPMuxSetAnimationParams(mux, &(WebPMuxAnimParams){.loop_count = 0});
    for (int frame = 0; error == WEBP_MUX_OK && frame < spec->frames; frame++) {
        /* Blended, a translucent frame would show the ones before it. */
        WebPMuxFrameInfo info = {.bitstream = {stills[frame]->bytes, stills[frame]->size},
                                 .duration = ct_frame_delay_ms(spec, frame),
                                 .id = WEBP_CHUNK_ANMF,
                                 .dispose_method = WEBP_MUX_DISPOSE_NONE,
                                 .blend_method = WEBP_MUX_NO_BLEND};
        error = WebPMuxPushFrame(mux, &info, 0);
    }
    return error == WEBP_MUX_OK ? WebPMuxAssemble(mux, whole) : error;
}

enum celltex_status ct_webp_animate(const struct celltex_spec *spec, struct ct_chunk **stills,
                                    struct ct_chunk **file)
{
    /* The muxer borrows the stills' bytes, and allocates the file. */
    size_t bytes = 0;
    for (int frame = 0; frame < spec->frames; frame++)
        bytes += stills[frame]->size + FRAME_BYTES;
    bool charged = ct_charge(bytes);
    WebPData whole = {0};
    WebPMux *mux = charged ? WebPMuxNew() : NULL;
    bool assembled = mux && assemble(mux, spec, stills, &whole) == WEBP_MUX_OK;
    WebPMuxDelete(mux);
    for (int frame = 0; frame < spec->frames; frame++) {
        ct_chunk_free(stills[frame]);
        stills[frame] = NULL;
    }
    *file = assembled ? ct_chunk_copy(whole.bytes, whole.size) : NULL;
    WebPDataClear(&whole);
    ct_refund(charged ? bytes : 0);
    /* The stills are sound, so only memory can fail, though the muxer may call that bad data. */
    return *file ? CELLTEX_OK : CELLTEX_NO_MEMORY;
}
