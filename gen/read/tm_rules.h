/* The reader of Turing machines. */
#ifndef GEN_READ_TM_RULES_H
#define GEN_READ_TM_RULES_H

#include "dictionary.h"
#include "read/reader.h"

/* ---- tm_rules.c ---- */

typedef struct {
    place where;
    uint32_t length;
} machine_field;

/* States and symbols are numbered by first mention, after the start state and the blank. */
typedef struct {
    reader *r;
    dictionary states, symbols, rules; /* a rule's key is its state and the symbol that it reads */
    LIST(place) rule_places;
    place first_line; /* or NOWHERE */
    bool repeats;
    machine_field near_miss; /* a state that rejects, though its name suggests otherwise */
} machine;

void machine_init(machine *m, reader *r);
void machine_add_rule(machine *m, machine_field state, machine_field read, machine_field write,
                      machine_field move, machine_field next);
/* Adds the space that the options give, and their input or else the file's own. */
void machine_finish(machine *m);

/* ---- tm_notes.c ---- */

/* Once the input is there, and before the rules are sorted. */
void machine_add_notes(const machine *m);

#endif
