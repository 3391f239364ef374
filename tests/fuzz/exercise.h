/* What the readers' fuzzers do with their input. */
#ifndef FUZZ_EXERCISE_H
#define FUZZ_EXERCISE_H

#include <stdlib.h>

#include "base/error.h"

/* libFuzzer keeps the input that aborts. */
#define HOLDS(condition) ((condition) ? (void)0 : abort())

/* Aborts unless it blames the input, in clean words. */
void check_refusal(const struct celltex_error *error);

/* Parses the input and aborts unless it is refused in clean words, or round-trips through its
 * canonical form and, if cheap, renders to a sound file. */
void exercise(const char *query, const void *body, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
