#include "io/dbc/write/plan.h"

#include <stdlib.h>
#include <string.h>

#include "io/import/rounding.h"

DbcPlace dbc_plan_place(const DbcPlan *plan, const DbcFrame *frame, int index) {
    return plan->origin->places[plan->schedule->members[frame->group->first + index]];
}

Ticks dbc_plan_milliseconds(const DbcPlan *plan, int intervals) {
    const Instance *instance = plan->schedule->instance;
    return intervals * rounding_milliseconds(instance->base_period, instance->bitrate);
}

Ticks dbc_plan_cycle_time(const DbcPlan *plan, const DbcFrame *frame) {
    return dbc_plan_milliseconds(plan, plan->schedule->instance->levels[frame->group->level].choices);
}

/* Without a database, a whole message is known only by its length. A CAN FD bus also carries classic frames.
 */
static bool find_frame(const Instance *instance, DbcFrame *frame, Error *error) {
    const Bus *formats[] = {instance->bus, dbc_format(false, instance->bus->identifier_bits > 11)};
    for (int i = 0; i < COUNT_OF(formats); i++) {
        Frame table[MOST_BUS_FRAMES + 1] = {{0}};
        int count = 1 + bus_frames(formats[i], instance->bitrate, instance->data_bitrate, table + 1);
        Ticks body =
            frame->leader->size - bus_length(formats[i], instance->bitrate, instance->data_bitrate, 0);
        while (count > 0 && table[count - 1].body != body)
            count--;
        if (count > 0) {
            frame->format = formats[i];
            frame->bytes = (int)(table[count - 1].capacity / 8);
            return true;
        }
    }
    return error_at(error, instance->source, frame->leader->line,
                    "no frame of %s has the %" PRI_TICKS
                    " ticks of '%.80s'; give it the length of a real frame",
                    instance->bus->name, frame->leader->size, frame->leader->name);
}

static bool lay_out(DbcPlan *plan, DbcFrame *frame, Error *error) {
    const Instance *instance = plan->schedule->instance;
    const Group *group = frame->group;
    if (frames_size(&instance->frames, 0, group->payload) == NO_FRAME)
        return error_at(error, instance->source, frame->leader->line,
                        "no frame holds the group of '%.80s'; solve with the default method",
                        frame->leader->name);
    frame->format = instance->bus;
    frame->bytes = (int)(frames_capacity(&instance->frames, group->payload) / 8);
    DbcField *fields = plan->fields + group->first;
    frame->unchanged = frame->source >= 0 && plan->origin->taken[frame->source] == group->count;
    for (int i = 0; i < group->count; i++) {
        DbcPlace place = dbc_plan_place(plan, frame, i);
        fields[i].size = (int)schedule_signal(plan->schedule, group, i)->size;
        fields[i].big_endian = place.signal >= 0 && plan->origin->database.signals[place.signal].big_endian;
        frame->unchanged = frame->unchanged && place.message == frame->source;
    }
    frame->keeps_format = frame->unchanged && !bus_has_data_rate(frame->format) &&
                          plan->origin->matrix.messages[frame->source].format == frame->format;
    return dbc_lay_out(fields, group->count, 8 * frame->bytes) ||
           error_at(error, instance->source, frame->leader->line,
                    "the group of '%.80s' mixes byte orders that do not fit its frame; import the database "
                    "again with the bus, which keeps such signals apart",
                    frame->leader->name);
}

static bool plan_frame(DbcPlan *plan, const Group *group, DbcFrame *frame, Error *error) {
    const Instance *instance = plan->schedule->instance;
    int leader = plan->schedule->members[group->first], source = plan->origin->places[leader].message;
    const MatrixMessage *messages = plan->origin->matrix.messages;
    *frame = (DbcFrame){.group = group,
                        .leader = &instance->signals[leader],
                        .source = source,
                        .sender = source >= 0 ? messages[source].sender : instance->signals[leader].sender,
                        .settled = instance->kept && instance->kept->group_of[leader] >= 0};
    if (instance->kept && frame->settled)
        frame->label = instance->kept->groups[instance->kept->group_of[leader]].label;
    if (!frame->leader->whole)
        return lay_out(plan, frame, error);
    if (source < 0)
        return find_frame(instance, frame, error);
    frame->unchanged = true;
    frame->format = messages[source].format;
    frame->bytes = (int)(messages[source].length / 8);
    return true;
}

/* The signals stay where the table put them, if it gave every place. Signals that do not fit the frame are
 * not listed. */
static void lay_out_inner(DbcFrame *frame, const InnerSignal *inner, int count, Arena *arena) {
    DbcField *fields = ARENA_ARRAY(arena, DbcField, count);
    for (int i = 0; fields && i < count; i++)
        fields[i] = (DbcField){inner[i].size, inner[i].big_endian, inner[i].start_bit};
    if (fields &&
        (dbc_is_laid_out(fields, count, 8 * frame->bytes) || dbc_lay_out(fields, count, 8 * frame->bytes))) {
        frame->inner = inner;
        frame->inner_count = count;
        frame->inner_fields = fields;
    }
}

static void plan_inner_signals(DbcPlan *plan) {
    const Instance *instance = plan->schedule->instance;
    const InnerSignal *inner = instance->provenance.inner;
    int count = instance->provenance.inner_count;
    DbcFrame **frame_of = ARENA_ARRAY(&plan->origin->arena, DbcFrame *, instance->signal_count);
    for (int f = 0; frame_of && f < plan->frame_count; f++)
        frame_of[plan->frames[f].leader - instance->signals] = &plan->frames[f];
    for (int first = 0, end = 0; frame_of && first < count; first = end) {
        while (end < count && strcmp(inner[end].message, inner[first].message) == 0)
            end++;
        int message = instance_find_signal(instance, inner[first].message);
        if (message >= 0 && instance->signals[message].whole)
            lay_out_inner(frame_of[message], inner + first, end - first, &plan->origin->arena);
    }
}

/* Ids and names are handed out in this order. It does not depend on the order within an interval, and groups
 * that were kept come first, so that new ones give way to them. */
static int compare_frames(const void *left, const void *right) {
    const DbcFrame *a = left, *b = right;
    if (a->settled != b->settled)
        return b->settled - a->settled;
    if (a->group->level != b->group->level)
        return a->group->level - b->group->level;
    return a->group->interval != b->group->interval ? a->group->interval - b->group->interval
                                                    : strcmp(a->leader->name, b->leader->name);
}

bool dbc_plan(DbcPlan *plan, const Schedule *schedule, DbcOrigin *origin, Error *error) {
    *plan = (DbcPlan){.schedule = schedule,
                      .origin = origin,
                      .frames = ARENA_ARRAY(&origin->arena, DbcFrame, schedule->group_count),
                      .frame_count = schedule->group_count,
                      .fields = ARENA_ARRAY(&origin->arena, DbcField, schedule->member_count)};
    if (origin->arena.failed)
        return error_no_memory(error);
    for (int g = 0; g < schedule->group_count; g++)
        if (!plan_frame(plan, &schedule->groups[g], &plan->frames[g], error))
            return false;
    qsort(plan->frames, (size_t)plan->frame_count, sizeof *plan->frames, compare_frames);
    if (!origin->exists)
        plan_inner_signals(plan);
    return !origin->arena.failed || error_no_memory(error);
}
