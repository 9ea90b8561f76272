#include "io/import/remarks.h"

#include <string.h>

#include "base/text.h"
#include "io/file/note.h"

enum { MOST_NAMES = 200, NAMES_WIDTH = 76, MOST_RENAMINGS = 10 };

static const struct {
    const char *lead;
    const char *reason;
    const char *in_table; /* where a table's reason differs */
    bool lists_names;
} WORDING[REMARK_COUNT] = {
    [REMARK_NOT_CYCLIC] = {"left out", "the send type is not cyclic", "not periodic", false},
    [REMARK_NO_PERIOD] = {"left out", "no cycle time", "no period", false},
    [REMARK_UNASSIGNED] = {"left out", "the pseudo-message for unassigned signals", NULL, false},
    [REMARK_EMPTY] = {"left out", "nothing to send", NULL, false},
    [REMARK_TRANSPORTED] = {"left out", "J1939 over 8 bytes, which goes by a transport protocol", NULL, true},
    [REMARK_NO_BITS] = {"left out", "a length of 0", NULL, false},
    [REMARK_DEFAULTED] = {"taken in", "no cycle time, so at the default period",
                          "no period, so at the default period", false},
    [REMARK_MULTIPLEXED] = {"kept whole", "multiplexed, so each message is one signal", NULL, false},
    [REMARK_OVERLAPPING] = {"kept whole", "signals overlap", NULL, true},
    [REMARK_NO_SIGNALS] = {"kept whole", "no signals are listed", NULL, false},
    [REMARK_GUARDED] = {"kept whole", "protected by a counter or checksum", NULL, true},
    [REMARK_J1939] = {"kept whole", "protected as J1939 parameter groups", NULL, true},
    [REMARK_SERVICE] = {"kept whole", "protected as network management, diagnostics or transport", NULL,
                        true},
    [REMARK_SIGNAL_GROUP] = {"kept whole", "protected by a signal group", NULL, true},
    [REMARK_ON_CHANGE] = {"kept whole", "protected, since they are also sent on change", NULL, true},
    [REMARK_FULL] = {"kept whole", "full, so regrouping would gain nothing", NULL, true},
    [REMARK_AS_EARLIER] = {"kept whole", "as in the earlier schedule", NULL, false},
    [REMARK_ASKED_FOR] = {"kept whole", "as asked", NULL, false},
    [REMARK_TORN_GUARDED] = {"warning", "regrouped, though a counter or checksum seems to protect them", NULL,
                             true},
    [REMARK_TORN_J1939] = {"warning", "regrouped, so they lose their J1939 parameter groups", NULL, true},
    [REMARK_TORN_SERVICE] = {"warning",
                             "regrouped, so network management, diagnostics or transport will not find them",
                             NULL, true},
    [REMARK_TORN_SIGNAL_GROUP] = {"warning", "regrouped, so a signal group may no longer arrive as one", NULL,
                                  true},
    [REMARK_TORN_ON_CHANGE] =
        {"warning",
         "regrouped, though also sent on change; so is every message that takes one of these signals", NULL,
         true},
    [REMARK_HELD] = {"warning", "now protected, but dissolved as in the earlier schedule", NULL, true},
    [REMARK_REFORMATTED] = {"warning", "regrouped into the bus's frames, which are not of their own format",
                            NULL, false},
    [REMARK_TOO_FAST] = {"warning", "kept as CAN FD frames, which this bus cannot carry", NULL, true},
    [REMARK_SHARED] = {"warning", "several transmitters; counted once, for the first", NULL, false},
    [REMARK_NO_SENDER] = {"warning",
                          "the placeholder transmitter " PLACEHOLDER_SENDER " counts as one more sender",
                          NULL, false},
};

static void list_name(Buffer *names, int *column, const char *name) {
    char safe[NAMES_WIDTH];
    int width = (int)strlen(text_safe(safe, sizeof safe, name)) + 1;
    if (*column == 0 || *column + width > NAMES_WIDTH) {
        buffer_puts(names, "\n ");
        *column = 1;
    }
    buffer_printf(names, " %s", safe);
    *column += width;
}

void remarks_add(Remarks *remarks, Remark kind, const MatrixMessage *message) {
    remarks->of[kind].signals += message->count;
    remarks->of[kind].messages += *message->name != '\0';
    if (remarks->of[kind].first_line == 0)
        remarks->of[kind].first_line = message->line;
    if (WORDING[kind].lists_names && *message->name && remarks->of[kind].messages <= MOST_NAMES + 1)
        list_name(&remarks->of[kind].names, &remarks->of[kind].column,
                  remarks->of[kind].messages <= MOST_NAMES ? message->name : "...");
}

static void warn_of_name(Remarks *remarks, Intake *intake, int line, const char *what, const char *repeated,
                         const char *name) {
    if (repeated && remarks->renamed++ < MOST_RENAMINGS)
        note_at(&intake->notes, intake->source->name, line,
                "warning: the %s name '%.80s' is repeated, so this one is renamed '%.80s'", what, repeated,
                name);
}

void remarks_renamed(Remarks *remarks, Intake *intake, const Matrix *matrix, const MatrixMessage *message) {
    warn_of_name(remarks, intake, message->line, "message", message->repeated_name, message->name);
    for (int i = message->first; i >= 0; i = matrix->signals[i].next) {
        const MatrixSignal *signal = &matrix->signals[i];
        warn_of_name(remarks, intake, signal->line, "signal", signal->repeated_name, signal->name);
    }
}

/* Leaves the bracket open, so that the caller may add advice. */
static void put_remark(Buffer *out, const Remarks *remarks, Remark kind, bool table) {
    int messages = remarks->of[kind].messages, signals = remarks->of[kind].signals;
    buffer_printf(out, "%s: ", WORDING[kind].lead);
    if (signals > 0)
        buffer_printf(out, "%d signal%s%s", signals, note_plural(signals), messages > 0 ? " in " : "");
    if (messages > 0)
        buffer_printf(out, "%d message%s", messages, note_plural(messages));
    buffer_printf(out, " (%s",
                  table && WORDING[kind].in_table ? WORDING[kind].in_table : WORDING[kind].reason);
}

void remarks_report(const Remarks *remarks, const Matrix *matrix, Intake *intake) {
    Provenance *provenance = &intake->listing.parts.provenance;
    bool table = file_is_table(intake->hints->kind);
    /* In a list of messages alone, each stands for a signal. */
    bool alone = matrix->signal_count == 0;
    provenance->source_signals = alone ? matrix->message_count : matrix->signal_count;
    provenance->foreign_frames = remarks->of[REMARK_TOO_FAST].messages;
    if (remarks->renamed > MOST_RENAMINGS)
        note_at(&intake->notes, NULL, 0, "warning: %d more repeated names were changed likewise",
                remarks->renamed - MOST_RENAMINGS);
    for (Remark kind = 0; kind < REMARK_COUNT; kind++) {
        if (remarks->of[kind].messages == 0 && remarks->of[kind].signals == 0)
            continue;
        put_remark(&intake->notes, remarks, kind, table);
        if (kind == REMARK_NO_PERIOD)
            buffer_printf(&intake->notes, "; %s takes them in", import_question(IMPORT_DEFAULT_PERIOD)->flag);
        if (kind == REMARK_REFORMATTED)
            buffer_printf(&intake->notes, "; %s protected,NAME spares one",
                          import_question(IMPORT_KEEP_MESSAGES)->flag);
        buffer_printf(&intake->notes, ")%s%s\n", remarks->of[kind].names.length > 0 ? ":" : "",
                      buffer_text(&remarks->of[kind].names));
        bool left_out = kind <= REMARK_NO_BITS;
        if (left_out || kind == REMARK_TOO_FAST || (kind >= REMARK_TORN_GUARDED && kind <= REMARK_HELD)) {
            put_remark(&intake->details, remarks, kind, table);
            buffer_puts(&intake->details, ")\n");
        }
        if (left_out)
            provenance->left_out += alone ? remarks->of[kind].messages : remarks->of[kind].signals;
    }
}

bool remarks_refuse(const Remarks *remarks, Intake *intake, Error *error) {
    const char *file = intake->source->name;
    bool table = file_is_table(intake->hints->kind);
    if (remarks->of[REMARK_NO_PERIOD].first_line > 0) {
        error_at(error, file, remarks->of[REMARK_NO_PERIOD].first_line, "%s, so a default period is needed",
                 table ? "no row has a period" : "no cyclic message has a cycle time (GenMsgCycleTime)");
        return intake_need(intake, IMPORT_DEFAULT_PERIOD);
    }
    if (remarks->of[REMARK_TRANSPORTED].first_line > 0)
        return error_at(error, file, remarks->of[REMARK_TRANSPORTED].first_line,
                        "every cyclic message is a J1939 message over 8 bytes, which goes by a transport "
                        "protocol; nothing is left to schedule");
    if (remarks->of[REMARK_NOT_CYCLIC].first_line > 0)
        return error_at(error, file, table ? remarks->of[REMARK_NOT_CYCLIC].first_line : 1,
                        "%s for those that should be scheduled",
                        table ? "no row is periodic; correct the period or the send type"
                              : "no message is cyclic; correct GenMsgSendType");
    return error_at(error, file, 1, "%s",
                    table
                        ? "there are no signals in this file"
                        : "there are no messages with signals (BO_ and SG_ lines); is this a CAN database?");
}

void remarks_free(Remarks *remarks) {
    for (Remark kind = 0; kind < REMARK_COUNT; kind++)
        buffer_free(&remarks->of[kind].names);
}
