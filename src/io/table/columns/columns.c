#include "io/table/columns/columns.h"

#include <string.h>

#include "base/text.h"

bool columns_uses(const Columns *columns, int column) {
    for (int role = 0; role < ROLE_COUNT; role++)
        if (columns->of[role] == column)
            return true;
    return column < columns->header.width && columns->is_node[column];
}

/* Columns that are headed by a node, and mark what it sends and receives */

static bool has_unknown_marks(const Header *header, const ColumnSurvey *surveys, int column) {
    return column >= 0 && column < header->width && header->meanings[column].strange &&
           survey_is_marked(&surveys[column]);
}

static bool may_be_node(const Header *header, const ColumnSurvey *surveys, int column) {
    const HeadingMeaning *meaning = &header->meanings[column];
    const char *heading = header_cell(header, column)->text;
    bool gives_direction = strchr(heading, '/') && survey_marks_sender(heading); /* as S/R does */
    if (*heading == '\0' || gives_direction || !survey_is_marked(&surveys[column]))
        return false;
    if (meaning->strange || (meaning->words.set & ~WORD_LABEL) == WORD_NODE ||
        header_has_own_name(header, column))
        return true;
    /* Beside other nodes, one may bear a name that reads as a heading, such as PDU. */
    return (meaning->role == ROLE_NAME || meaning->role == ROLE_MESSAGE) && surveys[column].sends > 0 &&
           (has_unknown_marks(header, surveys, column - 1) || has_unknown_marks(header, surveys, column + 1));
}

/* Sets `is_node` among the columns that the user did not pick, and returns how many of the nodes send. */
static int find_nodes(Columns *columns) {
    const Header *header = &columns->header;
    const ColumnSurvey *surveys = columns->surveys;
    int nodes = 0, senders = 0;
    bool any_receives = false;
    for (int column = 0; column < header->width; column++) {
        if (!may_be_node(header, surveys, column) || columns_uses(columns, column))
            continue;
        columns->is_node[column] = surveys[column].sends + surveys[column].receives > 0;
        senders += surveys[column].sends > 0;
        nodes++;
        any_receives = any_receives || surveys[column].marks > surveys[column].sends;
    }
    /* One column of T alone might mean "true", so it takes a receiver or a second node to be sure. */
    if (nodes > 1 || (any_receives && senders > 0))
        return senders;
    memset(columns->is_node, 0, sizeof columns->is_node);
    return 0;
}

/* Giving each role its column */

enum { MOST_RIVALS = 8 };

int columns_message(const Columns *columns) {
    return columns->of[columns->of[ROLE_MESSAGE] >= 0 ? ROLE_MESSAGE : ROLE_ID];
}

const GridCell *columns_cell(const Columns *columns, int row, ColumnRole role) {
    return grid_cell(columns->header.grid, row, columns->of[role]);
}

bool columns_has_can_ids(const Columns *columns) {
    int column = columns->of[ROLE_ID];
    return column >= 0 && !(columns->header.meanings[column].words.topics & TOPIC_OTHER);
}

static bool is_open(const Columns *columns, ColumnRole role) {
    return columns->of[role] < 0 && columns->picks[role].kind == PICK_UNSAID;
}

static bool take_picks(Columns *columns, Error *error) {
    for (ColumnRole role = 0; role < ROLE_COUNT; role++) {
        const ColumnPick *pick = &columns->picks[role];
        int column = pick->kind == PICK_COLUMN ? header_picked(&columns->header, pick) : -1;
        if (pick->kind == PICK_COLUMN && column < 0)
            return error_set(error, "%s '%s', which was picked for the %s; give the column's letter",
                             column == -1 ? "there is no column" : "several columns are headed",
                             pick->heading, role_name(role));
        columns->of[role] = column;
    }
    return true;
}

static bool has_physical_values(const Columns *columns) {
    for (int column = 0; column < columns->header.width; column++) {
        ColumnRole role = columns->header.meanings[column].role;
        if (role >= ROLE_SCALE && role <= ROLE_SIGNED && role != ROLE_OFFSET)
            return true;
    }
    return columns->of[ROLE_SCALE] >= 0;
}

/* How strongly a column claims a role; 0 if it cannot have it. */
static int rank_of(const Columns *columns, int column, ColumnRole role) {
    const HeadingMeaning *meaning = &columns->header.meanings[column];
    const ColumnSurvey *survey = &columns->surveys[column];
    if (meaning->role != role || columns_uses(columns, column))
        return 0;
    switch (role) {
    case ROLE_SENDER:
        return meaning->rank <= RANK_WEAK && columns->node_count > 0 ? 0 : meaning->rank;
    case ROLE_SEND_TYPE:
        /* A signal that is written on change still travels in its cyclic message. */
        if (meaning->words.set & WORD_SIGNAL)
            return columns_message(columns) < 0;
        return meaning->rank <= RANK_WEAK && survey->send_types == 0 ? 0 : meaning->rank;
    case ROLE_ROUTE:
        return survey->slashed > 0 ? 0 : meaning->rank;
    case ROLE_SIZE:
        /* Under "Bits" or "Bytes" there may be positions, and under "Data" anything. */
        if (!(meaning->words.set & WORD_SIZE) &&
            (survey->ranges > 0 || (meaning->rank == 1 && survey->numbers < survey->filled)))
            return 0;
        return meaning->rank;
    case ROLE_RECEIVERS:
        return survey_is_marked(survey) && header_has_own_name(&columns->header, column) ? 0 : meaning->rank;
    case ROLE_OFFSET:
        /* Alone, it may as well be a position or a delay, unless some cell is negative. */
        return survey->numeric < survey->filled || columns->of[ROLE_START_BIT] >= 0 ||
                       has_physical_values(columns)
                   ? meaning->rank
                   : 0;
    default:
        return meaning->rank;
    }
}

/* Of two columns of sizes that differ, the one that gives the message's, or -1. It is in bytes, or left of
 * the name, and the same for all signals of a message. */
static int message_size_of(const Columns *columns, int left, int right) {
    const Header *header = &columns->header;
    int name = columns->of[ROLE_NAME], message = columns_message(columns);
    bool in_bytes[] = {heading_unit(&header->meanings[left], ROLE_SIZE).kind == UNIT_BYTES,
                       heading_unit(&header->meanings[right], ROLE_SIZE).kind == UNIT_BYTES};
    if (name < 0 || message < 0 || (in_bytes[0] == in_bytes[1] && !(left < name && name < right)))
        return -1;
    int column = in_bytes[1] && !in_bytes[0] ? right : left;
    return survey_spread(header, column, message, name) == DIFFERS_IN_A_MESSAGE ? -1 : column;
}

/* Whether a column that is headed a mere "Name" holds the messages of the signals in another. */
static bool names_messages(const Columns *columns, int column, int signals) {
    return columns->header.meanings[column].words.set == WORD_NAME && is_open(columns, ROLE_MESSAGE) &&
           (columns->of[ROLE_ID] >= 0 ||
            survey_spread(&columns->header, -1, column, signals) == SAME_IN_A_MESSAGE);
}

/* Of two columns whose headings are as telling, returns the one to take, or -1 if the user must say. */
static int settle(Columns *columns, ColumnRole role, int left, int right) {
    const Header *header = &columns->header;
    int fuller = columns->surveys[right].filled > columns->surveys[left].filled ? right : left;
    if (survey_agree(header, left, right, role)) {
        bool has_unit = heading_unit(&header->meanings[right], role).kind != UNIT_NONE &&
                        heading_unit(&header->meanings[left], role).kind == UNIT_NONE;
        return has_unit && columns->surveys[right].filled == columns->surveys[left].filled ? right : fuller;
    }
    if (role == ROLE_SIZE) {
        int length = message_size_of(columns, left, right);
        return length < 0 ? -1 : length == left ? right : left;
    }
    if (role == ROLE_NAME && names_messages(columns, left, right))
        return right;
    /* Of a name and its translation, the one in Latin letters suits a database. */
    bool left_is_latin = text_is_ascii(header_cell(header, left)->text);
    if (role == ROLE_NAME && left_is_latin != text_is_ascii(header_cell(header, right)->text))
        return left_is_latin ? left : right;
    bool must_be_sure = role == ROLE_NAME || role == ROLE_PERIOD || role == ROLE_SIGNAL_PERIOD ||
                        role == ROLE_SENDER || role == ROLE_ROUTE ||
                        (role >= ROLE_SCALE && role <= ROLE_RANGE);
    return must_be_sure ? -1 : fuller;
}

static bool assign(Columns *columns, ColumnRole role, Buffer *to_pick, Error *error) {
    int best = -1, best_rank = 0, rival = -1, rivals = 0;
    for (int column = 0; is_open(columns, role) && column < columns->header.width; column++) {
        int rank = rank_of(columns, column, role);
        /* An empty column serves only as the name, size or period, and only if no other does. */
        if (rank > 0)
            rank = columns->surveys[column].filled > 0 ? rank + 1 : role <= ROLE_PERIOD;
        if (rank > best_rank) {
            best = column;
            best_rank = rank;
            rival = -1;
        } else if (rank > 0 && rank == best_rank && rival < 0) {
            int chosen = rivals++ < MOST_RIVALS ? settle(columns, role, best, column) : -1;
            rival = chosen < 0 ? column : -1;
            best = chosen < 0 ? best : chosen;
        }
    }
    /* Rivals for a description are not worth a refusal. Neither is carried, and the report names both. */
    if (rival >= 0 && !role_is_structural(role))
        return true;
    if (best >= 0)
        columns->of[role] = best;
    if (rival >= 0)
        picks_propose(to_pick, role);
    return rival < 0 ||
           error_set(error, "the columns %s and %s could both give the %s, and they differ; pick one",
                     header_label(&columns->header, best).text, header_label(&columns->header, rival).text,
                     role_name(role));
}

/* Gives a second role to columns that lost their first. */
static void use_leftovers(Columns *columns) {
    const Header *header = &columns->header;
    int *of = columns->of;
    for (int column = 0; column < header->width; column++) {
        const HeadingMeaning *meaning = &header->meanings[column];
        int said = meaning->words.set;
        if (columns_uses(columns, column) || columns->surveys[column].filled == 0)
            continue;
        if (column < of[ROLE_NAME] && names_messages(columns, column, of[ROLE_NAME]))
            of[ROLE_MESSAGE] = column;
        else if (columns->surveys[column].value_types * 2 > columns->surveys[column].filled &&
                 is_open(columns, ROLE_TYPE))
            of[ROLE_TYPE] = column;
        else if (said == WORD_BITS && columns->surveys[column].ranges > 0 && is_open(columns, ROLE_START_BIT))
            of[ROLE_START_BIT] = column;
        else if (said == WORD_BYTES && columns->surveys[column].ranges > 0 &&
                 is_open(columns, ROLE_START_BYTE))
            of[ROLE_START_BYTE] = column;
        else if (meaning->role == ROLE_SIZE && (said & (WORD_SIZE | WORD_SIGNAL)) == WORD_SIZE &&
                 of[ROLE_SIZE] >= 0 && is_open(columns, ROLE_LENGTH) &&
                 !survey_agree(header, column, of[ROLE_SIZE], ROLE_SIZE) &&
                 message_size_of(columns, column, of[ROLE_SIZE]) == column)
            of[ROLE_LENGTH] = column;
    }
}

/* Corrects the roles that only the other columns show to be wrong. */
static void recast(Columns *columns) {
    const Header *header = &columns->header;
    int *of = columns->of;
    /* An id that changes with every signal of a message only numbers the rows. */
    if (of[ROLE_ID] >= 0 && of[ROLE_NAME] >= 0 && columns->picks[ROLE_ID].kind == PICK_UNSAID &&
        header->meanings[of[ROLE_ID]].words.set == WORD_ID &&
        survey_spread(header, of[ROLE_ID], of[ROLE_MESSAGE], of[ROLE_NAME]) == DIFFERS_IN_A_MESSAGE &&
        survey_spread(header, -1, of[ROLE_ID], of[ROLE_NAME]) == ONE_ROW_EACH)
        of[ROLE_ID] = -1;
    if (of[ROLE_SIGNAL_PERIOD] >= 0 && is_open(columns, ROLE_PERIOD)) {
        of[ROLE_PERIOD] = of[ROLE_SIGNAL_PERIOD];
        of[ROLE_SIGNAL_PERIOD] = -1;
    }
    if (of[ROLE_NAME] >= 0 && columns->surveys[of[ROLE_NAME]].filled == 0 && columns_message(columns) >= 0)
        of[ROLE_NAME] = -1;
    /* Beside a DLC and no size, a mere "Name" is that of a message. */
    if (of[ROLE_NAME] >= 0 && header->meanings[of[ROLE_NAME]].words.set == WORD_NAME && of[ROLE_SIZE] < 0 &&
        of[ROLE_START_BIT] < 0 && is_open(columns, ROLE_MESSAGE) &&
        columns->picks[ROLE_NAME].kind == PICK_UNSAID &&
        survey_spread(header, -1, of[ROLE_ID], of[ROLE_NAME]) == ONE_ROW_EACH) {
        of[ROLE_MESSAGE] = of[ROLE_NAME];
        of[ROLE_NAME] = -1;
    }
    /* A message has a comment, but no value. */
    for (ColumnRole role = ROLE_SCALE; of[ROLE_NAME] < 0 && role < ROLE_COMMENT; role++)
        of[role] = -1;
}

bool columns_assign(Columns *columns, Buffer *to_pick, Error *error) {
    /* The message and the name come first, since they help to tell the sizes apart. */
    static const ColumnRole first[] = {ROLE_MESSAGE, ROLE_ID, ROLE_NAME};
    Header *header = &columns->header;
    for (int role = 0; role < ROLE_COUNT; role++)
        columns->of[role] = -1;
    memset(columns->is_node, 0, sizeof columns->is_node);
    columns->node_count = 0;
    survey_columns(header, columns->surveys);
    bool sure = take_picks(columns, error);
    if (columns->picks[ROLE_SENDER].kind == PICK_UNSAID)
        columns->node_count = find_nodes(columns);
    Error later;
    for (int i = 0; i < COUNT_OF(first); i++)
        sure = assign(columns, first[i], to_pick, sure ? error : &later) && sure;
    for (ColumnRole role = 0; role < ROLE_COUNT; role++)
        sure = assign(columns, role, to_pick, sure ? error : &later) && sure;
    use_leftovers(columns);
    recast(columns);
    return sure;
}

/* What a table cannot do without */

bool columns_sized_by_position(const Columns *columns) {
    const int *of = columns->of;
    return of[ROLE_NAME] >= 0 && of[ROLE_SIZE] < 0 && of[ROLE_START_BIT] >= 0 &&
           (of[ROLE_END_BIT] >= 0 || columns->surveys[of[ROLE_START_BIT]].ranges > 0);
}

/* Whether some column holds numbers under a heading that we do not know. It may be the very size or period
 * that we are looking for. */
static bool has_unknown_numbers(const Columns *columns) {
    for (int column = 0; column < columns->header.width; column++) {
        const ColumnSurvey *survey = &columns->surveys[column];
        const HeadingMeaning *meaning = &columns->header.meanings[column];
        bool unknown = meaning->strange ||
                       (meaning->role == ROLE_NONE && meaning->words.set & (WORD_SIZE | WORD_PERIOD));
        if (unknown && survey->numbers * 2 > survey->filled && !columns_uses(columns, column))
            return true;
    }
    return false;
}

static bool none_is_missing(const Columns *columns, bool has_default_period, Buffer *to_pick, Error *error) {
    const int *of = columns->of;
    bool no_name = of[ROLE_NAME] < 0 && columns_message(columns) < 0;
    bool no_size = of[ROLE_SIZE] < 0 && of[ROLE_LENGTH] < 0 && !columns_sized_by_position(columns);
    bool no_period = of[ROLE_PERIOD] < 0 && of[ROLE_SIGNAL_PERIOD] < 0 &&
                     columns->picks[ROLE_PERIOD].kind != PICK_NONE &&
                     (!has_default_period || has_unknown_numbers(columns));
    if (no_name)
        picks_propose(to_pick, ROLE_NAME);
    if (no_period)
        picks_propose(to_pick, ROLE_PERIOD);
    if (no_size)
        picks_propose(to_pick, ROLE_SIZE);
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
static bool sizes_are_own(const Columns *columns, Buffer *to_pick, Error *error) {
    const Header *header = &columns->header;
    const int *of = columns->of;
    int column = of[of[ROLE_SIZE] >= 0 ? ROLE_SIZE : ROLE_LENGTH];
    bool suspect = has_unknown_numbers(columns);
    if (of[ROLE_NAME] < 0 || columns_sized_by_position(columns) ||
        columns->picks[ROLE_SIZE].kind == PICK_COLUMN)
        return true;
    const HeadingMeaning *meaning = &header->meanings[column];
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
    picks_propose(to_pick, ROLE_SIZE);
    return error_set(
        error,
        "the column %s looks like the length of each message, and not the size of its signals; pick "
        "the column of their sizes%s",
        header_label(header, column).text,
        columns_message(columns) >= 0 ? ", or name=none to take the messages whole" : "");
}

/* A heading such as "Sender" may stand over the columns of several nodes, whose marks are no names. */
static bool senders_are_names(const Columns *columns, Buffer *to_pick, Error *error) {
    const Header *header = &columns->header;
    int column = columns->of[ROLE_SENDER];
    if (column < 0 || columns->picks[ROLE_SENDER].kind == PICK_COLUMN)
        return true;
    const ColumnSurvey *survey = &columns->surveys[column];
    bool marked = survey_is_marked(survey) && (survey->sends > 0 || header_has_own_name(header, column));
    for (int other = 0; survey->sends > 0 && other < header->width; other++)
        marked = marked || (columns->surveys[other].sends > 0 && *header_cell(header, other)->text == '\0');
    if (!marked)
        return true;
    picks_propose(to_pick, ROLE_SENDER);
    return error_set(
        error,
        "the column %s holds marks, and not the names of senders; head a column with each node's "
        "name and mark it Tx or Rx, or pick the column of senders, or sender=none",
        header_label(header, column).text);
}

bool columns_check(const Columns *columns, bool has_default_period, Buffer *to_pick, Error *error) {
    if (!none_is_missing(columns, has_default_period, to_pick, error) ||
        !sizes_are_own(columns, to_pick, error) || !senders_are_names(columns, to_pick, error))
        return false;
    const int *of = columns->of;
    bool has_signals = of[ROLE_START_BIT] >= 0 ||
                       (of[ROLE_SIZE] >= 0 && of[ROLE_LENGTH] >= 0 &&
                        !survey_agree(&columns->header, of[ROLE_SIZE], of[ROLE_LENGTH], ROLE_SIZE));
    if (of[ROLE_NAME] >= 0 || columns->picks[ROLE_NAME].kind == PICK_NONE || !has_signals)
        return true;
    picks_propose(to_pick, ROLE_NAME);
    return error_set(
        error, "no column gives the name of the signals; pick it, or name=none to take the messages whole");
}
