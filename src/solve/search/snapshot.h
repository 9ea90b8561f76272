/* The groups of a fluid draft, kept so that it can go back to them. */
#ifndef SOLVE_SEARCH_SNAPSHOT_H
#define SOLVE_SEARCH_SNAPSHOT_H

#include "solve/search/draft.h"

typedef struct {
    struct SnapshotGroup *groups;
    int count;
} Snapshot;

/* Test arena->failed afterwards. */
Snapshot snapshot_new(const Problem *problem, Arena *arena);
void snapshot_take(Snapshot *snapshot, const Draft *draft);
void snapshot_restore(const Snapshot *snapshot, Draft *draft);

#endif
