#include <stdlib.h>
#include <string.h>

#include "fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *query = strndup((const char *)data, size);
    exercise(query, NULL, 0);
    free(query);
    return 0;
}
