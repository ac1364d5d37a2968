#include "prenex.h"

#include "read/reader.h"

#include <stdlib.h>

struct prenex_names {
    pool memory;
    const char *spellings;
    const size_t *offsets;
};

bool reader_finish(reader *r, prenex *u)
{
    u->names = malloc(sizeof *u->names);
    if (u->names == NULL) {
        tell(r, REPORT_ERROR, NOWHERE, "out of memory");
        return false;
    }
    *u->names = (struct prenex_names){.spellings = r->spellings.at, .offsets = r->names.at};
    pool_move(&u->names->memory, &r->memory, r->spellings.at);
    pool_move(&u->names->memory, &r->memory, r->names.at);
    u->table = r->table;
    qbfc_table_init(&r->table);
    return true;
}

const char *prenex_name(const prenex *u, int32_t number)
{
    return u->names->spellings + u->names->offsets[number - 1];
}

void prenex_clear(prenex *u)
{
    qbfc_table_clear(&u->table);
    pool_clear(&u->names->memory);
    free(u->names);
}
