#include "io/ini/marks.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/file/escape.h"
#include "io/file/note.h"

static const char *const KEYS[MARK_COUNT] = {
    [MARK_SOURCE_SIGNALS] = "source_signals",
    [MARK_LEFT_OUT] = "left_out",
    [MARK_ROUNDED] = "rounded",
    [MARK_FOREIGN_FRAMES] = "foreign_frames",
    [MARK_MESSAGES_BEFORE] = "messages_before",
    [MARK_BROKEN_MG] = "broken_mg",
    [MARK_LOAD_BEFORE] = "load_before",
    [MARK_ROUNDING_COST] = "rounding_cost",
    [MARK_PERIODS] = "periods",
    [MARK_DATABASE] = "database",
    [MARK_DATABASE_DIGEST] = "database_digest",
    [MARK_DETAIL] = "detail",
    [MARK_INNER] = "inner",
};

static const char *const BYTE_ORDERS[] = {"intel", "motorola"};

enum { LOAD_DIGITS = 9 };
static const double LOAD_UNIT = 1e9;

static bool read_load(const char *text, const char *key, Ticks *load, Error *error) {
    Decimal number;
    return (quantity_decimal(text, &number) && *number.unit == '\0' &&
            quantity_scale(number, LOAD_DIGITS, load) != SCALED_TOO_LARGE) ||
           error_set(error, "%s '%.40s' is not a number such as 0.35; correct or remove the line", key, text);
}

/* `message, signal, size, byte order[, start bit]` */
static bool read_inner(Marks *marks, char *rest, Error *error) {
    char *message = ini_take_field(&rest), *name = ini_take_field(&rest), *size_text = ini_take_field(&rest),
         *order_text = ini_take_field(&rest), *start_text = ini_take_field(&rest);
    int order = order_text ? text_find_folded(order_text, BYTE_ORDERS, COUNT_OF(BYTE_ORDERS)) : -1;
    Ticks size = 0, start_bit = -1;
    if (order < 0)
        return error_set(error,
                         "write an inner signal as `Message, Signal, 8, intel, 0`, or remove the line");
    if (!quantity_integer(size_text, "the size", 1, MAX_SIZE, &size, error) ||
        (start_text && !quantity_integer(start_text, "the start bit", 0, MAX_SIZE, &start_bit, error)))
        return false;
    InnerSignal *inner =
        memory_grow(marks->inner, &marks->inner_capacity, marks->inner_count + 1, sizeof *inner);
    if (!inner)
        return error_no_memory(error);
    marks->inner = inner;
    inner[marks->inner_count++] =
        (InnerSignal){ini_unquote(message), ini_unquote(name), (int)size, (int)start_bit, order == 1};
    return true;
}

bool marks_read(Marks *marks, const IniEntry *entry, Error *error) {
    int mark = entry->kind == INI_PAIR ? text_find_folded(entry->key, KEYS, MARK_COUNT) : -1;
    if (mark < 0)
        return true;
    if (mark == MARK_INNER)
        return read_inner(marks, entry->value, error);
    const char *value = marks->texts[mark] = ini_unquote(entry->value);
    if (mark <= MARK_BROKEN_MG)
        return quantity_integer(value, KEYS[mark], 0, mark == MARK_BROKEN_MG ? MAX_GROUP_SIZE : INT_MAX,
                                &marks->numbers[mark], error);
    if (mark <= MARK_ROUNDING_COST)
        return read_load(value, KEYS[mark], &marks->numbers[mark], error);
    if (mark == MARK_DETAIL) {
        text_append_safe(&marks->details, value);
        buffer_putc(&marks->details, '\n');
    }
    return !marks->details.failed || error_no_memory(error);
}

Provenance marks_provenance(const Marks *marks, Arena *arena) {
    Provenance provenance = {.source_signals = (int)marks->numbers[MARK_SOURCE_SIGNALS],
                             .left_out = (int)marks->numbers[MARK_LEFT_OUT],
                             .rounded = (int)marks->numbers[MARK_ROUNDED],
                             .foreign_frames = (int)marks->numbers[MARK_FOREIGN_FRAMES],
                             .periods = marks->texts[MARK_PERIODS],
                             .details = marks->details.data,
                             .messages_before = (int)marks->numbers[MARK_MESSAGES_BEFORE],
                             .load_before = (double)marks->numbers[MARK_LOAD_BEFORE] / LOAD_UNIT,
                             .rounding_cost = (double)marks->numbers[MARK_ROUNDING_COST] / LOAD_UNIT,
                             .database = marks->texts[MARK_DATABASE],
                             .database_digest = marks->texts[MARK_DATABASE_DIGEST],
                             .inner = marks->inner,
                             .inner_count = marks->inner_count};
    return provenance_copy(&provenance, arena);
}

void marks_free(Marks *marks) {
    buffer_free(&marks->details);
    free(marks->inner);
}

void marks_write_number(Buffer *out, Mark mark, Ticks value) {
    if (value > 0)
        buffer_printf(out, INI_MARK "%s = %" PRI_TICKS "\n", KEYS[mark], value);
}

static void write_load(Buffer *out, Mark mark, double load) {
    if (load > 0)
        buffer_printf(out, INI_MARK "%s = %.*f\n", KEYS[mark], LOAD_DIGITS, load);
}

static void write_text(Buffer *out, Mark mark, const char *text) {
    if (!text)
        return;
    buffer_printf(out, INI_MARK "%s = ", KEYS[mark]);
    escape_ini(out, text);
    buffer_putc(out, '\n');
}

static void write_inner(Buffer *out, const InnerSignal *signal) {
    buffer_printf(out, INI_MARK "%s = ", KEYS[MARK_INNER]);
    escape_ini(out, signal->message);
    buffer_puts(out, ", ");
    escape_ini(out, signal->name);
    buffer_printf(out, ", %d, %s", signal->size, BYTE_ORDERS[signal->big_endian]);
    if (signal->start_bit >= 0)
        buffer_printf(out, ", %d", signal->start_bit);
    buffer_putc(out, '\n');
}

void marks_write_provenance(Buffer *out, const Provenance *provenance) {
    marks_write_number(out, MARK_SOURCE_SIGNALS, provenance->left_out > 0 ? provenance->source_signals : 0);
    marks_write_number(out, MARK_LEFT_OUT, provenance->left_out);
    write_text(out, MARK_PERIODS, provenance->periods);
    marks_write_number(out, MARK_ROUNDED, provenance->rounded);
    marks_write_number(out, MARK_FOREIGN_FRAMES, provenance->foreign_frames);
    Buffer line = {0};
    for (const char *rest = provenance->details; note_next(&rest, &line);)
        write_text(out, MARK_DETAIL, buffer_text(&line));
    out->failed = out->failed || line.failed;
    buffer_free(&line);
    marks_write_number(out, MARK_MESSAGES_BEFORE, provenance->messages_before);
    write_load(out, MARK_LOAD_BEFORE, provenance->load_before);
    write_load(out, MARK_ROUNDING_COST, provenance->rounding_cost);
    write_text(out, MARK_DATABASE, provenance->database);
    write_text(out, MARK_DATABASE_DIGEST, provenance->database_digest);
    for (int i = 0; i < provenance->inner_count; i++)
        write_inner(out, &provenance->inner[i]);
}
