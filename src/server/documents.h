/* What the server sends unchanged while it runs: the playground's files, and the JSON that
 * describes the service. */
#ifndef CT_DOCUMENTS_H
#define CT_DOCUMENTS_H

#include "base/chunk.h"
#include "http/conditions.h"

struct ct_document {
    const char *media_type, *text;
    size_t size;
    struct ct_etag etag;
    struct ct_chunk *_Atomic gzip; /* made when it is first wanted, so that the start stays quick */
};

struct ct_documents {
    struct ct_document openapi, presets;
    struct ct_document *assets; /* in the order of ct_assets */
};

/* Call it before threads that parse JSON start: cJSON's parser writes a global. False if out of
 * memory; destroy the documents even then. */
bool ct_documents_create(struct ct_documents *documents, bool needs_signatures);
/* Accepts an all-zero struct. */
void ct_documents_destroy(struct ct_documents *documents);

/* A file of the playground. NULL if there is none of that name. */
struct ct_document *ct_documents_asset(const struct ct_documents *documents, const char *name);
/* Thread-safe. As ct_gzip gives it, but the document keeps it. */
const struct ct_chunk *ct_document_gzip(struct ct_document *document);

#endif
