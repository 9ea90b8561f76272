/* The settings in the form: which there are, what each offers, and how they look. */
#ifndef UI_DIALOGS_FORM_FIELDS_H
#define UI_DIALOGS_FORM_FIELDS_H

#include "ui/state/origin.h"
#include "ui/widgets/scroll.h"

typedef struct {
    Origin origin;
    ImportHints hints;                            /* of the last attempt */
    Error reason;                                 /* why that failed, or "" when blank fields say it all */
    ImportSetting settings[IMPORT_SETTING_COUNT]; /* those that apply to the file */
    int count;
    Scroll scroll;
    Area area; /* as last drawn, */
    int pitch; /* with so many lines a field */
} Fields;

/* Lists the settings for `hints.kind`. */
void fields_list(Fields *fields);
ImportSetting fields_current(const Fields *fields);
/* The bus that is typed, or NULL. */
const Bus *fields_bus(const Fields *fields);
/* The values that Left and Right go through, from 0, where the first is none; NULL past the last. */
const char *fields_choice(ImportSetting setting, int index);
/* The current field shows the prompt's text. */
void fields_draw(Fields *fields, Area area);
/* The field on a line of the screen, or -1. */
int fields_at(const Fields *fields, int y);

#endif
