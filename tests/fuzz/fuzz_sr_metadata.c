/* The input is a session's metadata, then a NUL, then its samples. They are zipped here, since a
 * mutated archive would hardly ever pass its checksums. */
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "tests/support/replay.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void add(zip_t *zip, const char *name, const uint8_t *bytes, size_t size)
{
    zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, bytes, size, 0), 0);
    if (index < 0 || zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0) != 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t text = strnlen((const char *)data, size);
    size_t half = (size - text) / 2;
    zip_source_t *archive = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(archive, ZIP_TRUNCATE, NULL);
    zip_source_keep(archive);
    add(zip, "metadata", data, text);
    add(zip, "logic-1-2", data + text + half, size - text - half);
    add(zip, "logic-1-1", data + text, half);

    size_t room = size + 1024;
    uint8_t *bytes = malloc(room);
    if (!bytes || zip_close(zip) != 0 || zip_source_open(archive) != 0)
        abort();
    replay_bytes(&sr_format, bytes, (size_t)zip_source_read(archive, bytes, room));
    zip_source_close(archive);
    zip_source_free(archive);
    free(bytes);
    return 0;
}
