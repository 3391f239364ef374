/* Tests add themselves: the file's name becomes the test case, for CK_RUN_CASE. */
#ifndef TEST_RUNNER_H
#define TEST_RUNNER_H

#include <check.h>
#include <stdio.h>

#include "base/common.h"

void runner_add(const TTest *test, int count);

/* The body runs `count` times, each in a process of its own, with the round in `_i`. */
#define TEST_EACH(name, count)                                \
    static const TTest *name;                                 \
    __attribute__((constructor)) static void add_##name(void) \
    {                                                         \
        runner_add(name, (int)(count));                       \
    }                                                         \
    START_TEST(name)

#define TEST(name) TEST_EACH(name, 1)

#define ASSERT_HAS(text, part) \
    ck_assert_msg(strstr(text, part), "\"%s\" is not in: %.900s", part, text)

#endif
