#include "frontends/base/transfers.h"

#include "frontends/base/gb2312.h"

bool transfers_fold(const struct transfer *earlier, const struct transfer *later)
{
    if (later->kind != earlier->kind || later->chips != earlier->chips ||
        later->ignored != earlier->ignored || later->argument_of || earlier->argument_of)
        return false;
    return later->kind == TRANSFER_WRITE || later->kind == TRANSFER_READ ||
           later->kind == TRANSFER_STATUS;
}

void transfer_meaning(const struct module *module, const struct transfer *transfer, char *text,
                      size_t size)
{
    char glyphs[256] = "";
    describe_meaning(module, transfer, text, size);
    if (transfer->kind == TRANSFER_ROM)
        gb2312_describe_read(transfer, glyphs, sizeof glyphs);
    if (glyphs[0])
        text_append(text, size, ": %s", glyphs);
}
