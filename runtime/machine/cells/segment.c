/* From t to its segment. Every layout puts its blocks and amplifiers on dyadic intervals, so
 * the leading binary digits of t spell the way to one. */
#include "machine/machine.h"

unsigned long qbfc_take_ones(qbfc_point *p, unsigned long most)
{
    /* s starts with k ones when 2^-(k+1) < 1 - s <= 2^-k. */
    unsigned long k = 0;
    if (qbfc_number_cmp_si(&p->s, 1, -1) >= 0) {
        qbfc_point_fail(p, qbfc_number_complement(&p->s));
        if (p->status != QBFC_OK)
            return 0;
        k = most;
        if (qbfc_number_sign(&p->s) != 0) {
            long size = qbfc_number_size(&p->s);
            k = (unsigned long)((qbfc_number_cmp_si(&p->s, 1, size - 1) == 0) - size);
        }
        k = k < most ? k : most;
        qbfc_number_shift(&p->s, (long)k);
        qbfc_point_fail(p, qbfc_number_complement(&p->s));
    }
    qbfc_number_shift(&p->s, k < most);
    p->shift += k + (k < most);
    return p->ones = k;
}

/* s = 1 is read as 0.111..., so that it stays the end of the last segment. */
mpz_srcptr qbfc_take_bits(qbfc_point *p, unsigned long count)
{
    p->shift += count;
    if (qbfc_number_cmp_si(&p->s, 1, 0) == 0) {
        mpz_ui_pow_ui(p->T, 2, count);
        mpz_sub_ui(p->T, p->T, 1);
    } else if (p->status == QBFC_OK) {
        qbfc_number_shift(&p->s, (long)count);
        qbfc_point_fail(p, qbfc_number_split(p->T, &p->s));
    }
    return p->T;
}

void qbfc_mirror(qbfc_point *p)
{
    p->mirrored = !p->mirrored;
    qbfc_point_fail(p, qbfc_number_complement(&p->s));
}

/* Leaving out 2^-(m+4) takes an eighth of the 2^-(m+1) by which an answer may be off. */
int qbfc_negligible(const qbfc_point *p, unsigned long size)
{
    return p->m != QBFC_EXACTLY && size >= p->m + 4;
}

void qbfc_place_block(qbfc_point *p, const qbfc_block *u, unsigned long scale)
{
    p->segment = QBFC_ON_BLOCK;
    p->block = u;
    qbfc_point_fail(p, qbfc_block_ready(u));
    p->scale = scale < QBFC_FAR ? scale : QBFC_FAR;
}

void qbfc_place_amplifier(qbfc_point *p, const qbfc_block *u, mpz_srcptr a, unsigned long kappa)
{
    p->segment = QBFC_ON_AMPLIFIER;
    p->block = u;
    qbfc_point_fail(p, qbfc_block_ready(u));
    p->scale = kappa;
    mpz_set(p->gain, a);
}

unsigned long qbfc_seam_bits(const qbfc_point *p, unsigned long m)
{
    return p->layout->seam_bits != NULL ? p->layout->seam_bits(p->program, m) : 0;
}
