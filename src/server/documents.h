/* The JSON that describes the service, made from its tables. Call these before threads start:
 * cJSON's parser writes a global. The caller frees the text; NULL if out of memory. */
#ifndef CT_DOCUMENTS_H
#define CT_DOCUMENTS_H

/* web/openapi-routes.json, completed with every parameter. */
char *ct_document_openapi(void);
char *ct_document_presets(void);

#endif
