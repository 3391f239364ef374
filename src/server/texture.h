/* /texture and /points: from the cache, or from a render. */
#ifndef CT_TEXTURE_H
#define CT_TEXTURE_H

#include "http/request.h"

enum MHD_Result ct_texture_image(struct ct_request *request);
enum MHD_Result ct_texture_points(struct ct_request *request);
/* Whether ending the request could give memory back to the budget. */
bool ct_texture_holds_memory(struct ct_request *request);
/* Releases what a request of any route holds in its state. */
void ct_texture_end(struct ct_request *request);

#endif
