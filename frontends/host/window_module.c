#include "frontends/host/window_module.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char override[] = "GLCDSIM_WINDOW_MODULE";

static bool found_in(const char *folder, const char *below, char path[PATH_MAX])
{
    int length = snprintf(path, PATH_MAX, "%s%s/%s", folder, below, LIVE_MODULE);

    return folder[0] == '/' && length < PATH_MAX && access(path, F_OK) == 0;
}

/* Beside this library, or the program that it is a part of; then where it is installed. */
static bool find_module(char path[PATH_MAX])
{
    char folder[PATH_MAX] = "";
    Dl_info self;

    if (dladdr(override, &self) && strchr(self.dli_fname, '/') && realpath(self.dli_fname, folder))
        *strrchr(folder, '/') = '\0';
    else
        folder[0] = '\0';
    return found_in(folder, "/glcdsim", path) || found_in(folder, "", path) ||
           found_in(GLCDSIM_INSTALLED_LIBDIR, "/glcdsim", path) ||
           found_in(GLCDSIM_PACKAGED_LIBDIR, "/glcdsim", path);
}

const struct live_api *window_module_load(struct error *error)
{
    char found[PATH_MAX];
    const char *path = getenv(override);

    if (!path || !*path)
        path = find_module(found) ? found : NULL;
    if (!path) {
        error_set(error, "the window, %s, was not found", LIVE_MODULE);
        error_remedy(error, "set %s to its path, or use --photo FILE or --record FILE", override);
        return NULL;
    }
    void *module = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!module) {
        error_set(error, "the window cannot be loaded: %s", dlerror());
        error_remedy(error, "it needs SDL2; --photo FILE and --record FILE do not");
        return NULL;
    }
    const struct live_api *api = dlsym(module, LIVE_SYMBOL);
    dlclose(module);
    if (api && api->sim_size == sizeof(struct sim))
        return api;
    error_at(error, path, 0, 0, "this window is from another build of glcdsim");
    error_remedy(error, "link the program again, or set %s to the right one", override);
    return NULL;
}
