#include "io/ini/lists.h"

#include <string.h>

#include "base/quantity.h"

static bool misshapen(const IniEntry *entry, const Signal *signal, const char *fault, Error *error) {
    const char *size = signal->whole ? "length" : "size";
    return error_set(error, "'%.80s' %s; write `name = period, %s` or `name = period, %s, sender`%s",
                     entry->key, fault, size, size,
                     entry->commented ? " (';' and '#' start a comment, unless in double quotes)" : "");
}

bool list_read_signal(const IniEntry *entry, Signal *signal, const char **period, Error *error) {
    if (entry->kind != INI_PAIR)
        return misshapen(entry, signal, "has no '='", error);
    if (*entry->key == '\0')
        return error_set(error, "the %s has no name; write one before the '='",
                         signal->whole ? "message" : "signal");
    char *rest = ini_unquote(entry->value);
    *period = ini_take_field(&rest);
    const char *size = ini_take_field(&rest);
    char *sender = ini_take_field(&rest);
    if (!size)
        return misshapen(entry, signal,
                         signal->whole ? "needs a period and a length" : "needs a period and a size", error);
    if (rest)
        return misshapen(entry, signal, "has more than three fields (numbers take no commas)", error);
    Decimal number;
    if (sender && quantity_decimal(sender, &number) && *number.unit == '\0')
        return error_set(
            error,
            "'%.80s' has the number %.40s as its sender, so a comma may have split a number; write "
            "4500 for 4,500 and 2.5ms for 2,5ms, or put the sender in double quotes",
            entry->key, sender);
    signal->name = entry->key;
    signal->sender = sender ? ini_unquote(sender) : "";
    signal->line = entry->line;
    return quantity_integer(size, signal->whole ? "the length" : "the size", 1, MAX_SIZE, &signal->size,
                            error);
}

bool list_read_frame(const IniEntry *entry, Frame *frame, Error *error) {
    frame->line = entry->line;
    if (entry->kind == INI_PAIR &&
        quantity_integer(entry->key, "the payload", 1, MAX_SIZE, &frame->capacity, error) &&
        quantity_integer(ini_unquote(entry->value), "the body", 1, MAX_SIZE, &frame->body, error))
        return true;
    if (entry->kind != INI_PAIR)
        error_set(error, "'%.80s' has no '='", entry->key);
    Error cause = *error;
    return error_set(error, "%s; a frame is `most payload in bits = body in ticks`, such as `16 = 33`",
                     cause.text);
}

bool list_read_route(const IniEntry *entry, NamedRoute *route, const char *links[MAX_HOPS], Error *error) {
    if (entry->kind != INI_PAIR || *entry->value == '\0')
        return error_set(error, "'%.80s' has no links; write `sender = first link, second link, ...`",
                         entry->key);
    if (*entry->key == '\0')
        return error_set(error, "the route has no sender; write one before the '='");
    *route = (NamedRoute){.sender = entry->key, .links = links, .line = entry->line};
    /* Some editors put a whole value in quotes, and its commas still part the links. */
    char *rest = strchr(entry->value, ',') ? ini_unquote(entry->value) : entry->value;
    for (char *link = ini_take_field(&rest); link; link = ini_take_field(&rest)) {
        if (route->link_count == MAX_HOPS)
            return error_set(error, "the route of '%.80s' has more than %d links; shorten it", entry->key,
                             MAX_HOPS);
        links[route->link_count++] = ini_unquote(link);
    }
    return true;
}
