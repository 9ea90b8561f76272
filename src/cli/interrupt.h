/* Ctrl-C and SIGTERM as a request to finish early with the best result so far. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include <stdbool.h>

/* From now on the first such signal is only noted; a second ends the process as usual. A signal that
 * was inherited as ignored stays ignored. */
void interrupt_catch(void);
bool interrupt_requested(void);

#endif
