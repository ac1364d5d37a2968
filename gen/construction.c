#include "construction.h"

#include "write/c_templates.h"

#include <string.h>

/* The limit for tally keeps the sum of its blocks' rho far below 2^60. */
static const construction constructions[] = {
    {"block", template_block, 1, NULL, true, true, false},
    {"count", template_count, 1, "QBFC_COUNTING", true, true, true},
    {"amplified", template_amplified, 1, NULL, true, false, false},
    {"tally", template_tally, 1000, "QBFC_FOLDED", false, false, false},
    {"universal", template_universal, 0, NULL, false, false, false},
    {"expspace", template_expspace, 0, NULL, false, false, false},
};

const construction *construction_named(const char *name)
{
    for (size_t i = 0; i < sizeof constructions / sizeof *constructions; i++) {
        if (strcmp(constructions[i].name, name) == 0)
            return &constructions[i];
    }
    return NULL;
}
