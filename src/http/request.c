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
    request->path = path;
    request->query = query ? query : "";
    return true;
}

const char *ct_request_header(const struct ct_request *request, const char *name)
{
    return MHD_lookup_connection_value(request->mhd, MHD_HEADER_KIND, name);
}

void ct_request_drop_body(struct ct_request *request)
{
    const struct ct_handler *handler = &request->service->handler;
    if (request->body.size > 0)
        handler->refund(handler->context, request->body.size);
    ct_buffer_free(&request->body);
}
