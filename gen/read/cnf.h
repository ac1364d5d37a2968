/* What the lines of a QDIMACS file mean. Clauses go straight into the reader's builder. */
#ifndef GEN_READ_CNF_H
#define GEN_READ_CNF_H

#include "dictionary.h"
#include "read/reader.h"

typedef struct {
    int32_t variables, clauses;
} cnf_header;

typedef struct {
    int32_t number;
    place first_seen;
    unsigned char quantifier;
} cnf_variable;

typedef struct {
    reader *r;
    cnf_header header;
    place header_place, first_line; /* or NOWHERE */
    int quantifier;                 /* of the open block */
    size_t quantified, clauses;
    int32_t largest;
    place last_literal; /* of the open clause, or NOWHERE */
    place first_empty;  /* the first clause without a literal, or NOWHERE */

    /* What the comments ask of a model counter: where they first do so, or NOWHERE. */
    place weights, projection;
    LIST(int32_t) projected;

    /* In the order of their first mention, so the quantified ones come first. Until cnf_finish, a
     * variable stands in the builder as its index here plus one, its "slot". */
    LIST(cnf_variable) variables;
    /* Slots by number. An array serves the numbers that are small beside the file's size. */
    int32_t *small_slots;
    size_t small_count;
    dictionary large_numbers;
    LIST(int32_t) large_slots;
} cnf;

void cnf_init(cnf *c, reader *r);
void cnf_set_header(cnf *c, cnf_header header, place where);
void cnf_open_block(cnf *c, int quantifier, place where);
void cnf_quantify(cnf *c, int32_t variable, place where);
void cnf_add_literal(cnf *c, int32_t literal, place where);
void cnf_end_clause(cnf *c, place where);
/* For a last clause that lacks its 0. */
void cnf_end_open_clause(cnf *c, place start);
void cnf_finish(cnf *c);

#endif
