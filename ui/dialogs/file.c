#include "ui/dialogs/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"
#include "io/check.h"
#include "io/file/note.h"
#include "io/file/path.h"
#include "ui/dialogs/form.h"
#include "ui/dialogs/pager.h"
#include "ui/dialogs/prompt.h"
#include "ui/state/reading.h"
#include "ui/state/solving.h"
#include "ui/state/wording.h"
#include "ui/term/terminal.h"
#include "ui/widgets/editor.h"
#include "ui/widgets/table.h"

enum { COMMAND_NOT_FOUND = 127 };

static bool read_or_ask(App *app, const FileSetup *setup, ReadingKind reading, Error *error) {
    ImportHints hints;
    if (!reading_start(app, setup, reading, &hints, error))
        return form_open_for_needs(app, setup, reading, &hints, error);
    report_show_if_news(app, reading);
    return true;
}

/* With the screen up, a pipe or the keyboard would be waited on for ever. */
static bool is_regular(const FileSetup *setup, Error *error) {
    return !setup_is_stream(setup) ||
           error_at(error, setup->path, 0, "only a regular file can be read from here; save it to one first");
}

static bool read_on_screen(App *app, const FileSetup *setup, ReadingKind reading, Error *error) {
    if (!is_regular(setup, error))
        return false;
    terminal_announce("Reading", path_base(setup->path));
    return read_or_ask(app, setup, reading, error);
}

static bool keep_saved(App *app, const char *path, Error *error) {
    const Schedule *earlier = check_earlier(path, error);
    reading_keep(app, (KeptRun){earlier, 0});
    schedule_release(earlier);
    return app->kept_run.schedule;
}

bool file_open_first(App *app, Error *error) {
    const UiOptions *options = app->options;
    FileSetup setup;
    if (options->keep && !keep_saved(app, options->keep, error))
        return false;
    return !options->file || (setup_make(&setup, options->file, &options->import, error) &&
                              read_or_ask(app, &setup, READ_ANOTHER, error));
}

/* Like file_open_first, it succeeds too when it has opened the form for what an import lacks. */
static bool file_open(App *app, const char *path, Error *error) {
    FileSetup setup;
    bool has_flags = !app->options->file && !app->instance; /* they were given for the file to be picked */
    return setup_make(&setup, path, has_flags ? &app->options->import : NULL, error) &&
           read_on_screen(app, &setup, READ_ANOTHER, error);
}

void file_reload(App *app) {
    FileSetup setup = app->edition->setup;
    Error error;
    if (!read_on_screen(app, &setup, READ_AGAIN, &error))
        app_say(app, ROLE_BAD, "%.900s\nNot reloaded: the instance on screen stays. E edits the file.",
                error.text);
}

static const char *chosen_editor(void) {
    const char *visual = getenv("VISUAL"), *editor = getenv("EDITOR");
    return visual && *visual ? visual : editor && *editor ? editor : "vi";
}

/* The variable may hold arguments, so a shell reads it. The path reaches it as a parameter, never as code. */
static int run_editor(const char *path) {
    Buffer command = {0}, file = {0};
    buffer_printf(&command, "%s \"$1\"", chosen_editor());
    buffer_printf(&file, "%s%s", *path == '-' || *path == '+' ? "./" : "", path);
    char shell[] = "sh", option[] = "-c";
    int status = command.failed || file.failed
                     ? -1
                     : terminal_lend((char *[]){shell, option, command.data, shell, file.data, NULL});
    buffer_free(&command);
    buffer_free(&file);
    return status;
}

void file_edit(App *app) {
    Error error;
    if (!is_regular(&app->edition->setup, &error)) {
        app_say(app, ROLE_BAD, "%s", error.text);
        return;
    }
    if (app->edition->kind == FILE_WORKBOOK) {
        app_say(app, ROLE_TEXT, "A workbook is no text: change it in a spreadsheet, and then r reloads it.");
        return;
    }
    int status = run_editor(app->edition->setup.path);
    if (status == 0)
        file_reload(app);
    else if (status == COMMAND_NOT_FOUND)
        app_say(app, ROLE_BAD, "There is no editor '%.200s'; name one in $VISUAL or $EDITOR.",
                chosen_editor());
    else
        app_say(app, ROLE_BAD, "The editor '%.200s' failed, so the file was not reloaded; r reloads it.",
                chosen_editor());
}

void file_toggle_keep(App *app) {
    if (app->kept_run.schedule) {
        reading_keep(app, (KeptRun){0});
        app_say(app, ROLE_TEXT,
                "Nothing is kept now: after a reload (r) or a new value, every signal may move.");
    } else if (!app->run) {
        app_say(app, ROLE_BAD, "These values have no schedule to keep.");
    } else if (wording_model(app->schedule)) {
        app_say(app, ROLE_BAD, "The groups of a bound model cannot be kept; M chooses the method.");
    } else {
        solving_settle(app);
        reading_keep(app, (KeptRun){app->schedule, app->run->number});
        app->run->pinned = true;
        app_say(app, ROLE_GOOD, "Keeping run %d: its signals stay in place over edits (E, r) and new values.",
                app->run->number);
    }
}

/* The rest is the file picker. */

enum { NAME, KIND, ABOUT };

typedef struct {
    const char *path; /* a folder's ends in a slash */
    const char *about;
    bool is_example;
} FileEntry;

static struct {
    FileEntry *entries;
    int count, capacity;
    Arena arena;
    Table table;
    bool has_moved;        /* so Enter means the selected entry, whatever is typed */
    char chosen[PATH_MAX]; /* while the user is asked whether to open it */
} picker;

void file_picker_close(void) {
    free(picker.entries);
    arena_free(&picker.arena);
    picker.entries = NULL;
    picker.count = picker.capacity = 0;
}

static bool is_folder(const char *path) {
    return *path && !*path_base(path);
}

/* An example says what it is in a comment of one line: the first of an instance or a table, and that of the
 * whole network in a database. */
static const char *describe_example(const char *path) {
    static const char *const openings[] = {";", "#", "CM_ \""};
    char line[256];
    const char *comment = NULL;
    FILE *file = fopen(path, "r");
    while (file && !comment && fgets(line, sizeof line, file)) {
        for (int i = 0; !comment && i < COUNT_OF(openings); i++) {
            if (strncmp(line, openings[i], strlen(openings[i])) != 0)
                continue;
            char *text = line + strlen(openings[i]);
            text[strcspn(text, "\"\r\n")] = '\0';
            comment = arena_string(&picker.arena, text_trim(text));
        }
    }
    if (file)
        fclose(file);
    return comment ? comment : "";
}

static const char *kind_of(const FileEntry *entry) {
    if (entry->is_example || is_folder(entry->path))
        return entry->is_example ? "example" : "folder";
    switch (load_kind(entry->path)) {
    case FILE_DATABASE:
        return "CAN database";
    case FILE_TABLE:
        return "table";
    case FILE_WORKBOOK:
        return "workbook";
    default:
        return "file";
    }
}

static void add(const char *path, bool is_example) {
    FileEntry entry = {arena_string(&picker.arena, path), is_example ? describe_example(path) : "",
                       is_example};
    if (entry.path)
        (void)APPEND(picker.entries, picker.count, picker.capacity, entry);
}

/* Files before folders. Returns whether anything starts so. */
static bool add_matching(const char *start, bool is_example) {
    glob_t found = completion_list(start);
    for (size_t i = 0; i < found.gl_pathc; i++)
        if (load_kind(found.gl_pathv[i]))
            add(found.gl_pathv[i], is_example);
    for (size_t i = 0; i < found.gl_pathc && !is_example; i++)
        if (is_folder(found.gl_pathv[i]))
            add(found.gl_pathv[i], false);
    bool any = found.gl_pathc > 0;
    globfree(&found);
    return any;
}

static void list(App *app, const char *typed) {
    file_picker_close();
    picker.has_moved = false;
    picker.table.scroll.cursor = 0;
    if (*typed)
        add_matching(typed, false);
    const char *const *folders = app->options->example_folders;
    for (bool found = strchr(typed, '/'); folders && *folders && !found; folders++) {
        Buffer start = {0};
        buffer_printf(&start, "%s/%s", *folders, typed);
        found = add_matching(buffer_text(&start), true);
        buffer_free(&start);
    }
    if (!*typed)
        add_matching("", false);
    if (!*typed || is_folder(typed)) {
        Buffer parent = {0};
        buffer_printf(&parent, "%s../", typed);
        add(buffer_text(&parent), false);
        buffer_free(&parent);
    }
}

static void fill(const void *context, int row, int column, Cell *cell) {
    (void)context;
    const FileEntry *entry = &picker.entries[row];
    if (column == NAME)
        cell_printf(cell, "%s", completion_name(entry->path));
    else if (column == KIND)
        cell_printf(cell, "%s", kind_of(entry));
    else
        cell_printf(cell, "%s", entry->about);
    cell->role = column != NAME ? ROLE_FAINT : is_folder(entry->path) ? ROLE_KEY : ROLE_TEXT;
}

static void draw(App *app, Area area) {
    (void)app;
    TableContent content = {.columns = {{.title = "Open a file", .is_text = true},
                                        {.title = "", .is_text = true},
                                        {.title = "", .is_text = true}},
                            .row_count = picker.count,
                            .fill = fill};
    table_draw(&picker.table, area, &content);
}

static void open_at(App *app, const char *typed);

static bool open_chosen(App *app, const char *answer, Error *error) {
    (void)answer;
    if (file_open(app, picker.chosen, error))
        return true;
    open_at(app, picker.chosen);
    return false;
}

/* Opening another file drops the runs, so pinned ones are worth a question. */
static bool open_or_ask(App *app, const char *path, Error *error) {
    int pinned = 0;
    for (int i = 0; i < app->runs.count; i++)
        pinned += app->runs.all[i]->pinned;
    if (pinned == 0 ||
        (size_t)snprintf(picker.chosen, sizeof picker.chosen, "%s", path) >= sizeof picker.chosen)
        return file_open(app, path, error);
    Error question;
    error_set(&question, "Drop %d pinned run%s, and open %.100s?", pinned, note_plural(pinned),
              path_base(path));
    prompt_open(&(Prompt){.label = question.text,
                          .hint = "Runs go with their file. To save one, export it from view 4.",
                          .yes_or_no = true,
                          .accept = open_chosen});
    return true;
}

static bool accept_path(App *app, const char *answer, Error *error) {
    struct stat status;
    bool exists = stat(answer, &status) == 0;
    Buffer path = {0};
    if (picker.count > 0 && (picker.has_moved || !exists || is_folder(answer)))
        buffer_puts(&path, picker.entries[picker.table.scroll.cursor].path);
    else
        buffer_printf(&path, "%s%s", answer, exists && S_ISDIR(status.st_mode) ? "/" : "");
    bool opened = true;
    if (!app->instance && picker.count == 0 && strcmp(answer, "q") == 0)
        app->quitting = true;
    else if (is_folder(buffer_text(&path)))
        open_at(app, buffer_text(&path));
    else
        opened = open_or_ask(app, buffer_text(&path), error);
    buffer_free(&path);
    return opened;
}

/* Every letter is part of a name. With no file open there is nothing to go back to, so Ctrl-C on an empty
 * line quits. */
static bool handle(App *app, const Input *input) {
    bool is_idle = !app->instance && !*prompt_current()->text;
    if (input->mouse.kind == MOUSE_CLICK) {
        picker.has_moved = true;
        if (table_click(&picker.table, picker.count, input->mouse.y))
            prompt_handle(app, &(Input){.key = "Enter"});
    } else if (is_idle && input_is(input, "Ctrl-C")) {
        app->quitting = true;
    } else if (is_idle && action_for_key("", input->key) == ACTION_HELP) {
        pager_open(help_draw);
    } else if (input_is_vertical(input)) {
        picker.has_moved |=
            scroll_request(&picker.table.scroll, picker.count, action_for_key("", input->key));
    } else {
        return false;
    }
    return true;
}

static void open_at(App *app, const char *typed) {
    list(app, typed);
    prompt_open(&(Prompt){
        .label = "Open",
        .hint = app->instance
                    ? "Up and Down choose, or type a path (Tab completes); Enter opens; Esc cancels"
                    : "Up and Down choose, or type a path (Tab completes); Enter opens; Ctrl-C quits",
        .paths = true,
        .accept = accept_path,
        .change = list,
        .draw = draw,
        .input = handle});
    prompt_set_text(typed);
}

void file_picker_open(App *app) {
    open_at(app, "");
}
