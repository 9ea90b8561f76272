#include "ui/state/app.h"

#include <stdarg.h>
#include <stdio.h>

void app_say(App *app, Role role, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->message.text, sizeof app->message.text, format, arguments);
    va_end(arguments);
    app->message_role = role;
}

const char *app_view_name(ViewId view) {
    static const char *const names[VIEW_COUNT] = {"Schedule", "Intervals", "Trade-off", "Runs"};
    return names[view];
}
