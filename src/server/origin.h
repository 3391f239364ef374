/* A web origin as browsers write it, since they compare it byte for byte. */
#ifndef CT_ORIGIN_H
#define CT_ORIGIN_H

struct ct_origin {
    char text[320];
};

/* Reads "*" or an origin as a person types it. Returns NULL, or the reason why no browser would
 * match it. */
const char *ct_origin_read(struct ct_origin *origin, const char *typed);

#endif
