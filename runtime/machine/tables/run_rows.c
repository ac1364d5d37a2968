/* psi from its words, at one assignment: a single pass, with a stack of truth values in
 * one word. */
#include "machine/tables/tables.h"

bool qbfc_high_bit(mpz_srcptr wide, unsigned long k)
{
    qbfc_assert(k >= 64);
    return wide != NULL && mpz_getlimbn(wide, (long)(k / 64)) >> k % 64 & 1;
}

bool qbfc_run_rows(const qbfc_formula *f, unsigned char *values)
{
    unsigned char *gate = values + 1 + f->n;
    uint64_t stack = 0; /* of truth values, the top one in bit 0 */
    for (const int32_t *word = f->words, *end = word + f->length; word < end; word++) {
        unsigned any = 0;
        unsigned all = 1;
        for (; qbfc_is_literal(*word); word++) {
            qbfc_assert(abs(*word) < gate - values);
            unsigned value = values[abs(*word)] ^ (*word < 0);
            stack = stack << 1 | value;
            any |= value;
            all &= value;
        }
        if (*word == QBFC_CLAUSE && any) /* by far the most common row */
            continue;
        uint64_t top = stack & 1;
        uint64_t rest = stack >> 1;
        if (*word == QBFC_CLAUSE ? !any : *word == QBFC_ASSERT && !top)
            return false;
        switch (*word) {
        case QBFC_ALL: *gate++ = (unsigned char)all; break;
        case QBFC_ANY: *gate++ = (unsigned char)any; break;
        case QBFC_GATE: *gate++ = (unsigned char)top; break;
        case QBFC_FALSE: stack <<= 1; break;
        case QBFC_TRUE: stack = stack << 1 | 1; break;
        case QBFC_NOT: stack ^= 1; break;
        case QBFC_AND: stack = rest & ~(top ^ 1); break;
        case QBFC_OR: stack = rest | top; break;
        case QBFC_XOR: stack = rest ^ top; break;
        case QBFC_IFF: stack = rest ^ top ^ 1; break;
        case QBFC_IMPLIES: stack = (rest ^ 1) | top; break;
        case QBFC_IMPLIED: stack = rest | (top ^ 1); break;
        case QBFC_ITE: stack = rest >> 2 << 1 | (rest & 2 ? rest & 1 : top); break;
        default: break;
        }
    }
    return true;
}

unsigned char *qbfc_new_assignment(const qbfc_block *u)
{
    qbfc_assert(u->derived->formula.n == u->n);
    return (unsigned char *)malloc(1 + u->n + u->derived->formula.gates);
}

bool qbfc_satisfies(const qbfc_block *u, unsigned char *values)
{
    return qbfc_run_rows(&u->derived->formula, values);
}

int qbfc_plain_psi(const qbfc_block *u, qbfc_natural T, qbfc_bit_pair (*x)(unsigned long k))
{
    unsigned char *values = qbfc_new_assignment(u);
    if (values == NULL)
        return QBFC_OUT_OF_MEMORY;
    for (unsigned long k = 1; k <= u->n; k++)
        qbfc_assign(u, values, k, qbfc_value_in(T, x(k)));
    bool holds = qbfc_satisfies(u, values);
    free(values);
    return holds;
}
