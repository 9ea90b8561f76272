/* A class is the signals that may share a frame: those of one sender, route and period. A message stays whole
 * if it and the best packing of the rest of its class take no longer than the best packing of all. Messages
 * are tried from the best filled, and each that stays leaves the class.
 *
 * The best packing is a bin packing problem, and this must be quick, so it is estimated. Frames are filled
 * one at a time, around the largest signal that is left. Of all the payloads that the signals can make up, a
 * frame takes the one that would be cheapest if the remaining signals could be cut at any bit. */
#include "io/import/full.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum {
    MOST_EXACT_BITS = 1 << 16, /* of a class; beyond that, further bits go in the largest frames */
    MOST_STEPS = 400000000     /* about a second; the messages not tried by then are regrouped */
};

typedef struct {
    const Matrix *matrix;
    Frames frames;
    Ticks header_size;
    int room;    /* the most bits in a frame */
    int *counts; /* by size, the signals of the class */
    int *left;   /* likewise, those not yet packed */
    int *last;   /* by payload: the size of the last signal in a set that makes it up, or 0 for no such set */
    int *copies; /* by payload: how many of that size the set has */
    int *taken;  /* by size, the signals in the frame */
    Ticks *fluid; /* by bytes: the least time for so many, if they could be cut anywhere */
    int64_t steps;
} Packer;

static Ticks frame_length(const Packer *packer, Ticks payload) {
    return frames_size(&packer->frames, packer->header_size, payload);
}

/* Capacities are whole bytes, so the table is by bytes. */
static void tabulate_fluid(Packer *packer) {
    int frame_count = frames_find(&packer->frames, packer->room) + 1;
    Ticks *fluid = packer->fluid;
    for (int f = 0; f < frame_count; f++) {
        Ticks capacity = packer->frames.table[f].capacity, length = frame_length(packer, capacity);
        for (int bytes = 1; bytes <= MOST_EXACT_BITS / 8; bytes++) {
            Ticks with_frame = length + fluid[ticks_max(bytes - capacity / 8, 0)];
            fluid[bytes] = f == 0 ? with_frame : ticks_min(fluid[bytes], with_frame);
        }
    }
}

static Ticks fluid_length(const Packer *packer, Ticks bits) {
    Ticks largest = ticks_divide_up(ticks_max(bits - MOST_EXACT_BITS, 0), packer->room);
    return largest * frame_length(packer, packer->room) +
           packer->fluid[ticks_divide_up(bits - largest * packer->room, 8)];
}

/* Finds the payloads that one signal of size `largest` and any of the others make up. Larger signals are
 * offered first, so that the small ones remain to fill later frames. */
static void find_payloads(Packer *packer, int largest) {
    memset(packer->last, 0, (size_t)(packer->room + 1) * sizeof *packer->last);
    packer->last[largest] = largest;
    packer->copies[largest] = 1;
    for (int size = largest; size > 0; size--) {
        for (int from = largest; packer->left[size] > 0 && from + size <= packer->room; from++) {
            int copies = packer->last[from] == size ? packer->copies[from] + 1 : 1;
            if (packer->last[from] > 0 && packer->last[from + size] == 0 && copies <= packer->left[size]) {
                packer->last[from + size] = size;
                packer->copies[from + size] = copies;
            }
        }
        packer->steps += packer->left[size] > 0 ? packer->room : 1;
    }
}

static int best_payload(Packer *packer, int largest, Ticks bits) {
    int best = largest;
    Ticks least = NO_FRAME;
    for (int payload = largest; payload <= packer->room; payload++) {
        if (packer->last[payload] == 0)
            continue;
        Ticks length = frame_length(packer, payload) + fluid_length(packer, bits - payload);
        best = length <= least ? payload : best;
        least = ticks_min(least, length);
    }
    packer->steps += 8 * (int64_t)packer->room;
    return best;
}

/* Takes the signals of that payload out of `left`, and returns for how many frames it did so. While much
 * remains, the same choice would be made again, so it is repeated at once. */
static int take_frames(Packer *packer, int payload, Ticks bits) {
    enum { FRAMES_CHOSEN_SINGLY = 8 };
    Ticks repeats = ticks_max(bits / packer->room - FRAMES_CHOSEN_SINGLY, 1);
    for (int rest = payload; rest > 0; rest -= packer->last[rest])
        packer->taken[packer->last[rest]]++;
    for (int size = 1; size <= payload; size++)
        if (packer->taken[size] > 0)
            repeats = ticks_min(repeats, packer->left[size] / packer->taken[size]);
    for (int size = 1; size <= payload; size++) {
        packer->left[size] -= (int)repeats * packer->taken[size];
        packer->taken[size] = 0;
    }
    return (int)repeats;
}

static Ticks packed_length(Packer *packer) {
    Ticks bits = 0, length = 0;
    for (int size = 1; size <= packer->room; size++) {
        packer->left[size] = packer->counts[size];
        bits += (Ticks)size * packer->counts[size];
    }
    for (int largest = packer->room; bits > 0;) {
        while (packer->left[largest] == 0)
            largest--;
        find_payloads(packer, largest);
        int payload = best_payload(packer, largest, bits), frames = take_frames(packer, payload, bits);
        bits -= (Ticks)frames * payload;
        length += frames * frame_length(packer, payload);
    }
    packer->steps += packer->room;
    return length;
}

/* A candidate with what sorting needs. */
typedef struct {
    FullCandidate *candidate;
    const char *sender;
    double ticks_per_bit;
} RatedCandidate;

/* A signal with a period of its own belongs to another class, and one that fits no frame to none. */
static bool is_in_class(const Packer *packer, const FullCandidate *candidate, const MatrixSignal *signal) {
    Ticks period = signal->period > 0 ? signal->period : candidate->message->period;
    return signal->size > 0 && signal->size <= packer->room && (period == 0 || period == candidate->period);
}

static void count_signals(Packer *packer, const FullCandidate *candidate, int sign) {
    for (int i = candidate->message->first; i >= 0; i = packer->matrix->signals[i].next)
        if (is_in_class(packer, candidate, &packer->matrix->signals[i]))
            packer->counts[packer->matrix->signals[i].size] += sign;
}

static void choose_in_class(Packer *packer, const RatedCandidate *entries, int count) {
    memset(packer->counts, 0, (size_t)(packer->room + 1) * sizeof *packer->counts);
    Ticks as_they_are = 0;
    for (int i = 0; i < count; i++) {
        count_signals(packer, entries[i].candidate, 1);
        as_they_are = ticks_min(as_they_are + entries[i].candidate->length, NO_FRAME);
    }
    Ticks least = packed_length(packer);
    for (int i = 0; i < count; i++) {
        FullCandidate *candidate = entries[i].candidate;
        candidate->stays = as_they_are <= least;
        if (candidate->stays || candidate->length == NO_FRAME || packer->steps > MOST_STEPS)
            continue;
        count_signals(packer, candidate, -1);
        Ticks rest = packed_length(packer);
        candidate->stays = candidate->length + rest <= least;
        if (candidate->stays) {
            least = rest;
            as_they_are -= as_they_are == NO_FRAME ? 0 : candidate->length;
        } else {
            count_signals(packer, candidate, 1);
            as_they_are = NO_FRAME;
        }
    }
}

static int compare_classes(const RatedCandidate *a, const RatedCandidate *b) {
    int order = ticks_compare(a->candidate->period, b->candidate->period);
    order = order != 0 ? order : text_compare_folded(a->sender, b->sender);
    return order != 0 ? order : strcmp(a->candidate->message->route, b->candidate->message->route);
}

static int compare_entries(const void *left, const void *right) {
    const RatedCandidate *a = left, *b = right;
    int order = compare_classes(a, b);
    order =
        order != 0 ? order : (a->ticks_per_bit > b->ticks_per_bit) - (a->ticks_per_bit < b->ticks_per_bit);
    return order != 0 ? order : (a->candidate > b->candidate) - (a->candidate < b->candidate);
}

/* A message with a signal outside its class cannot be weighed against that class. */
static RatedCandidate make_entry(const Packer *packer, FullCandidate *candidate, bool ignore_senders) {
    Ticks bits = 1;
    for (int i = candidate->message->first; i >= 0; i = packer->matrix->signals[i].next) {
        const MatrixSignal *signal = &packer->matrix->signals[i];
        if (is_in_class(packer, candidate, signal))
            bits += signal->size;
        else if (signal->size != 0)
            candidate->length = NO_FRAME;
    }
    return (RatedCandidate){candidate, ignore_senders ? "" : candidate->message->sender,
                            (double)candidate->length / (double)bits};
}

bool full_choose(const Intake *intake, const Matrix *matrix, FullCandidate *candidates, int count) {
    const InstanceParts *parts = &intake->listing.parts;
    Frame table[MOST_BUS_FRAMES];
    Packer packer = {.matrix = matrix,
                     .frames = {table, bus_frames(parts->bus, parts->bitrate, parts->data_bitrate, table),
                                ticks_max(parts->slot, 1)},
                     .header_size = parts->header_size};
    if (packer.header_size == UNSET)
        packer.header_size = bus_length(parts->bus, parts->bitrate, parts->data_bitrate, 0);
    packer.room = (int)frames_room(&packer.frames, packer.header_size,
                                   parts->max_group_size == UNSET ? MAX_GROUP_SIZE : parts->max_group_size);
    Arena arena = {0};
    int **by_size[] = {&packer.counts, &packer.left, &packer.last, &packer.copies, &packer.taken};
    for (int i = 0; i < COUNT_OF(by_size); i++)
        *by_size[i] = ARENA_ARRAY(&arena, int, packer.room + 1);
    packer.fluid = ARENA_ARRAY(&arena, Ticks, MOST_EXACT_BITS / 8 + 1);
    RatedCandidate *entries = ARENA_ARRAY(&arena, RatedCandidate, count);
    bool allocated = !arena.failed;
    if (allocated && packer.room > 0) {
        tabulate_fluid(&packer);
        for (int i = 0; i < count; i++)
            entries[i] =
                make_entry(&packer, &candidates[i], intake->options->settings[IMPORT_IGNORE_SENDERS] != NULL);
        qsort(entries, (size_t)count, sizeof *entries, compare_entries);
        for (int first = 0, end = 0; first < count && packer.steps <= MOST_STEPS; first = end) {
            while (end < count && compare_classes(&entries[first], &entries[end]) == 0)
                end++;
            choose_in_class(&packer, entries + first, end - first);
        }
    }
    arena_free(&arena);
    return allocated;
}
