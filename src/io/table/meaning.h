/* Reads the cells that play no part in scheduling, but belong in a CAN database: a message's id, and a
 * signal's scale, limits, unit, type, receivers and comment. */
#ifndef IO_TABLE_MEANING_H
#define IO_TABLE_MEANING_H

#include "io/import/matrix.h"
#include "io/table/cells.h"
#include "io/table/rows.h"

enum { MEANING_MOST_SENDERS = 64 };

typedef struct {
    CellReader cells;      /* with the decimal mark of these columns */
    bool wanted;           /* only on a CAN bus is there a database to carry them to */
    bool hexadecimal;      /* ids without 0x */
    bool plus_is_unsigned; /* a column of + and -, as in a DBC, where a dash is no blank */
    bool receivers_by_row; /* they are given for single signals, and not only once for each message */
    const char *senders[MEANING_MOST_SENDERS];
    int sender_count;
    const GridCell *above[ROLE_COUNT]; /* for ditto marks */
    int faults;
} MeaningReader;

void meaning_start(MeaningReader *reader, const CellReader *cells, const Rows *rows);
/* A cell that cannot be read is left out with a warning, since the schedule does not depend on it. */
void meaning_of_message(MeaningReader *reader, const Row *row, MatrixMessage *message);
/* The signal must have its size. */
void meaning_of_signal(MeaningReader *reader, const Row *row, MatrixSignal *signal);
/* Counts the warnings that were too many to show. */
void meaning_finish(const MeaningReader *reader);

#endif
