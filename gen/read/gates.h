/* What the statements of a QCIR file mean. Each takes all the pending operands. */
#ifndef GEN_READ_NETLIST_H
#define GEN_READ_NETLIST_H

#include "read/circuit.h"

void netlist_declare(circuit *c, int quantifier);
void netlist_set_output(circuit *c, place where);
void netlist_define(circuit *c, int32_t gate, place where, int32_t op, place op_place);
/* What can be judged only at the end of the file. */
void netlist_check(const circuit *c);

#endif
