#include "ui/dialogs/sheet_rows.h"

#include "ui/widgets/scroll.h"

enum { WIDEST_CELL = 16, GAP = 2, HEAD_LINES = 2 };

const char *sheet_rows_cell(const TablePreview *preview, int row, int column) {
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
        width =
            (int)ticks_max(width, ticks_min(draw_width(sheet_rows_cell(preview, row, column)), WIDEST_CELL));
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
                     sheet_rows_cell(preview, row, column));
        pen_fill(&pen, line == 1 ? ROLE_HEADING : ROLE_TEXT);
    }
}

void sheet_rows_draw(SheetRows *rows, Area area, const TablePreview *preview, int selected) {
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

int sheet_rows_column_at(const SheetRows *rows, Mouse mouse) {
    for (int i = 0; i < rows->count && area_holds(rows->area, mouse.y, mouse.x); i++)
        if (mouse.x < rows->ends[i])
            return rows->first + i;
    return -1;
}
