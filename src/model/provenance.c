#include "model/provenance.h"

static const char *copy_text(const char *text, Arena *arena) {
    return text ? arena_string(arena, text) : NULL;
}

Provenance provenance_copy(const Provenance *provenance, Arena *arena) {
    Provenance copy = *provenance;
    copy.details = copy_text(provenance->details, arena);
    copy.database = copy_text(provenance->database, arena);
    copy.database_digest = copy_text(provenance->database_digest, arena);
    return copy;
}

bool provenance_caveat(const Provenance *provenance, Buffer *out) {
    if (provenance->left_out > 0)
        buffer_printf(out, "%d of %d signals left out", provenance->left_out, provenance->source_signals);
    if (provenance->rounded > 0)
        buffer_printf(out, "%s%d period%s rounded", provenance->left_out > 0 ? ", " : "", provenance->rounded,
                      provenance->rounded == 1 ? "" : "s");
    return provenance->left_out > 0 || provenance->rounded > 0;
}
