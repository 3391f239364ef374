/* The one reading layer. Queries and bodies are cut into names and values, which all pass through
 * ct_reader_pair; ct_reader_finish makes a spec of them.
 *
 * The first failure sticks: later calls do nothing, and ct_reader_finish reports it. */
#ifndef CT_READER_H
#define CT_READER_H

#include "spec/json_text.h"
#include "spec/params.h"

/* What a form needs to know beside the spec. With one, a clash between the user's own values is no
 * error: the one that was not given last gives way. */
struct ct_form {
    /* The values as a form shows them: given, the preset's or the default, with nothing dropped or
     * folded into another. Its sites are those of the finished spec. */
    struct celltex_spec shown;
    uint64_t changed; /* the parameters that must be given their shown values, to end a clash */
};

struct ct_reader {
    struct celltex_spec values;
    uint64_t given; /* a bit for each row of ct_params */
    const struct ct_param *latest;
    struct ct_form *form; /* optional: ct_reader_finish fills it in */
    int max_json_depth;
    struct celltex_error *error;
};

/* Every reader begun must be finished. */
void ct_reader_begin(struct ct_reader *reader, struct celltex_error *error);

/* "a=1&b=2", percent-encoded. */
void ct_reader_query(struct ct_reader *reader, const char *query);
/* A JSON object, a form (URL-encoded or multipart) or bare points, in UTF-8 or UTF-16. */
void ct_reader_body(struct ct_reader *reader, const void *body, size_t size);
/* A file of points, in UTF-8, UTF-16 or a code page that extends ASCII. */
void ct_reader_sites_file(struct ct_reader *reader, const void *bytes, size_t size);
/* A URL's whole path, not decoded. What follows "/texture/" is parameters, between "&" or "/",
 * where a size or a preset may stand alone. An ending such as .webp sets `format`. */
void ct_reader_path(struct ct_reader *reader, const char *path);
/* A word of the command line, which it overwrites: a query, or a whole URL. */
void ct_reader_input(struct ct_reader *reader, char *word);
/* The name of a file to write. Its ending, if it has one, must be a format's, and sets `format`. */
void ct_reader_output_name(struct ct_reader *reader, const char *name);

/* On success the caller owns *spec. */
enum celltex_status ct_reader_finish(struct ct_reader *reader, struct celltex_spec **spec);

/* The rest is for the readers of each syntax. */

bool ct_reader_ok(const struct ct_reader *reader);
bool ct_reader_has(const struct ct_reader *reader, const char *name);
/* The parameter that `name`, which it trims in place, stands for. NULL if the name is one to
 * ignore, or is unknown, which fails the reader. `bare` says that it came without a value. */
const struct ct_param *ct_reader_lookup(struct ct_reader *reader, char *name, bool bare);
/* Takes a value, which it may overwrite; NULL is a name without "=". */
void ct_reader_value(struct ct_reader *reader, const struct ct_param *param, char *text);
/* Takes over the parameter's value in `parsed`. */
void ct_reader_take(struct ct_reader *reader, const struct ct_param *param,
                    struct celltex_spec *parsed);
/* ct_reader_lookup and ct_reader_value, for a name and a value of the given sizes, each followed by
 * a NUL. */
void ct_reader_pair(struct ct_reader *reader, char *name, size_t name_size, char *value,
                    size_t value_size);
/* What follows "/texture/" in a path, without its ending. It overwrites `items`. */
void ct_reader_path_items(struct ct_reader *reader, char *items);
/* Whether they are accepted without the spellings of placeholder services. It takes no value. */
bool ct_reader_path_is_plain(struct ct_reader *reader, const char *items);
/* JSON in UTF-8 that has been checked. */
void ct_reader_json(struct ct_reader *reader, const char *text);

#endif
