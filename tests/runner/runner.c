#include "runner/runner.h"

#include <stdlib.h>
#include <string.h>

/* No test is timed: this only ends one that hangs. */
enum { TIMEOUT_SECONDS = 600 };

static Suite *suite;

void runner_add(const TTest *test, int count)
{
    static TCase *current;
    static char names[64][64];
    static size_t used;
    const char *file = strrchr(test->file, '/') + 1;
    char name[sizeof *names];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(file, "."), file);
    if (!suite)
        suite = suite_create("celltex");
    if (used == 0 || strcmp(name, names[used - 1]) != 0) {
        current = tcase_create(memcpy(names[used++], name, sizeof name));
        tcase_set_timeout(current, TIMEOUT_SECONDS);
        suite_add_tcase(suite, current);
    }
    tcase_add_loop_test(current, test, 0, count);
}

int main(void)
{
    /* So that servers share their state between I/O threads even on a small machine. */
    setenv("CELLTEX_IO_THREADS", "2", 0);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    /* A misspelt CK_RUN_CASE runs nothing. */
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
