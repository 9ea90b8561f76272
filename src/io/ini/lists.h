/* One line of the sections that are lists: [signals], [messages], [frames] and [routes]. The errors do not
 * say where they are. */
#ifndef IO_INI_LISTS_H
#define IO_INI_LISTS_H

#include "io/ini/lexer.h"
#include "model/instance.h"

/* Set signal->whole first. The period is left as text. */
bool list_read_signal(const IniEntry *entry, Signal *signal, const char **period, Error *error);
bool list_read_frame(const IniEntry *entry, Frame *frame, Error *error);
/* The route points into `links`. */
bool list_read_route(const IniEntry *entry, NamedRoute *route, const char *links[MAX_HOPS], Error *error);

#endif
