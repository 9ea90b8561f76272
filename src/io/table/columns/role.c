#include "io/table/columns/role.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/table/grid/grid.h"

static const struct {
    const char *name;
    const char *help;
} ROLES[ROLE_COUNT] = {
    [ROLE_NAME] = {"name", "the signal's name"},
    [ROLE_SIZE] = {"size", "the signal's size, in bits or bytes"},
    [ROLE_PERIOD] = {"period", "the period, cycle time or frequency"},
    [ROLE_SENDER] = {"sender", "the node that sends"},
    [ROLE_MESSAGE] = {"message", "the name of the message or stream"},
    [ROLE_ID] = {"id", "the message's identifier"},
    [ROLE_LENGTH] = {"length", "the message's payload, or DLC"},
    [ROLE_SEND_TYPE] = {"send-type", "cyclic or event"},
    [ROLE_ROUTE] = {"route", "the links or the nodes on the way"},
    [ROLE_SIGNAL_PERIOD] = {"signal-period", "a signal's own period, beside its message's"},
    [ROLE_MULTIPLEX] = {"multiplex", "marks the multiplexer and what it selects"},
    [ROLE_MULTIPLEX_VALUE] = {"multiplex-value", "the value that selects a signal"},
    [ROLE_START_BIT] = {"start-bit", "the signal's first bit, or a range such as 0-7"},
    [ROLE_START_BYTE] = {"start-byte", "the byte of the first bit"},
    [ROLE_END_BIT] = {"end-bit", "the signal's last bit"},
    [ROLE_END_BYTE] = {"end-byte", "the byte of the last bit"},
    [ROLE_BYTE_ORDER] = {"byte-order", "Intel or Motorola"},
    [ROLE_SCALE] = {"scale", "the factor from the raw to the physical value"},
    [ROLE_OFFSET] = {"offset", "what is added after scaling"},
    [ROLE_MINIMUM] = {"minimum", "the least physical value"},
    [ROLE_MAXIMUM] = {"maximum", "the greatest physical value"},
    [ROLE_RANGE] = {"range", "both, such as -40..215"},
    [ROLE_UNIT] = {"unit", "the unit of the physical value"},
    [ROLE_SIGNED] = {"signed", "yes or no"},
    [ROLE_TYPE] = {"type", "such as unsigned, int16 or float"},
    [ROLE_RECEIVERS] = {"receivers", "the nodes that receive"},
    [ROLE_COMMENT] = {"comment", "a description"},
};

const char *role_name(ColumnRole role) {
    return ROLES[role].name;
}

const char *role_help(ColumnRole role) {
    return ROLES[role].help;
}

bool role_is_size(ColumnRole role) {
    return role == ROLE_SIZE || role == ROLE_LENGTH;
}

bool role_is_measure(ColumnRole role) {
    return role_is_size(role) || role == ROLE_PERIOD || role == ROLE_SIGNAL_PERIOD;
}

bool role_is_structural(ColumnRole role) {
    return role < ROLE_SCALE;
}

static bool read_role(const char **cursor, ColumnRole *role, Error *error) {
    char word[40];
    size_t length = strcspn(*cursor, "=,");
    snprintf(word, sizeof word, "%.*s", (int)length, *cursor);
    const char *name = text_trim(word);
    if ((*cursor)[length] != '=')
        return error_set(error, "the column '%s' has no role; write a list such as name=G,size=M", name);
    *cursor = text_skip_spaces(*cursor + length + 1);
    for (*role = 0; *role < ROLE_COUNT; ++*role)
        if (text_equal_folded(name, ROLES[*role].name))
            return true;
    Buffer names = {0};
    for (int i = 0; i < ROLE_COUNT; i++)
        buffer_printf(&names, "%s%s", i > 0 ? ", " : "", ROLES[i].name);
    error_set(error, "a column cannot give '%s'; it can give: %s", name, buffer_text(&names));
    buffer_free(&names);
    return false;
}

/* A shell takes quotes away, so a comma ends a heading only where another role follows. */
static size_t bare_length(const char *text) {
    size_t length = strcspn(text, ",");
    while (text[length] == ',' && text[length + 1] &&
           text[length + 1 + strcspn(text + length + 1, ",=")] != '=')
        length += 1 + strcspn(text + length + 1, ",");
    return length;
}

static bool read_pick(const char **cursor, ColumnRole role, ColumnPick *pick, Error *error) {
    bool quoted = **cursor == '"';
    const char *start = *cursor + quoted;
    size_t length = quoted ? strcspn(start, "\"") : bare_length(start);
    char heading[sizeof pick->heading];
    snprintf(heading, sizeof heading, "%.*s", (int)length, start);
    *cursor = text_skip_spaces(start + length + (start[length] == '"'));
    const char *letters = text_trim(heading);
    if (*letters == '\0' || (quoted && start[length] != '"') || (**cursor && **cursor != ','))
        return error_set(error, "the column for the %s cannot be read; give its letter, its heading, or none",
                         ROLES[role].name);
    if (pick->kind != PICK_UNSAID)
        return error_set(error, "the column for the %s is given twice; give one", ROLES[role].name);
    *cursor += **cursor == ',';
    pick->kind = !quoted && text_equal_folded(letters, "none") ? PICK_NONE : PICK_COLUMN;
    memcpy(pick->heading, letters, strlen(letters) + 1);
    int column = grid_read_letters(&letters);
    if (!quoted && *letters == '\0')
        pick->column = column;
    return true;
}

bool picks_read(const char *text, ColumnPick picks[ROLE_COUNT], Error *error) {
    for (int role = 0; role < ROLE_COUNT; role++)
        picks[role] = (ColumnPick){.column = -1};
    while (text && *text_skip_spaces(text)) {
        ColumnRole role = ROLE_NAME;
        if (!read_role(&text, &role, error) || !read_pick(&text, role, &picks[role], error))
            return false;
    }
    return true;
}

void picks_propose(Buffer *text, ColumnRole role) {
    buffer_printf(text, "%s%s=LETTER", text->length > 0 ? "," : "", role_name(role));
}
