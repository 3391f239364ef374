/* Which handler answers which path. */
#ifndef CT_ROUTES_H
#define CT_ROUTES_H

#include "http/request.h"

/* Answers a request that has arrived whole, or suspends it; then it is called again. */
enum MHD_Result ct_routes_answer(struct ct_request *request);

#endif
