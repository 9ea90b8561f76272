/* The formats in which a sweep is written. */
#ifndef IO_EXPORT_SWEEP_EXPORT_H
#define IO_EXPORT_SWEEP_EXPORT_H

#include "model/tradeoff/tradeoff.h"

typedef struct {
    const char *name;      /* for --format */
    const char *extension; /* without the dot */
    bool has_answers;
    void (*write)(Buffer *out, const Tradeoff *tradeoff);
} SweepFormat;

/* NULL past the last. The first is plain text. */
const SweepFormat *sweep_format_at(int index);
/* Ignores letter case; NULL when no format has the path's extension. */
const SweepFormat *sweep_format_for_path(const char *path);

void sweep_export_text(Buffer *out, const Tradeoff *tradeoff);
void sweep_export_csv(Buffer *out, const Tradeoff *tradeoff);
void sweep_export_svg(Buffer *out, const Tradeoff *tradeoff);

#endif
