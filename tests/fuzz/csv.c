/* Tables as text: CSV with any delimiter, Markdown, and lists of streams. */
#include "tests/fuzz/properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    properties_of_importing("fuzz.csv", data, size);
    return 0;
}
