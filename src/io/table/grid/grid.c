#include "io/table/grid/grid.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/source.h"

enum { TEXT_BLOCK = 1 << 14, ALPHABET = 26 };

Grid *book_add_grid(Book *book, const char *name, Error *error) {
    if (book->grid_count == GRID_MOST_SHEETS) {
        error_at(error, book->file, 0, "there are more than %d tables; save the matrix by itself",
                 GRID_MOST_SHEETS);
        return NULL;
    }
    name = arena_string(book->arena, name);
    if (!name || !APPEND(book->grids, book->grid_count, book->grid_capacity, (Grid){.name = name})) {
        error_no_memory(error);
        return NULL;
    }
    return &book->grids[book->grid_count - 1];
}

static char *keep_text(Book *book, const char *text, size_t size) {
    if (size > TEXT_BLOCK / 8)
        return arena_string(book->arena, text);
    if (size > book->spare_size) {
        book->spare = ARENA_ARRAY(book->arena, char, TEXT_BLOCK);
        book->spare_size = book->spare ? TEXT_BLOCK : 0;
    }
    if (!book->spare)
        return NULL;
    char *copy = memcpy(book->spare, text, size);
    book->spare += size;
    book->spare_size -= size;
    return copy;
}

/* Unlike text_trim, this cuts line ends too. */
static char *trim(char *text) {
    char *end = NULL;
    for (char *at = text; *at;) {
        int blank = *at == '\n' || *at == '\r' ? 1 : text_space_length(at);
        at += blank > 0 ? blank : 1;
        if (blank == 0)
            end = at;
        else if (!end)
            text = at;
    }
    if (end)
        *end = '\0';
    return text;
}

bool book_add_cell(Book *book, Grid *grid, GridCell cell, Error *error) {
    /* Shared and merged texts count each time they are used, since each use is read again. */
    size_t length = strlen(cell.text);
    book->text_size += length;
    if (book->text_size > MAX_FILE_SIZE)
        return error_at(error, book->file, cell.row,
                        "the cells pass the limit of %d MiB; save the matrix by itself", MAX_FILE_MIB);
    if (length == 0 && !(cell.flags & CELL_ENDS_ROW))
        return true;
    if (book->cell_count++ == GRID_MOST_CELLS)
        return error_at(error, book->file, cell.row,
                        "there are more than %d cells; remove unused columns, or split the file",
                        GRID_MOST_CELLS);
    char *text = keep_text(book, cell.text, length + 1);
    if (!text)
        return error_no_memory(error);
    cell.text = trim(text);
    if (*cell.text == '\0' && !(cell.flags & CELL_ENDS_ROW))
        return true;
    return APPEND(grid->cells, grid->cell_count, grid->cell_capacity, cell) || error_no_memory(error);
}

void book_free(Book *book) {
    for (int i = 0; i < book->grid_count; i++) {
        free(book->grids[i].cells);
        free(book->grids[i].rows);
    }
    free(book->grids);
    *book = (Book){.file = book->file, .arena = book->arena};
}

/* A merged cell comes before whatever is hidden under it. */
static int compare_cells(const void *left, const void *right) {
    const GridCell *a = left, *b = right;
    if (a->row != b->row)
        return a->row - b->row;
    return a->column != b->column ? a->column - b->column
                                  : (b->flags & CELL_MERGED) - (a->flags & CELL_MERGED);
}

bool grid_finish(Grid *grid, Error *error) {
    GridCell *cells = grid->cells;
    bool sorted = true;
    for (int i = 1; sorted && i < grid->cell_count; i++)
        sorted = compare_cells(&cells[i - 1], &cells[i]) <= 0;
    if (!sorted)
        qsort(cells, (size_t)grid->cell_count, sizeof *cells, compare_cells);
    int kept = 0, capacity = grid->row_count;
    grid->row_count = 0;
    for (int i = 0; i < grid->cell_count; i++) {
        bool starts_row = kept == 0 || cells[i].row != cells[kept - 1].row;
        if (!starts_row && cells[i].column == cells[kept - 1].column)
            continue;
        if (starts_row &&
            !APPEND(grid->rows, grid->row_count, capacity, (GridRow){.number = cells[i].row, .first = kept}))
            return error_no_memory(error);
        grid->rows[grid->row_count - 1].count++;
        cells[kept++] = cells[i];
    }
    grid->cell_count = kept;
    return true;
}

int grid_row_from(const Grid *grid, int number) {
    int low = 0, high = grid->row_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (grid->rows[middle].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const GridCell *grid_row_cells(const Grid *grid, int row) {
    return &grid->cells[grid->rows[row].first];
}

int grid_row_width(const Grid *grid, int row) {
    return grid_row_cells(grid, row)[grid->rows[row].count - 1].column + 1;
}

const GridCell *grid_cell(const Grid *grid, int row, int column) {
    static const GridCell empty = {.text = ""};
    if (row < 0 || row >= grid->row_count || column < 0)
        return &empty;
    const GridCell *cells = grid_row_cells(grid, row);
    for (int low = 0, high = grid->rows[row].count; low < high;) {
        int middle = (low + high) / 2;
        if (cells[middle].column == column)
            return &cells[middle];
        if (cells[middle].column < column)
            low = middle + 1;
        else
            high = middle;
    }
    return &empty;
}

GridLetters grid_letters(int column) {
    GridLetters letters = {""};
    for (int rest = column + 1; rest > 0; rest = (rest - 1) / ALPHABET) {
        memmove(letters.text + 1, letters.text, sizeof letters.text - 2);
        letters.text[0] = (char)('A' + (rest - 1) % ALPHABET);
    }
    return letters;
}

int grid_read_letters(const char **text) {
    int number = 0;
    for (; number <= GRID_MOST_COLUMNS; ++*text) {
        int letter = (**text | ' ') - 'a';
        if (letter < 0 || letter >= ALPHABET)
            break;
        number = number * ALPHABET + letter + 1;
    }
    return number <= GRID_MOST_COLUMNS ? number - 1 : -1;
}
