#include "http/request.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* We split the target ourselves: libmicrohttpd's decoding cuts a path at %00. */
bool ct_request_set_target(struct ct_request *request, const char *target)
{
    size_t size = strlen(target) + 1;
    request->target = malloc(2 * size);
    if (!request->target)
        return false;
    memcpy(request->target, target, size);
    char *query = memcpy(request->target + size, target, size);
    char *path = ct_text_split(&query, '?');
    const char *authority = *path == '/' ? NULL : strstr(path, "://"); /* as sent to a proxy */
    if (authority)
        path += (size_t)(authority + 3 - path) + strcspn(authority + 3, "/");
    for (size_t length = strlen(path); length > 0 && path[length - 1] == '/';)
        path[--length] = '\0';
    while (path[0] == '/' && path[1] == '/') /* a base URL that ended in a slash */
        path++;
    request->sent = path - size;
    request->path = path;
    request->query = query ? query : "";
    return true;
}

const char *ct_request_header(const struct ct_request *request, const char *name)
{
    return MHD_lookup_connection_value(request->mhd, MHD_HEADER_KIND, name);
}

struct search {
    const char *name;
    bool (*test)(const char *value, const char *argument);
    const char *argument;
    bool found;
};

static enum MHD_Result test_header(void *context, enum MHD_ValueKind kind, const char *name,
                                   const char *value)
{
    (void)kind;
    struct search *search = context;
    if (value && ct_text_equal(name, search->name))
        search->found |= search->test(value, search->argument);
    return MHD_YES;
}

bool ct_request_any_header(const struct ct_request *request, const char *name,
                           bool (*test)(const char *value, const char *argument),
                           const char *argument)
{
    struct search search = {name, test, argument, false};
    MHD_get_connection_values(request->mhd, MHD_HEADER_KIND, test_header, &search);
    return search.found;
}

void ct_request_drop_body(struct ct_request *request)
{
    const struct ct_handler *handler = &request->service->handler;
    if (request->body.size > 0)
        handler->refund(handler->context, request->body.size);
    ct_buffer_free(&request->body);
}
