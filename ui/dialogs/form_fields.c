#include "ui/dialogs/form_fields.h"

#include <string.h>

#include "io/file/path.h"
#include "ui/dialogs/prompt.h"

enum {
    LABEL_WIDTH = 22,
    VALUE_COLUMN = 2 + LABEL_WIDTH,
    VALUE_WIDTH = 26,
    UNIT_WIDTH = 7,
    NOTE_WIDTH = 14,
    HELP_WIDTH = 54
};

void fields_list(Fields *fields) {
    fields->count = 0;
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        if ((import_question(setting)->kinds & fields->hints.kind) || fields->hints.needs[setting] ||
            *fields->origin.answers[setting])
            fields->settings[fields->count++] = setting;
}

ImportSetting fields_current(const Fields *fields) {
    return fields->settings[fields->scroll.cursor];
}

const Bus *fields_bus(const Fields *fields) {
    Error unused;
    return bus_named(fields->origin.answers[IMPORT_BUS], &unused);
}

const char *fields_choice(ImportSetting setting, int index) {
    if (index == 0)
        return "";
    if (!import_question(setting)->value)
        return index == 1 ? "yes" : NULL;
    return import_choice(setting, index - 1);
}

static bool comes_from_bus(const Fields *fields, ImportSetting setting) {
    return fields_bus(fields) && (setting == IMPORT_HS || setting == IMPORT_MG);
}

/* What a blank field means, or an example of what it takes. */
static void draw_blank(const Fields *fields, ImportSetting setting, Pen *pen) {
    const char *proposal = fields->hints.proposals[setting];
    if (comes_from_bus(fields, setting))
        pen_text(pen, ROLE_BLANK, "from the bus");
    else if (fields->hints.needs[setting])
        pen_printf(pen, ROLE_BLANK, "such as %s",
                   *proposal && setting != IMPORT_COLUMNS ? proposal : import_question(setting)->example);
    else if (*proposal && fields->hints.kind == FILE_INI)
        pen_printf(pen, ROLE_BLANK, "%s, as in the file", proposal);
    else if (!import_question(setting)->value)
        pen_text(pen, ROLE_BLANK, "no");
}

static void draw_value(const Fields *fields, int row, Pen pen) {
    ImportSetting setting = fields->settings[row];
    const char *answer = fields->origin.answers[setting];
    Pen blank = pen;
    pen_fill(&blank, ROLE_BLANK);
    blank = pen;
    if (!*answer)
        draw_blank(fields, setting, &blank);
    if (row == fields->scroll.cursor)
        prompt_draw_answer(pen, ROLE_FIELD);
    else
        pen_text(&pen, ROLE_FIELD, answer);
}

static void draw_note(const Fields *fields, ImportSetting setting, Pen pen) {
    const char *answer = fields->origin.answers[setting];
    if (fields->hints.needs[setting] && !comes_from_bus(fields, setting))
        pen_text(&pen, *answer ? ROLE_BAD : ROLE_UNSURE, *answer ? "refused" : "needed");
    else if (*answer && strcmp(answer, fields->hints.proposals[setting]) == 0)
        pen_text(&pen, ROLE_GOOD, "from the file");
}

static void draw_field(const Fields *fields, int row, Area area, bool is_wide) {
    ImportSetting setting = fields->settings[row];
    const ImportQuestion *question = import_question(setting);
    bool is_current = row == fields->scroll.cursor;
    int label_width = (int)ticks_min(LABEL_WIDTH, area.width * 2 / 5);
    Pen pen = pen_at(area, 0, 0);
    pen_repeat(&pen, ROLE_KEY, is_current ? theme_glyph(GLYPH_CURSOR) : L' ', 1);
    pen_field(&pen, is_current ? ROLE_KEY : ROLE_TEXT, -label_width - 1, " %s", question->label);
    Pen value = pen,
        help = pen_at(area, 1, (int)ticks_max(2, ticks_min(VALUE_COLUMN, area.width - HELP_WIDTH)));
    value.right = (int)ticks_min(pen.right, pen.x + VALUE_WIDTH);
    draw_value(fields, row, value);
    pen.x += VALUE_WIDTH;
    pen_field(&pen, ROLE_TEXT, -UNIT_WIDTH, " %s", question->unit);
    draw_note(fields, setting, pen);
    pen.x += NOTE_WIDTH;
    pen_text(is_wide ? &pen : &help, ROLE_FAINT, question->help);
}

void fields_draw(Fields *fields, Area area) {
    area = area_inset(area, 1);
    Pen pen = pen_at(area_take_top(&area, 1), 0, 0);
    pen_printf(&pen, ROLE_HEADING, " Settings for %s", path_base(fields->origin.path));
    pen_fill(&pen, ROLE_HEADING);
    int reason_lines = draw_wrapped_height(area.width, fields->reason.text);
    draw_wrapped(area_take_top(&area, (int)ticks_min(reason_lines, area.height / 3)), 0, ROLE_UNSURE,
                 fields->reason.text);
    bool is_wide = area.width >= VALUE_COLUMN + VALUE_WIDTH + UNIT_WIDTH + NOTE_WIDTH + HELP_WIDTH;
    fields->pitch = is_wide && area.height < 2 * fields->count ? 1 : 2;
    area_take_top(&area, area.height > fields->pitch * fields->count);
    area.width++;
    fields->area = area;
    scroll_follow(&fields->scroll, fields->count, area.height / fields->pitch);
    scroll_draw_bar(&fields->scroll, fields->count, area);
    area.width--;
    for (int row = fields->scroll.top; row < fields->count && row < fields->scroll.top + fields->scroll.page;
         row++)
        draw_field(fields, row, area_take_top(&area, fields->pitch), is_wide);
}

int fields_at(const Fields *fields, int y) {
    int row = fields->scroll.top + (y - fields->area.top) / fields->pitch;
    return y >= fields->area.top && row < fields->count && row < fields->scroll.top + fields->scroll.page
               ? row
               : -1;
}
