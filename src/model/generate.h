/* Synthetic instances. A recipe gives the same instance on every machine. */
#ifndef MODEL_GENERATE_H
#define MODEL_GENERATE_H

#include "model/instance.h"

/* A route has one more link than switches. */
enum { MAX_SWITCHES = MAX_HOPS - 1 };

typedef enum {
    KIND_SPLIT,      /* the paper's: a load is split again and again */
    KIND_UNIFORM,    /* sizes drawn evenly from a range */
    KIND_PLANTED,    /* cut from equal intervals of full groups, so the optimum is known */
    KIND_TRIPLETS,   /* sizes that fill groups exactly in threes */
    KIND_AUTOMOTIVE, /* many short signals, most of them at a middle period */
    KIND_COUNT
} InstanceKind;

typedef struct {
    InstanceKind kind;
    int signal_count;
    Ticks periods[MAX_LEVELS]; /* rising */
    int period_count;
    Ticks header_size;
    Ticks max_group_size;
    int load_percent;        /* of T0: the payload for split, whole groups for planted */
    Ticks smallest, largest; /* for uniform */
    int sender_count;        /* 0 for none, or for four to a switch */
    uint64_t seed;
    const Bus *bus;                    /* or NULL; with one, hs and MG may be UNSET */
    Ticks bitrate, data_bitrate, slot; /* each 0 for none */
    int message_count; /* so many of the signals become whole messages, each of its own frame's length */
    int switch_count;  /* in a line, with a route for each sender; 0 for one link */
} Recipe;

const char *generate_kind_name(InstanceKind kind);
/* NULL with an error when no instance meets the recipe. */
const Instance *generate_instance(const Recipe *recipe, Error *error);

#endif
