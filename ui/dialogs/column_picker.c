#include "ui/dialogs/column_picker.h"

#include <stdio.h>
#include <string.h>

#include "io/file/path.h"
#include "io/table/preview.h"
#include "ui/dialogs/prompt.h"
#include "ui/term/draw.h"
#include "ui/term/input.h"
#include "ui/widgets/action.h"
#include "ui/widgets/scroll.h"

enum { MOST_COLUMNS_SHOWN = 128, WIDEST_CELL = 16, GAP = 2, HEAD_LINES = 2 };

/* The first rows of the sheet, which scroll sideways. */
typedef struct {
    int first; /* the first column in sight */
    /* As last drawn: */
    Area area;
    int count;
    int ends[MOST_COLUMNS_SHOWN]; /* on the screen */
} SheetRows;

/* "" in a row that is not there. */
static const char *cell_text(const TablePreview *preview, int row, int column) {
    bool is_there = row >= 0 && row < preview->row_count && column < preview->column_count;
    return is_there ? preview->cells[row * preview->column_count + column] : "";
}

static const char *role_of(const TablePreview *preview, int column) {
    for (ColumnRole role = 0; role < ROLE_COUNT; role++)
        if (preview->columns[role] == column)
            return role_name(role);
    return "";
}

static int width_of(const TablePreview *preview, int column) {
    int width = (int)ticks_max(draw_width(grid_letters(column).text), draw_width(role_of(preview, column)));
    for (int row = 0; row < preview->row_count; row++)
        width = (int)ticks_max(width, ticks_min(draw_width(cell_text(preview, row, column)), WIDEST_CELL));
    return width;
}

static void bring_into_sight(SheetRows *rows, const TablePreview *preview, int selected, int room) {
    rows->first = scroll_clamp(rows->first, preview->column_count);
    if (selected < 0)
        return;
    int first = selected, used = width_of(preview, selected);
    while (first > rows->first && (used += GAP + width_of(preview, first - 1)) <= room)
        first--;
    rows->first = first;
}

static void draw_column(Area area, const TablePreview *preview, int column, bool is_selected) {
    for (int line = 0; line < HEAD_LINES + preview->row_count; line++) {
        Pen pen = pen_at(area, line, 0);
        int row = line - HEAD_LINES;
        pen.selected = is_selected;
        if (line == 0)
            pen_text(&pen, ROLE_KEY, role_of(preview, column));
        else if (line == 1)
            pen_text(&pen, ROLE_HEADING, grid_letters(column).text);
        else
            pen_text(&pen, row == preview->heading_row ? ROLE_STRONG : ROLE_TEXT,
                     cell_text(preview, row, column));
        pen_fill(&pen, line == 1 ? ROLE_HEADING : ROLE_TEXT);
    }
}

/* The `selected` column, unless it is -1, is lit and brought into sight. */
static void draw_rows(SheetRows *rows, Area area, const TablePreview *preview, int selected) {
    int numbers = preview->row_count > 0 ? draw_digits(preview->row_numbers[preview->row_count - 1]) : 1;
    int x = area.left + numbers + GAP, right = area.left + area.width - 1;
    Pen pen = pen_at(area, 1, 0);
    pen_fill(&pen, ROLE_HEADING);
    for (int row = 0; row < preview->row_count; row++) {
        pen = pen_at(area, HEAD_LINES + row, 0);
        pen_field(&pen, ROLE_FAINT, numbers, "%d", preview->row_numbers[row]);
    }
    bring_into_sight(rows, preview, selected, right - x);
    rows->area = area;
    for (rows->count = 0;
         rows->first + rows->count < preview->column_count && rows->count < MOST_COLUMNS_SHOWN && x < right;
         rows->count++) {
        int column = rows->first + rows->count, width = (int)ticks_min(width_of(preview, column), right - x);
        draw_column((Area){area.top, x, area.height, width}, preview, column, column == selected);
        x += width + GAP;
        rows->ends[rows->count] = x;
    }
    pen = pen_at(area, 1, 0);
    if (rows->first > 0)
        pen_glyph(&pen, ROLE_HEADING, GLYPH_MORE_LEFT);
    pen = pen_at(area, 1, area.width - 1);
    if (rows->first + rows->count < preview->column_count)
        pen_glyph(&pen, ROLE_HEADING, GLYPH_MORE_RIGHT);
}

/* The column under the mouse, or -1. */
static int column_at(const SheetRows *rows, Mouse mouse) {
    for (int i = 0; i < rows->count && area_holds(rows->area, mouse.y, mouse.x); i++)
        if (mouse.x < rows->ends[i])
            return rows->first + i;
    return -1;
}

enum { ROLE_WIDTH = 16, PICK_WIDTH = 24, FEWEST_ROLES = 4, ROWS_WANTED = 7, MOST_REASON_LINES = 3 };

static struct {
    FileSetup *setup;
    FileSetup trial; /* with the sheet in sight */
    TablePreview preview;
    bool is_picked[ROLE_COUNT]; /* by the user; the others are left to the guess */
    Error reason;
    ColumnsPicked *done;
    Scroll scroll; /* over the sheet, if there are several, and then the roles */
    Area list;
    SheetRows rows;
} picker;

void column_picker_close(void) {
    table_preview_free(&picker.preview);
    picker.preview = (TablePreview){0};
}

static int sheet_lines(void) {
    return picker.preview.sheet_count > 1;
}

/* Negative on the line of the sheet. */
static int current_role(void) {
    return picker.scroll.cursor - sheet_lines();
}

static bool read_preview(Error *error) {
    ImportOptions options = setup_options(&picker.trial);
    TablePreview preview;
    if (!table_preview(picker.trial.path, &options, &preview, error))
        return false;
    column_picker_close();
    picker.preview = preview;
    ColumnPick picks[ROLE_COUNT];
    Error unused;
    bool has_picks = picks_read(options.settings[IMPORT_COLUMNS], picks, &unused);
    for (int role = 0; role < ROLE_COUNT; role++)
        picker.is_picked[role] = has_picks && picks[role].kind != PICK_UNSAID;
    return true;
}

static void name_sheet(int sheet) {
    snprintf(picker.trial.answers[IMPORT_SHEET], ANSWER_SIZE, "%s", picker.preview.sheets[sheet]);
}

static void step_sheet(App *app, int direction) {
    name_sheet((picker.preview.sheet + direction + picker.preview.sheet_count) % picker.preview.sheet_count);
    *picker.trial.answers[IMPORT_COLUMNS] = '\0'; /* they were another sheet's */
    Error error;
    if (!read_preview(&error))
        app_say(app, ROLE_BAD, "%s", error.text);
}

static void pick(int column) {
    if (current_role() < 0)
        return;
    picker.preview.columns[current_role()] = column;
    picker.is_picked[current_role()] = true;
}

/* The columns form a ring, with "none" between the last and the first. */
static void step_column(int direction) {
    int places = picker.preview.column_count + 1;
    pick((picker.preview.columns[current_role()] + 1 + direction + places) % places - 1);
}

static bool handle(App *app, const Input *input) {
    int count = sheet_lines() + ROLE_COUNT;
    Action action = action_for_key("", input->key);
    int direction = action == ACTION_LEFT ? -1 : action == ACTION_RIGHT;
    if (input->mouse.kind == MOUSE_CLICK && area_holds(picker.list, input->mouse.y, input->mouse.x))
        picker.scroll.cursor = scroll_clamp(picker.scroll.top + input->mouse.y - picker.list.top, count);
    else if (input->mouse.kind == MOUSE_CLICK && column_at(&picker.rows, input->mouse) >= 0)
        pick(column_at(&picker.rows, input->mouse));
    else if (direction != 0 && current_role() < 0)
        step_sheet(app, direction);
    else if (direction != 0)
        step_column(direction);
    else if (input_is(input, "Delete") || input_is(input, "Backspace"))
        pick(-1);
    else
        scroll_request(&picker.scroll, count, action);
    return !input_is(input, "Enter") && !input_cancels(input);
}

static void draw_sheet(Pen pen) {
    const TablePreview *preview = &picker.preview;
    pen_field(&pen, ROLE_TEXT, -ROLE_WIDTH, " sheet");
    pen_field(&pen, ROLE_STRONG, -PICK_WIDTH, "%s", preview->sheets[preview->sheet]);
    pen.selected = false;
    pen_printf(&pen, ROLE_FAINT, " %d of %d; %s", preview->sheet + 1, preview->sheet_count,
               preview->holds_matrix[preview->sheet] ? "it seems to hold signals"
                                                     : "no signals were seen in it");
}

static void draw_role(Pen pen, ColumnRole role) {
    const TablePreview *preview = &picker.preview;
    int column = preview->columns[role];
    pen_field(&pen, ROLE_TEXT, -ROLE_WIDTH, " %s", role_name(role));
    if (column < 0)
        pen_field(&pen, ROLE_FAINT, -PICK_WIDTH, "none");
    else
        pen_field(&pen, ROLE_STRONG, -PICK_WIDTH, "%-2s %s", grid_letters(column).text,
                  cell_text(preview, preview->heading_row, column));
    pen.selected = false;
    pen_printf(&pen, ROLE_FAINT, " %s", role_help(role));
}

static void draw(App *app, Area area) {
    (void)app;
    area = area_inset(area, 1);
    pen_heading(pen_at(area_take_top(&area, 1), 0, 0), "Which column of %s gives what?",
                path_base(picker.trial.path));
    int reason_lines = (int)ticks_min(draw_wrapped_height(area.width, picker.reason.text), MOST_REASON_LINES);
    draw_wrapped(area_take_top(&area, reason_lines), 0, ROLE_UNSURE, picker.reason.text);
    int count = sheet_lines() + ROLE_COUNT;
    int lines = (int)ticks_max(FEWEST_ROLES,
                               ticks_min(area.height - ROWS_WANTED - 3, sheet_lines() + ROLE_USUAL_COUNT));
    picker.list = area_take_top(&area, lines);
    scroll_follow(&picker.scroll, count, picker.list.height);
    for (int line = 0; line < picker.list.height; line++) {
        int role = picker.scroll.top + line - sheet_lines();
        Pen pen = pen_at(picker.list, line, 0);
        pen.selected = role == current_role();
        pen_repeat(&pen, ROLE_TEXT, pen.selected ? theme_glyph(GLYPH_CURSOR) : L' ', 1);
        if (role < 0)
            draw_sheet(pen);
        else
            draw_role(pen, (ColumnRole)role);
    }
    scroll_draw_bar(&picker.scroll, count, area_inset(picker.list, -1));
    area_take_top(&area, 1);
    draw_rows(&picker.rows, area, &picker.preview,
              current_role() < 0 ? -1 : picker.preview.columns[current_role()]);
}

static void draw_keys(Pen pen) {
    key_bar_draw_entry(&pen, "Enter", "accept");
    key_bar_draw_entry(&pen, "Esc", "back");
    key_bar_draw_entry(&pen, "Up Down", "what");
    key_bar_draw_entry(&pen, "Left Right", current_role() < 0 ? "sheet" : "column");
    key_bar_draw_entry(&pen, "Delete", "none");
}

static bool accept_picks(App *app, const char *answer, Error *error) {
    (void)answer;
    Buffer text = {0};
    for (ColumnRole role = 0; role < ROLE_COUNT; role++) {
        int column = picker.preview.columns[role];
        if (picker.is_picked[role])
            buffer_printf(&text, "%s%s=%s", text.length > 0 ? "," : "", role_name(role),
                          column < 0 ? "none" : grid_letters(column).text);
    }
    bool failed = text.failed;
    snprintf(picker.trial.answers[IMPORT_COLUMNS], ANSWER_SIZE, "%s", buffer_text(&text));
    buffer_free(&text);
    if (failed)
        return error_no_memory(error);
    if (sheet_lines() > 0)
        name_sheet(picker.preview.sheet);
    *picker.setup = picker.trial;
    column_picker_close();
    picker.done(app, true);
    return true;
}

static void cancel(App *app) {
    column_picker_close();
    picker.done(app, false);
}

bool column_picker_open(FileSetup *setup, const char *reason, ColumnsPicked *done, Error *error) {
    if (setup_is_stream(setup))
        return error_set(error,
                         "The rows of a pipe cannot be shown; type the columns, or save it to a file.");
    picker.setup = setup;
    picker.trial = *setup;
    picker.done = done;
    picker.scroll = (Scroll){0};
    picker.rows = (SheetRows){0};
    /* The reason goes on to say how to pick on the command line; here the keys do that. */
    const char *advice = strstr(reason, "; pick ");
    error_set(&picker.reason, "%.*s", (int)(advice ? (size_t)(advice - reason) : strlen(reason)), reason);
    if (!read_preview(error))
        return false;
    /* It starts at the first of the essential columns that was not found. */
    for (int role = ROLE_PERIOD; role >= 0 && (sheet_lines() == 0 || *setup->answers[IMPORT_SHEET]); role--)
        if (picker.preview.columns[role] < 0)
            picker.scroll.cursor = sheet_lines() + role;
    prompt_open(&(Prompt){.label = "",
                          .accept = accept_picks,
                          .cancel = cancel,
                          .draw = draw,
                          .input = handle,
                          .draw_keys = draw_keys});
    return true;
}
