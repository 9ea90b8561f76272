#include "io/dbc/write/writer.h"

#include <stdlib.h>
#include <string.h>

#include "io/dbc/write/ids.h"
#include "io/dbc/write/message.h"
#include "io/dbc/write/symbols.h"
#include "io/import/intake.h"
#include "io/import/rounding.h"

#define SIGNATURE "Scheduled by ttsched"

static bool suits_a_database(const Instance *instance, Error *error) {
    const char *file = instance->source;
    if (!bus_is_can(instance->bus))
        return error_at(
            error, file, 0,
            "a DBC file describes a CAN bus, and this link is none; choose one, as with --bus can or "
            "--bus can-fd, or write another format");
    if (instance->network.routed)
        return error_at(error, file, 0,
                        "a DBC file describes one bus, so it cannot hold routes; write another format");
    if (instance->bitrate == 0)
        return error_at(error, file, 0,
                        "a DBC file gives times in milliseconds, which need a bit rate; give one, as with "
                        "--bitrate 500k");
    return rounding_is_whole(instance->base_period, instance->bitrate) ||
           error_at(
               error, file, 0,
               "a DBC file gives whole milliseconds, and the shortest period is %s; round the periods down, "
               "as with --periods, or write another format",
               quantity_time(instance->base_period, instance->bitrate).text);
}

bool dbc_admits(const Instance *instance, Error *error) {
    DbcOrigin origin = {0};
    bool admitted = suits_a_database(instance, error) && dbc_origin_open(&origin, instance, error);
    dbc_origin_free(&origin);
    return admitted;
}

/* A larger hs or a slot only leaves a margin, but a smaller hs promises what real frames do not keep. */
static bool has_real_lengths(const Schedule *schedule, Error *error) {
    const Instance *instance = schedule->instance;
    Ticks own = bus_length(instance->bus, instance->bitrate, instance->data_bitrate, 0);
    return schedule->params.header_size >= own ||
           error_at(error, instance->source, 0,
                    "hs %" PRI_TICKS
                    " is less than a real frame of %s takes, so the database would load the bus "
                    "more than Cmax says; use hs %" PRI_TICKS,
                    schedule->params.header_size, instance->bus->name, own);
}

static void write_head(const DbcPlan *plan, DbcAttributes *attributes) {
    Buffer *out = dbc_add(attributes->edition, DBC_HEAD, DBC_NETWORK);
    buffer_puts(out, "VERSION \"\"\n\nNS_ :\n\tCM_\n\tBA_DEF_\n\tBA_\n\tBA_DEF_DEF_\n\nBS_:\n\nBU_:");
    for (int i = 0; i < plan->schedule->instance->sender_count; i++) {
        const char *whole = plan->node_names.whole[i], *cut = plan->node_names.cut[i];
        if (strcmp(cut, PLACEHOLDER_SENDER) != 0)
            buffer_printf(out, " %s", cut);
        if (strcmp(whole, cut) != 0)
            dbc_set_text(attributes, DBC_LONG_NODE, (DbcSubject){DBC_NODE, 0, dbc_word(cut)},
                         dbc_word(whole));
    }
    buffer_putc(out, '\n');
}

static bool is_rewritten(const DbcFrame *frame) {
    return !frame->leader->whole || frame->source < 0;
}

/* Drops all that is said about the messages that were taken apart, and about the ids that new ones take. */
static bool drop_replaced(const DbcPlan *plan, DbcEdition *edition) {
    const Database *database = edition->database;
    const Schedule *schedule = plan->schedule;
    uint32_t *ids = ARENA_ARRAY(&edition->arena, uint32_t, plan->frame_count + schedule->member_count);
    if (!ids)
        return false;
    size_t count = 0;
    for (const DbcFrame *frame = plan->frames; frame < plan->frames + plan->frame_count; frame++) {
        if (is_rewritten(frame))
            ids[count++] = frame->id;
        for (int i = 0; is_rewritten(frame) && frame->source >= 0 && i < frame->group->count; i++)
            ids[count++] = database->messages[dbc_plan_place(plan, frame, i).message].id;
    }
    qsort(ids, count, sizeof *ids, dbc_compare_ids);
    for (int i = 0; i < database->statement_count; i++) {
        const DbcStatement *statement = &database->statements[i];
        DbcSubject subject = statement->subject;
        bool signed_earlier = statement->section == DBC_COMMENTS && subject.scope == DBC_NETWORK &&
                              strncmp(statement->value.text, SIGNATURE, strlen(SIGNATURE)) == 0;
        if (signed_earlier || ((subject.scope == DBC_MESSAGE || subject.scope == DBC_SIGNAL) &&
                               bsearch(&subject.id, ids, count, sizeof *ids, dbc_compare_ids)))
            dbc_drop(edition, statement);
    }
    return true;
}

static void set_format(DbcAttributes *attributes, uint32_t id, const Bus *format) {
    static const char *const labels[2][2] = {{"StandardCAN", "ExtendedCAN"},
                                             {"StandardCAN_FD", "ExtendedCAN_FD"}};
    dbc_set_text(attributes, DBC_FRAME_FORMAT, (DbcSubject){.scope = DBC_MESSAGE, .id = id},
                 dbc_word(labels[bus_has_data_rate(format)][format->identifier_bits > 11]));
}

static void write_frame(const DbcPlan *plan, int index, DbcAttributes *attributes) {
    const DbcFrame *frame = &plan->frames[index];
    DbcSubject subject = {.scope = DBC_MESSAGE, .id = frame->id};
    dbc_set_number(attributes, DBC_CYCLE_TIME, subject, dbc_plan_cycle_time(plan, frame));
    dbc_set_number(attributes, DBC_START_DELAY, subject, dbc_plan_milliseconds(plan, frame->group->interval));
    if (!is_rewritten(frame))
        return;
    dbc_write_message(plan, index, attributes);
    /* A message that keeps its format keeps its label too, which may say more, as J1939PG does. */
    if (!frame->keeps_format || !attributes->of[DBC_FRAME_FORMAT].own)
        set_format(attributes, frame->id, frame->format);
    bool switches = plan->schedule->instance->data_bitrate > 0;
    if (bus_has_data_rate(frame->format) && (switches || attributes->of[DBC_RATE_SWITCH].own))
        dbc_set_text(attributes, DBC_RATE_SWITCH, subject, dbc_word(switches ? "1" : "0"));
}

/* Once VFrameFormat is defined, its default would misdescribe some of the messages that stay. */
static void spell_out_formats(const DbcOrigin *origin, DbcAttributes *attributes) {
    const Database *database = &origin->database;
    if (attributes->of[DBC_FRAME_FORMAT].own)
        return;
    for (int i = 0, m = 0; i < database->statement_count; i++) {
        if (database->statements[i].section != DBC_MESSAGES ||
            database->statements[i].subject.scope != DBC_MESSAGE)
            continue;
        const MatrixMessage *message = &origin->matrix.messages[m];
        if (!attributes->edition->dropped[i] && !message->unassigned &&
            message->format != dbc_format(false, false))
            set_format(attributes, database->messages[m].id, message->format);
        m++;
    }
}

static void describe_network(const DbcPlan *plan, const char *remark, DbcAttributes *attributes) {
    const Instance *instance = plan->schedule->instance;
    DbcSubject network = {0};
    bool plain = !plan->origin->exists, flexible_rate = bus_has_data_rate(instance->bus);
    DbcText type = dbc_attribute_text(&plan->origin->database, network, "BusType");
    if (*type.text == '\0' || (flexible_rate && !dbc_says_flexible_rate(type.text)))
        dbc_set_text(attributes, DBC_BUS_TYPE, network, dbc_word(flexible_rate ? "CAN FD" : "CAN"));
    if (plain || attributes->of[DBC_BITRATE].own)
        dbc_set_number(attributes, DBC_BITRATE, network, instance->bitrate);
    if (instance->data_bitrate > 0 && (plain || attributes->of[DBC_DATA_BITRATE].own))
        dbc_set_number(attributes, DBC_DATA_BITRATE, network, instance->data_bitrate);
    Buffer text = {0};
    buffer_printf(&text, SIGNATURE " for %s at %s bit/s", instance->bus->name,
                  quantity_rate(instance->bitrate).text);
    if (instance->data_bitrate > 0)
        buffer_printf(&text, " and %s bit/s", quantity_rate(instance->data_bitrate).text);
    buffer_printf(&text, ", with start delays that assume a common time base. %s", remark);
    if (plain)
        buffer_puts(&text,
                    ". There was no source database, so ids are new, and scales and receivers are missing.");
    dbc_comment(attributes->edition, network, buffer_text(&text));
    buffer_free(&text);
}

static bool write_edition(const DbcPlan *plan, const char *remark, DbcEdition *edition, Buffer *out) {
    DbcAttributes *attributes = ARENA_ARRAY(&edition->arena, DbcAttributes, 1);
    if (!attributes || !drop_replaced(plan, edition))
        return false;
    dbc_attributes_open(attributes, edition);
    if (!plan->origin->exists)
        write_head(plan, attributes);
    describe_network(plan, remark, attributes);
    for (int f = 0; f < plan->frame_count; f++)
        write_frame(plan, f, attributes);
    spell_out_formats(plan->origin, attributes);
    dbc_attributes_close(attributes);
    Buffer text = {0};
    dbc_edition_write(edition, &text);
    dbc_origin_encode(plan->origin, buffer_text(&text), out);
    bool written = !text.failed && !out->failed;
    buffer_free(&text);
    return written;
}

static bool make_plan(DbcPlan *plan, const Schedule *schedule, DbcOrigin *origin, Error *error) {
    return suits_a_database(schedule->instance, error) && has_real_lengths(schedule, error) &&
           dbc_origin_open(origin, schedule->instance, error) && dbc_plan(plan, schedule, origin, error) &&
           dbc_assign_ids(plan, error) && dbc_assign_names(plan, error);
}

bool dbc_write(Buffer *out, const Schedule *schedule, const char *remark, Error *error) {
    DbcOrigin origin = {0};
    DbcEdition edition = {0};
    DbcPlan plan;
    bool written =
        make_plan(&plan, schedule, &origin, error) &&
        ((dbc_edition_open(&edition, &origin.database) && write_edition(&plan, remark, &edition, out)) ||
         error_no_memory(error));
    dbc_edition_free(&edition);
    dbc_origin_free(&origin);
    return written;
}

const MessageLabel *dbc_message_labels(const Schedule *schedule, Arena *arena) {
    DbcOrigin origin = {0};
    DbcPlan plan;
    Error ignored;
    MessageLabel *labels = make_plan(&plan, schedule, &origin, &ignored)
                               ? ARENA_ARRAY(arena, MessageLabel, schedule->group_count)
                               : NULL;
    for (int f = 0; labels && f < plan.frame_count; f++)
        labels[plan.frames[f].group - schedule->groups] =
            (MessageLabel){arena_string(arena, plan.message_names.whole[f]), plan.frames[f].id};
    dbc_origin_free(&origin);
    return arena->failed ? NULL : labels;
}
