/* Cuts delimited text into rows and fields, with the quoting of RFC 4180. It allocates nothing. */
#ifndef CT_CSV_H
#define CT_CSV_H

#include "base/common.h"

enum { CT_CSV_COLUMNS = 256 };

/* Set `next` and `delimiter`, and leave the rest zero. */
struct ct_csv {
    const char *next;
    char delimiter; /* a space stands for any run of spaces and tabs */
    size_t lines_passed;

    /* The row at hand. */
    size_t line;     /* where it starts, from 1 */
    size_t count;    /* of its fields, up to the last that is not empty, and the limit above */
    bool is_comment; /* it starts with "# ", which is not part of a field */
    bool is_cut;     /* a quote is still open at the end of the text */
    struct ct_csv_span {
        const char *start, *end;
    } fields[CT_CSV_COLUMNS];
};

/* Moves to the next row that is not empty. Lines may end in LF, CRLF or CR. */
bool ct_csv_next(struct ct_csv *csv);

struct ct_csv_field {
    char text[160];
};

/* Without its quotes and the space round it; cut if it is long, and empty past the row's end. */
struct ct_csv_field ct_csv_field(const struct ct_csv *csv, size_t column);

#endif
