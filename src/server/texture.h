/* /texture and /points: from the cache, or from a flight. */
#ifndef CT_TEXTURE_H
#define CT_TEXTURE_H

#include "server/request.h"

enum MHD_Result ct_texture_image(struct ct_request *request);
enum MHD_Result ct_texture_points(struct ct_request *request);

#endif
