/* A remark is something that rules.c did with a message, such as leaving it out. This counts the messages
 * under each, and puts the counts into words. */
#ifndef IO_IMPORT_REMARKS_H
#define IO_IMPORT_REMARKS_H

#include "io/import/intake.h"

typedef enum {
    REMARK_NOT_CYCLIC,
    REMARK_NO_PERIOD,
    REMARK_UNASSIGNED,
    REMARK_EMPTY,
    REMARK_TRANSPORTED,
    REMARK_NO_BITS, /* the last that leaves something out */
    REMARK_DEFAULTED,
    REMARK_MULTIPLEXED,
    REMARK_OVERLAPPING,
    REMARK_NO_SIGNALS,
    REMARK_GUARDED, /* the first of the five things that protect a message */
    REMARK_J1939,
    REMARK_SERVICE,
    REMARK_SIGNAL_GROUP,
    REMARK_ON_CHANGE,
    REMARK_FULL,
    REMARK_AS_EARLIER,
    REMARK_ASKED_FOR,
    REMARK_TORN_GUARDED, /* the same five in the same order, where it is regrouped all the same */
    REMARK_TORN_J1939,
    REMARK_TORN_SERVICE,
    REMARK_TORN_SIGNAL_GROUP,
    REMARK_TORN_ON_CHANGE,
    REMARK_HELD,
    REMARK_REFORMATTED,
    REMARK_TOO_FAST,
    REMARK_SHARED,
    REMARK_NO_SENDER,
    REMARK_COUNT,
    REMARK_NONE = REMARK_COUNT
} Remark;

/* Start from {0}. */
typedef struct {
    struct {
        int signals;
        int messages; /* that have a name */
        int first_line;
        Buffer names;
        int column; /* where the list of names has got to */
    } of[REMARK_COUNT];
    int renamed;
} Remarks;

/* Counts the message and all its signals. */
void remarks_add(Remarks *remarks, Remark kind, const MatrixMessage *message);
/* Warns of the names in the message that were changed because they repeat. */
void remarks_renamed(Remarks *remarks, Intake *intake, const Matrix *matrix, const MatrixMessage *message);
/* Adds them to the report, and what was left out to the provenance too. */
void remarks_report(const Remarks *remarks, const Matrix *matrix, Intake *intake);
/* Tells why nothing is left to schedule. Returns false. */
bool remarks_refuse(const Remarks *remarks, Intake *intake, Error *error);
void remarks_free(Remarks *remarks);

#endif
