/* What the tests of the real server share. */
#ifndef TEST_EXPECT_H
#define TEST_EXPECT_H

#include "runner/runner.h"
#include "support/client.h"
#include "support/process.h"

/* Its first pass takes so long that no test sees its first byte. It needs the flags of PATIENT. */
#define ENDLESS "/texture?size=8192&mode=edge&smooth=1&warp=1&octaves=5&points=3000&tile=1"
#define PATIENT "--max-cost-ms 3600000 --deadline-ms 3600000 "
/* A stream of about 16 MB: far more than the server's window and the sockets hold together. */
#define BULKY "size=2048x1800&points=200000&map=normal&depth=16"
/* A client's receive buffer, for one that stops reading. */
enum { SMALL_WINDOW = 4096 };

/* Freed at the end of its scope. */
#define REPLY __attribute__((cleanup(reply_free))) struct reply

#define ASSERT_HEADER(reply, name, value)                                                    \
    do {                                                                                     \
        struct header_value found = reply_header(&(reply), name);                            \
        ck_assert_msg(strcmp(found.text, value) == 0, "%s is not \"%s\" in %s", name, value, \
                      ct_buffer_string(&(reply).head));                                      \
    } while (0)

/* A connection with a GET under way. */
struct client *asking(const struct child *server, const char *target, int window);

/* Each of these takes ownership of the reply. It is whole, with the library's bytes. */
void expect_image(struct reply reply, const char *query);
/* It is problem+json with these words among the detail, and this parameter unless NULL. */
void expect_problem(struct reply reply, int status, const char *parameter, const char *words);
/* The same, or libmicrohttpd's own HTML, since newer versions refuse more by themselves. With NULL
 * `words`, only the status is checked. */
void expect_refusal(struct reply reply, int status, const char *words);
void expect_status(struct reply reply, int status);

/* Waits until a series of /metrics has the value. */
void await_metric(const struct child *server, const char *name, double value);

#endif
