/* Workbooks. A mutated archive rarely passes its checksums, so an input that is no archive is taken as the
 * parts of one, and zipped here. Each part is its name on a line, its XML, and a form feed. */
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "tests/fuzz/properties.h"

static void add_parts(zip_t *archive, char *text) {
    char *rest = NULL;
    for (char *name = strtok_r(text, "\f", &rest); name; name = strtok_r(NULL, "\f", &rest)) {
        char *xml = name + strcspn(name, "\n");
        if (*xml)
            *xml++ = '\0';
        zip_source_t *part = zip_source_buffer(archive, xml, strlen(xml), 0);
        zip_int64_t index = zip_file_add(archive, name, part, 0);
        if (index < 0)
            zip_source_free(part);
        else
            zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    }
}

static void import_archive(zip_source_t *memory) {
    zip_stat_t written;
    if (zip_source_stat(memory, &written) != 0 || zip_source_open(memory) != 0)
        return;
    uint8_t *bytes = malloc(written.size + 1);
    require(bytes && zip_source_read(memory, bytes, written.size) == (zip_int64_t)written.size, "cannot zip");
    properties_of_importing("fuzz.xlsx", bytes, written.size);
    free(bytes);
    zip_source_close(memory);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2 || memcmp(data, "PK", 2) == 0) {
        properties_of_importing("fuzz.xlsx", data, size);
        return 0;
    }
    char *text = strndup((const char *)data, size);
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = memory ? zip_open_from_source(memory, ZIP_TRUNCATE, NULL) : NULL;
    require(text && archive, "no memory");
    zip_source_keep(memory);
    add_parts(archive, text);
    if (zip_close(archive) == 0)
        import_archive(memory);
    else
        zip_discard(archive);
    zip_source_free(memory);
    free(text);
    return 0;
}
