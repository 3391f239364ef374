/* Files for tests. Each function exits if it fails. */
#ifndef TEST_FILES_H
#define TEST_FILES_H

#include "base/buffer.h"

/* A new, empty folder beside the running program. */
struct folder {
    char path[512];
};

struct folder folder_create(void);
void folder_remove(const struct folder *folder);
/* The path is made as by printf. */
struct ct_buffer file_read(const char *format, ...) CT_PRINTF(1, 2);
void file_write(const struct folder *folder, const char *name, const void *bytes, size_t size);

#endif
