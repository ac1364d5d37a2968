/* What every reader ends with and every writer starts from. */
#include "prenex.h"

#include <stdlib.h>

struct prenex_names {
    pool memory;
    const char *spellings;
    const size_t *offsets;
};

bool prenex_take(prenex *u, qbfc_builder *builder, pool *from, char *spellings, size_t *offsets)
{
    u->names = malloc(sizeof *u->names);
    if (u->names == NULL)
        return false;
    *u->names = (struct prenex_names){.spellings = spellings, .offsets = offsets};
    pool_move(&u->names->memory, from, spellings);
    pool_move(&u->names->memory, from, offsets);
    u->builder = *builder;
    u->is_from_dimacs = false;
    qbfc_builder_init(builder);
    return true;
}

const char *prenex_name(const prenex *u, int32_t number)
{
    return u->names->spellings + u->names->offsets[number - 1];
}

void prenex_clear(prenex *u)
{
    qbfc_builder_clear(&u->builder);
    pool_clear(&u->names->memory);
    free(u->names);
}
