/* Saved schedules: the reader, the validator behind it, and every writer. */
#include "tests/fuzz/properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    properties_of_loading(data, size);
    return 0;
}
