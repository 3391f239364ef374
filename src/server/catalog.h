/* The JSON that describes the service, made from the tables of presets and parameters. */
#ifndef CT_CATALOG_H
#define CT_CATALOG_H

#include "base/common.h"

/* Free each with free(). NULL if out of memory. */
char *ct_catalog_presets(void);
/* Call it before threads that parse JSON start: cJSON's parser writes a global. */
char *ct_catalog_openapi(bool needs_signatures);

#endif
