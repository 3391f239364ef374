/* A body's or a file's encoding and syntax, told from its bytes: labels are too often wrong. */
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "spec/reader.h"
#include "spec/sites.h"

static void append_utf8(struct ct_buffer *out, uint32_t code)
{
    static const unsigned lead[] = {0x00, 0xc0, 0xe0, 0xf0};
    unsigned more = (unsigned)((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
    unsigned char bytes[4] = {(unsigned char)(lead[more] | code >> (6 * more))};
    for (unsigned i = 1; i <= more; i++)
        bytes[i] = (unsigned char)(0x80 | (code >> (6 * (more - i)) & 0x3f));
    ct_buffer_append(out, bytes, more + 1);
}

static uint32_t utf16_unit(const unsigned char *bytes, bool big_endian)
{
    return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

/* A lone surrogate or an odd last byte comes out as invalid UTF-8, which the caller refuses. */
static void append_utf16(struct ct_buffer *out, const unsigned char *bytes, size_t size,
                         bool big_endian)
{
    for (size_t at = 0; at + 1 < size; at += 2) {
        uint32_t code = utf16_unit(bytes + at, big_endian);
        uint32_t next = at + 3 < size ? utf16_unit(bytes + at + 2, big_endian) : 0;
        if (code >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
            at += 2;
        }
        append_utf8(out, code);
    }
    if (size % 2 != 0)
        ct_buffer_text(out, "\xff");
}

/* Every body starts with a byte-order mark or ASCII, so its first two bytes reveal UTF-16. */
static void decode(struct ct_buffer *out, const unsigned char *bytes, size_t size)
{
    for (int big_endian = 0; size >= 2 && big_endian <= 1; big_endian++) {
        uint32_t first = utf16_unit(bytes, big_endian);
        if (first == 0xfeff || (first > 0 && first < 0x80)) {
            append_utf16(out, bytes, size, big_endian);
            return;
        }
    }
    ct_buffer_append(out, bytes, size);
}

/* Reads one part of a multipart form, from its headers to the end of its value. */
static bool read_part(struct ct_reader *reader, char *part)
{
    char *value = strstr(part, "\r\n\r\n");
    if (!value)
        return false;
    *value = '\0';
    value += 4;
    char *name = strstr(part, " name=");
    if (!name)
        return false;
    name += strlen(" name=");
    name += *name == '"';
    name[strcspn(name, "\";\r")] = '\0';
    ct_reader_pair(reader, name, strlen(name), value, strlen(value));
    return true;
}

/* What FormData and `curl -F` send. The first line gives the boundary. */
static void read_multipart(struct ct_reader *reader, char *text)
{
    char boundary[80] = "\r\n"; /* RFC 2046 allows "--" and 70 characters */
    size_t length = strcspn(text, "\r");
    bool whole = length + 3 <= sizeof boundary;
    if (whole)
        memcpy(boundary + 2, text, length);
    for (char *part = text + length; whole && strncmp(part, "--", 2) != 0;) {
        char *end = strstr(part, boundary);
        whole = end != NULL;
        if (end) {
            *end = '\0';
            whole = read_part(reader, part);
            part = end + 2 + length;
        }
    }
    if (!whole && ct_reader_ok(reader))
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL,
                     "The multipart form is broken or cut short. Send JSON instead.");
}

static char *skip_byte_order_marks(char *text)
{
    while (strncmp(text, "\xef\xbb\xbf", 3) == 0)
        text += 3;
    return text;
}

static void read_sites(struct ct_reader *reader, char *text)
{
    struct celltex_spec parsed = {0};
    if (ct_sites_parse_file(text, &parsed.sites, reader->error) == CELLTEX_OK)
        ct_reader_take(reader, ct_param_find("sites"), &parsed);
}

/* Whether a body that is refused as parameters may be a table of points. A "=" in the first line
 * marks a form, but for Excel's "sep=;". */
static bool is_table(const char *text)
{
    text += strspn(text, CT_SPACES);
    bool is_form = text[strcspn(text, "=\r\n")] == '=' && !ct_text_after(text, "sep=");
    return !is_form && *text != '[' && strncmp(text, "--", 2) != 0 && !strchr(text, '{') &&
           !strstr(text, "\":") && strpbrk(text, CT_DIGITS) && strpbrk(text, ",;|\t ");
}

static void read_text(struct ct_reader *reader, char *text)
{
    text = skip_byte_order_marks(text);
    char *start = text + strspn(text, CT_SPACES);
    /* Quotes, comments and fences are no JSON object, but the JSON reader explains them best. */
    if (*start != '\0' && (strchr("[\"'/", *start) || start[strcspn(start, "{=")] == '{')) {
        ct_reader_json(reader, text);
    } else if (strncmp(text, "--", 2) == 0) {
        read_multipart(reader, text);
        return;
    } else {
        ct_reader_query(reader, start);
    }
    if (reader->error->status == CELLTEX_BAD_INPUT && is_table(start)) {
        reader->error->status = CELLTEX_OK;
        read_sites(reader, text);
    }
}

void ct_reader_body(struct ct_reader *reader, const void *body, size_t size)
{
    if (!ct_reader_ok(reader) || size == 0)
        return;
    struct ct_buffer text = {0};
    decode(&text, body, size);
    size_t valid = ct_text_valid_prefix(text.data, text.size);
    if (text.failed)
        (void)CT_NO_MEMORY(reader->error);
    else if (valid < text.size && strlen(text.data) == text.size && is_table(text.data))
        read_sites(reader, skip_byte_order_marks(text.data)); /* perhaps in a code page */
    else if (valid < text.size)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, NULL,
                     "The body %s at byte %zu. Send text in UTF-8 or UTF-16, without NUL.",
                     text.data[valid] == '\0' ? "holds NUL" : "is not valid UTF-8", valid + 1);
    else
        read_text(reader, text.data);
    ct_buffer_free(&text);
}

/* Only the numbers and the names x and y matter, so other text need not be valid. */
void ct_reader_sites_file(struct ct_reader *reader, const void *bytes, size_t size)
{
    if (!ct_reader_ok(reader))
        return;
    struct ct_buffer text = {0};
    ct_buffer_reserve(&text, 0);
    decode(&text, bytes, size);
    if (text.failed)
        (void)CT_NO_MEMORY(reader->error);
    else if (strlen(text.data) < text.size)
        ct_error_set(reader->error, CELLTEX_BAD_INPUT, "sites",
                     "sites: the file is not text in UTF-8 or UTF-16. Save it as CSV or JSON.");
    else
        read_sites(reader, skip_byte_order_marks(text.data));
    ct_buffer_free(&text);
}
