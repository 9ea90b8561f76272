/* The formats in which a schedule is written. The same schedule always gives the same bytes. */
#ifndef IO_EXPORT_EXPORT_H
#define IO_EXPORT_EXPORT_H

#include "base/buffer.h"
#include "model/schedule.h"

typedef struct {
    const char *name;      /* for --format */
    const char *extension; /* without the dot */
    void (*write)(Buffer *out, const Schedule *schedule);
    /* A format that cannot hold every schedule has these two in place of `write`. */
    bool (*admits)(const Instance *instance, Error *error);
    bool (*try_write)(Buffer *out, const Schedule *schedule, Error *error);
} ExportFormat;

/* NULL past the last. The first is plain text. */
const ExportFormat *export_format_at(int index);
/* These ignore letter case, and give NULL when there is no such format. */
const ExportFormat *export_format_named(const char *name);
const ExportFormat *export_format_for_path(const char *path);

/* Tells, before any solving, what would keep a schedule of the instance from being written. */
bool export_admits(const ExportFormat *format, const Instance *instance, Error *error);
/* Validates the schedule, then appends it to `out`. */
bool export_render(const ExportFormat *format, const Schedule *schedule, Buffer *out, Error *error);

void export_text(Buffer *out, const Schedule *schedule);
void export_ini(Buffer *out, const Schedule *schedule);
void export_json(Buffer *out, const Schedule *schedule);
void export_csv(Buffer *out, const Schedule *schedule);
void export_svg(Buffer *out, const Schedule *schedule);
void export_c(Buffer *out, const Schedule *schedule);

#endif
