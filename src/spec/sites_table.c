/* A table does not say how it was saved, so the first rows are surveyed once for each delimiter.
 * The one that finds a header naming x and y, and the most rows of numbers, wins. Without a header
 * the columns must be beyond doubt: two of numbers, perhaps after one that counts the rows.
 *
 * Rows above the points are titles. From there on, every row but a comment or the header again
 * must give a point, so none is lost unnoticed. Whether "1,234" is a fraction or over a thousand
 * is settled last, by the marks in the other numbers. */
#include "spec/sites_table.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "spec/axes.h"
#include "spec/csv.h"

#define REFUSE(table, format, ...) \
    CT_BAD_INPUT((table)->error, "sites", "sites: line %zu " format, __VA_ARGS__)
#define ADD_HEADER "Add a first line that names the columns, such as id,x,y."

enum { SURVEYED_ROWS = 100 };
enum mark { POINT, COMMA, NO_MARK };

struct number {
    double value;
    enum mark mark;
    bool may_be_thousands; /* as in 1,234 and 1.234 */
};

/* Drops a thousands separator that can be nothing else: 1,250.5, 1.250,5, or a no-break space. */
static void join_thousands(char *digits)
{
    static const char *const separators[][2] = {
        {",", "."}, {".", ","}, {"\xc2\xa0", ".,"}, {"\xe2\x80\xaf", ".,"}};
    size_t whole = strspn(digits, CT_DIGITS);
    for (size_t i = 0; whole >= 1 && whole <= 3 && *digits != '0' && i < CT_COUNT(separators);
         i++) {
        const char *group = ct_text_after(digits + whole, separators[i][0]);
        bool is_space = separators[i][1][1] != '\0';
        if (group && strspn(group, CT_DIGITS) == 3 &&
            (group[3] == '\0' ? is_space : strchr(separators[i][1], group[3]) != NULL)) {
            memmove(digits + whole, group, strlen(group) + 1);
            return;
        }
    }
}

static bool read_number(const struct ct_csv *csv, size_t column, struct number *number)
{
    struct ct_csv_field field = ct_csv_field(csv, column);
    char *text = field.text;
    if (ct_text_after(text, "\xe2\x88\x92")) { /* the minus sign */
        text += 2;
        *text = '-';
    }
    char *digits = text + (*text == '-' || *text == '+');
    join_thousands(digits);
    size_t whole = strspn(digits, CT_DIGITS);
    char *mark = digits + whole;
    size_t decimals = *mark == '.' || *mark == ',' ? strspn(mark + 1, CT_DIGITS) : 0;
    number->mark = decimals == 0 ? NO_MARK : (enum mark)(*mark == ',');
    number->may_be_thousands =
        decimals == 3 && mark[4] == '\0' && whole >= 1 && whole <= 3 && *digits != '0';
    if (decimals > 0)
        *mark = '.';
    const char *rest = ct_number_scan(text, &number->value);
    return rest && *rest == '\0';
}

static bool has_number(const struct ct_csv *csv, size_t column)
{
    struct number number;
    return read_number(csv, column, &number);
}

/* How many fields are numbers. `last` gets the columns of the last three, the very last first. */
static size_t count_numbers(const struct ct_csv *csv, size_t last[3])
{
    size_t count = 0;
    last[0] = last[1] = last[2] = 0;
    for (size_t column = 0; column < csv->count && !csv->is_comment; column++) {
        if (has_number(csv, column)) {
            memmove(last + 1, last, 2 * sizeof *last);
            last[0] = column;
            count++;
        }
    }
    return count;
}

static enum ct_axes_verdict read_header(const struct ct_csv *csv, size_t at[2])
{
    struct ct_axes axes = {0};
    for (size_t column = 0; column < csv->count; column++)
        ct_axes_offer(&axes, ct_csv_field(csv, column).text, column);
    return ct_axes_choose(&axes, at);
}

/* pandas names columns 0 and 1 when they have no names. */
static bool is_numbered_header(const struct ct_csv *csv, size_t first)
{
    return csv->count == first + 2 && strcmp(ct_csv_field(csv, first).text, "0") == 0 &&
           strcmp(ct_csv_field(csv, first + 1).text, "1") == 0;
}

struct layout {
    char delimiter;
    size_t score;
    enum ct_axes_verdict named;
    size_t line;    /* of the header; without one, of the first row of numbers */
    size_t width;   /* of the header */
    size_t at[2];   /* the columns of x and y */
    size_t numbers; /* in each row, without a header */
    size_t counter; /* the column that must count the rows, if there are three numbers */
};

static struct layout survey(const char *text, char delimiter)
{
    struct ct_csv csv = {.next = text, .delimiter = delimiter};
    struct layout plain = {.delimiter = delimiter};
    struct layout headed = plain;
    bool header_holds = false;
    for (size_t rows = 0; rows < SURVEYED_ROWS && ct_csv_next(&csv);) {
        size_t last[3];
        size_t numbers = count_numbers(&csv, last);
        if (rows == 0 && *ct_csv_field(&csv, 0).text == '\0' && is_numbered_header(&csv, 1)) {
            headed = (struct layout){delimiter, 0, CT_AXES_FOUND, csv.line, 3, {1, 2}, 0, 0};
        } else if (numbers < 2) {
            struct layout other = {.delimiter = delimiter, .line = csv.line, .width = csv.count};
            other.named = header_holds ? CT_AXES_NONE : read_header(&csv, other.at);
            headed = other.named != CT_AXES_NONE ? other : headed;
        } else {
            if (rows++ == 0)
                plain = (struct layout){delimiter,          0,       CT_AXES_NONE, csv.line, 0,
                                        {last[1], last[0]}, numbers, last[2]};
            plain.score += numbers == csv.count ? 3 : 2;
            header_holds |= headed.named != CT_AXES_NONE && has_number(&csv, headed.at[0]) &&
                            has_number(&csv, headed.at[1]);
        }
    }
    if (plain.score == 0) {
        headed.score = headed.named != CT_AXES_NONE;
        return headed;
    }
    headed.score = plain.score + (size_t)3 * SURVEYED_ROWS;
    /* Between spaces, a title's words would pass for a header's names. */
    return header_holds || (headed.named != CT_AXES_NONE && delimiter != ' ') ? headed : plain;
}

struct table {
    struct ct_csv csv;
    struct layout layout;
    size_t points;
    double first_count;
    bool may_be_header; /* the first row is 0,1, and no later one has two whole numbers */
    bool is_decimal[2]; /* for each mark: whether some number shows it to be a decimal mark */
    struct doubt {
        size_t line;
        struct ct_csv_field field;
    } doubts[2]; /* for each mark, the first number in which it may part thousands */
    struct celltex_error *error;
};

static enum celltex_status check_title(struct table *table)
{
    const struct ct_csv *csv = &table->csv;
    const struct layout *layout = &table->layout;
    int numbers = has_number(csv, layout->at[0]) + has_number(csv, layout->at[1]);
    if (layout->named != CT_AXES_NONE && numbers == 2)
        return REFUSE(table, "has a point above the header in line %zu. Move the header up.",
                      csv->line, layout->line);
    /* One with more fields than a point has is a title with a number in it. */
    if (layout->named == CT_AXES_NONE && numbers == 1 && csv->count <= layout->at[1] + 1)
        return REFUSE(table, "has one number, and a point needs two. Complete or remove it.",
                      csv->line);
    return CELLTEX_OK;
}

static enum celltex_status check_columns(struct table *table)
{
    const struct ct_csv *csv = &table->csv;
    const struct layout *layout = &table->layout;
    if (layout->named != CT_AXES_NONE) {
        /* Text past the header's end is a note, but a number there may have been torn in two. */
        for (size_t column = layout->width; column < csv->count; column++) {
            if (has_number(csv, column))
                return REFUSE(
                    table, "has %zu values, and the header names %zu. Name every column%s",
                    csv->line, csv->count, layout->width,
                    csv->delimiter == ',' ? ", and write decimals as 0.5, not 0,5." : ".");
        }
        return CELLTEX_OK;
    }
    size_t last[3];
    size_t numbers = count_numbers(csv, last);
    struct number count = {0};
    bool counts = read_number(csv, layout->counter, &count);
    table->first_count = table->points == 0 ? count.value == 1 : table->first_count;
    counts &= count.value == table->first_count + (double)table->points;
    if (numbers != layout->numbers || layout->at[0] + 1 != layout->at[1] ||
        (numbers != 2 && (numbers != 3 || !counts)))
        return REFUSE(
            table, "has %zu numbers in %zu columns, so which are x and y? " ADD_HEADER "%s",
            csv->line, numbers, csv->count,
            csv->delimiter == ',' && numbers >= 4 ? " Write decimals as 0.5, not 0,5." : "");
    return CELLTEX_OK;
}

static enum celltex_status read_point(struct table *table, struct ct_buffer *out)
{
    const struct ct_csv *csv = &table->csv;
    bool has_mark = false;
    for (size_t axis = 0; axis < 2; axis++) {
        struct number number;
        struct ct_csv_field field = ct_csv_field(csv, table->layout.at[axis]);
        if (*field.text == '\0')
            return REFUSE(table, "has no %c. Complete or remove it.", csv->line, "xy"[axis]);
        if (!read_number(csv, table->layout.at[axis], &number))
            return REFUSE(table, "has \"%s\" for %c, which is not a number such as 0.25 or 1200.",
                          csv->line, ct_quote(field.text).text, "xy"[axis]);
        has_mark |= number.mark != NO_MARK;
        if (number.mark != NO_MARK && !number.may_be_thousands)
            table->is_decimal[number.mark] = true;
        else if (number.mark != NO_MARK && table->doubts[number.mark].line == 0)
            table->doubts[number.mark] = (struct doubt){csv->line, field};
        ct_buffer_text(out, out->size > 0 ? "," : "");
        ct_buffer_number(out, number.value);
    }
    enum celltex_status status = check_columns(table);
    table->may_be_header = table->points++ == 0
                               ? table->layout.named == CT_AXES_NONE && is_numbered_header(csv, 0)
                               : table->may_be_header && has_mark;
    return status;
}

static enum celltex_status check_doubts(struct table *table)
{
    const bool *is_decimal = table->is_decimal;
    const bool trusted[2] = {
        is_decimal[POINT] || !is_decimal[COMMA],
        is_decimal[COMMA] ||
            (table->csv.delimiter == ';' && !is_decimal[POINT] && table->doubts[POINT].line == 0)};
    for (size_t mark = 0; mark < 2; mark++) {
        const struct doubt *doubt = &table->doubts[mark];
        if (doubt->line > 0 && !trusted[mark])
            return REFUSE(table,
                          "has \"%s\", which may be a fraction or over a thousand. Save it with "
                          "decimal points and no thousands separators.",
                          doubt->line, ct_quote(doubt->field.text).text);
    }
    if (table->may_be_header && table->points > 1)
        return REFUSE(table,
                      "is 0 and 1, which may be a point or the columns' names from pandas. Put x,y "
                      "above it if it is a point, and in its place if not.",
                      table->layout.line);
    return CELLTEX_OK;
}

/* A spreadsheet's rows may hold sums, which would pass for a point. */
static bool is_summary(const struct ct_csv *csv)
{
    static const char *const labels[] = {"total", "totals",  "grand total",
                                         "sum",   "average", "mean"};
    bool found = false;
    for (size_t column = 0; column < csv->count; column++) {
        struct ct_csv_field field = ct_csv_field(csv, column);
        for (size_t i = 0; i < CT_COUNT(labels); i++)
            found |= ct_text_equal(field.text, labels[i]);
    }
    return found;
}

static enum celltex_status read_row(struct table *table, struct ct_buffer *out)
{
    const struct ct_csv *csv = &table->csv;
    const struct layout *layout = &table->layout;
    bool named = layout->named != CT_AXES_NONE;
    if (csv->is_cut)
        return REFUSE(table, "opens a quote that is never closed.", csv->line);
    bool is_fence = ct_text_after(csv->fields[0].start, "```") != NULL;
    if (csv->is_comment || is_fence || (named && csv->line == layout->line))
        return CELLTEX_OK;
    if (csv->line < layout->line)
        return check_title(table);
    size_t at[2];
    bool repeats_header = named && !has_number(csv, layout->at[0]) &&
                          read_header(csv, at) == CT_AXES_FOUND &&
                          memcmp(at, layout->at, sizeof at) == 0;
    if (repeats_header)
        return CELLTEX_OK;
    if (is_summary(csv))
        return REFUSE(table, "looks like a total, not a point. Remove or rename it.", csv->line);
    return read_point(table, out);
}

enum celltex_status ct_sites_from_table(const char *text, struct ct_buffer *out,
                                        struct celltex_error *error)
{
    struct table table = {.error = error};
    /* Of equal scores the first wins: "0,1;0,2" also has two numbers between its commas. */
    for (const char *delimiter = "\t;|, "; *delimiter != '\0'; delimiter++) {
        struct layout layout = survey(text, *delimiter);
        table.layout = layout.score > table.layout.score ? layout : table.layout;
    }
    if (table.layout.named == CT_AXES_AMBIGUOUS)
        return REFUSE(&table, "names several columns for x or y. Call the right two x and y.",
                      table.layout.line);
    table.csv = (struct ct_csv){.next = text, .delimiter = table.layout.delimiter};
    while (table.layout.score > 0 && ct_csv_next(&table.csv)) {
        if (read_row(&table, out) != CELLTEX_OK)
            return error->status;
    }
    if (table.points == 0)
        return CT_BAD_INPUT(error, "sites",
                            "sites: no line has two numbers. Write one point to a line, such as "
                            "0.25,0.5, or send JSON.");
    return check_doubts(&table);
}
