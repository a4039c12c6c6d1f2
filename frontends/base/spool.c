#include "frontends/base/spool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *folder(void)
{
    const char *named = getenv("TMPDIR");
    return named && *named ? named : "/tmp";
}

static bool fail(struct error *error)
{
    error_set(error, "cannot write a temporary file in %s: %s", folder(), strerror(errno));
    return error_remedy(error, "set TMPDIR to a folder that has room");
}

FILE *spool_open(struct error *error)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/glcdsim-XXXXXX", folder());
    int fd = mkstemp(path);
    FILE *spool = fd < 0 ? NULL : fdopen(fd, "w+b");
    if (!spool)
        fail(error);
    if (fd >= 0)
        unlink(path);
    if (fd >= 0 && !spool)
        close(fd);
    return spool;
}

bool spool_rewind(FILE *spool, struct error *error)
{
    return (fflush(spool) == 0 && !ferror(spool) && fseek(spool, 0, SEEK_SET) == 0) || fail(error);
}
