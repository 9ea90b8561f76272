#include "model/provenance.h"

static const char *copy_text(const char *text, Arena *arena) {
    return text ? arena_string(arena, text) : NULL;
}

static SourceSignal copy_signal(SourceSignal signal, Arena *arena) {
    SignalMeaning *meaning = &signal.meaning;
    const char **texts[] = {&signal.name,      &meaning->scale, &meaning->offset,    &meaning->minimum,
                            &meaning->maximum, &meaning->unit,  &meaning->receivers, &meaning->comment};
    for (int i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = copy_text(*texts[i], arena);
    return signal;
}

static CanOrigin copy_origin(const CanOrigin *origin, Arena *arena) {
    CanOrigin copy = {.messages = ARENA_ARRAY(arena, SourceMessage, origin->message_count),
                      .message_count = origin->message_count,
                      .signals = ARENA_ARRAY(arena, SourceSignal, origin->signal_count),
                      .signal_count = origin->signal_count,
                      .is_database = origin->is_database};
    for (int m = 0; copy.messages && m < origin->message_count; m++) {
        SourceMessage *message = &copy.messages[m];
        *message = origin->messages[m];
        message->name = copy_text(message->name, arena);
        message->sender = copy_text(message->sender, arena);
        message->comment = copy_text(message->comment, arena);
    }
    for (int i = 0; copy.signals && i < origin->signal_count; i++)
        copy.signals[i] = copy_signal(origin->signals[i], arena);
    return copy;
}

Provenance provenance_copy(const Provenance *provenance, Arena *arena) {
    Provenance copy = *provenance;
    copy.periods = copy_text(provenance->periods, arena);
    copy.details = copy_text(provenance->details, arena);
    copy.database = copy_text(provenance->database, arena);
    copy.database_digest = copy_text(provenance->database_digest, arena);
    copy.database_fault = copy_text(provenance->database_fault, arena);
    copy.encoding = copy_text(provenance->encoding, arena);
    copy.origin = copy_origin(&provenance->origin, arena);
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
