/* The words are parsed by hand. getopt_long is not used since it takes any prefix of a flag, and a new flag
 * would then break scripts. */
#include "cli/arguments.h"

#include <assert.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/quantity.h"
#include "base/text.h"

enum { STEM_LENGTH = 4 };
static const double LONGEST_WAIT = 1e9;

bool arguments_refuse(const Arguments *arguments, Error *error, const char *format, ...) {
    char problem[800];
    va_list rest;
    va_start(rest, format);
    vsnprintf(problem, sizeof problem, format, rest);
    va_end(rest);
    const char *name = arguments->command->name, *space = *name ? " " : "";
    return error_set(error, "ttsched%s%s: %s (see `ttsched%s%s --help`)", space, name, problem, space, name);
}

static int find_flag(const Arguments *arguments, const char *name) {
    for (int i = 0; arguments->flags[i].name; i++)
        if (strcmp(arguments->flags[i].name, name) == 0)
            return i;
    return -1;
}

static int find_letter(const Arguments *arguments, char letter) {
    for (int i = 0; arguments->flags[i].name; i++)
        if (arguments->flags[i].letter == letter)
            return i;
    return -1;
}

Arguments arguments_of(const Command *command) {
    Arguments arguments = {.command = command, .output_count = 1};
    int count = 0;
    for (; command->flags[count].name; count++)
        arguments.flags[count] = command->flags[count];
    arguments.own_count = count;
    for (ImportSetting setting = 0; command->opens_file && setting < IMPORT_SETTING_COUNT; setting++) {
        const ImportQuestion *question = import_question(setting);
        Flag flag = {question->flag + strlen("--"), question->value, question->help, 0};
        if (find_flag(&arguments, flag.name) < 0)
            arguments.flags[count++] = flag;
    }
    return arguments;
}

static bool refuse_flag(const Arguments *arguments, const char *word, const char *name, Error *error) {
    Nearest suggestion = {.word = name};
    for (const Flag *flag = arguments->flags; flag->name; flag++)
        text_offer(&suggestion, flag->name);
    text_offer(&suggestion, "help");
    text_offer(&suggestion, "version");
    /* A flag that starts alike is the next best: --timeout finds --time-limit. */
    for (const Flag *flag = arguments->flags; flag->name && !suggestion.best; flag++)
        if (strncasecmp(name, flag->name, STEM_LENGTH) == 0)
            suggestion.best = flag->name;
    if (suggestion.best)
        return arguments_refuse(arguments, error, "unknown flag '%.80s'; did you mean --%s?", word,
                                suggestion.best);
    return arguments_refuse(arguments, error, "unknown flag '%.80s'", word);
}

/* Reads --name, --name=VALUE, --name VALUE, -oVALUE or -o VALUE. Returns the words used, or 0 on an error. */
static int read_flag(Arguments *arguments, const char *word, const char *next, Error *error) {
    bool is_long = word[1] == '-';
    const char *start = word + 1 + is_long;
    size_t length = strcspn(start, "=");
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)length, start);
    int index = is_long ? find_flag(arguments, name) : find_letter(arguments, *start);
    /* Taking -output for `-o utput` would write a file that nobody asked for. */
    if (index < 0 || (!is_long && find_flag(arguments, name) >= 0))
        return refuse_flag(arguments, word, name, error);
    const Flag *flag = &arguments->flags[index];
    const char *joined = is_long ? start + length : start + 1;
    if (!flag->value) {
        arguments->values[index] = "";
        return *joined ? arguments_refuse(arguments, error, "--%s takes no value", flag->name) : 1;
    }
    const char *value = *joined ? joined + (*joined == '=') : next;
    if (!value || !*value || (value == next && strncmp(value, "--", 2) == 0))
        return arguments_refuse(arguments, error, "--%s needs a value: --%s %s", flag->name, flag->name,
                                flag->value);
    if (strcmp(flag->name, "output") == 0) {
        if (arguments->values[index] && arguments->output_count++ == MAX_OUTPUTS)
            return arguments_refuse(arguments, error, "-o may be given at most %d times", MAX_OUTPUTS);
        arguments->outputs[arguments->output_count - 1] = value;
    }
    arguments->values[index] = value;
    return *joined ? 1 : 2;
}

static bool read_operand(Arguments *arguments, const char *word, Error *error) {
    if (!arguments->command->operand)
        return arguments_refuse(arguments, error, "unexpected '%.200s'; this command reads no file", word);
    if (arguments->operand)
        return arguments_refuse(arguments, error, "unexpected '%.200s' after '%.200s'; give one file", word,
                                arguments->operand);
    arguments->operand = word;
    return true;
}

static bool asks_for(int count, char **words, const char *flag, const char *letter) {
    for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++)
        if (strcmp(words[i], flag) == 0 || strcmp(words[i], letter) == 0)
            return true;
    return false;
}

bool arguments_parse(Arguments *arguments, const Command *command, int count, char **words, Error *error) {
    *arguments = arguments_of(command);
    arguments->wants_help = asks_for(count, words, "--help", "-h");
    arguments->wants_version = asks_for(count, words, "--version", "-V");
    if (arguments->wants_help || arguments->wants_version)
        return true;
    bool flags_ended = false;
    for (int i = 0, used; i < count; i += used) {
        used = 1;
        if (flags_ended || words[i][0] != '-' || words[i][1] == '\0')
            used = read_operand(arguments, words[i], error);
        else if (strcmp(words[i], "--") == 0)
            flags_ended = true;
        else
            used = read_flag(arguments, words[i], i + 1 < count ? words[i + 1] : NULL, error);
        if (used == 0)
            return false;
    }
    if (command->operand && command->operand[0] != '[' && !arguments->operand)
        return arguments_refuse(arguments, error, "%s is missing; name a file, or - for standard input",
                                command->operand);
    return true;
}

const char *arguments_text(const Arguments *arguments, const char *flag) {
    int index = find_flag(arguments, flag);
    assert(index >= 0);
    return arguments->values[index];
}

bool arguments_integer(const Arguments *arguments, const char *flag, int64_t low, int64_t high,
                       int64_t *value, Error *error) {
    const char *text = arguments_text(arguments, flag);
    char what[40];
    snprintf(what, sizeof what, "--%s", flag);
    return !text || quantity_integer(text, what, low, high, value, error) ||
           arguments_refuse(arguments, error, "%s", error->text);
}

bool arguments_seconds(const Arguments *arguments, const char *flag, double *seconds, Error *error) {
    const char *text = arguments_text(arguments, flag);
    if (!text)
        return true;
    if (strcasecmp(text, "none") == 0) {
        *seconds = 0;
        return true;
    }
    char *end;
    double number = strtod(text, &end);
    bool is_decimal = (isdigit((unsigned char)*text) || *text == '.') && !strpbrk(text, "xX");
    if (!is_decimal || number <= 0 || (*end && strcmp(end, "s") != 0) || number > LONGEST_WAIT)
        return arguments_refuse(arguments, error,
                                "--%s takes seconds above 0, such as 0.5, or none; not '%.80s'", flag, text);
    *seconds = number;
    return true;
}

bool arguments_choice(const Arguments *arguments, const char *flag, const char *const *names, int count,
                      int *choice, Error *error) {
    const char *text = arguments_text(arguments, flag);
    if (!text)
        return true;
    int found = text_find_folded(text, names, count);
    if (found >= 0) {
        *choice = found;
        return true;
    }
    const char *nearest = text_nearest(text, names, count);
    Buffer advice = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&advice, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", names[i]);
    buffer_printf(&advice, ", not '%.80s'", text);
    if (nearest)
        buffer_printf(&advice, "; did you mean %s?", nearest);
    arguments_refuse(arguments, error, "--%s takes %s", flag, buffer_text(&advice));
    buffer_free(&advice);
    return false;
}

bool arguments_method(const Arguments *arguments, Method *method, Error *error) {
    const char *names[METHOD_COUNT];
    for (Method each = 0; each < METHOD_COUNT; each++)
        names[each] = method_name(each);
    int choice = METHOD_AUTO;
    bool read = arguments_choice(arguments, "method", names, METHOD_COUNT, &choice, error);
    *method = (Method)choice;
    return read;
}
