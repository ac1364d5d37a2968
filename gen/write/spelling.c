#include "write/spelling.h"

#include <ctype.h>
#include <string.h>

#define ILLEGAL UINT32_MAX

/* Puts _ for punctuation and, if need be, v in front. All formats have the same letters beyond
 * ASCII. `room` has two bytes more than the name's length. */
static const char *mend(char *room, const char *name, bool (*is_legal)(const char *name))
{
    char *mended = room + 1;
    room[0] = 'v';
    memcpy(mended, name, strlen(name) + 1);
    for (char *at = mended; *at != '\0'; at++)
        if ((unsigned char)*at < 0x80 && !isalnum((unsigned char)*at))
            *at = '_';
    return is_legal(mended) ? mended : room;
}

void spelling_init(spelling *s, pool *memory, const prenex *u, unsigned long count,
                   bool (*is_legal)(const char *name))
{
    bool added;
    *s = (spelling){0};
    dictionary_init(&s->names, memory);
    PUSH(memory, s->of_number, ILLEGAL);
    for (int32_t number = 1; (unsigned long)number <= count; number++) {
        const char *name = prenex_name(u, number);
        PUSH(memory, s->of_number,
             is_legal(name) ? dictionary_add(&s->names, name, strlen(name), &added) : ILLEGAL);
    }

    uint32_t *clashes = pool_zeros(memory, count, sizeof *clashes);
    LIST(char) room = {0};
    for (int32_t number = 1; (unsigned long)number <= count; number++) {
        if (s->of_number.at[number] != ILLEGAL)
            continue;
        RESERVE(memory, room, strlen(prenex_name(u, number)) + 2);
        const char *name = mend(room.at, prenex_name(u, number), is_legal);
        uint32_t key = dictionary_add(&s->names, name, strlen(name), &added);
        if (!added) {
            clashes[key] += clashes[key] == 0;
            key = dictionary_add_numbered(&s->names, name, "_", &clashes[key]);
        }
        s->of_number.at[number] = key;
    }
}

int32_t spelling_add(spelling *s, const char *stem, uint32_t *counter)
{
    PUSH(s->names.memory, s->of_number, dictionary_add_numbered(&s->names, stem, "", counter));
    return (int32_t)s->of_number.count - 1;
}

void write_prefix(FILE *out, const spelling *s, const qbfc_formula *f, const char *const open[2],
                  const char *close)
{
    for (unsigned long v = 0; v < f->n; v++) {
        int quantifier = f->quantifiers[v];
        fputs(v == 0 || f->quantifiers[v - 1] != quantifier ? open[quantifier] : ", ", out);
        fputs(spelling_of(s, (int32_t)v + 1), out);
        if (v + 1 == f->n || f->quantifiers[v + 1] != quantifier)
            fputs(close, out);
    }
}
