/* A machine holds one block, or takes its blocks from codes. If neither, it is tally. */
#ifndef QBFC_CORE_LAYOUT_H
#define QBFC_CORE_LAYOUT_H

#include "qbfc.h"

static inline int qbfc_has_one_block(const qbfc_machine *machine)
{
    return machine->construction <= QBFC_AMPLIFIED;
}

static inline int qbfc_has_codes(const qbfc_machine *machine)
{
    return machine->construction == QBFC_UNIVERSAL || machine->construction == QBFC_EXPSPACE;
}

#endif
