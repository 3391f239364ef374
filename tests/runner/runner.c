#include "runner/runner.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "render/cpus.h"

/* No test is timed: this only ends one that hangs. */
enum { TIMEOUT_SECONDS = 600 };
enum { MAX_TESTS = 1024, MAX_SHARES = 4 };
enum outcome { PASSED, FAILED, RAN_NOTHING };

static struct {
    const TTest *test;
    int count;
} tests[MAX_TESTS];
static size_t test_count;

void runner_add(const TTest *test, int count)
{
    if (test_count == MAX_TESTS)
        abort();
    tests[test_count].test = test;
    tests[test_count++].count = count;
}

/* Each file is one case, named after it. */
static TCase *case_of(Suite *suite, const TTest *test)
{
    static TCase *current;
    static char names[MAX_TESTS][64];
    static size_t used;
    const char *file = strrchr(test->file, '/') + 1;
    char name[sizeof *names];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(file, "."), file);
    if (used == 0 || strcmp(name, names[used - 1]) != 0) {
        current = tcase_create(memcpy(names[used++], name, sizeof name));
        tcase_set_timeout(current, TIMEOUT_SECONDS);
        suite_add_tcase(suite, current);
    }
    return current;
}

/* The tests, and the rounds of each, are dealt to the shares in turn. */
static enum outcome run_share(int share, int shares)
{
    Suite *suite = suite_create("celltex");
    int dealt = 0;
    for (size_t i = 0; i < test_count; i++) {
        for (int round = 0; round < tests[i].count; round++) {
            if (dealt++ % shares == share)
                tcase_add_loop_test(case_of(suite, tests[i].test), tests[i].test, round, round + 1);
        }
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    enum outcome outcome = srunner_ntests_failed(runner) > 0 ? FAILED
                           : srunner_ntests_run(runner) > 0  ? PASSED
                                                             : RAN_NOTHING;
    srunner_free(runner);
    return outcome;
}

int main(void)
{
    /* So that servers share their state between I/O threads even on a small machine. */
    setenv("CELLTEX_IO_THREADS", "2", 0);
    /* A debugger needs CK_FORK=no, and then wants one process. */
    int shares = getenv("CK_FORK") ? 1 : ct_cpus_usable();
    shares = CT_MIN(shares, MAX_SHARES);
    if (shares == 1)
        return run_share(0, 1) == PASSED ? EXIT_SUCCESS : EXIT_FAILURE;
    bool failed = false;
    for (int share = 0; share < shares; share++) {
        pid_t child = fork();
        if (child == 0)
            return (int)run_share(share, shares);
        failed |= child < 0;
    }
    bool ran = false; /* a misspelt CK_RUN_CASE runs nothing */
    for (int status = 0; wait(&status) > 0;) {
        int outcome = WIFEXITED(status) ? WEXITSTATUS(status) : FAILED;
        ran |= outcome == PASSED;
        failed |= outcome != PASSED && outcome != RAN_NOTHING;
    }
    return ran && !failed ? EXIT_SUCCESS : EXIT_FAILURE;
}
