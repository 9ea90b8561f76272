/* An integer program as a file for other solvers. */
#ifndef IO_EXPORT_MILP_H
#define IO_EXPORT_MILP_H

#include "base/buffer.h"
#include "model/milp/milp.h"

/* CPLEX LP format. */
void milp_write_lp(Buffer *out, const Milp *milp);
/* Free MPS, aligned so that it is fixed MPS too while names fit 8 columns and numbers 12. */
void milp_write_mps(Buffer *out, const Milp *milp);

#endif
