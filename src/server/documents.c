#include "server/documents.h"

#include <xxhash.h>

#include "http/gzip.h"
#include "playground/assets.h"
#include "server/catalog.h"

static void describe(struct ct_document *document, const char *media_type, const char *text)
{
    if (!text)
        return;
    document->media_type = media_type;
    document->text = text;
    document->size = strlen(text);
    XXH128_hash_t hash = XXH3_128bits(text, document->size);
    document->etag = ct_etag_make(hash.high64, hash.low64);
}

bool ct_documents_create(struct ct_documents *documents, bool needs_signatures)
{
    size_t count = 0;
    while (ct_assets[count].name)
        count++;
    describe(&documents->openapi, "application/json", ct_catalog_openapi(needs_signatures));
    describe(&documents->presets, "application/json", ct_catalog_presets());
    documents->assets = calloc(count + 1, sizeof *documents->assets);
    for (size_t i = 0; documents->assets && i < count; i++)
        describe(&documents->assets[i], ct_asset_media_type(&ct_assets[i]), ct_assets[i].text);
    return documents->openapi.text && documents->presets.text && documents->assets;
}

void ct_documents_destroy(struct ct_documents *documents)
{
    free((char *)documents->openapi.text);
    free(documents->openapi.gzip);
    free((char *)documents->presets.text);
    free(documents->presets.gzip);
    for (size_t i = 0; documents->assets && documents->assets[i].text; i++)
        free(documents->assets[i].gzip);
    free(documents->assets);
}

struct ct_document *ct_documents_asset(const struct ct_documents *documents, const char *name)
{
    const struct ct_asset *asset = ct_asset_find(name);
    return asset ? &documents->assets[asset - ct_assets] : NULL;
}

const struct ct_chunk *ct_document_gzip(struct ct_document *document)
{
    if (!document->gzip) {
        struct ct_chunk *made = ct_gzip(document->text, document->size);
        struct ct_chunk *none = NULL;
        if (!atomic_compare_exchange_strong(&document->gzip, &none, made))
            free(made); /* another thread was first */
    }
    return document->gzip;
}
