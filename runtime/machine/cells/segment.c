/* From t to its segment. Every layout puts its blocks and amplifiers on dyadic intervals, so
 * the leading binary digits of t spell the way to one. */
#include "machine/cells/point.h"

unsigned long qbfc_take_ones(qbfc_point *p, unsigned long most)
{
    qbfc_assert(p->segment.kind == QBFC_ON_NOTHING);
    /* s starts with k ones when 2^-(k+1) < 1 - s <= 2^-k. */
    unsigned long k = 0;
    if (qbfc_number_cmp_si(&p->segment.s, 1, -1) >= 0) {
        qbfc_point_fail(p, qbfc_number_complement(&p->segment.s));
        if (p->status != QBFC_OK)
            return 0;
        k = most;
        if (qbfc_number_sign(&p->segment.s) != 0) {
            long size = qbfc_number_size(&p->segment.s);
            k = (unsigned long)((qbfc_number_cmp_si(&p->segment.s, 1, size - 1) == 0) - size);
        }
        k = k < most ? k : most;
        qbfc_number_shift(&p->segment.s, (long)k);
        qbfc_point_fail(p, qbfc_number_complement(&p->segment.s));
    }
    qbfc_number_shift(&p->segment.s, k < most);
    p->segment.shift += k + (k < most);
    return p->segment.ones = k;
}

/* s = 1 is read as 0.111..., so that it stays the end of the last segment. */
mpz_srcptr qbfc_take_bits(qbfc_point *p, unsigned long count)
{
    qbfc_assert(qbfc_number_sign(&p->segment.s) >= 0 || p->status != QBFC_OK);
    p->segment.shift += count;
    if (qbfc_number_cmp_si(&p->segment.s, 1, 0) == 0) {
        mpz_ui_pow_ui(p->segment.bits, 2, count);
        mpz_sub_ui(p->segment.bits, p->segment.bits, 1);
    } else if (p->status == QBFC_OK) {
        qbfc_number_shift(&p->segment.s, (long)count);
        qbfc_point_fail(p, qbfc_number_split(p->segment.bits, &p->segment.s));
    }
    return p->segment.bits;
}

bool qbfc_take_bit(qbfc_point *p)
{
    mpz_srcptr bit = qbfc_take_bits(p, 1);
    return mpz_sgn(bit) != 0;
}

void qbfc_fold_y(qbfc_point *p)
{
    p->segment.folds = true;
}

void qbfc_mirror(qbfc_point *p)
{
    p->segment.mirrored = !p->segment.mirrored;
    qbfc_point_fail(p, qbfc_number_complement(&p->segment.s));
}

/* Leaving out 2^-(m+4) takes an eighth of the 2^-(m+1) by which an answer may be off. */
bool qbfc_is_negligible(const qbfc_point *p, unsigned long size)
{
    return p->m != QBFC_EXACTLY && size >= p->m + 4;
}

void qbfc_place_block(qbfc_point *p, const qbfc_block *u, unsigned long scale)
{
    qbfc_assert(u != NULL);
    p->segment.kind = QBFC_ON_BLOCK;
    p->segment.block = u;
    qbfc_point_fail(p, qbfc_block_ready(u));
    p->segment.scale = scale < QBFC_FAR ? scale : QBFC_FAR;
}

void qbfc_place_amplifier(qbfc_point *p, const qbfc_block *u, mpz_srcptr A, unsigned long kappa)
{
    qbfc_assert(mpz_sgn(A) >= 0);
    p->segment.kind = QBFC_ON_AMPLIFIER;
    p->segment.block = u;
    qbfc_point_fail(p, qbfc_block_ready(u));
    p->segment.scale = kappa;
    mpz_set(p->segment.gain, A);
}
