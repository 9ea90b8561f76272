#include "ui/dialogs/report.h"

#include "io/file/path.h"
#include "ui/dialogs/pager.h"
#include "ui/state/wording.h"

/* A saved instance has no report, but it still knows what its import left out. */
static const char *details_of(const App *app) {
    const char *details = app->instance->provenance.details;
    return details && !app->edition->imported ? details : "";
}

static int draw_report(const App *app, Area area, int line) {
    Pen pen = pen_at(area, line, 0);
    pen_printf(&pen, ROLE_HEADING, " %s %s", app->edition->imported ? "Imported" : "Notes on",
               path_base(app->edition->origin.path));
    pen_fill(&pen, ROLE_HEADING);
    Buffer text = {0};
    wording_append_with_keys(&text, buffer_text(&app->edition->notes));
    wording_append_with_keys(&text, details_of(app));
    int lines = 1 + draw_hanging(area, line + 1, ROLE_TEXT, buffer_text(&text), 2);
    buffer_free(&text);
    if (app->edition->imported)
        lines += 1 + draw_wrapped(area, line + lines + 1, ROLE_FAINT,
                                  "F changes the settings, and I shows this again.");
    return lines;
}

bool report_exists(const App *app) {
    return app->edition->notes.length > 0 || *details_of(app);
}

void report_show(App *app) {
    if (report_exists(app))
        pager_open(draw_report);
    else
        app_say(app, ROLE_TEXT, "There is no report: the file was read as it stands.");
}

void report_show_if_news(App *app, Reading reading) {
    if (app->edition->notes.length > 0 && (reading == READ_ANOTHER || !app->edition->imported))
        pager_open(draw_report);
}
