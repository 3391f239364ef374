#include "server/origin.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { NO_PORT = -1, MAX_PORT = 65535 };

struct host {
    char text[256];
};

static void make_lower_case(char *text)
{
    for (; *text; text++)
        *text = (char)tolower((unsigned char)*text);
}

/* Writes an IP address in its shortest form. False if it is neither that nor a name. */
static bool normalize_host(struct host *host)
{
    char *text = host->text;
    size_t length = strlen(text);
    if (length > 2 && text[0] == '[' && text[length - 1] == ']') {
        struct in6_addr address;
        char shortest[INET6_ADDRSTRLEN];
        text[length - 1] = '\0';
        /* Browsers never write the last four bytes with dots, as inet_ntop may. */
        if (inet_pton(AF_INET6, text + 1, &address) != 1 ||
            !inet_ntop(AF_INET6, &address, shortest, sizeof shortest) || strchr(shortest, '.'))
            return false;
        snprintf(text, sizeof host->text, "[%s]", shortest);
        return true;
    }
    if (!ct_text_consists_of(text, CT_ALPHANUMERIC ".-_"))
        return false;
    struct in_addr address;
    if (inet_aton(text, &address))
        return inet_ntop(AF_INET, &address, text, sizeof host->text) != NULL;
    return !ct_text_consists_of(text, CT_DIGITS ".");
}

static long default_port(const char *scheme)
{
    if (strcmp(scheme, "https") == 0)
        return 443;
    return strcmp(scheme, "http") == 0 ? 80 : NO_PORT;
}

/* `authority` is "host" or "host:port". */
static const char *write_origin(struct ct_origin *origin, const char *scheme, char *authority)
{
    long port = default_port(scheme);
    char *colon = strrchr(authority, ':');
    if (colon && !strchr(colon, ']')) {
        *colon = '\0';
        port = strtol(colon + 1, NULL, 10);
        if (!ct_text_consists_of(colon + 1, CT_DIGITS) || port > MAX_PORT)
            return "Its port is not a number up to 65535.";
    }
    struct host host;
    int length = snprintf(host.text, sizeof host.text, "%s", authority);
    if (default_port(scheme) != NO_PORT) /* browsers leave the hosts of other schemes alone */
        make_lower_case(host.text);
    if (length >= (int)sizeof host.text || !normalize_host(&host))
        return "Its host is not an IP address or an ASCII name (write others in their xn-- form).";
    length =
        snprintf(origin->text, sizeof origin->text,
                 port == default_port(scheme) ? "%s://%s" : "%s://%s:%ld", scheme, host.text, port);
    return length < (int)sizeof origin->text ? NULL : "It is too long.";
}

const char *ct_origin_read(struct ct_origin *origin, const char *typed)
{
    *origin = (struct ct_origin){"*"};
    char copy[sizeof origin->text];
    if (snprintf(copy, sizeof copy, "%s", typed) >= (int)sizeof copy)
        return "It is too long.";
    char *scheme = ct_text_trim(copy);
    if (strcmp(scheme, "*") == 0)
        return NULL;
    if (strchr(scheme, '*'))
        return "Browsers match no wildcard within an origin.";
    if (strpbrk(scheme, "," CT_SPACES))
        return "Browsers match no list of origins.";
    char *rest = scheme + strspn(scheme, CT_ALPHANUMERIC "+-.");
    if (!isalpha((unsigned char)*scheme) || !ct_text_after(rest, "://"))
        return "It does not start with a scheme.";
    *rest = '\0';
    make_lower_case(scheme);
    rest += strlen("://");
    char *authority = ct_text_split(&rest, '/');
    if ((rest && *rest != '\0') || strpbrk(authority, "?#@"))
        return "An origin has no path, query or user name.";
    return write_origin(origin, scheme, authority);
}
