#include "ui/command_line.h"

#include <string.h>

#include "base/text.h"
#include "ui/state/reading.h"
#include "ui/state/wording.h"

/* A control character or a stray byte is spelt out as $'\ooo', which a terminal shows and a shell undoes. */
static void append_word(Buffer *out, const char *word) {
    static const char harmless[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
    const char *quote = *word && !word[strspn(word, harmless)] ? "" : "'";
    buffer_printf(out, " %s", quote);
    while (*word) {
        const char *start = word;
        uint32_t code = text_next(&word);
        if (code == '\'')
            buffer_puts(out, "'\\''");
        else if (!text_is_control(code) && code != TEXT_REPLACEMENT)
            buffer_append(out, start, (size_t)(word - start));
        else
            for (; start < word; start++)
                buffer_printf(out, "'$'\\%03o''", (unsigned char)*start);
    }
    buffer_puts(out, quote);
}

static void append_flag(Buffer *out, const char *flag, const char *value) {
    buffer_printf(out, " %s", flag);
    if (value)
        append_word(out, value);
}

static void append_solving(const App *app, Buffer *out) {
    Buffer limits = {0};
    if (memcmp(app->params.level_limit, app->edition->params.level_limit, sizeof app->params.level_limit) !=
        0)
        append_flag(out, "--mg-per-period", wording_limits(app->instance, &app->params, &limits));
    buffer_free(&limits);
    if (app->method != METHOD_AUTO)
        append_flag(out, "--method", method_name(app->method));
    if (app->time_limit <= 0)
        append_flag(out, "--time-limit", "none");
    else if (app->time_limit != UI_DEFAULT_TIME_LIMIT)
        buffer_printf(out, " --time-limit %.10g", app->time_limit);
    if (app->options->threads > 0)
        buffer_printf(out, " --threads %d", app->options->threads);
    if (app->edition->lock.schedule && app->edition->lock.run == 0)
        append_flag(out, "--keep", app->options->keep);
}

void command_line_write(const App *app, Buffer *out) {
    Origin origin = reading_origin(app);
    Buffer path = {0};
    buffer_printf(&path, "%s%s", origin.path[0] == '-' && origin.path[1] ? "./" : "", origin.path);
    buffer_puts(out, "ttsched");
    append_word(out, buffer_text(&path));
    buffer_free(&path);
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++) {
        const ImportQuestion *question = import_question(setting);
        if (*origin.answers[setting])
            append_flag(out, question->flag, question->value ? origin.answers[setting] : NULL);
    }
    append_solving(app, out);
}
