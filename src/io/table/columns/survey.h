/* What a table's cells tell about its columns, where the headings leave doubt. */
#ifndef IO_TABLE_COLUMNS_SURVEY_H
#define IO_TABLE_COLUMNS_SURVEY_H

#include "io/table/columns/header.h"

/* Counts of a column's cells. */
typedef struct {
    int filled;      /* with more than a dash */
    int numeric;     /* that start with a digit */
    int numbers;     /* above 0, with or without a unit */
    int highest;     /* not a count: the highest position, or first end of a range */
    int lowest;      /* likewise, or -1 */
    int ranges;      /* such as 0-7 */
    int marks;       /* such as s, r, Tx or Rx */
    int sends;       /* the marks of a sender */
    int receives;    /* those of a receiver */
    int value_types; /* such as uint8 or signed */
    int send_types;  /* such as cyclic or sporadic */
    int slashed;     /* like a file's path */
} ColumnSurvey;

/* Fills in one for each of the header's columns. */
void survey_columns(const Header *header, ColumnSurvey *surveys);
/* Whether a column holds marks and, but for a stray note, nothing else. */
bool survey_is_marked(const ColumnSurvey *survey);
/* Whether a cell in a node's column says that the node sends, or that it receives. */
bool survey_marks_sender(const char *text);
bool survey_marks_receiver(const char *text);

/* Whether one of two columns says all that the other does. Numbers are compared in their units. */
bool survey_agree(const Header *header, int first, int second, ColumnRole role);

typedef enum { ONE_ROW_EACH, SAME_IN_A_MESSAGE, DIFFERS_IN_A_MESSAGE } Spread;

/* How a column's cells spread over the signals of each message, going by neighbouring rows. */
Spread survey_spread(const Header *header, int column, int message_column, int name_column);

#endif
