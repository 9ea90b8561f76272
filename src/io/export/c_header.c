/* The schedule as a C99 header for firmware. Users' text stands only in string literals, never in comments.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/export/export.h"
#include "io/export/summary.h"
#include "io/file/escape.h"
#include "model/can.h"
#include "model/statistics.h"

static const char MESSAGE_MEMBERS[] =
    "/* Sent in intervals first_interval, first_interval + period / TTSCHED_BASE_PERIOD, and so on. */\n"
    "typedef struct {\n"
    "    ttsched_ticks period;\n"
    "    uint32_t first_interval;\n"
    "    ttsched_ticks offset;  /* from the start of the interval */\n"
    "    ttsched_ticks size;    /* header included */\n"
    "    const char *sender;    /* \"\" for none */\n"
    "    uint32_t first_signal; /* its signals follow one another in ttsched_signals */\n"
    "    uint32_t signal_count;\n"
    "    ttsched_ticks payload;  /* the bits that its signals take */\n"
    "    ttsched_ticks capacity; /* the bits that its frame holds */\n";

static const char CAN_MESSAGE_MEMBERS[] = "    const char *name;       /* as in the DBC */\n"
                                          "    uint32_t id;            /* UINT32_MAX if the ids ran out */\n"
                                          "    uint8_t extended;       /* 1 for an id of 29 bits */\n"
                                          "    uint8_t length;         /* in bytes */\n"
                                          "    uint8_t fd;             /* 1 for a CAN FD frame */\n";

static const char SIGNAL_MEMBERS[] =
    "typedef struct {\n"
    "    const char *name;\n"
    "    uint32_t message;     /* an index into ttsched_messages */\n"
    "    ttsched_ticks offset; /* from the start of the message, header included */\n"
    "    ttsched_ticks size;\n"
    "    ttsched_ticks start_bit; /* in the payload, counted from its front */\n";

static const char CAN_SIGNAL_MEMBERS[] =
    "    uint8_t big_endian;      /* then the DBC's start bit is start_bit ^ 7 */\n"
    "    const char *symbol;      /* its name in the DBC; \"\" for a message that was kept whole */\n";

static const char TABLE_MACRO[] = "#ifdef __GNUC__\n"
                                  "#define TTSCHED_TABLE static const __attribute__((unused))\n"
                                  "#else\n"
                                  "#define TTSCHED_TABLE static const\n"
                                  "#endif\n\n";

static const char LINK_TYPES[] =
    "/* A message on one link of its route. The message itself has the interval and offset of its first hop. "
    "*/\n"
    "typedef struct {\n"
    "    uint32_t message; /* an index into ttsched_messages */\n"
    "    uint32_t first_interval;\n"
    "    ttsched_ticks offset;\n"
    "} ttsched_hop;\n\n"
    "typedef struct {\n"
    "    const char *name;\n"
    "    ttsched_ticks cmax;\n"
    "    uint32_t first_hop; /* its messages follow one another in ttsched_hops */\n"
    "    uint32_t hop_count;\n"
    "} ttsched_link;\n\n";

static void write_string(Buffer *out, const char *name, const char *text) {
    buffer_printf(out, "#define TTSCHED_%s ", name);
    escape_c(out, text);
    buffer_putc(out, '\n');
}

static void write_strings(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    Buffer result = {0};
    summary_line(&result, schedule);
    write_string(out, "NAME", instance->name);
    write_string(out, "BUS", instance->bus ? instance->bus->name : "");
    write_string(out, "METHOD", method_name(schedule->method));
    write_string(out, "RESULT", buffer_text(&result));
    buffer_free_into(&result, out);
}

/* A T0 that is no whole number of microseconds keeps its fraction, so that no timer is set wrong unawares. */
static void write_tick(Buffer *out, const Instance *instance) {
    const Ticks million = 1000000, bitrate = instance->bitrate;
    if (bitrate <= 0 || instance->base_period / bitrate >= INT64_MAX / million)
        return;
    Ticks rest = instance->base_period % bitrate * million;
    buffer_printf(out, "#define TTSCHED_BASE_PERIOD_US %" PRI_TICKS,
                  instance->base_period / bitrate * million + rest / bitrate);
    if (rest % bitrate != 0)
        buffer_printf(out, ".%06" PRI_TICKS, rest % bitrate * million / bitrate);
    buffer_putc(out, '\n');
}

static void write_constants(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    Ticks hyperperiod = instance->base_period * instance->interval_count;
    const struct {
        const char *name;
        Ticks value;
    } constants[] = {
        {"BITRATE", instance->bitrate},
        {"DATA_BITRATE", instance->data_bitrate},
        {"HEADER_SIZE", schedule->params.header_size},
        {"MAX_GROUP_SIZE", schedule->params.max_group_size},
        {"BASE_PERIOD", instance->base_period},
        {"HYPERPERIOD", hyperperiod},
        {"CMAX", schedule->cmax},
        {"SPAN", schedule->span},
        {"FITS", schedule_verdict(schedule) == VERDICT_FITS},
        {"SIGNALS_LEFT_OUT", instance->provenance.left_out},
        {"PERIODS_ROUNDED", instance->provenance.rounded},
        {"INTERVAL_COUNT", instance->interval_count},
        {"MESSAGE_COUNT", schedule->group_count},
        {"SIGNAL_COUNT", instance->signal_count},
    };
    write_strings(out, schedule);
    for (int i = 0; i < COUNT_OF(constants); i++)
        buffer_printf(out, "#define TTSCHED_%s %" PRI_TICKS "\n", constants[i].name, constants[i].value);
    write_tick(out, instance);
    buffer_printf(out, "\ntypedef uint%d_t ttsched_ticks;\n\n",
                  hyperperiod + schedule->span > UINT32_MAX ? 64 : 32);
}

static void write_messages(Buffer *out, const Schedule *schedule) {
    buffer_puts(out, "/* Those of any one interval stand in the order in which they are sent. */\n"
                     "TTSCHED_TABLE ttsched_message ttsched_messages[TTSCHED_MESSAGE_COUNT] = {\n");
    for (int g = 0, first = 0; g < schedule->group_count; first += schedule->groups[g++].count) {
        const Group *group = &schedule->groups[g];
        const CanMessage *message = can_message(schedule, group);
        const Signal *leader = schedule_signal(schedule, group, 0);
        buffer_printf(out, "    {%" PRI_TICKS ", %d, %" PRI_TICKS ", %" PRI_TICKS ", ", leader->period,
                      group->interval, group->offset, group->size);
        escape_c(out, message ? message->sender : leader->sender);
        buffer_printf(out, ", %d, %d, %" PRI_TICKS ", %" PRI_TICKS, first, group->count, group->payload,
                      statistics_group(schedule, group).capacity);
        if (message) {
            buffer_puts(out, ", ");
            escape_c(out, message->name);
            buffer_printf(out, ", %s, %d, %d, %d",
                          message->id == UNSET ? "UINT32_MAX"
                                               : can_id_text(message->id, message->extended).text,
                          message->extended, message->bytes, bus_has_data_rate(message->format));
        }
        buffer_puts(out, "},\n");
    }
    buffer_puts(out, "};\n\n");
}

static void write_signals(Buffer *out, const Schedule *schedule) {
    buffer_puts(out, "TTSCHED_TABLE ttsched_signal ttsched_signals[TTSCHED_SIGNAL_COUNT] = {\n");
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        const CanMessage *message = can_message(schedule, group);
        for (int i = 0; i < group->count; i++) {
            const Signal *signal = schedule_signal(schedule, group, i);
            Passage passage = can_passage(schedule, group, i);
            buffer_puts(out, "    {");
            escape_c(out, signal->name);
            buffer_printf(out, ", %d, %" PRI_TICKS ", %" PRI_TICKS ", %" PRI_TICKS, g,
                          statistics_bit_start(schedule, group, passage.start_bit) - group->offset,
                          signal->size, passage.start_bit);
            if (message) {
                buffer_printf(out, ", %d, ", passage.big_endian);
                escape_c(out, signal->whole ? "" : message->signals[i].name);
            }
            buffer_puts(out, "},\n");
        }
    }
    buffer_puts(out, "};\n\n");
}

static void write_links(Buffer *out, const Schedule *schedule) {
    const Network *network = &schedule->instance->network;
    Buffer links = {0};
    int hops = 0;
    buffer_puts(out, LINK_TYPES);
    buffer_puts(out, "/* Those of any one link and interval stand in the order in which they are sent. */\n"
                     "TTSCHED_TABLE ttsched_hop ttsched_hops[] = {\n");
    for (int link = 0; link < network->link_count && !links.failed; link++) {
        const Schedule *view = schedule_on_link(schedule, link);
        int count = view ? view->group_count : 0;
        for (int g = 0; g < count; g++)
            buffer_printf(out, "    {%d, %d, %" PRI_TICKS "},\n", view->network_group[g],
                          view->groups[g].interval, view->groups[g].offset);
        buffer_puts(&links, "    {");
        escape_c(&links, network->link_names[link]);
        buffer_printf(&links, ", %" PRI_TICKS ", %d, %d},\n", schedule_link_cmax(schedule, link), hops,
                      count);
        hops += count;
        links.failed = links.failed || !view;
        schedule_release(view);
    }
    buffer_printf(out,
                  "};\n\n#define TTSCHED_HOP_COUNT %d\n#define TTSCHED_LINK_COUNT %d\n\n"
                  "TTSCHED_TABLE ttsched_link ttsched_links[TTSCHED_LINK_COUNT] = {\n%s};\n\n",
                  hops, network->link_count, buffer_text(&links));
    buffer_free_into(&links, out);
}

enum { LONGEST_IDENTIFIER = 96, SUFFIX_ROOM = 16 };

typedef struct {
    char *text;
    const char *name;
    int signal;
} Identifier;

static bool is_word_byte(char byte) {
    return (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/* Each run of other characters becomes one '_', so "__" never arises and can set off the number that tells
 * equal results apart. */
static void simplify(const char *name, char *text) {
    int length = 0;
    for (; *name && length < LONGEST_IDENTIFIER; name++) {
        if (is_word_byte(*name))
            text[length++] = *name;
        else if (length == 0 || text[length - 1] != '_')
            text[length++] = '_';
    }
}

/* A name that is already an identifier comes first, and so keeps the plain one. */
static int compare_identifiers(const void *left, const void *right) {
    const Identifier *a = left, *b = right;
    int order = strcmp(a->text, b->text);
    if (order == 0)
        order = (strcmp(a->text, a->name) != 0) - (strcmp(b->text, b->name) != 0);
    return order != 0 ? order : strcmp(a->name, b->name);
}

/* A distinct identifier for each signal, by its index; NULL without memory. They depend on the names alone,
 * not on the schedule or the order of the file. */
static const char **make_identifiers(const Instance *instance, Arena *arena) {
    int count = instance->signal_count;
    const char **result = ARENA_ARRAY(arena, const char *, count);
    Identifier *sorted = ARENA_ARRAY(arena, Identifier, count);
    for (int i = 0; i < count && !arena->failed; i++) {
        const char *name = instance->signals[i].name;
        sorted[i] =
            (Identifier){ARENA_ARRAY(arena, char, strnlen(name, LONGEST_IDENTIFIER) + SUFFIX_ROOM), name, i};
        if (sorted[i].text)
            simplify(name, sorted[i].text);
    }
    if (arena->failed)
        return NULL;
    qsort(sorted, (size_t)count, sizeof *sorted, compare_identifiers);
    for (int i = 0, first = 0; i < count; i++) {
        char *text = sorted[i].text;
        if (strcmp(text, sorted[first].text) != 0)
            first = i;
        if (i > first)
            snprintf(text + strlen(text), SUFFIX_ROOM, "__%d", i - first + 1);
        result[sorted[i].signal] = text;
    }
    return result;
}

static void write_indices(Buffer *out, const Schedule *schedule) {
    Arena arena = {0};
    const char **identifiers = make_identifiers(schedule->instance, &arena);
    out->failed = out->failed || !identifiers;
    buffer_puts(out, "/* Indices into ttsched_signals. */\nenum {\n");
    for (int g = 0; identifiers && g < schedule->group_count; g++)
        for (int i = 0; i < schedule->groups[g].count; i++)
            buffer_printf(out, "    TTSCHED_ID_%s,\n",
                          identifiers[schedule->members[schedule->groups[g].first + i]]);
    buffer_puts(out, "};\n\n");
    arena_free(&arena);
}

void export_c(Buffer *out, const Schedule *schedule) {
    bool on_can = bus_is_can(schedule->instance->bus);
    out->failed = out->failed || (on_can && !can_plan(schedule));
    buffer_puts(out, "/* A schedule written by ttsched. Times and sizes are in ticks; see ttsched(5). */\n");
    if (on_can)
        buffer_puts(
            out,
            "/* It says when each frame is sent. Packing and scaling stay with a DBC code generator. */\n");
    buffer_puts(out, "#ifndef TTSCHED_SCHEDULE_H\n#define TTSCHED_SCHEDULE_H\n\n#include <stdint.h>\n\n");
    write_constants(out, schedule);
    buffer_printf(out, "%s%s} ttsched_message;\n\n", MESSAGE_MEMBERS, on_can ? CAN_MESSAGE_MEMBERS : "");
    buffer_printf(out, "%s%s} ttsched_signal;\n\n", SIGNAL_MEMBERS, on_can ? CAN_SIGNAL_MEMBERS : "");
    buffer_puts(out, TABLE_MACRO);
    write_messages(out, schedule);
    write_signals(out, schedule);
    if (schedule->instance->network.routed)
        write_links(out, schedule);
    write_indices(out, schedule);
    buffer_puts(out, "#endif\n");
}
