#include "ui/dialogs/form.h"

#include <stdio.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/file/path.h"
#include "ui/dialogs/column_picker.h"
#include "ui/dialogs/form_fields.h"
#include "ui/dialogs/prompt.h"
#include "ui/dialogs/report.h"
#include "ui/state/wording.h"
#include "ui/term/terminal.h"
#include "ui/widgets/key_bar.h"

static Fields fields;
static Reading reading;
static bool is_fresh; /* the bus has yet to be offered */

static void edit_field(int row);

static char *answer_of(ImportSetting setting) {
    return fields.origin.answers[setting];
}

/* The hs and MG of one bus are wrong for another. */
static void set_answer(App *app, const char *text) {
    (void)app;
    const Bus *before = fields_bus(&fields);
    ImportSetting setting = fields_current(&fields);
    snprintf(answer_of(setting), ANSWER_SIZE, "%s", text_skip_spaces(text));
    fields.hints.needs[setting] &= !*text;
    const Bus *bus = fields_bus(&fields);
    if (bus && bus != before)
        *answer_of(IMPORT_HS) = *answer_of(IMPORT_MG) = '\0';
}

static void step_choice(App *app, int direction) {
    ImportSetting setting = fields_current(&fields);
    int count = 1, at = 0;
    for (const char *choice; (choice = fields_choice(setting, count)); count++)
        at = text_equal_folded(choice, answer_of(setting)) ? count : at;
    set_answer(app, fields_choice(setting, (at + direction + count) % count));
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
    fields_list(&fields);
    ImportSetting need = first_need(hints);
    const char *text = reason->text;
    size_t length = strlen(fields.origin.path);
    if (strncmp(text, fields.origin.path, length) == 0 && text[length] == ':')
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
        column_picker_open(&fields.origin, fields.reason.text, after_picking, &unused);
}

/* The link comes first, with what the file says of it. Whoever gave hs or MG has the paper's link in mind. */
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
    ImportSetting setting = fields_current(&fields);
    for (ImportSetting each = 0; each < IMPORT_SETTING_COUNT; each++)
        text_trim(answer_of(each));
    terminal_announce("Reading", path_base(fields.origin.path));
    ImportHints hints;
    Error error;
    if (reading_start(app, &fields.origin, reading, &hints, &error)) {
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
    ImportSetting setting = fields_current(&fields);
    const Bus *bus = fields_bus(&fields);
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
    bool has_choices = fields_choice(fields_current(&fields), 1);
    bool is_switch = !import_question(fields_current(&fields))->value;
    if (input->mouse.kind == MOUSE_CLICK) {
        if (fields_at(&fields, input->mouse.y) >= 0)
            edit_field(fields_at(&fields, input->mouse.y));
    } else if (input_is(input, "Tab") || input_is(input, "Shift-Tab")) {
        edit_field((fields.scroll.cursor + (input_is(input, "Tab") ? 1 : fields.count - 1)) % fields.count);
    } else if (input_is_vertical(input)) {
        scroll_request(&fields.scroll, fields.count, action_for_key("", input->key));
        edit_field(fields.scroll.cursor);
    } else if (has_choices && (input_is(input, "Left") || input_is(input, "Right"))) {
        step_choice(app, input_is(input, "Left") ? -1 : 1);
    } else if (picks_from_rows(fields_current(&fields)) && input_is(input, "Right") &&
               prompt_is_untouched()) {
        Error error;
        if (!column_picker_open(&fields.origin, "", after_picking, &error))
            app_say(app, ROLE_BAD, "%s", error.text);
    } else if (is_switch && input_is_text(input)) {
        if (*input->key == ' ' || *input->key == (*answer_of(fields_current(&fields)) ? 'n' : 'y'))
            step_choice(app, 1);
    } else {
        return false;
    }
    return true;
}

static void draw(App *app, Area area) {
    (void)app;
    fields_draw(&fields, area);
}

static void draw_keys(Pen pen) {
    key_bar_draw_entry(&pen, "Enter", reading == READ_ANOTHER ? "open" : "apply");
    key_bar_draw_entry(&pen, "Esc", "cancel");
    key_bar_draw_entry(&pen, "Up Down Tab", "move");
    if (fields_choice(fields_current(&fields), 1))
        key_bar_draw_entry(&pen, "Left Right", "choose");
    if (picks_from_rows(fields_current(&fields)) && prompt_is_untouched())
        key_bar_draw_entry(&pen, "Right", "pick from the rows");
}

static void edit_field(int row) {
    fields.scroll.cursor = row;
    ImportSetting setting = fields_current(&fields);
    Buffer hint = {0};
    for (int i = 1; import_question(setting)->value && fields_choice(setting, i); i++)
        buffer_printf(&hint, "%s%s", i > 1 ? ", " : "", fields_choice(setting, i));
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
        if (!*edition->origin.answers[setting] && (value > 0 || (setting == IMPORT_BUS && instance->bus)))
            snprintf(fields.hints.proposals[setting], PROPOSAL_SIZE, "%s",
                     setting == IMPORT_BUS ? instance->bus->name : text.text);
    }
}

void form_open(App *app) {
    fields = (Fields){.origin = reading_origin(app), .hints.kind = app->edition->kind, .pitch = 1};
    reading = READ_RESET;
    is_fresh = false;
    if (app->edition->kind == FILE_INI)
        propose_own_values(app->edition);
    fields_list(&fields);
    edit_field(0);
}

bool form_open_for_needs(const Origin *origin, Reading how, const ImportHints *hints, const Error *reason) {
    ImportSetting need = first_need(hints);
    if (need == IMPORT_SETTING_COUNT)
        return false;
    fields = (Fields){.origin = *origin, .pitch = 1};
    reading = how;
    take_failure(hints, reason);
    is_fresh = true;
    if (*fields.reason.text)
        go_to_need(need);
    else
        offer_bus();
    return true;
}
