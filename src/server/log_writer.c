#include "server/log_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* About 3,000 lines of ordinary length. */
#define BUFFER_BYTES (512 * CT_KIB)
enum { LAST_WAIT_SECONDS = 2 };

/* Lines gather in one buffer while the thread writes the other. */
struct ct_log_writer {
    int fd;
    pthread_t thread;
    atomic_size_t dropped;
    pthread_mutex_t lock; /* over the next three */
    bool closing;
    int gathering; /* which buffer */
    size_t size;
    pthread_cond_t changed;
    char buffers[2][BUFFER_BYTES];
};

/* Returns how many bytes the file refused. */
static size_t write_all(int fd, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t written = write(fd, bytes, size);
        if (written > 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (written < 0 && (errno == EAGAIN || errno == EINTR)) {
            poll(&(struct pollfd){fd, POLLOUT, 0}, 1, -1);
        } else {
            break;
        }
    }
    return size;
}

/* A pipe takes up to PIPE_BUF bytes whole or not at all, so its reader never sees half a line. */
static void write_lines(struct ct_log_writer *writer, const char *lines, const char *end)
{
    while (lines < end) {
        const char *last = memrchr(lines, '\n', CT_MIN((size_t)(end - lines), PIPE_BUF));
        size_t size = (size_t)(last + 1 - lines);
        for (size_t at = size - write_all(writer->fd, lines, size); at < size; at++)
            writer->dropped += lines[at] == '\n';
        lines += size;
    }
}

static void *run(void *argument)
{
    struct ct_log_writer *writer = argument;
    pthread_mutex_lock(&writer->lock);
    while (writer->size > 0 || !writer->closing) {
        if (writer->size == 0) {
            pthread_cond_wait(&writer->changed, &writer->lock);
            continue;
        }
        const char *lines = writer->buffers[writer->gathering];
        const char *end = lines + writer->size;
        writer->gathering = !writer->gathering;
        writer->size = 0;
        pthread_mutex_unlock(&writer->lock);
        write_lines(writer, lines, end);
        pthread_mutex_lock(&writer->lock);
    }
    pthread_mutex_unlock(&writer->lock);
    return NULL;
}

static int open_file(const char *path)
{
    if (strcmp(path, "-") == 0)
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    const int flags = O_CREAT | O_APPEND | O_CLOEXEC | O_NONBLOCK;
    int fd = open(path, O_WRONLY | flags, 0640);
    /* A named pipe with no reader yet opens only this way without waiting for one. */
    return fd < 0 && errno == ENXIO ? open(path, O_RDWR | flags, 0640) : fd;
}

static void release(struct ct_log_writer *writer)
{
    int cause = errno;
    if (writer->fd >= 0)
        close(writer->fd);
    pthread_cond_destroy(&writer->changed);
    pthread_mutex_destroy(&writer->lock);
    free(writer);
    errno = cause;
}

struct ct_log_writer *ct_log_writer_create(const char *path)
{
    struct ct_log_writer *writer = calloc(1, sizeof *writer);
    if (!writer)
        return NULL;
    pthread_mutex_init(&writer->lock, NULL);
    pthread_cond_init(&writer->changed, NULL);
    writer->fd = open_file(path);
    if (writer->fd >= 0) {
        errno = pthread_create(&writer->thread, NULL, run, writer);
        if (errno == 0)
            return writer;
    }
    release(writer);
    return NULL;
}

void ct_log_writer_destroy(struct ct_log_writer *writer)
{
    if (!writer)
        return;
    pthread_mutex_lock(&writer->lock);
    writer->closing = true;
    pthread_cond_signal(&writer->changed);
    pthread_mutex_unlock(&writer->lock);
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += LAST_WAIT_SECONDS;
    if (pthread_timedjoin_np(writer->thread, NULL, &deadline) == 0)
        release(writer);
    else /* It is stuck in a write, and keeps its memory until the process ends. */
        pthread_detach(writer->thread);
}

void ct_log_writer_add(struct ct_log_writer *writer, const char *line)
{
    size_t size = line ? strlen(line) : 0;
    pthread_mutex_lock(&writer->lock);
    if (line && writer->size + size <= BUFFER_BYTES) {
        memcpy(writer->buffers[writer->gathering] + writer->size, line, size);
        writer->size += size;
    } else {
        writer->dropped++;
    }
    pthread_mutex_unlock(&writer->lock);
    pthread_cond_signal(&writer->changed);
}

size_t ct_log_writer_dropped(const struct ct_log_writer *writer)
{
    return writer ? writer->dropped : 0;
}
