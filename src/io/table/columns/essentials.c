#include "io/table/columns/essentials.h"

bool essentials_sized_by_position(const Columns *columns) {
    const int *of = columns->of;
    return of[ROLE_NAME] >= 0 && of[ROLE_SIZE] < 0 && of[ROLE_START_BIT] >= 0 &&
           (of[ROLE_END_BIT] >= 0 || columns->surveys[of[ROLE_START_BIT]].ranges > 0);
}

/* Whether some column holds numbers under a heading that we do not know. It may be the very size or period
 * that we are looking for. */
static bool has_unknown_numbers(const Columns *columns) {
    for (int column = 0; column < columns->header.width; column++) {
        const ColumnSurvey *survey = &columns->surveys[column];
        const Meaning *meaning = &columns->header.meanings[column];
        bool unknown = meaning->strange ||
                       (meaning->role == ROLE_NONE && meaning->words.set & (WORD_SIZE | WORD_PERIOD));
        if (unknown && survey->numbers * 2 > survey->filled && !columns_uses(columns, column))
            return true;
    }
    return false;
}

static bool none_is_missing(const Columns *columns, bool has_default_period, Buffer *example, Error *error) {
    const int *of = columns->of;
    bool no_name = of[ROLE_NAME] < 0 && columns_message(columns) < 0;
    bool no_size = of[ROLE_SIZE] < 0 && of[ROLE_LENGTH] < 0 && !essentials_sized_by_position(columns);
    bool no_period = of[ROLE_PERIOD] < 0 && of[ROLE_SIGNAL_PERIOD] < 0 &&
                     columns->picks[ROLE_PERIOD].kind != PICK_NONE &&
                     (!has_default_period || has_unknown_numbers(columns));
    if (no_name)
        picks_propose(example, ROLE_NAME);
    if (no_period)
        picks_propose(example, ROLE_PERIOD);
    if (no_size)
        picks_propose(example, ROLE_SIZE);
    if (no_name && no_period && no_size)
        return error_set(error, "there is no row of headings that is understood; pick the columns, or add "
                                "one such as `name,period_ms,size_bits,sender`");
    return !(no_name || no_period || no_size) ||
           error_set(error, "no column gives the %s%s%s%s%s; pick the column by its letter or heading%s",
                     no_name ? "name" : "", no_name && no_period ? " or the " : "", no_period ? "period" : "",
                     (no_name || no_period) && no_size ? " or the " : "", no_size ? "size" : "",
                     no_period ? ", or else period=none with a default period" : "");
}

/* A column of bytes serves as the signals' size only where it cannot be their message's. */
static bool sizes_are_own(const Columns *columns, Buffer *example, Error *error) {
    const Header *header = &columns->header;
    const int *of = columns->of;
    int column = of[of[ROLE_SIZE] >= 0 ? ROLE_SIZE : ROLE_LENGTH];
    bool suspect = has_unknown_numbers(columns);
    if (of[ROLE_NAME] < 0 || essentials_sized_by_position(columns) ||
        columns->picks[ROLE_SIZE].kind == PICK_COLUMN)
        return true;
    const Meaning *meaning = &header->meanings[column];
    Spread spread = survey_spread(header, column, columns_message(columns), of[ROLE_NAME]);
    /* A column of unknown numbers, or of start bits, hints that the signals have sizes of their own. */
    bool hinted = suspect || of[ROLE_START_BIT] >= 0, doubtful = false;
    Unit unit = heading_unit(meaning, ROLE_SIZE);
    if (of[ROLE_SIZE] < 0)
        doubtful = spread == SAME_IN_A_MESSAGE || of[ROLE_START_BIT] >= 0 ||
                   (hinted && header->meanings[of[ROLE_NAME]].words.set & WORD_SIGNAL);
    else if (spread == SAME_IN_A_MESSAGE && !(meaning->words.set & WORD_SIGNAL))
        doubtful = unit.kind == UNIT_BYTES ? hinted : unit.kind == UNIT_NONE && suspect;
    if (!doubtful)
        return true;
    picks_propose(example, ROLE_SIZE);
    return error_set(
        error,
        "the column %s looks like the length of each message, and not the size of its signals; pick "
        "the column of their sizes%s",
        header_label(header, column).text,
        columns_message(columns) >= 0 ? ", or name=none to take the messages whole" : "");
}

/* A heading such as "Sender" may stand over the columns of several nodes, whose marks are no names. */
static bool senders_are_names(const Columns *columns, Buffer *example, Error *error) {
    const Header *header = &columns->header;
    int column = columns->of[ROLE_SENDER];
    if (column < 0 || columns->picks[ROLE_SENDER].kind == PICK_COLUMN ||
        !survey_is_marked(&columns->surveys[column]) ||
        (columns->surveys[column].sends == 0 && !header_has_own_name(header, column)))
        return true;
    picks_propose(example, ROLE_SENDER);
    return error_set(
        error,
        "the column %s holds marks, and not the names of senders; head a column with each node's "
        "name and mark it Tx or Rx, or pick the column of senders, or sender=none",
        header_label(header, column).text);
}

bool essentials_check(const Columns *columns, bool has_default_period, Buffer *example, Error *error) {
    if (!none_is_missing(columns, has_default_period, example, error) ||
        !sizes_are_own(columns, example, error) || !senders_are_names(columns, example, error))
        return false;
    const int *of = columns->of;
    bool has_signals = of[ROLE_START_BIT] >= 0 ||
                       (of[ROLE_SIZE] >= 0 && of[ROLE_LENGTH] >= 0 &&
                        !survey_agree(&columns->header, of[ROLE_SIZE], of[ROLE_LENGTH], ROLE_SIZE));
    if (of[ROLE_NAME] >= 0 || columns->picks[ROLE_NAME].kind == PICK_NONE || !has_signals)
        return true;
    picks_propose(example, ROLE_NAME);
    return error_set(
        error, "no column gives the name of the signals; pick it, or name=none to take the messages whole");
}
