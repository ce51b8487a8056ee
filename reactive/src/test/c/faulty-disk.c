/* A preloaded library that makes one folder behave like a bad network mount. Files in that folder steer it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static _Atomic long opened_at;

/* Whether there is such a marker beside the path, which must be no marker itself. */
static int marked(const char *path, const char *name, char *marker) {
    const char *slash = strrchr(path, '/');
    if (!slash || slash[1] == '.') return 0;
    snprintf(marker, PATH_MAX, "%.*s/.%s", (int) (slash - path), path, name);
    return access(marker, F_OK) == 0;
}

static void hang_while(const char *path, const char *name) {
    char marker[PATH_MAX];
    while (marked(path, name, marker)) usleep(5000);
}

static long millis(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void tally(const char *path, const char *name) {
    char marker[PATH_MAX];
    int file = marked(path, name, marker) ? open(marker, O_WRONLY | O_APPEND) : -1;
    if (file >= 0) {
        dprintf(file, ".");
        close(file);
    }
}

/* Returns the seconds by which the file's times are to lag. */
static int before_stat(const char *path) {
    char marker[PATH_MAX];
    hang_while(path, "stat-hangs");
    tally(path, "stats");
    if (opened_at && millis() - opened_at >= 40) {
        tally(path, "late-stat-hangs");
        hang_while(path, "late-stat-hangs");
    }
    return marked(path, "clock-lags", marker);
}

/* A JDK uses one of these two. */
int statx(int folder, const char *path, int flags, unsigned mask, struct statx *out) {
    int lag = before_stat(path);
    int status = ((__typeof__(&statx)) dlsym(RTLD_NEXT, "statx"))(folder, path, flags, mask, out);
    out->stx_mtime.tv_sec -= lag;
    out->stx_ctime.tv_sec -= lag;
    return status;
}

int stat64(const char *path, struct stat64 *out) {
    int lag = before_stat(path);
    int status = ((__typeof__(&stat64)) dlsym(RTLD_NEXT, "stat64"))(path, out);
    out->st_mtime -= lag;
    out->st_ctime -= lag;
    return status;
}

int open64(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    char marker[PATH_MAX];
    hang_while(path, "open-hangs");
    if (strstr(path, "/.late-stat-hangs")) opened_at = 0;
    if (marked(path, "late-stat-hangs", marker)) opened_at = millis();
    if (marked(path, "open-is-slow", marker)) usleep(20000);
    return ((__typeof__(&open64)) dlsym(RTLD_NEXT, "open64"))(path, flags, mode);
}
