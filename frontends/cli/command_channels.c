#include "frontends/capture/capture_summary.h"
#include "frontends/cli/commands.h"

int command_channels(const struct options *options, struct error *error)
{
    struct input *input = input_open(options->operands[0], error);
    bool read = input && capture_summarise(input, options->setup.sample_period_ps, stdout, error);
    return read ? STATUS_PASSED : STATUS_BAD_INPUT;
}
