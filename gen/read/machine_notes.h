#ifndef GEN_READ_MACHINE_NOTES_H
#define GEN_READ_MACHINE_NOTES_H

#include "read/machine.h"

/* Once the input is there, and before the rules are sorted. */
void machine_add_notes(const machine *m);

#endif
