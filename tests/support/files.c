#include "support/files.h"

#include "support/format.h"
#include "support/process.h"

struct folder folder_create(void)
{
    struct folder folder;
    snprintf(folder.path, sizeof folder.path, "%s", built_program("scratch-XXXXXX"));
    REQUIRE(mkdtemp(folder.path));
    return folder;
}

void folder_remove(const struct folder *folder)
{
    REQUIRE(shell(NULL, "rm -r '%s'", folder->path) == 0);
}

struct ct_buffer file_read(const char *format, ...)
{
    FORMAT_INTO(path, format);
    FILE *file = fopen(path, "re");
    REQUIRE(file);
    struct ct_buffer contents = {0};
    char block[4096];
    while (!feof(file) && !ferror(file))
        ct_buffer_append(&contents, block, fread(block, 1, sizeof block, file));
    fclose(file);
    free(path);
    return contents;
}

void file_write(const struct folder *folder, const char *name, const void *bytes, size_t size)
{
    char path[sizeof folder->path + 64];
    snprintf(path, sizeof path, "%s/%s", folder->path, name);
    FILE *file = fopen(path, "we");
    REQUIRE(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}
