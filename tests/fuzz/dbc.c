/* CAN databases. */
#include "tests/fuzz/properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    properties_of_importing("fuzz.dbc", data, size);
    return 0;
}
