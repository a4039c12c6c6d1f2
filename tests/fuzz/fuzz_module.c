/* Reads any bytes as a module file. Whatever it accepts must be safe to simulate. */
#include <stdlib.h>

#include "emu/dots.h"
#include "emu/glass.h"
#include "emu/master.h"
#include "emu/review.h"
#include "frontends/base/input.h"
#include "frontends/module/module_file.h"
#include "frontends/yaml/document.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct bench {
    struct sim sim;
    struct master master;
    struct dots dots;
    struct shades shades;
    struct review review;
};

static void exercise(const struct module *module)
{
    struct bench *bench = calloc(1, sizeof *bench);
    struct sim_config config = {
        .module = *module, .bus = module->default_bus, .vdd_mv = module->vdd_mv};
    sim_init(&bench->sim, &config);
    master_init(&bench->master, &bench->sim);
    master_idle(&bench->master);
    master_reset(&bench->master, 0);
    master_write(&bench->master, false, module->init, module->init_count);
    master_write(&bench->master, true, module->init, sizeof module->init);
    master_end(&bench->master);
    sim_commit(&bench->sim);
    dots_driven(&bench->sim, &bench->dots);
    glass_at_rest(&bench->sim, GLASS_NOMINAL, &bench->shades);
    review_take(&bench->sim, &bench->review);
    /* The master's default timing is in spec, whatever the limits. */
    for (size_t i = 0; i < bench->review.finding_count; i++)
        if (bench->review.findings[i].severity == SEVERITY_ERROR)
            abort();
    free(bench);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error = {0};
    struct documents documents = {0};
    struct module module;
    struct input *input = input_from_memory("fuzz.yaml", data, size, &error);
    const struct node *root = input ? document_read(&documents, "fuzz.yaml", input, &error) : NULL;
    if (root && module_file_read(root, &module, &error))
        exercise(&module);
    else if (!error.cause[0])
        abort();
    arena_free(&documents.arena);
    return 0;
}
