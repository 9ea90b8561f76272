/* The order in which people want to see the links. */
#ifndef IO_EXPORT_LINK_ORDER_H
#define IO_EXPORT_LINK_ORDER_H

#include "model/schedule.h"

/* Fullest first, and equal ones in the order of the file. */
void link_order(const Schedule *schedule, int order[MAX_LINKS]);

#endif
