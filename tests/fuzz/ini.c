/* Instances, as loaded and as imported. */
#include "tests/fuzz/properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    properties_of_loading(data, size);
    properties_of_importing("fuzz.ini", data, size);
    return 0;
}
