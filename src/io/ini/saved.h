/* The [schedule] and [group] sections of a saved schedule, as written. io/ini/restore.h judges them. */
#ifndef IO_INI_SAVED_H
#define IO_INI_SAVED_H

#include "base/hash.h"
#include "io/file/listing.h"
#include "io/ini/lexer.h"
#include "model/schedule.h"

/* The first format holds the paper's problem. The second adds frames, slots, whole messages and routes, and
 * the third periods that are not harmonic. */
enum { PLAIN_FORMAT = 1, BUS_FORMAT = 2, NEWEST_FORMAT = 3 };
/* The key of the marked comment that gives a group its id, its name and its signals' start bits on a CAN bus.
 * Those of ttsched 1.1 have no start bits, and keep the word SAVED_GRANDFATHERED when saved again. */
#define SAVED_LABEL_KEY "message"
#define SAVED_GRANDFATHERED "grandfathered"
enum { SAVED_VERSION, SAVED_METHOD, SAVED_CMAX, SAVED_BOUND, SAVED_DIGEST, SAVED_KEY_COUNT };
enum { SAVED_PERIOD, SAVED_INTERVAL, SAVED_SIGNALS, SAVED_GROUP_KEY_COUNT };

typedef struct {
    const char *name;
    int line;
} SavedMember;

typedef struct {
    int line;
    int key_lines[SAVED_GROUP_KEY_COUNT]; /* 0 for a key that is left out */
    const char *period_text;
    Ticks period;
    int interval;
    MessageLabel label;
    const char *start_bits; /* of its signals, between spaces; NULL or "" where they are not given */
    int first;              /* its signals are members[first .. first + count) */
    int count;
} SavedGroup;

/* Start from {0}. */
typedef struct {
    int line; /* of [schedule], or 0 in a plain instance */
    int key_lines[SAVED_KEY_COUNT];
    Method method;
    Ticks cmax;
    Ticks lower_bound;
    Ticks broken_mg;
    const char *digest;
    SavedGroup *groups;
    int group_count;
    int group_capacity;
    SavedMember *members;
    int member_count;
    int member_capacity;
} Saved;

/* The errors of these four do not say where they are. */
bool saved_read_setting(Saved *saved, const IniEntry *entry, Error *error);
bool saved_open_group(Saved *saved, int line, Error *error);
bool saved_read_group(Saved *saved, const IniEntry *entry, Error *error);
bool saved_read_label(Saved *saved, const IniEntry *entry, Error *error);
/* Once the whole file is read. */
bool saved_finish(Saved *saved, const Source *source, Ticks bitrate, Error *error);
/* Hands the labels of the groups to the listing. */
void saved_list_labels(const Saved *saved, Listing *listing);
void saved_free(Saved *saved);

/* Ties a saved lower bound to the problem for which it was proven, which catches edits but not forgery. It
 * covers the signals, hs, every MG, the frames, the routes, the method and the bound; not the groups, nor the
 * order of signals. */
Digest saved_digest(const Schedule *schedule, Ticks lower_bound);

#endif
