#include "model/provenance.h"

static const char *copy_text(const char *text, Arena *arena) {
    return text ? arena_string(arena, text) : NULL;
}

Provenance provenance_copy(const Provenance *provenance, Arena *arena) {
    Provenance copy = *provenance;
    copy.periods = copy_text(provenance->periods, arena);
    copy.details = copy_text(provenance->details, arena);
    copy.database = copy_text(provenance->database, arena);
    copy.database_digest = copy_text(provenance->database_digest, arena);
    InnerSignal *inner = ARENA_ARRAY(arena, InnerSignal, provenance->inner_count);
    for (int i = 0; inner && i < provenance->inner_count; i++) {
        inner[i] = provenance->inner[i];
        inner[i].message = arena_string(arena, inner[i].message);
        inner[i].name = arena_string(arena, inner[i].name);
    }
    copy.inner = inner;
    return copy;
}

bool provenance_has_caveat(const Provenance *provenance) {
    return provenance->left_out > 0 || provenance->rounded > 0 || provenance->foreign_frames > 0;
}

bool provenance_caveat(const Provenance *provenance, Buffer *out) {
    size_t start = out->length;
    if (provenance->foreign_frames > 0)
        buffer_printf(out, "%d message%s framed for another bus", provenance->foreign_frames,
                      provenance->foreign_frames == 1 ? "" : "s");
    if (provenance->left_out > 0)
        buffer_printf(out, "%s%d of %d signals left out", out->length > start ? ", " : "",
                      provenance->left_out, provenance->source_signals);
    if (provenance->rounded > 0)
        buffer_printf(out, "%s%d period%s rounded", out->length > start ? ", " : "", provenance->rounded,
                      provenance->rounded == 1 ? "" : "s");
    return provenance_has_caveat(provenance);
}
