/* Reads a communication matrix from a table: CSV, TSV, Markdown, a list of TSN streams, or a workbook. */
#ifndef IO_TABLE_READER_H
#define IO_TABLE_READER_H

#include "io/import/intake.h"

/* The intake's source holds a workbook's raw bytes, or else text. */
bool table_read(Intake *intake, Error *error);

#endif
