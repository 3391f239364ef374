#include "support/process.h"

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/format.h"

const char *built_program(const char *name)
{
    static char path[PATH_MAX];
    ssize_t length = readlink("/proc/self/exe", path, sizeof path - 64);
    REQUIRE(length > 0);
    path[length] = '\0';
    snprintf(strrchr(path, '/') + 1, 64, "%s", name);
    return path;
}

struct child child_start(const char *format, ...)
{
    FORMAT_INTO(command, format);
    int ends[2];
    REQUIRE(pipe2(ends, O_CLOEXEC) == 0);
    pid_t pid = fork();
    REQUIRE(pid >= 0);
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(ends[1], STDOUT_FILENO);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _Exit(127);
    }
    close(ends[1]);
    free(command);
    return (struct child){.pid = pid, .output = ends[0]};
}

int child_finish(struct child *child, struct ct_buffer *output)
{
    char block[4096];
    for (ssize_t size; (size = read(child->output, block, sizeof block)) > 0;) {
        if (output)
            ct_buffer_append(output, block, (size_t)size);
    }
    close(child->output);
    int status = 0;
    REQUIRE(waitpid(child->pid, &status, 0) == child->pid);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void child_pause(const struct child *child)
{
    kill(child->pid, SIGSTOP);
    REQUIRE(waitpid(child->pid, NULL, WUNTRACED) == child->pid);
}

void child_resume(const struct child *child)
{
    kill(child->pid, SIGCONT);
}

struct child server_start_command(const char *command)
{
    struct child server = child_start("%s --port 0", command);
    char line[128] = "";
    for (size_t at = 0; at + 1 < sizeof line && !strchr(line, '\n'); at++)
        REQUIRE(read(server.output, line + at, 1) == 1);
    REQUIRE(strstr(line, "listening on http://"));
    server.port = (int)strtol(strrchr(line, ':') + 1, NULL, 10);
    return server;
}

struct child server_start(const char *format, ...)
{
    FORMAT_INTO(flags, format);
    char command[PATH_MAX + 1024];
    snprintf(command, sizeof command, "exec '%s' serve %s", built_program("celltex"), flags);
    free(flags);
    return server_start_command(command);
}

void server_stop(struct child *server)
{
    kill(server->pid, SIGTERM);
    REQUIRE(child_finish(server, NULL) == 0);
}

double child_memory_mb(const struct child *child, const char *field)
{
    char line[256];
    snprintf(line, sizeof line, "/proc/%d/status", (int)child->pid);
    FILE *file = fopen(line, "re");
    REQUIRE(file);
    while (strncmp(line, field, strlen(field)) != 0)
        REQUIRE(fgets(line, sizeof line, file));
    fclose(file);
    return strtod(line + strlen(field) + 1, NULL) / 1024;
}

int shell(struct ct_buffer *output, const char *format, ...)
{
    FORMAT_INTO(command, format);
    struct child child = child_start("%s", command);
    free(command);
    return child_finish(&child, output);
}

void sleep_ms(int milliseconds)
{
    usleep((useconds_t)milliseconds * 1000);
}
