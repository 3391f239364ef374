/* Input as people write it: the tables that the reader's tests and the server's share. */
#ifndef TEST_FORMS_H
#define TEST_FORMS_H

#include "support/client.h"

/* A query and a body, either of which may be NULL. */
struct input {
    const char *query, *body;
    size_t body_size;
};

/* Asks /texture for it, by POST if it has a body, and reads the reply. */
struct reply input_send(struct client *client, struct input input);

/* The input means the same as the clean query. */
struct form {
    const char *clean;
    struct input input;
};

/* The input is refused for this parameter ("" for none), with these words among the detail. */
struct mistake {
    const char *parameter, *words;
    struct input input;
};

extern const struct form forms[];
extern const struct mistake mistakes[];
extern const size_t form_count, mistake_count;

#endif
