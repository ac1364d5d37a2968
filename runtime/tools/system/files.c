/* Files, as qbfc and the generated program both need them. A failure leaves errno set. */
#include "tools/system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

void qbfc_guard_descriptors(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 &&
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
            return;
}

/* Its descriptor is at least 3, so setting a child's standard streams cannot overwrite it. */
FILE *qbfc_scratch_file(void)
{
    const char *folder = getenv("TMPDIR");
    char path[QBFC_PATH_MAX];
    snprintf(path, sizeof path, "%s/qbfc-XXXXXX", folder != NULL && *folder ? folder : "/tmp");
    int named = mkstemp(path);
    if (named < 0)
        return NULL;
    unlink(path);
    int fd = fcntl(named, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(named);
    FILE *file = fd < 0 ? NULL : fdopen(fd, "w+");
    if (file == NULL && fd >= 0)
        close(fd);
    return file;
}

bool qbfc_beside(char out[QBFC_PATH_MAX], const char *path, const char *name)
{
    char joined[QBFC_PATH_MAX];
    const char *slash = strrchr(path, '/');
    int folder = name[0] == '/' || slash == NULL ? 0 : (int)(slash + 1 - path);
    if (snprintf(joined, sizeof joined, "%.*s%s", folder, path, name) >= QBFC_PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(out, joined, sizeof joined);
    return true;
}

bool qbfc_follow_links(char target[QBFC_PATH_MAX], const char *path)
{
    char next[QBFC_PATH_MAX];
    bool fits = qbfc_beside(target, "", path);
    for (int depth = 0; fits && depth < 40; depth++) {
        ssize_t length = readlink(target, next, sizeof next - 1);
        if (length < 0)
            return true;
        next[length] = '\0';
        fits = qbfc_beside(target, target, next);
        errno = fits ? ELOOP : errno;
    }
    return false;
}

/* runtime/python/qbfc/diagram.py writes its pictures by the same rules. */
struct qbfc_replacement {
    FILE *stream;
    bool is_open;
    char target[QBFC_PATH_MAX], draft[QBFC_PATH_MAX];
    volatile sig_atomic_t has_draft;
};

/* Static, because a signal handler must find them. */
static qbfc_replacement files_replacements[2];

static void files_remove_drafts(void)
{
    for (size_t i = 0; i < 2; i++)
        if (files_replacements[i].has_draft)
            unlink(files_replacements[i].draft);
}

static void files_end_by_signal(int number)
{
    files_remove_drafts();
    signal(number, SIG_DFL);
    raise(number);
}

/* Every signal that ends a run from outside, unless it is ignored or someone else handles it. */
static void files_guard_drafts(void)
{
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGALRM,   SIGUSR1, SIGUSR2,
                                SIGXCPU, SIGXFSZ, SIGPIPE, SIGABRT, SIGVTALRM, SIGPROF};
    static bool guarded;
    struct sigaction action;
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = files_end_by_signal;
            sigaction(fatal[i], &action, NULL);
        }
    }
    guarded = guarded || atexit(files_remove_drafts) == 0;
}

/* The old mode was meant for the old owner and group. Only root can keep the owner. A group that
 * cannot be kept has its permissions dropped, or they would pass to another. */
static void files_set_access(int descriptor, const struct stat *existing)
{
    if (existing == NULL) {
        mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, 0666 & ~mask);
        return;
    }
    bool keeps_group = fchown(descriptor, existing->st_uid, existing->st_gid) == 0 ||
                       fchown(descriptor, (uid_t)-1, existing->st_gid) == 0;
    fchmod(descriptor, existing->st_mode & (keeps_group ? 0777 : 0707));
}

/* root may write to anything, but a file that nobody may write to was made so on purpose. */
static FILE *files_open_draft(qbfc_replacement *r, const char *path, const struct stat *existing)
{
    errno = EACCES;
    if ((existing != NULL && (!(existing->st_mode & 0222) || access(path, W_OK) != 0)) ||
        !qbfc_follow_links(r->target, path) || !qbfc_beside(r->draft, r->target, ".qbfc-XXXXXX"))
        return NULL;
    sigset_t all, before;
    sigfillset(&all);
    files_guard_drafts();
    sigprocmask(SIG_BLOCK, &all, &before);
    int descriptor = mkstemp(r->draft);
    r->has_draft = descriptor >= 0;
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (descriptor < 0)
        return NULL;
    files_set_access(descriptor, existing);
    return fdopen(descriptor, "w");
}

qbfc_replacement *qbfc_replace_begin(const char *path, FILE **stream)
{
    qbfc_replacement *r = &files_replacements[files_replacements[0].is_open];
    struct stat info;
    bool exists = stat(path, &info) == 0;
    if (exists && !S_ISREG(info.st_mode))
        r->stream = fopen(path, "w");
    else
        r->stream = files_open_draft(r, path, exists ? &info : NULL);
    *stream = r->stream;
    r->is_open = true;
    if (r->stream != NULL)
        return r;
    qbfc_replace_end(r, false);
    return NULL;
}

/* Without the sync, a crash soon after the rename could leave an empty file for the old one. */
bool qbfc_replace_close(qbfc_replacement *r)
{
    bool written = fflush(r->stream) == 0 && !ferror(r->stream) &&
                   (!r->has_draft || fsync(fileno(r->stream)) == 0 || errno == EINVAL);
    int error = errno;
    bool closed = fclose(r->stream) == 0;
    errno = written ? errno : error;
    return written && closed;
}

bool qbfc_replace_end(qbfc_replacement *r, bool commit)
{
    commit = commit && (!r->has_draft || rename(r->draft, r->target) == 0);
    int error = errno;
    if (r->has_draft && !commit)
        unlink(r->draft);
    r->has_draft = r->is_open = false;
    errno = error;
    return commit;
}
