#include "server/access_log.h"

#include <cjson/cJSON.h>
#include <limits.h>
#include <math.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/text.h"

/* Even with every byte escaped a line fits in PIPE_BUF. */
enum { TARGET_BYTES = 1536 };

static bool add_time(cJSON *line)
{
    struct timespec now;
    struct tm parts;
    char text[48];
    clock_gettime(CLOCK_REALTIME, &now);
    size_t length = strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&now.tv_sec, &parts));
    snprintf(text + length, sizeof text - length, ".%03dZ", (int)(now.tv_nsec / 1000000));
    return cJSON_AddStringToObject(line, "time", text) != NULL;
}

static bool add_client(cJSON *line, struct MHD_Connection *mhd)
{
    const struct sockaddr *address =
        MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    socklen_t size =
        address->sa_family == AF_INET6 ? sizeof(struct sockaddr_in6) : sizeof(struct sockaddr_in);
    char host[64] = "";
    getnameinfo(address, size, host, sizeof host, NULL, 0, NI_NUMERICHOST);
    /* An IPv6 socket shows an IPv4 client with this prefix. */
    const char *mapped = strchr(host, '.') ? ct_text_after(host, "::ffff:") : NULL;
    return cJSON_AddStringToObject(line, "client", mapped ? mapped : host) != NULL;
}

void ct_access_log(struct ct_log_writer *writer, const struct ct_request *request,
                   const char *cache_verdict, double duration_ms, bool sent_whole)
{
    char target[TARGET_BYTES];
    ct_text_sanitize(target, sizeof target, request->target ? request->target : "");
    char text[PIPE_BUF];
    cJSON *line = cJSON_CreateObject();
    bool printed = line && add_time(line) && add_client(line, request->mhd) &&
                   cJSON_AddStringToObject(line, "method", request->method_name) &&
                   cJSON_AddStringToObject(line, "target", target) &&
                   cJSON_AddNumberToObject(line, "status", request->status) &&
                   cJSON_AddNumberToObject(line, "bytes", (double)request->answer_size) &&
                   cJSON_AddNumberToObject(line, "duration_ms", floor(duration_ms * 1000) / 1000) &&
                   cJSON_AddBoolToObject(line, "complete", sent_whole) &&
                   (!cache_verdict || cJSON_AddStringToObject(line, "cache", cache_verdict)) &&
                   cJSON_PrintPreallocated(line, text, sizeof text - 1, false);
    if (printed)
        memcpy(text + strlen(text), "\n", 2);
    ct_log_writer_add(writer, printed ? text : NULL);
    cJSON_Delete(line);
}
