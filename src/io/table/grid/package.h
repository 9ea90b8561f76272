/* A zip archive of XML parts, which is what a workbook is. Parts are parsed as they are unpacked. */
#ifndef IO_TABLE_GRID_PACKAGE_H
#define IO_TABLE_GRID_PACKAGE_H

#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

enum { LONGEST_PART = 256 };

typedef struct {
    const char *file;
    struct zip *archive;
    uint64_t unpacked; /* bytes so far */
} Package;

/* Handlers see only the elements in the namespace of the part's root, by their bare names. One that fails
 * sets the error that package_parse was given, and returns false. */
typedef struct {
    void *reader;
    bool (*start)(void *reader, const char *name, const char **attributes);
    /* `text` is what stood right before the end tag. May be NULL. */
    bool (*end)(void *reader, const char *name, const char *text);
} XmlHandlers;

bool package_is_zip(const Buffer *bytes);
/* Refuses an archive whose parts would unpack past the size limit. `bytes` must outlast the package. */
bool package_open(Package *package, const char *file, const Buffer *bytes, Error *error);
/* Letter case does not count in the name of a part. */
bool package_has(const Package *package, const char *part);
/* The part that `target`, such as "../sheet1.xml", means when seen from the part `from`. */
void package_resolve(const Package *package, const char *from, const char *target, char part[LONGEST_PART]);
bool package_parse(Package *package, const char *part, XmlHandlers handlers, Error *error);
/* Sets the error for a part that makes no sense. Returns false. */
bool package_damaged(const Package *package, const char *part, const char *fault, Error *error);
void package_close(Package *package);

/* The value of an attribute, or "". */
const char *xml_attribute(const char **attributes, const char *name);
/* That of the attribute which is usually written r:id. */
const char *xml_relationship(const char **attributes);
/* A whole number from 0 up to a billion, or -1. */
int xml_number(const char *text);

#endif
