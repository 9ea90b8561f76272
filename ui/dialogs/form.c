#include "ui/dialogs/form.h"

#include <stdio.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/file/path.h"
#include "ui/dialogs/column_picker.h"
#include "ui/dialogs/pager.h"
#include "ui/dialogs/prompt.h"
#include "ui/state/wording.h"
#include "ui/term/terminal.h"
#include "ui/widgets/action.h"
#include "ui/widgets/scroll.h"

/* The settings in the form, and what has been typed for them. */
typedef struct {
    FileSetup setup;
    ImportHints hints;                            /* of the last attempt */
    Error reason;                                 /* why that failed, or "" when blank fields say it all */
    ImportSetting settings[IMPORT_SETTING_COUNT]; /* those that apply to the file */
    int count;
    /* What the form has filled in of its own accord; "" once the user has changed the field. */
    char proposed[IMPORT_SETTING_COUNT][PROPOSAL_SIZE];
    Scroll scroll;
    Area area; /* as last drawn, */
    int pitch; /* with so many lines a field */
} Fields;

static Fields fields;
static ReadingKind reading;
static bool is_fresh; /* the bus has yet to be offered */

enum {
    LABEL_WIDTH = 22,
    VALUE_COLUMN = 2 + LABEL_WIDTH,
    VALUE_WIDTH = 26,
    UNIT_WIDTH = 7,
    NOTE_WIDTH = 14,
    HELP_WIDTH = 54
};

static char *answer_of(ImportSetting setting) {
    return fields.setup.answers[setting];
}

/* Lists the settings for `hints.kind`. */
static void list_fields(void) {
    fields.count = 0;
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        if ((import_question(setting)->kinds & fields.hints.kind) || fields.hints.needs[setting] ||
            *answer_of(setting))
            fields.settings[fields.count++] = setting;
}

static ImportSetting current_setting(void) {
    return fields.settings[fields.scroll.cursor];
}

/* The bus that is typed, or NULL. */
static const Bus *typed_bus(void) {
    Error unused;
    return bus_named(answer_of(IMPORT_BUS), &unused);
}

/* The values that Left and Right go through, from 0, where the first is none; NULL past the last. */
static const char *choice_of(ImportSetting setting, int index) {
    if (index == 0)
        return "";
    if (!import_question(setting)->value)
        return index == 1 ? "yes" : NULL;
    return import_choice(setting, index - 1);
}

static bool comes_from_bus(ImportSetting setting) {
    return typed_bus() && (setting == IMPORT_HS || setting == IMPORT_MG);
}

/* What a blank field means, or an example of what it takes. */
static void draw_blank(ImportSetting setting, Pen *pen) {
    const char *proposal = fields.hints.proposals[setting];
    if (comes_from_bus(setting))
        pen_text(pen, ROLE_BLANK, "from the bus");
    else if (fields.hints.needs[setting])
        pen_printf(pen, ROLE_BLANK, "such as %s",
                   *proposal && setting != IMPORT_COLUMNS ? proposal : import_question(setting)->example);
    else if (*proposal && fields.hints.kind == FILE_INI)
        pen_printf(pen, ROLE_BLANK, "%s, as in the file", proposal);
    else if (!import_question(setting)->value)
        pen_text(pen, ROLE_BLANK, "no");
}

static void draw_value(int row, Pen pen) {
    ImportSetting setting = fields.settings[row];
    const char *answer = answer_of(setting);
    Pen blank = pen;
    pen_fill(&blank, ROLE_BLANK);
    blank = pen;
    if (!*answer)
        draw_blank(setting, &blank);
    if (row == fields.scroll.cursor)
        prompt_draw_answer(pen, ROLE_FIELD);
    else
        pen_text(&pen, ROLE_FIELD, answer);
}

static void draw_note(ImportSetting setting, Pen pen) {
    const char *answer = answer_of(setting);
    if (fields.hints.needs[setting] && !comes_from_bus(setting))
        pen_text(&pen, *answer ? ROLE_BAD : ROLE_UNSURE, *answer ? "refused" : "needed");
    else if (*answer && *fields.proposed[setting])
        pen_text(&pen, ROLE_GOOD, "proposed");
    else if (*answer && setting != IMPORT_KEEP_MESSAGES &&
             strcmp(answer, fields.hints.proposals[setting]) == 0)
        pen_text(&pen, ROLE_GOOD, "from the file");
}

static void draw_field(int row, Area area, bool is_wide) {
    ImportSetting setting = fields.settings[row];
    const ImportQuestion *question = import_question(setting);
    bool is_current = row == fields.scroll.cursor;
    int label_width = (int)ticks_min(LABEL_WIDTH, area.width * 2 / 5);
    Pen pen = pen_at(area, 0, 0);
    pen_repeat(&pen, ROLE_KEY, is_current ? theme_glyph(GLYPH_CURSOR) : L' ', 1);
    pen_field(&pen, is_current ? ROLE_KEY : ROLE_TEXT, -label_width - 1, " %s", question->label);
    Pen value = pen,
        help = pen_at(area, 1, (int)ticks_max(2, ticks_min(VALUE_COLUMN, area.width - HELP_WIDTH)));
    value.right = (int)ticks_min(pen.right, pen.x + VALUE_WIDTH);
    draw_value(row, value);
    pen.x += VALUE_WIDTH;
    pen_field(&pen, ROLE_TEXT, -UNIT_WIDTH, " %s", question->unit);
    draw_note(setting, pen);
    pen.x += NOTE_WIDTH;
    pen_text(is_wide ? &pen : &help, ROLE_FAINT, question->help);
}

/* The current field shows the prompt's text. */
static void draw(App *app, Area area) {
    (void)app;
    area = area_inset(area, 1);
    pen_heading(pen_at(area_take_top(&area, 1), 0, 0), "Settings for %s", path_base(fields.setup.path));
    int reason_lines = draw_wrapped_height(area.width, fields.reason.text);
    draw_wrapped(area_take_top(&area, (int)ticks_min(reason_lines, area.height / 3)), 0, ROLE_UNSURE,
                 fields.reason.text);
    bool is_wide = area.width >= VALUE_COLUMN + VALUE_WIDTH + UNIT_WIDTH + NOTE_WIDTH + HELP_WIDTH;
    fields.pitch = is_wide && area.height < 2 * fields.count ? 1 : 2;
    area_take_top(&area, area.height > fields.pitch * fields.count);
    area.width++;
    fields.area = area;
    scroll_follow(&fields.scroll, fields.count, area.height / fields.pitch);
    scroll_draw_bar(&fields.scroll, fields.count, area);
    area.width--;
    for (int row = fields.scroll.top; row < fields.count && row < fields.scroll.top + fields.scroll.page;
         row++)
        draw_field(row, area_take_top(&area, fields.pitch), is_wide);
}

/* The field on a line of the screen, or -1. */
static int field_at(int y) {
    int row = fields.scroll.top + (y - fields.area.top) / fields.pitch;
    return y >= fields.area.top && row < fields.count && row < fields.scroll.top + fields.scroll.page ? row
                                                                                                      : -1;
}

static void edit_field(int row);

/* Messages can stay whole only on a bus, so that proposal comes and goes with one. */
static void match_proposal_to_bus(void) {
    const char *proposal = fields.proposed[IMPORT_KEEP_MESSAGES];
    if (*proposal)
        snprintf(answer_of(IMPORT_KEEP_MESSAGES), ANSWER_SIZE, "%s", *answer_of(IMPORT_BUS) ? proposal : "");
}

/* The hs and MG of one bus are wrong for another. */
static void set_answer(App *app, const char *text) {
    (void)app;
    const Bus *before = typed_bus();
    ImportSetting setting = current_setting();
    snprintf(answer_of(setting), ANSWER_SIZE, "%s", text_skip_spaces(text));
    fields.hints.needs[setting] &= !*text;
    *fields.proposed[setting] = '\0';
    if (setting == IMPORT_BUS)
        match_proposal_to_bus();
    const Bus *bus = typed_bus();
    if (bus && bus != before)
        *answer_of(IMPORT_HS) = *answer_of(IMPORT_MG) = '\0';
}

static void step_choice(App *app, int direction) {
    ImportSetting setting = current_setting();
    int count = 1, at = 0;
    for (const char *choice; (choice = choice_of(setting, count)); count++)
        at = text_equal_folded(choice, answer_of(setting)) ? count : at;
    set_answer(app, choice_of(setting, (at + direction + count) % count));
    edit_field(fields.scroll.cursor);
}

static int row_of(ImportSetting setting) {
    int row = fields.count - 1;
    while (row > 0 && fields.settings[row] != setting)
        row--;
    return row;
}

static ImportSetting first_need(const ImportHints *hints) {
    ImportSetting setting = 0;
    while (setting < IMPORT_SETTING_COUNT && !hints->needs[setting])
        setting++;
    return setting;
}

/* A blank bit rate, hs or MG is no fault, and its field says enough. Other reasons lose the file's name. */
static void take_failure(const ImportHints *hints, const Error *reason) {
    FileKind kind = hints->kind ? hints->kind : fields.hints.kind; /* the file may have gone meanwhile */
    fields.hints = *hints;
    fields.hints.kind = kind;
    list_fields();
    ImportSetting need = first_need(hints);
    const char *text = reason->text;
    size_t length = strlen(fields.setup.path);
    if (strncmp(text, fields.setup.path, length) == 0 && text[length] == ':')
        text += length + 1;
    bool is_plain = need <= IMPORT_MG && !*answer_of(need);
    error_set(&fields.reason, "%s%s", !is_plain && text != reason->text && *text != ' ' ? "Line " : "",
              is_plain ? "" : text_skip_spaces(text));
    wording_name_keys(&fields.reason);
}

static ColumnsPicked after_picking;

static bool picks_from_rows(ImportSetting setting) {
    return setting == IMPORT_SHEET || setting == IMPORT_COLUMNS;
}

/* Where the rows cannot be shown, the field can still be typed. */
static void go_to_need(ImportSetting need) {
    Error unused;
    edit_field(row_of(need));
    if (picks_from_rows(need))
        column_picker_open(&fields.setup, fields.reason.text, after_picking, &unused);
}

/* A new form starts at the bus, filled in with what the file says of it. Whoever gave hs or MG wants no bus,
 * and is taken to the first field that is needed. */
static void offer_bus(void) {
    is_fresh = false;
    if (*answer_of(IMPORT_BUS) || *answer_of(IMPORT_HS) || *answer_of(IMPORT_MG)) {
        go_to_need(first_need(&fields.hints));
        return;
    }
    for (ImportSetting setting = IMPORT_BUS; setting <= IMPORT_DATA_BITRATE; setting++) {
        if (!*answer_of(setting) && *fields.hints.proposals[setting]) {
            snprintf(answer_of(setting), ANSWER_SIZE, "%s", fields.hints.proposals[setting]);
            fields.hints.needs[setting] = false;
        }
    }
    edit_field(0);
}

static void attempt(App *app) {
    ImportSetting setting = current_setting();
    for (ImportSetting each = 0; each < IMPORT_SETTING_COUNT; each++)
        text_trim(answer_of(each));
    match_proposal_to_bus();
    terminal_announce("Reading", path_base(fields.setup.path));
    ImportHints hints;
    Error error;
    if (reading_start(app, &fields.setup, reading, &hints, &error)) {
        report_show_if_news(app, reading);
        return;
    }
    take_failure(&hints, &error);
    if (first_need(&hints) == IMPORT_SETTING_COUNT)
        edit_field(row_of(setting));
    else if (is_fresh && !*fields.reason.text)
        offer_bus();
    else
        go_to_need(first_need(&hints));
}

static void after_picking(App *app, bool accepted) {
    if (accepted)
        attempt(app);
    else
        edit_field(fields.scroll.cursor);
}

static bool submit(App *app, const char *answer, Error *error) {
    (void)answer;
    (void)error;
    ImportSetting setting = current_setting();
    const Bus *bus = typed_bus();
    if (setting == IMPORT_BUS && !bus_has_data_rate(bus) && (bus || !*answer_of(IMPORT_BUS)))
        *answer_of(IMPORT_DATA_BITRATE) = '\0';
    is_fresh = is_fresh && setting > IMPORT_MG;
    /* A data rate is not needed, but few who choose such a bus mean to go without. */
    if (setting < IMPORT_DATA_BITRATE && bus_has_data_rate(bus) && !*answer_of(IMPORT_DATA_BITRATE))
        edit_field(row_of(*answer_of(IMPORT_BITRATE) || setting == IMPORT_BITRATE ? IMPORT_DATA_BITRATE
                                                                                  : IMPORT_BITRATE));
    else
        attempt(app);
    return true;
}

static bool handle(App *app, const Input *input) {
    bool has_choices = choice_of(current_setting(), 1);
    bool is_switch = !import_question(current_setting())->value;
    if (input->mouse.kind == MOUSE_CLICK) {
        if (field_at(input->mouse.y) >= 0)
            edit_field(field_at(input->mouse.y));
    } else if (input_is(input, "Tab") || input_is(input, "Shift-Tab")) {
        edit_field((fields.scroll.cursor + (input_is(input, "Tab") ? 1 : fields.count - 1)) % fields.count);
    } else if (input_is_vertical(input)) {
        scroll_request(&fields.scroll, fields.count, action_for_key("", input->key));
        edit_field(fields.scroll.cursor);
    } else if (has_choices && (input_is(input, "Left") || input_is(input, "Right"))) {
        step_choice(app, input_is(input, "Left") ? -1 : 1);
    } else if (picks_from_rows(current_setting()) && input_is(input, "Right") && prompt_is_untouched()) {
        Error error;
        if (!column_picker_open(&fields.setup, "", after_picking, &error))
            app_say(app, ROLE_BAD, "%s", error.text);
    } else if (is_switch && input_is_text(input)) {
        if (*input->key == ' ' || *input->key == (*answer_of(current_setting()) ? 'n' : 'y'))
            step_choice(app, 1);
    } else {
        return false;
    }
    return true;
}

static void draw_keys(Pen pen) {
    key_bar_draw_entry(&pen, "Enter", reading == READ_ANOTHER ? "open" : "apply");
    key_bar_draw_entry(&pen, "Esc", "cancel");
    key_bar_draw_entry(&pen, "Up Down Tab", "move");
    if (choice_of(current_setting(), 1))
        key_bar_draw_entry(&pen, "Left Right", "choose");
    if (picks_from_rows(current_setting()) && prompt_is_untouched())
        key_bar_draw_entry(&pen, "Right", "pick from the rows");
}

static void edit_field(int row) {
    fields.scroll.cursor = row;
    ImportSetting setting = current_setting();
    Buffer hint = {0};
    for (int i = 1; import_question(setting)->value && choice_of(setting, i); i++)
        buffer_printf(&hint, "%s%s", i > 1 ? ", " : "", choice_of(setting, i));
    prompt_open(&(Prompt){.label = import_question(setting)->label,
                          .text = answer_of(setting),
                          .hint = buffer_text(&hint),
                          .accept = submit,
                          .change = set_answer,
                          .draw = draw,
                          .input = handle,
                          .draw_keys = draw_keys});
    buffer_free(&hint);
}

/* What an instance's own file says, for the fields that are left blank. */
static void propose_own_values(const Edition *edition) {
    const Instance *instance = edition->instance;
    const Ticks values[] = {[IMPORT_BITRATE] = instance->bitrate,
                            [IMPORT_DATA_BITRATE] = instance->data_bitrate,
                            [IMPORT_HS] = edition->own_params.header_size,
                            [IMPORT_MG] = edition->own_params.max_group_size,
                            [IMPORT_SLOT] = instance->frames.slot > 1 ? instance->frames.slot : 0};
    for (ImportSetting setting = IMPORT_BUS; setting <= IMPORT_SLOT; setting++) {
        Ticks value = values[setting];
        QuantityText text = setting < IMPORT_HS ? quantity_rate(value) : quantity_time(value, 0);
        if (!*edition->setup.answers[setting] && (value > 0 || (setting == IMPORT_BUS && instance->bus)))
            snprintf(fields.hints.proposals[setting], PROPOSAL_SIZE, "%s",
                     setting == IMPORT_BUS ? instance->bus->name : text.text);
    }
}

void form_open(App *app) {
    fields = (Fields){.setup = reading_setup(app), .hints.kind = app->edition->kind, .pitch = 1};
    reading = READ_RESET;
    is_fresh = false;
    if (app->edition->kind == FILE_INI)
        propose_own_values(app->edition);
    list_fields();
    edit_field(0);
}

/* The command line rounds periods and regroups messages unless it is told otherwise. The form proposes to
 * change as little as it can. */
static void propose_least_change(void) {
    const char *const proposals[] = {[IMPORT_PERIODS] = PERIODS_ORIGINAL,
                                     [IMPORT_KEEP_MESSAGES] = fields.hints.proposals[IMPORT_KEEP_MESSAGES]};
    for (ImportSetting setting = 0; setting < COUNT_OF(proposals); setting++) {
        if (proposals[setting] && !*answer_of(setting)) {
            snprintf(fields.proposed[setting], PROPOSAL_SIZE, "%s", proposals[setting]);
            snprintf(answer_of(setting), ANSWER_SIZE, "%s", proposals[setting]);
        }
    }
}

bool form_open_for_needs(const App *app, const FileSetup *setup, ReadingKind how, const ImportHints *hints,
                         const Error *reason) {
    ImportSetting need = first_need(hints);
    if (need == IMPORT_SETTING_COUNT)
        return false;
    fields = (Fields){.setup = *setup, .pitch = 1};
    reading = how;
    take_failure(hints, reason);
    if (how == READ_ANOTHER && hints->kind != FILE_INI && !reading_kept(app, how))
        propose_least_change();
    is_fresh = true;
    if (*fields.reason.text)
        go_to_need(need);
    else
        offer_bus();
    return true;
}
