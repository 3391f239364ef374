/* A parsed JSON text. json.c makes it with cJSON; the WebAssembly build has JavaScript do it. */
#ifndef CT_JSON_H
#define CT_JSON_H

enum ct_json_kind {
    CT_JSON_NULL,
    CT_JSON_FALSE,
    CT_JSON_TRUE,
    CT_JSON_NUMBER,
    CT_JSON_STRING,
    CT_JSON_ARRAY,
    CT_JSON_OBJECT
};

struct ct_json;

/* One value of the tree, valid until the tree is destroyed. */
struct ct_json_value {
    enum ct_json_kind kind;
    char *name; /* of an object's member; names that repeat are all kept */
    const char *text;
    double number;
    const struct ct_json *first, *next; /* its first item, and the item after it; or NULL */
};

/* NULL if the text is broken or memory runs out; *end is then where the parser gave up. */
struct ct_json *ct_json_parse(const char *text, const char **end);
struct ct_json_value ct_json_look(const struct ct_json *item);
void ct_json_destroy(struct ct_json *root);

#endif
