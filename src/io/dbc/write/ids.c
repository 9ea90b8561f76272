/* An unchanged message keeps its id, if that has the width of the bus's. A group that was kept from an
 * earlier schedule keeps the id that it had there, unless a message that stays has it. The others take the
 * ids that their sender has freed, and since the lowest id wins the bus, the shortest period gets the lowest.
 * Any that remain take ids that the file never used, and only then those that other senders have freed. */
#include "io/dbc/write/ids.h"

#include <stdlib.h>

#include "base/text.h"

/* The search for unused ids starts here or higher, to leave room for more urgent messages. */
enum { FIRST_UNUSED_ID = 0x100 };

typedef struct {
    const char *sender;
    uint32_t id;
    bool reused;
} Freed;

typedef struct {
    DbcPlan *plan;
    uint32_t flag; /* that the bus's ids carry in the file */
    uint32_t limit;
    Freed *freed;
    int freed_count;
    bool *kept;          /* by message of the database: its id is spoken for */
    DbcFrame **labelled; /* the frames that ask for their earlier id, by that id */
    size_t labelled_count;
} Ids;

static bool suits_bus(const Ids *ids, uint32_t id) {
    return (id & ~(ids->limit - 1)) == ids->flag;
}

static int compare_freed(const void *left, const void *right) {
    const Freed *a = left, *b = right;
    int order = text_compare_folded(a->sender, b->sender);
    return order != 0 ? order : ticks_compare(a->id, b->id);
}

static int compare_by_sender(const void *left, const void *right) {
    const DbcFrame *a = *(const DbcFrame *const *)left, *b = *(const DbcFrame *const *)right;
    int order = text_compare_folded(a->sender, b->sender);
    return order != 0 ? order : (a > b) - (a < b);
}

int dbc_compare_ids(const void *left, const void *right) {
    return ticks_compare(*(const uint32_t *)left, *(const uint32_t *)right);
}

static void keep_own(Ids *ids) {
    const DbcOrigin *origin = ids->plan->origin;
    for (DbcFrame *frame = ids->plan->frames; frame < ids->plan->frames + ids->plan->frame_count; frame++) {
        if (!frame->unchanged)
            continue;
        frame->id = origin->database.messages[frame->source].id;
        frame->has_id = ids->kept[frame->source] = frame->leader->whole || suits_bus(ids, frame->id);
    }
}

static int compare_labels(const void *left, const void *right) {
    return ticks_compare((*(const DbcFrame *const *)left)->label.id,
                         (*(const DbcFrame *const *)right)->label.id);
}

static void keep_earlier(Ids *ids) {
    const DbcOrigin *origin = ids->plan->origin;
    for (DbcFrame *frame = ids->plan->frames; frame < ids->plan->frames + ids->plan->frame_count; frame++)
        if (!frame->has_id && frame->label.name && suits_bus(ids, frame->label.id))
            ids->labelled[ids->labelled_count++] = frame;
    qsort((void *)ids->labelled, ids->labelled_count, sizeof(DbcFrame *), compare_labels);
    for (size_t i = 0; i < ids->labelled_count; i++) {
        DbcFrame *frame = ids->labelled[i];
        const DbcMessage *owner = dbc_message_with_id(&origin->database, frame->label.id);
        ptrdiff_t m = owner ? owner - origin->database.messages : -1;
        bool owner_stays = owner && (origin->taken[m] == 0 || ids->kept[m]);
        if (owner_stays || (i > 0 && ids->labelled[i - 1]->label.id == frame->label.id))
            continue;
        frame->id = frame->label.id;
        frame->has_id = true;
        if (owner)
            ids->kept[m] = true;
    }
}

static bool is_unused(const Ids *ids, uint32_t id) {
    const DbcFrame *key = &(DbcFrame){.label.id = id};
    return !dbc_message_with_id(&ids->plan->origin->database, id) &&
           !bsearch((const void *)&key, (const void *)ids->labelled, ids->labelled_count, sizeof(DbcFrame *),
                    compare_labels);
}

static void gather_freed(Ids *ids) {
    const DbcOrigin *origin = ids->plan->origin;
    for (int m = 0; m < origin->database.message_count; m++)
        if (origin->taken[m] > 0 && !ids->kept[m] && suits_bus(ids, origin->database.messages[m].id))
            ids->freed[ids->freed_count++] =
                (Freed){origin->matrix.messages[m].sender, origin->database.messages[m].id, false};
    qsort(ids->freed, (size_t)ids->freed_count, sizeof *ids->freed, compare_freed);
}

/* Returns how many frames still lack an id, and raises *start above the ids that their senders have. */
static int reuse(Ids *ids, DbcFrame **waiting, uint32_t *start) {
    int count = 0, lacking = 0, next = 0;
    for (int f = 0; f < ids->plan->frame_count; f++)
        if (!ids->plan->frames[f].has_id)
            waiting[count++] = &ids->plan->frames[f];
    qsort((void *)waiting, (size_t)count, sizeof(DbcFrame *), compare_by_sender);
    for (int i = 0; i < count; i++) {
        while (next < ids->freed_count &&
               text_compare_folded(ids->freed[next].sender, waiting[i]->sender) < 0)
            next++;
        if (next < ids->freed_count && text_equal_folded(ids->freed[next].sender, waiting[i]->sender)) {
            waiting[i]->has_id = ids->freed[next].reused = true;
            waiting[i]->id = ids->freed[next++].id;
            continue;
        }
        lacking++;
        if (next > 0 && text_equal_folded(ids->freed[next - 1].sender, waiting[i]->sender))
            *start = (uint32_t)ticks_max(*start, ids->freed[next - 1].id & ~ids->flag);
    }
    return lacking;
}

/* Upwards from `start`, and then downwards. Returns how many were found. */
static int gather_spares(const Ids *ids, uint32_t start, uint32_t *spares, int wanted) {
    int count = 0;
    for (uint32_t step = 0; step < ids->limit && count < wanted; step++) {
        uint32_t id = ids->flag | (start + step < ids->limit ? start + step : ids->limit - 1 - step);
        if (is_unused(ids, id))
            spares[count++] = id;
    }
    for (int i = 0; i < ids->freed_count && count < wanted; i++)
        if (!ids->freed[i].reused)
            spares[count++] = ids->freed[i].id;
    qsort(spares, (size_t)count, sizeof *spares, dbc_compare_ids);
    return count;
}

bool dbc_assign_ids(DbcPlan *plan, Error *error) {
    const Instance *instance = plan->schedule->instance;
    Arena *arena = &plan->origin->arena;
    int bits = instance->bus->identifier_bits, message_count = plan->origin->database.message_count;
    Ids ids = {.plan = plan,
               .flag = bits > 11 ? DBC_EXTENDED_FLAG : 0,
               .limit = UINT32_C(1) << bits,
               .freed = ARENA_ARRAY(arena, Freed, message_count),
               .kept = ARENA_ARRAY(arena, bool, message_count),
               .labelled = ARENA_ARRAY(arena, DbcFrame *, plan->frame_count)};
    DbcFrame **waiting = ARENA_ARRAY(arena, DbcFrame *, plan->frame_count);
    uint32_t *spares = ARENA_ARRAY(arena, uint32_t, plan->frame_count), start = FIRST_UNUSED_ID;
    if (arena->failed)
        return error_no_memory(error);
    keep_own(&ids);
    keep_earlier(&ids);
    gather_freed(&ids);
    int lacking = reuse(&ids, waiting, &start), found = gather_spares(&ids, start, spares, lacking);
    if (found < lacking)
        return error_at(
            error, instance->source, 0,
            "the ids of %d bits have run out, %d too soon; raise MG for fewer messages, or choose a "
            "bus with extended ids",
            bits, lacking - found);
    for (int f = 0; f < plan->frame_count; f++)
        if (!plan->frames[f].has_id)
            plan->frames[f].id = *spares++;
    return true;
}
