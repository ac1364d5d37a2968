/* Immutable sets of small numbers, as binary tries that share their parts. */
#ifndef GEN_PRENEX_SETS_H
#define GEN_PRENEX_SETS_H

#include "read/reader.h"

/* 0 is the empty set. */
typedef uint32_t set;

typedef struct {
    union {
        uint64_t bits; /* in a leaf */
        set half[2];
    };
    uint32_t size;
} set_node;

typedef struct {
    reader *r;
    int height;
    LIST(set_node) nodes;
    unsigned long steps, most_steps;
} set_store;

/* For members below `bound`. Rejects the text once all the work on them passes `most_steps`. */
void sets_init(set_store *s, reader *r, uint32_t bound, unsigned long most_steps);
set set_of(set_store *s, uint32_t member);
set set_union(set_store *s, set a, set b);
set set_minus(set_store *s, set a, set b);
bool sets_meet(set_store *s, set a, set b);
/* The largest values[member], or 0. */
uint32_t set_maximum(set_store *s, set a, const uint32_t *values);

static inline uint32_t set_size(const set_store *s, set a)
{
    return s->nodes.at[a].size;
}

#endif
