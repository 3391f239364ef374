#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static enum celltex_status cannot_write(const struct ct_output *output, int cause,
                                        struct celltex_error *error)
{
    return CT_FAIL(error, CELLTEX_FAILED, NULL, "Cannot write %.300s: %s.", output->name,
                   strerror(cause));
}

/* Beside the file, since renaming is atomic only within a file system. */
static int open_temporary(struct ct_output *output, const struct stat *existing)
{
    if (!realpath(output->name, output->path))
        snprintf(output->path, sizeof output->path, "%s", output->name);
    const char *slash = strrchr(output->path, '/');
    snprintf(output->temporary, sizeof output->temporary, "%.*s.celltex-XXXXXX",
             slash ? (int)(slash + 1 - output->path) : 0, output->path);
    int fd = mkostemp(output->temporary, O_CLOEXEC);
    mode_t mask = umask(0);
    umask(mask);
    if (fd >= 0)
        fchmod(fd, existing ? existing->st_mode & 0777 : 0666 & ~mask);
    return fd;
}

enum celltex_status ct_output_open(struct ct_output *output, const char *name,
                                   struct celltex_error *error)
{
    *output = (struct ct_output){.name = name};
    struct stat existing;
    bool exists = stat(name, &existing) == 0;
    if (strcmp(name, "-") == 0) {
        output->name = "standard output";
        output->fd = dup(STDOUT_FILENO);
    } else if (exists && !S_ISREG(existing.st_mode)) {
        output->fd = open(name, O_WRONLY | O_CLOEXEC);
    } else {
        output->fd = open_temporary(output, exists ? &existing : NULL);
    }
    if (output->fd < 0)
        return cannot_write(output, errno, error);
    if (!isatty(output->fd))
        return CELLTEX_OK;
    close(output->fd);
    return CT_BAD_INPUT(error, NULL,
                        "An image would garble the terminal. Add -o out.png, or redirect it.");
}

bool ct_output_write(struct ct_output *output, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size && output->cause == 0;) {
        ssize_t count = write(output->fd, (const char *)bytes + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            output->cause = errno;
    }
    return output->cause == 0;
}

enum celltex_status ct_output_close(struct ct_output *output, enum celltex_status status,
                                    struct celltex_error *error)
{
    bool moves = output->temporary[0] != '\0';
    bool whole = status == CELLTEX_OK && output->cause == 0;
    if (whole && moves && (fsync(output->fd) != 0 || rename(output->temporary, output->path) != 0))
        output->cause = errno;
    close(output->fd);
    if (output->cause != 0)
        status = cannot_write(output, output->cause, error);
    if (status != CELLTEX_OK && moves)
        unlink(output->temporary);
    return status;
}
