/* The schedule as a C99 header for firmware. Users' text stands only in string literals, never in comments.
 */
#include "io/export/export.h"
#include "io/export/identifiers.h"
#include "io/file/escape.h"

static const char TYPES[] =
    "/* Sent in intervals first_interval, first_interval + period / TTSCHED_BASE_PERIOD, and so on. */\n"
    "typedef struct {\n"
    "    ttsched_ticks period;\n"
    "    uint32_t first_interval;\n"
    "    ttsched_ticks offset;  /* from the start of the interval */\n"
    "    ttsched_ticks size;    /* header included */\n"
    "    const char *sender;    /* \"\" for none */\n"
    "    uint32_t first_signal; /* its signals follow one another in ttsched_signals */\n"
    "    uint32_t signal_count;\n"
    "} ttsched_message;\n\n"
    "typedef struct {\n"
    "    const char *name;\n"
    "    uint32_t message;     /* an index into ttsched_messages */\n"
    "    ttsched_ticks offset; /* from the start of the message, header included */\n"
    "    ttsched_ticks size;\n"
    "} ttsched_signal;\n\n"
    "#ifdef __GNUC__\n"
    "#define TTSCHED_TABLE static const __attribute__((unused))\n"
    "#else\n"
    "#define TTSCHED_TABLE static const\n"
    "#endif\n\n";

static void write_constants(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    Ticks hyperperiod = instance->levels[instance->level_count - 1].period;
    const struct {
        const char *name;
        Ticks value;
    } constants[] = {
        {"BITRATE", instance->bitrate},
        {"HEADER_SIZE", schedule->params.header_size},
        {"MAX_GROUP_SIZE", schedule->params.max_group_size},
        {"BASE_PERIOD", instance->base_period},
        {"HYPERPERIOD", hyperperiod},
        {"CMAX", schedule->cmax},
        {"FITS", schedule->cmax <= instance->base_period},
        {"INTERVAL_COUNT", instance->interval_count},
        {"MESSAGE_COUNT", schedule->group_count},
        {"SIGNAL_COUNT", instance->signal_count},
    };
    buffer_puts(out, "#define TTSCHED_NAME ");
    escape_c(out, instance->name);
    buffer_putc(out, '\n');
    for (int i = 0; i < COUNT_OF(constants); i++)
        buffer_printf(out, "#define TTSCHED_%s %" PRI_TICKS "\n", constants[i].name, constants[i].value);
    buffer_printf(out, "\ntypedef uint%d_t ttsched_ticks;\n\n",
                  hyperperiod + schedule->cmax > UINT32_MAX ? 64 : 32);
}

static void write_messages(Buffer *out, const Schedule *schedule) {
    buffer_puts(out, "/* Those of any one interval stand in the order in which they are sent. */\n"
                     "TTSCHED_TABLE ttsched_message ttsched_messages[TTSCHED_MESSAGE_COUNT] = {\n");
    for (int g = 0, first = 0; g < schedule->group_count; first += schedule->groups[g++].count) {
        const Group *group = &schedule->groups[g];
        const Signal *leader = schedule_signal(schedule, group, 0);
        buffer_printf(out, "    {%" PRI_TICKS ", %d, %" PRI_TICKS ", %" PRI_TICKS ", ", leader->period,
                      group->interval, group->offset, group->size);
        escape_c(out, leader->sender);
        buffer_printf(out, ", %d, %d},\n", first, group->count);
    }
    buffer_puts(out, "};\n\n");
}

static void write_signals(Buffer *out, const Schedule *schedule) {
    buffer_puts(out, "TTSCHED_TABLE ttsched_signal ttsched_signals[TTSCHED_SIGNAL_COUNT] = {\n");
    for (int g = 0; g < schedule->group_count; g++) {
        Ticks place = schedule->params.header_size;
        for (int i = 0; i < schedule->groups[g].count; i++) {
            const Signal *signal = schedule_signal(schedule, &schedule->groups[g], i);
            buffer_puts(out, "    {");
            escape_c(out, signal->name);
            buffer_printf(out, ", %d, %" PRI_TICKS ", %" PRI_TICKS "},\n", g, place, signal->size);
            place += signal->size;
        }
    }
    buffer_puts(out, "};\n\n");
}

static void write_indices(Buffer *out, const Schedule *schedule) {
    Arena arena = {0};
    const char **identifiers = identifiers_make(schedule->instance, &arena);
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
    buffer_puts(out, "/* A schedule written by ttsched. Times and sizes are in ticks; see ttsched(5). */\n"
                     "#ifndef TTSCHED_SCHEDULE_H\n#define TTSCHED_SCHEDULE_H\n\n#include <stdint.h>\n\n");
    write_constants(out, schedule);
    buffer_puts(out, TYPES);
    write_messages(out, schedule);
    write_signals(out, schedule);
    write_indices(out, schedule);
    buffer_puts(out, "#endif\n");
}
