/* The reader is forgiving, so text that is not signed could reach a picture in many ways: as an
 * ending, as a path's next segment, as part of a seed after a second "?". No list of those is kept
 * here. Wherever text is added to a target or encoded anew, both versions are read, and they must
 * give the same canonical form. */
#include "spec/signed.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "spec/names.h"
#include "spec/reader.h"

#define UNRESERVED CT_ALPHANUMERIC "-._~"
/* What browsers send as it is, and neither CSS nor HTML takes for syntax within a URL. */
#define PLAIN UNRESERVED "!$&*+,/:;=?@"
#define REFUSE(error, ...) CT_BAD_INPUT(error, "sig", __VA_ARGS__)

static bool starts_sig(const char *at)
{
    return (*at == '?' || *at == '&') && strncmp(at + 1, "sig=", strlen("sig=")) == 0;
}

enum celltex_status ct_signed_find(const char *target, bool has_body, size_t *size,
                                   struct celltex_error *error)
{
    if (has_body)
        return REFUSE(error, "This server answers only signed URLs, and a body is not signed. Put "
                             "its parameters in the URL.");
    const char *mark = NULL;
    for (const char *at = strpbrk(target, "?&"); at; at = strpbrk(at + 1, "?&"))
        mark = starts_sig(at) ? at : mark;
    if (!mark)
        return REFUSE(error, "This server answers only signed URLs, and this one has no sig. "
                             "`celltex sign URL` adds it.");
    const char *digits = mark + CT_SIG_OFFSET;
    if (strspn(digits, CT_HEX_DIGITS) != CT_SIG_DIGITS || strcspn(digits, "?&") != CT_SIG_DIGITS)
        return REFUSE(error, "sig must be %d hex digits.", CT_SIG_DIGITS);
    *size = (size_t)(mark - target);
    return CELLTEX_OK;
}

/* Reads the first `size` bytes of a target as the server does. */
static enum celltex_status read_target(const char *target, size_t size, struct celltex_spec **spec,
                                       struct celltex_error *error)
{
    char *path = strndup(target, size);
    if (!path)
        return CT_NO_MEMORY(error);
    char *query = path;
    ct_text_split(&query, '?');
    struct ct_reader reader;
    ct_reader_begin(&reader, error);
    ct_reader_query(&reader, query ? query : "");
    ct_reader_path(&reader, path);
    free(path);
    return ct_reader_finish(&reader, spec);
}

/* Fails with CELLTEX_BAD_INPUT, and no useful words, unless the target gives this spec. A NULL one
 * stands for parameters that are refused. */
static enum celltex_status compare(const char *target, const struct celltex_spec *spec,
                                   struct celltex_error *error)
{
    struct celltex_spec *other = NULL;
    enum celltex_status status = read_target(target, strlen(target), &other, error);
    bool same = other && spec ? strcmp(other->canonical, spec->canonical) == 0 : other == spec;
    celltex_spec_destroy(other);
    if (status == CELLTEX_NO_MEMORY)
        return status;
    return same ? CELLTEX_OK : CELLTEX_BAD_INPUT;
}

/* Each pair of `rest` starts with its "?" or "&". */
static enum celltex_status check_names(const char *rest, struct celltex_error *error)
{
    while (*rest != '\0') {
        size_t size = strcspn(++rest, "&");
        size_t name_size = strcspn(rest, "=&");
        char name[256] = "";
        memcpy(name, rest, CT_MIN(name_size, sizeof name - 1));
        ct_text_percent_decode(name);
        if (!ct_name_is_ignored(ct_text_trim(name), size <= name_size + 1))
            return REFUSE(error, "\"%s\" follows sig, so it is not signed. Sign the whole URL.",
                          ct_quote(name).text);
        rest += size;
    }
    return CELLTEX_OK;
}

enum celltex_status ct_signed_check(const char *target, size_t size, bool is_right,
                                    struct celltex_error *error)
{
    if (!is_right)
        return REFUSE(error, "sig does not match. The URL has changed since it was signed, or "
                             "another key signed it.");
    const char *rest = target + size + CT_SIG_OFFSET + CT_SIG_DIGITS;
    /* The usual case: sig is a pair of its own at the end of the query. */
    bool after_query = memchr(target, '?', size) != NULL;
    if (*rest == '\0' && target[size] == (after_query ? '&' : '?'))
        return CELLTEX_OK;
    if (check_names(rest, error) != CELLTEX_OK)
        return error->status;
    struct celltex_spec *spec = NULL;
    enum celltex_status status = read_target(target, size, &spec, error);
    if (status != CELLTEX_NO_MEMORY)
        status = compare(target, spec, error);
    if (status == CELLTEX_BAD_INPUT)
        (void)REFUSE(error, "sig, or what follows it, would change the picture. End the query "
                            "with sig, as `celltex sign` does.");
    celltex_spec_destroy(spec);
    return status;
}

/* Whether a path's segment is `name`, perhaps with an ending. */
static bool is_segment(const char *at, const char *name)
{
    const char *after = ct_text_after(at, name);
    return after && strchr("/.?#", *after);
}

const char *ct_signed_route(const char *url)
{
    size_t length = strcspn(url, "=?#");
    const char *slashes = strstr(url, "//");
    bool has_host = slashes && slashes < url + length && (slashes == url || slashes[-1] == ':');
    const char *route = NULL;
    bool is_seed = false;
    size_t start = has_host ? (size_t)(slashes - url) + 3 + strcspn(slashes + 2, "/") : 0;
    for (size_t i = start; i < length; i += strcspn(url + i, "/") + 1) {
        const char *at = url + i;
        if (!is_seed && (is_segment(at, "texture") || (!route && is_segment(at, "points"))))
            route = at;
        is_seed = route && !is_seed && is_segment(at, "seed");
    }
    return route;
}

/* The byte that an escape at `at` stands for, or -1 if there is no escape. */
static int escaped_at(const char *at)
{
    int high = *at == '%' ? ct_text_hex_value(at[1]) : -1;
    int low = high >= 0 ? ct_text_hex_value(at[2]) : -1;
    return low >= 0 ? high * 16 + low : -1;
}

static void encode(const char *at, const char *end, struct ct_buffer *out)
{
    bool in_path = true;
    int brackets = 0;
    for (; at < end; at++) {
        if (starts_sig(at) && (in_path || *at == '&')) {
            bool opens_query = *at == '?';
            at += strcspn(at + 1, in_path && !opens_query ? "&?" : "&");
            if (opens_query && at + 1 < end) {
                ct_buffer_text(out, "?");
                in_path = false;
                at++;
            }
            continue;
        }
        in_path &= *at != '?';
        brackets += (*at == '(') - (*at == ')');
        int escaped = escaped_at(at);
        if (in_path && escaped > 0 && strchr(UNRESERVED, escaped)) {
            /* Some browsers decode these in a path. */
            ct_buffer_append(out, &(char){(char)escaped}, 1);
            at += 2;
        } else if ((escaped >= 0 || strchr(PLAIN, *at)) &&
                   !(in_path && brackets > 0 && *at == '/')) {
            ct_buffer_append(out, at, 1);
        } else {
            ct_buffer_printf(out, "%%%02X", (unsigned char)*at);
        }
        /* HTML would take these out again. */
        for (bool is_and = *at == '&'; is_and && ct_text_after(at + 1, "amp;");)
            at += strlen("amp;");
    }
}

/* Browsers take "." and ".." out of a path. */
static bool has_dot_segment(const char *target)
{
    for (const char *at = target; *at == '/'; at += 1 + strcspn(at + 1, "/?")) {
        size_t dots = strspn(at + 1, ".");
        if (dots >= 1 && dots <= 2 && dots == strcspn(at + 1, "/?"))
            return true;
    }
    return false;
}

/* Appends the target, from `rest` up to `end`, and a blank signature. */
static enum celltex_status append_target(struct ct_signable *signable, const char *rest,
                                         const char *end, const struct celltex_spec *spec,
                                         struct celltex_error *error)
{
    struct ct_buffer *url = &signable->url;
    encode(rest, end, url);
    signable->end = url->size;
    if (!url->failed)
        ct_buffer_printf(url, "%csig=%0*d", strchr(url->data + signable->start, '?') ? '&' : '?',
                         CT_SIG_DIGITS, 0);
    if (url->failed)
        return CT_NO_MEMORY(error);
    const char *target = url->data + signable->start;
    return has_dot_segment(target) ? CELLTEX_BAD_INPUT : compare(target, spec, error);
}

/* A "#" may start a colour. The fragment starts at the first one that the picture can do without.
 */
static enum celltex_status append_rest(struct ct_signable *signable, const char *rest,
                                       const struct celltex_spec *spec, struct celltex_error *error)
{
    size_t size = signable->url.size;
    for (const char *end = rest;; end++) {
        end += strcspn(end, "#");
        signable->url.size = size;
        enum celltex_status status = append_target(signable, rest, end, spec, error);
        if (status == CELLTEX_OK)
            ct_buffer_text(&signable->url, end);
        if (status != CELLTEX_BAD_INPUT)
            return signable->url.failed ? CT_NO_MEMORY(error) : status;
        if (*end == '\0')
            return CT_BAD_INPUT(error, NULL,
                                "A browser would not send this URL as it is written. Put its "
                                "parameters in a plain query: /texture?seed=7&size=256.");
    }
}

static enum celltex_status read_input(const char *input, struct celltex_spec **spec,
                                      struct celltex_error *error)
{
    char *word = strdup(input);
    if (!word)
        return CT_NO_MEMORY(error);
    struct ct_reader reader;
    ct_reader_begin(&reader, error);
    ct_reader_input(&reader, word);
    free(word);
    return ct_reader_finish(&reader, spec);
}

enum celltex_status ct_signed_prepare(const char *input, struct ct_signable *signable,
                                      struct celltex_error *error)
{
    *signable = (struct ct_signable){0};
    bool is_query = *input == '?' || strcspn(input, "/?") > strcspn(input, "=");
    const char *route = is_query ? input + (*input == '?') : ct_signed_route(input);
    if (!route) /* not quoted, since it may be a key in the wrong place */
        return CT_BAD_INPUT(error, NULL, "Only a URL of /texture or /points can be signed.");
    if (!is_query && route == input)
        ct_buffer_text(&signable->url, ".");
    else if (!is_query)
        ct_buffer_append(&signable->url, input, (size_t)(route - 1 - input));
    signable->start = signable->url.size;
    struct ct_buffer target = {0};
    ct_buffer_printf(&target, "%s%s", is_query ? "/texture?" : "/", route);
    struct celltex_spec *spec = NULL;
    enum celltex_status status =
        target.failed ? CT_NO_MEMORY(error) : read_input(target.data, &spec, error);
    if (status == CELLTEX_OK)
        status = append_rest(signable, target.data, spec, error);
    celltex_spec_destroy(spec);
    ct_buffer_free(&target);
    return status;
}
