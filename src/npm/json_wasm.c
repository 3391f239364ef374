/* spec/json.h without cJSON: JavaScript cuts the text into values, and they are linked up here. */
#include <stdlib.h>

#include "npm/host.h"
#include "spec/json_syntax.h"

struct ct_json {
    struct ct_json_value value;
    struct ct_json *last;  /* of its items */
    struct ct_json *newer; /* every value of the tree, in the order it was added */
    char *text;
};

static struct {
    struct ct_json *root, *newest;
} tree;

/* Appends a value to `parent`, or with NULL starts the tree. Takes over `name` and `text`, which
 * may be NULL. Out of memory, it traps, and JavaScript starts the module afresh. */
CT_EXPORT(struct ct_json *, json_add, struct ct_json *parent, enum ct_json_kind kind, char *name,
          char *text, double number)
{
    struct ct_json *item = calloc(1, sizeof *item);
    if (!item)
        abort();
    item->value =
        (struct ct_json_value){.kind = kind, .name = name, .text = text, .number = number};
    item->text = text;
    if (!parent) {
        tree.root = item;
    } else {
        *(parent->last ? &parent->last->value.next : &parent->value.first) = item;
        parent->last = item;
        tree.newest->newer = item;
    }
    tree.newest = item;
    return item;
}

struct ct_json *ct_json_parse(const char *text, const char **end)
{
    *end = text;
    tree.root = NULL;
    if (!ct_json_syntax_fault(text))
        ct_host_parse(text);
    return tree.root;
}

struct ct_json_value ct_json_look(const struct ct_json *item)
{
    return item->value;
}

void ct_json_destroy(struct ct_json *root)
{
    while (root) {
        struct ct_json *newer = root->newer;
        free(root->value.name);
        free(root->text);
        free(root);
        root = newer;
    }
}
