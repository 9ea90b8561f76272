#include "io/table/sheets.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/table/grid/formats.h"
#include "io/table/grid/package.h"

/* The delimiter under which most headings are understood, or else which parts most cells. */
static char find_delimiter(Sheets *sheets, const char *text) {
    char best = ',';
    int64_t best_score = -1;
    for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
        Arena arena = {0};
        Book start = {.file = sheets->book.file, .arena = &arena};
        Header *header = &sheets->columns.header;
        Error ignored;
        /* A fault is left for the real reading to report, with the cells before it as evidence. */
        csv_read(&start, text, *delimiter, HEADER_MOST_TITLES + 2, &ignored);
        if (start.grid_count > 0 && grid_finish(start.grids, &ignored)) {
            header_find(start.grids, sheets->picks, header);
            int64_t score = (int64_t)header->essentials * GRID_MOST_CELLS * 2 + start.cell_count;
            if (score > best_score)
                best = *delimiter;
            best_score = score > best_score ? score : best_score;
        }
        book_free(&start);
        arena_free(&arena);
    }
    return best;
}

bool sheets_read(Sheets *sheets, Source *source, Error *error) {
    Book *book = &sheets->book;
    const char *text = buffer_text(&source->text);
    if (package_is_zip(&source->text))
        return workbook_read(book, &source->text, error);
    if (markdown_has_table(text))
        return markdown_read(book, text, error);
    if (streams_are_listed(text))
        return streams_read(book, source->text.data, error);
    return csv_read(book, text, find_delimiter(sheets, text), GRID_MOST_CELLS + 1, error);
}

static const Header *find_header(Sheets *sheets, int sheet) {
    sheets->columns.picks = sheets->picks;
    header_find(&sheets->book.grids[sheet], sheets->picks, &sheets->columns.header);
    return &sheets->columns.header;
}

/* Scores how likely a sheet is to be the matrix: two points for each essential column, one if it is hidden
 * and two if it is shown. A blank form, with no number below its headings, scores 0. */
static int promise(const Header *header) {
    const Grid *grid = header->grid;
    for (int i = grid->cell_count - 1; i >= 0 && grid_row_from(grid, grid->cells[i].row) > header->row; i--)
        if (*grid->cells[i].text >= '0' && *grid->cells[i].text <= '9')
            return 2 * header->essentials + 1 + !grid->hidden;
    return 0;
}

/* Lists the sheets that hold a matrix, or else all. */
static bool ask(const Sheets *sheets, const char *question, bool all, Error *error) {
    enum { LONGEST_LIST = 500 };
    Buffer names = {0};
    for (int i = 0; i < sheets->book.grid_count; i++)
        if (all || sheets->holds_matrix[i])
            buffer_printf(&names, "%s'%.80s'", names.length > 0 ? ", " : "", sheets->book.grids[i].name);
    error_at(error, sheets->book.file, 0, "%s; choose one of %.*s%s", question, LONGEST_LIST,
             buffer_text(&names), names.length > LONGEST_LIST ? "..." : "");
    buffer_free(&names);
    return false;
}

static int named_sheet(const Book *book, const char *name) {
    char wanted[256], own[256];
    snprintf(wanted, sizeof wanted, "%s", name);
    name = text_trim(wanted);
    for (int i = 0; i < book->grid_count; i++)
        if (text_equal_folded(text_trim(text_safe(own, sizeof own, book->grids[i].name)), name))
            return i;
    return xml_number(name) > 0 && xml_number(name) <= book->grid_count ? xml_number(name) - 1 : -1;
}

void sheets_name(const Sheets *sheets, char *out, size_t size) {
    int chosen = (int)(sheets->columns.header.grid - sheets->book.grids);
    text_safe(out, size, sheets->book.grids[chosen].name);
    if (*out == '\0' || *out == '-' || named_sheet(&sheets->book, out) != chosen)
        snprintf(out, size, "%d", chosen + 1);
}

bool sheets_choose(Sheets *sheets, const char *name, Error *error) {
    const Book *book = &sheets->book;
    int best = 0, most = -1, ties = 0, promises[GRID_MOST_SHEETS];
    for (int i = 0; i < book->grid_count; i++) {
        promises[i] = promise(find_header(sheets, i));
        if (book->grids[i].joined)
            continue;
        ties = promises[i] > most ? 0 : ties + (promises[i] == most);
        best = promises[i] > most ? i : best;
        most = promises[best];
    }
    /* With two essentials of the three, a sheet may lack only its periods. */
    bool found = most > 2 * (HEADER_ESSENTIALS - 1);
    for (int i = 0; i < book->grid_count; i++) {
        sheets->is_tabular[i] = promises[i] > 2 * (HEADER_ESSENTIALS - 1);
        sheets->holds_matrix[i] = (found && promises[i] == most) || promises[i] > 2 * HEADER_ESSENTIALS;
    }
    bool nameless = book->grid_count == 1 && *book->grids[0].name == '\0';
    int named = name && !nameless ? named_sheet(book, name) : -1;
    find_header(sheets, named >= 0 ? named : best);
    if (name && !nameless && named < 0) {
        char question[160];
        snprintf(question, sizeof question, "there is no sheet '%.80s'", name);
        return ask(sheets, question, true, error);
    }
    return named >= 0 || ties == 0 ||
           ask(sheets, found ? "several sheets hold a matrix" : "no sheet has headings that are understood",
               !found, error);
}
