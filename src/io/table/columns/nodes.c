#include "io/table/columns/nodes.h"

#include <string.h>

static bool is_picked(const int picked[ROLE_COUNT], int column) {
    for (int role = 0; role < ROLE_COUNT; role++)
        if (picked[role] == column)
            return true;
    return false;
}

static bool has_unknown_marks(const Header *header, const ColumnSurvey *surveys, int column) {
    return column >= 0 && column < header->width && header->meanings[column].strange &&
           survey_is_marked(&surveys[column]);
}

static bool may_be_node(const Header *header, const ColumnSurvey *surveys, int column) {
    const Meaning *meaning = &header->meanings[column];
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

int nodes_find(const Header *header, const ColumnSurvey *surveys, const int picked[ROLE_COUNT],
               bool *is_node) {
    int nodes = 0, senders = 0;
    bool any_receives = false;
    for (int column = 0; column < header->width; column++) {
        if (!may_be_node(header, surveys, column) || is_picked(picked, column))
            continue;
        is_node[column] = surveys[column].sends + surveys[column].receives > 0;
        senders += surveys[column].sends > 0;
        nodes++;
        any_receives = any_receives || surveys[column].marks > surveys[column].sends;
    }
    /* One column of T alone might mean "true", so it takes a receiver or a second node to be sure. */
    if (nodes > 1 || (any_receives && senders > 0))
        return senders;
    memset(is_node, 0, (size_t)header->width * sizeof *is_node);
    return 0;
}
