#include "construction.h"

#include "write/c_templates.h"

#include <string.h>

/* The limit for tally keeps the sum of its blocks' rho far below 2^60. */
static const construction constructions[] = {
    {"block", template_block, 1, true, true, NULL, false},
    {"count", template_count, 1, true, true, "QBFC_COUNTING", true},
    {"amplified", template_amplified, 1, true, false, NULL, false},
    {"tally", template_tally, 1000, false, false, "QBFC_FOLDED", false},
    {"universal", template_universal, 0, false, false, NULL, false},
    {"expspace", template_expspace, 0, false, false, NULL, false},
};

const construction *construction_named(const char *name)
{
    for (size_t i = 0; i < sizeof constructions / sizeof *constructions; i++) {
        if (strcmp(constructions[i].name, name) == 0)
            return &constructions[i];
    }
    return NULL;
}
