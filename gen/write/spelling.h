/* A formula's names as another format can spell them: unchanged if legal, and always distinct. */
#ifndef GEN_WRITE_SPELLING_H
#define GEN_WRITE_SPELLING_H

#include "dictionary.h"
#include "prenex.h"

typedef struct {
    dictionary names;
    LIST(uint32_t) of_number; /* from 0, which is unused */
} spelling;

/* Spells the first `count` variables and gates. */
void spelling_init(spelling *s, pool *memory, const prenex *u, unsigned long count,
                   bool (*is_legal)(const char *name));
/* Gives the next number the name stem + N, with N as in dictionary_add_numbered. */
int32_t spelling_add(spelling *s, const char *stem, uint32_t *counter);

static inline const char *spelling_of(const spelling *s, int32_t number)
{
    return dictionary_key(&s->names, s->of_number.at[number]);
}

/* Writes the prefix, with a line for each block: open[quantifier], the names, and `close`.
 * With no spelling, the names are numbers. A count is written as in infix. */
void write_prefix(FILE *out, const spelling *s, const qbfc_formula *f, const char *const open[2],
                  const char *close);

#endif
