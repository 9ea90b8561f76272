/* What must hold for any input, beyond not crashing. A breach aborts, which is how libFuzzer hears of it. */
#ifndef FUZZ_PROPERTIES_H
#define FUZZ_PROPERTIES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void require(bool holds, const char *breach);

/* What loads is written and loads again unchanged; a schedule also goes into every format. */
void properties_of_loading(const uint8_t *data, size_t size);
/* What imports loads as the same instance. The extension of `name` chooses the reader. */
void properties_of_importing(const char *name, const uint8_t *data, size_t size);

#endif
