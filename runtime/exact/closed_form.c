/* H without its recurrence. */
#include "exact/h.h"

#include <stdlib.h>

/* How many of row i's four events have passed in its period: ((T mod 2^(2i+3)) + 4^i - 1) >>
 * (2i+1), read from three bits of T and from whether any lower one is set. The top row has just
 * one. */
unsigned qbfc_events(const qbfc_block *u, unsigned long i, mpz_srcptr T, mp_bitcnt_t lowest)
{
    unsigned passed = lowest < 2 * i;
    for (unsigned k = 0; k < 3; k++)
        passed += (unsigned)mpz_tstbit(T, 2 * i + k) << k;
    return i == u->formula.n ? passed >= 2 : passed / 2 % 4;
}

/* H(i + 1, T) is 0, psi_i(0, r), psi_i(0, r) + psi_i(1, r), psi_i(0, r) after 0, 1, 2, 3 events,
 * where r = (x_(i+2), ..., x_n) is read from T. */
static int closed_form_entry(int *entry, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                             qbfc_effort *effort)
{
    unsigned events = qbfc_events(u, i, T, mpz_scan1(T, 0));
    unsigned long n = u->formula.n, fixed = n - i;
    if (events == 0)
        return QBFC_OK;
    unsigned char *values = (unsigned char *)calloc(fixed + 1, 1);
    if (values == NULL)
        return QBFC_NO_MEMORY;
    for (unsigned long k = i + 2; k <= n; k++)
        values[n - k] = (unsigned char)(mpz_tstbit(T, 2 * k - 1) ^ mpz_tstbit(T, 2 * k));
    int second = 0, status = qbfc_search(entry, &u->formula, values, fixed, effort);
    if (status == QBFC_OK && events == 2) {
        values[fixed - 1] = 1;
        status = qbfc_search(&second, &u->formula, values, fixed, effort);
        *entry += second;
    }
    free(values);
    return status;
}

int qbfc_H(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T, qbfc_effort *effort)
{
    if (i > 0 && (u->flags & QBFC_COUNTING))
        return qbfc_count_below(out, &u->formula, T, effort);
    int entry = 0, status = i == 0 ? QBFC_OK : closed_form_entry(&entry, u, i - 1, T, effort);
    mpz_set_si(out, entry);
    return status;
}
