/* For the helpers, which also serve programs that do not use check. Under check, the exit fails
 * the test that is running. */
#ifndef TEST_REQUIRE_H
#define TEST_REQUIRE_H

#include <stdio.h>
#include <stdlib.h>

#define REQUIRE(condition)                                                                 \
    do {                                                                                   \
        if (!(condition)) {                                                                \
            fprintf(stderr, "%s:%d: does not hold: %s\n", __FILE__, __LINE__, #condition); \
            _Exit(1);                                                                      \
        }                                                                                  \
    } while (0)

#endif
