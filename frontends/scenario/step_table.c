#include "frontends/scenario/step.h"

static const struct {
    const struct step_type *type;
    const char *also; /* other spellings */
} steps[] = {
    {&step_reset, NULL},        {&step_command, "commands|cmd"},
    {&step_data, "write-data"}, {&step_draw_image, NULL},
    {&step_read_status, NULL},  {&step_read_data, NULL},
    {&step_select, NULL},       {&step_wait_ready, NULL},
    {&step_rom_read, NULL},     {&step_text, NULL},
    {&step_pins, NULL},         {&step_shift, NULL},
    {&step_delay, "wait"},      {&step_timing, NULL},
    {&step_press, NULL},        {&step_release, NULL},
    {&step_expect_image, NULL}, {&step_expect_state, NULL},
    {&step_expect_ram, NULL},   {&step_expect_pin, "expect-pins"},
    {&step_screenshot, NULL},   {&step_repeat, NULL},
    {&step_include, NULL},
};

const struct step_type *step_type_find(const struct node *name, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        if (node_is(name, steps[i].type->name) ||
            (steps[i].also && node_is_any(name, steps[i].also)))
            return steps[i].type;

    const char *names[COUNT_OF(steps)];
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        names[i] = steps[i].type->name;
    size_t index = 0;
    node_choice(name, "step", names, COUNT_OF(steps), &index, error);
    return NULL;
}
