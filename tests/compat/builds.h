/* The release and today's build, side by side. */
#ifndef TEST_BUILDS_H
#define TEST_BUILDS_H

#include "runner/runner.h"
#include "support/client.h"
#include "support/process.h"

enum build { RELEASED, CURRENT, BUILDS };

/* The variable RELEASE names the release, such as 1.1.0. This is its second number. */
int release_minor(void);
/* The program that was linked against the release's library. */
const char *release_caller(void);

/* The folder that holds the build's program and shared library. */
const char *build_folder(enum build build);

/* Starts the server of each. `variables` are assignments for the shell; either text may be "". */
void servers_start(struct child servers[BUILDS], const char *variables, const char *flags);
void servers_stop(struct child servers[BUILDS]);

/* Both files decode to the same pixels, or for a lossy WebP or an SVG to much the same. */
void expect_same_picture(const struct ct_buffer files[BUILDS], const char *what);

#endif
