#include "solve/search/snapshot.h"

struct SnapshotGroup {
    int class;
    int node;
    Ticks payload;
};

Snapshot snapshot_new(const Problem *problem, Arena *arena) {
    return (Snapshot){.groups = ARENA_ARRAY(arena, struct SnapshotGroup, problem->signal_count)};
}

void snapshot_take(Snapshot *snapshot, const Draft *draft) {
    snapshot->count = draft->group_count;
    for (int i = 0; i < draft->group_count; i++) {
        int id = draft->all.ids[i];
        const DraftGroup *group = &draft->groups[id];
        snapshot->groups[i] =
            (struct SnapshotGroup){draft->problem->class_of[id], group->node, group->payload};
    }
}

void snapshot_restore(const Snapshot *snapshot, Draft *draft) {
    while (draft->group_count > 0) {
        int id = draft->all.ids[0];
        draft_pour(draft, id, -draft->groups[id].payload);
        draft_close(draft, id);
    }
    for (int i = 0; i < snapshot->count; i++) {
        const struct SnapshotGroup *kept = &snapshot->groups[i];
        draft_pour(draft, draft_open(draft, kept->class, kept->node), kept->payload);
    }
}
