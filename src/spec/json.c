/* A struct ct_json is a cJSON. */
#include "spec/json.h"

#include <cjson/cJSON.h>
#include <pthread.h>
#include <stdbool.h>

struct ct_json *ct_json_parse(const char *text, const char **end)
{
    /* Every cJSON parse writes a global error record. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    cJSON *root = cJSON_ParseWithOpts(text, end, true);
    pthread_mutex_unlock(&lock);
    return (struct ct_json *)root;
}

static enum ct_json_kind kind_of(const cJSON *item)
{
    if (cJSON_IsNumber(item))
        return CT_JSON_NUMBER;
    if (cJSON_IsString(item))
        return CT_JSON_STRING;
    if (cJSON_IsArray(item))
        return CT_JSON_ARRAY;
    if (cJSON_IsObject(item))
        return CT_JSON_OBJECT;
    if (cJSON_IsBool(item))
        return cJSON_IsTrue(item) ? CT_JSON_TRUE : CT_JSON_FALSE;
    return CT_JSON_NULL;
}

struct ct_json_value ct_json_look(const struct ct_json *item)
{
    const cJSON *own = (const cJSON *)item;
    return (struct ct_json_value){.kind = kind_of(own),
                                  .name = own->string,
                                  .text = own->valuestring,
                                  .number = own->valuedouble,
                                  .first = (const struct ct_json *)own->child,
                                  .next = (const struct ct_json *)own->next};
}

void ct_json_destroy(struct ct_json *root)
{
    cJSON_Delete((cJSON *)root);
}
