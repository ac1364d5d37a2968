/* The names of the integrators, and which of them serve a machine. */
#include "tools/solve/solve.h"

const char *qbfc_method_name(qbfc_method method)
{
    switch (method) {
    case QBFC_CELL: return "cell";
    case QBFC_GAUSS: return "gauss";
    case QBFC_EULER: return "euler";
    case QBFC_PICARD: return "picard";
    default: return NULL;
    }
}

const char *qbfc_method_objection(const qbfc_machine *machine, qbfc_method method)
{
    const qbfc_layout *layout = machine->parts->layout();
    if (method != QBFC_FASTEST && !qbfc_method_name(method))
        return "there is no such method";
    if (method == QBFC_CELL && layout->amplifies)
        return "it needs a g that is flat in y around the solution, and an amplifier is not";
    if (method == QBFC_EULER && layout->naming != QBFC_ONE_QUESTION && layout->bend == NULL)
        return "it takes its step from a bound on the second derivative, and this machine gives "
               "none";
    return NULL;
}

qbfc_method qbfc_fastest_method(const qbfc_machine *machine)
{
    return qbfc_method_objection(machine, QBFC_CELL) ? QBFC_GAUSS : QBFC_CELL;
}
