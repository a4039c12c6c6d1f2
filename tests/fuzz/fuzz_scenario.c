/* Reads any bytes as a scenario, and plays the start of it. */
#include <stdlib.h>
#include <string.h>

#include "frontends/base/input.h"
#include "frontends/scenario/scenario.h"

/* The file stands in a folder that is not there, so relative paths lead nowhere. */
#define NAME "/dev/null/fuzz.yaml"
#define SLICES 64

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* An absolute path could read or write a real file. */
static bool may_name_a_file(const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (text[i] == '\\' || (text[i] == '/' && (!i || text[i - 1] != '1')))
            return true;
    return false;
}

static bool is_safe(const uint8_t *data, size_t size)
{
    struct error error;
    struct input *input = input_from_memory(NAME, data, size, &error);
    char *text = input ? input_read_all(input, 1 << 20, &size, &error) : NULL;
    bool safe = text && !may_name_a_file(text, size);
    if (text)
        scenario_recognises(text, size);
    free(text);
    input_close(input);
    return safe;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!is_safe(data, size))
        return 0;
    struct error error = {0};
    struct run *run = run_create(&(struct setup){0}, NAME);
    struct source *source = scenario_open(run, input_from_memory(NAME, data, size, &error), &error);
    enum progress progress = source ? SOURCE_MORE : SOURCE_FAILED;
    for (int i = 0; i < SLICES && progress == SOURCE_MORE; i++)
        progress = source->advance(source, sim_now(&run->sim) + US(20), &error);
    if (progress == SOURCE_FAILED && !error.cause[0])
        abort();
    if (source) {
        run_conclude(run);
        source->close(source);
    }
    run_destroy(run);
    return 0;
}
