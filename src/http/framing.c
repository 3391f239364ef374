#include "http/framing.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define NAME_MARKS "!#$%&'*+-.^_`|~"
#define HOST_MARKS ".:-_~[]%!$&'()*+,;="
#define FOLDED "A header must be one line, without NUL or a lone carriage return."

enum {
    HEADER_KB = 32,   /* beside the longest URL */
    ANSWER_KB = 4,    /* for the headers of the answer */
    RECORD_BYTES = 64 /* what libmicrohttpd keeps for each header, cookie and argument */
};

static size_t head_limit_kb(const struct ct_http_limits *limits)
{
    return (size_t)limits->max_url_kb + HEADER_KB;
}

size_t ct_framing_memory(const struct ct_http_limits *limits)
{
    return (head_limit_kb(limits) + ANSWER_KB) * CT_KIB;
}

static size_t head_size(const struct ct_request *request)
{
    return MHD_get_connection_info(request->mhd, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)
        ->header_size;
}

static enum MHD_Result add_size(void *context, enum MHD_ValueKind kind, const char *name,
                                size_t name_size, const char *value, size_t value_size)
{
    (void)value;
    size_t *size = context;
    *size += RECORD_BYTES;
    /* Trailers lie outside the head, and the Cookie header is copied to be taken apart. */
    if (kind == MHD_FOOTER_KIND ||
        (kind == MHD_HEADER_KIND && ct_text_equal(name, MHD_HTTP_HEADER_COOKIE)))
        *size += name_size + value_size + strlen(": \r\n");
    return MHD_YES;
}

unsigned ct_framing_check_head_size(struct ct_request *request)
{
    const int kinds = MHD_HEADER_KIND | MHD_COOKIE_KIND | MHD_GET_ARGUMENT_KIND | MHD_FOOTER_KIND;
    size_t size = head_size(request);
    MHD_get_connection_values_n(request->mhd, (enum MHD_ValueKind)kinds, add_size, &size);
    size_t limit_kb = head_limit_kb(&request->service->limits);
    if (size <= limit_kb * CT_KIB)
        return 0;
    ct_error_set(&request->error, CELLTEX_OVER_LIMIT, NULL,
                 "The URL and headers need more than the limit of %zu KiB (max-url-kb plus %d).",
                 limit_kb, HEADER_KB);
    return MHD_HTTP_REQUEST_HEADER_FIELDS_TOO_LARGE;
}

unsigned ct_framing_check_body_size(struct ct_request *request, unsigned long long size)
{
    int max_kb = request->service->limits.max_body_kb;
    if (size <= (size_t)max_kb * CT_KIB)
        return 0;
    ct_error_set(&request->error, CELLTEX_OVER_LIMIT, NULL,
                 "The body is larger than the limit of %d KiB (max-body-kb).", max_kb);
    return MHD_HTTP_CONTENT_TOO_LARGE;
}

static unsigned refuse(struct ct_request *request, const char *fault)
{
    ct_error_set(&request->error, CELLTEX_BAD_INPUT, NULL, "%s", fault);
    return MHD_HTTP_BAD_REQUEST;
}

unsigned ct_framing_check_length(struct ct_request *request)
{
    const char *length = ct_request_header(request, MHD_HTTP_HEADER_CONTENT_LENGTH);
    if (!length)
        return 0;
    if (!ct_text_consists_of(length, CT_DIGITS))
        return refuse(request, "Content-Length must be one number, in digits only.");
    return ct_framing_check_body_size(request, strtoull(length, NULL, 10));
}

/* Skips letters, digits and `marks`. */
static const char *skip_word(const char *text, const char *marks)
{
    while (*text != '\0' && (isalnum((unsigned char)*text) || strchr(marks, *text)))
        text++;
    return text;
}

struct survey {
    int hosts, lengths, codings;
    const char *fault;
    uintptr_t line_end; /* of the line before; 0 if libmicrohttpd checks the lines itself */
};

/* Before 1.0, libmicrohttpd adds a folded line to the header's name, and cuts a line at a NUL. It
 * parses in place, so either shows as text that does not start one line ending after the last. */
static bool follows(const struct survey *survey, uintptr_t start, size_t line_endings)
{
    size_t gap = start - survey->line_end;
    return survey->line_end == 0 || (gap >= line_endings && gap <= line_endings * strlen("\r\n"));
}

static enum MHD_Result survey_header(void *context, enum MHD_ValueKind kind, const char *name,
                                     size_t name_size, const char *value, size_t value_size)
{
    (void)kind;
    struct survey *survey = context;
    if (!follows(survey, (uintptr_t)name, 1) || memchr(value, '\r', value_size))
        survey->fault = FOLDED;
    else if (name_size == 0 || skip_word(name, NAME_MARKS) != name + name_size)
        survey->fault = "A header's name must be one word, with no space before the colon.";
    if (survey->line_end != 0)
        survey->line_end = (uintptr_t)value + value_size;
    survey->hosts += ct_text_equal(name, MHD_HTTP_HEADER_HOST);
    survey->lengths += ct_text_equal(name, MHD_HTTP_HEADER_CONTENT_LENGTH);
    survey->codings += ct_text_equal(name, MHD_HTTP_HEADER_TRANSFER_ENCODING);
    return survey->fault ? MHD_NO : MHD_YES;
}

static const char *host_fault(const struct ct_request *request, int hosts)
{
    if (hosts == 0)
        return request->is_http_1_1 ? "An HTTP/1.1 request needs a Host header." : NULL;
    const char *rest = skip_word(ct_request_header(request, MHD_HTTP_HEADER_HOST), HOST_MARKS);
    bool valid = hosts == 1 && *rest == '\0';
    return valid ? NULL : "A request must have one Host header, which names one host.";
}

static const char *body_fault(const struct ct_request *request, const struct survey *survey)
{
    if (survey->lengths + survey->codings > 1)
        return "A request may have one Content-Length or one Transfer-Encoding header, no more.";
    if (survey->codings == 0)
        return NULL;
    if (!request->is_http_1_1)
        return "HTTP/1.0 has no Transfer-Encoding. Send Content-Length.";
    const char *coding = ct_request_header(request, MHD_HTTP_HEADER_TRANSFER_ENCODING);
    return ct_text_equal(coding, "chunked") ? NULL : "Transfer-Encoding must be chunked.";
}

unsigned ct_framing_check(struct ct_request *request, const char *method, const char *version)
{
    struct survey survey = {0};
    if (MHD_get_version()[0] == '0')
        survey.line_end = (uintptr_t)version + strlen(version);
    MHD_get_connection_values_n(request->mhd, MHD_HEADER_KIND, survey_header, &survey);
    const char *fault = survey.fault;
    if (!fault && !follows(&survey, (uintptr_t)method + head_size(request), 2))
        fault = FOLDED;
    fault = fault ? fault : host_fault(request, survey.hosts);
    fault = fault ? fault : body_fault(request, &survey);
    return fault ? refuse(request, fault) : ct_framing_check_length(request);
}
