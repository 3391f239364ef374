/* The value of `sites`, in all the ways that people write points. */
#ifndef CT_SITES_H
#define CT_SITES_H

#include "spec/spec.h"

/* A site may lie one image past the frame on every side. */
enum { CT_MIN_SITE = -1, CT_MAX_SITE = 2 };

/* Reads trimmed text. The numbers' range depends on other parameters, so it is checked later. */
enum celltex_status ct_sites_parse(const char *text, struct ct_sites *sites,
                                   struct celltex_error *error);
/* The same for a file's whole text, where several lines are always a table or JSON. */
enum celltex_status ct_sites_parse_file(const char *text, struct ct_sites *sites,
                                        struct celltex_error *error);

/* Once the size is known: turns pixels into fractions, checks them, and wraps them onto a tile. */
enum celltex_status ct_sites_settle(struct celltex_spec *spec, struct celltex_error *error);

#endif
