#include "spec/csv.h"

#include <string.h>

#include "base/text.h"

static bool is_blank(char letter)
{
    return letter == ' ' || letter == '\t';
}

static bool is_delimiter(const struct ct_csv *csv, char letter)
{
    return csv->delimiter == ' ' ? is_blank(letter) : letter == csv->delimiter;
}

static bool ends_line(char letter)
{
    return letter == '\0' || letter == '\r' || letter == '\n';
}

static void step(struct ct_csv *csv)
{
    csv->lines_passed += *csv->next == '\n' || (*csv->next == '\r' && csv->next[1] != '\n');
    csv->next++;
}

static struct ct_csv_span read_field(struct ct_csv *csv)
{
    while (is_blank(*csv->next) && (csv->delimiter != '\t' || *csv->next == ' '))
        csv->next++;
    const char *start = csv->next;
    /* A doubled quote closes the text and opens it again. */
    while (*csv->next == '"') {
        do
            step(csv);
        while (*csv->next != '"' && *csv->next != '\0');
        csv->is_cut = *csv->next == '\0';
        csv->next += !csv->is_cut;
    }
    while (!ends_line(*csv->next) && !is_delimiter(csv, *csv->next))
        csv->next++;
    return (struct ct_csv_span){start, csv->next};
}

static struct ct_csv_field text_of(struct ct_csv_span span)
{
    while (span.end > span.start && is_blank(span.end[-1]))
        span.end--;
    bool quoted = span.end - span.start >= 2 && *span.start == '"' && span.end[-1] == '"';
    struct ct_csv_field field;
    size_t size = CT_MIN((size_t)(span.end - span.start) - (quoted ? 2 : 0), sizeof field.text - 1);
    memcpy(field.text, span.start + quoted, size);
    field.text[size] = '\0';
    const char *trimmed = ct_text_trim(field.text);
    memmove(field.text, trimmed, strlen(trimmed) + 1);
    return field;
}

bool ct_csv_next(struct ct_csv *csv)
{
    for (csv->count = 0; csv->count == 0 && *csv->next != '\0';) {
        csv->line = csv->lines_passed + 1;
        csv->is_comment = csv->next[0] == '#' && is_blank(csv->next[1]);
        csv->next += csv->is_comment ? 2 : 0;
        bool more = true;
        for (size_t column = 0; more; column++) {
            struct ct_csv_span span = read_field(csv);
            if (column < CT_CSV_COLUMNS) {
                csv->fields[column] = span;
                csv->count = *text_of(span).text != '\0' ? column + 1 : csv->count;
            }
            more = !ends_line(*csv->next);
            if (*csv->next != '\0')
                step(csv);
        }
    }
    return csv->count > 0;
}

struct ct_csv_field ct_csv_field(const struct ct_csv *csv, size_t column)
{
    return column < csv->count ? text_of(csv->fields[column]) : (struct ct_csv_field){""};
}
