/* psi as text, from the quickest form that its rows allow: masks for a column of one word, groups
 * for a longer one, and else the rows themselves. The forms are made at the first call, in the
 * static memory that reading the rows has left over. */
#include "fast/fast.h"

enum { PSI_BYTES_ON_STACK = 16384 };

struct qbfc_psi_tables {
    const int32_t *groups; /* or NULL */
    const uint32_t *bits;  /* x_k is the xor of the bits with the numbers [2k - 2] and [2k - 1] */
};

static const uint32_t *psi_list_bits(const qbfc_block *u, qbfc_bit_pair (*x)(unsigned long k),
                                     qbfc_arena *arena)
{
    uint32_t *bits = (uint32_t *)qbfc_arena_take(arena, 2 * u->n * sizeof *bits);
    for (unsigned long k = 1; bits != NULL && k <= u->n; k++) {
        qbfc_bit_pair pair = x(k);
        bits[2 * k - 2] = (uint32_t)(pair.first < UINT32_MAX ? pair.first : UINT32_MAX);
        bits[2 * k - 1] = (uint32_t)(pair.second < UINT32_MAX ? pair.second : UINT32_MAX);
    }
    return bits;
}

static const struct qbfc_psi_tables *psi_make_tables(const qbfc_block *u,
                                                     qbfc_bit_pair (*x)(unsigned long k))
{
    static const struct qbfc_psi_tables none = {NULL, NULL};
    qbfc_derived *d = u->derived;
    qbfc_arena arena = {d->spare, d->spare_end};
    struct qbfc_psi_tables *tables =
        (struct qbfc_psi_tables *)qbfc_arena_take(&arena, sizeof *tables);
    if (tables == NULL)
        return &none;
    tables->bits = psi_list_bits(u, x, &arena);
    const struct qbfc_masks *masks = qbfc_make_masks(u, x, &arena);
    tables->groups = masks == NULL || u->Q > 64 ? qbfc_make_groups(&d->formula, &arena) : NULL;
    __atomic_store_n(&d->masks, masks, __ATOMIC_RELEASE);
    return tables;
}

static const struct qbfc_psi_tables *psi_tables(const qbfc_block *u,
                                                qbfc_bit_pair (*x)(unsigned long k))
{
    qbfc_assert(qbfc_is_read(u));
    qbfc_derived *d = u->derived;
    if (__atomic_load_n(&d->tables, __ATOMIC_ACQUIRE) == NULL) {
        qbfc_lock(QBFC_LOCK_FIRST_CALL);
        if (d->tables == NULL)
            __atomic_store_n(&d->tables, psi_make_tables(u, x), __ATOMIC_RELEASE);
        qbfc_unlock(QBFC_LOCK_FIRST_CALL);
    }
    return d->tables;
}

static inline unsigned psi_bit(const mp_limb_t *limbs, size_t count, uint32_t k)
{
    return k / 64 < count && (limbs[k / 64] >> k % 64 & 1) != 0;
}

/* The values lie around `truth`: variable v at truth[v], and its negation at truth[-v]. */
static int psi_from_values(const qbfc_block *u, qbfc_natural T,
                           const struct qbfc_psi_tables *tables)
{
    const qbfc_formula *f = &u->derived->formula;
    unsigned char few[PSI_BYTES_ON_STACK];
    size_t n = f->n;
    size_t size = 2 * n + 1 + f->gates;
    unsigned char *values = size <= sizeof few ? few : (unsigned char *)malloc(size);
    if (values == NULL)
        return QBFC_OUT_OF_MEMORY;
    unsigned char *truth = values + n;
    const mp_limb_t low = T.low;
    const mp_limb_t *limbs = T.wide != NULL ? mpz_limbs_read(T.wide) : &low;
    size_t count = T.wide != NULL ? mpz_size(T.wide) : 1;
    const uint32_t *bits = tables->bits;
    for (size_t k = 1; k <= n; k++, bits += 2) {
        unsigned value = psi_bit(limbs, count, bits[0]) ^ psi_bit(limbs, count, bits[1]);
        truth[n + 1 - k] = (unsigned char)value;
        values[k - 1] = !value;
    }
    bool holds =
        tables->groups != NULL ? qbfc_run_groups(tables->groups, truth) : qbfc_run_rows(f, truth);
    if (values != few)
        free(values);
    return holds;
}

int qbfc_psi_from_tables(const qbfc_block *u, qbfc_natural T, qbfc_bit_pair (*x)(unsigned long k))
{
    const struct qbfc_psi_tables *tables = psi_tables(u, x);
    const struct qbfc_masks *masks = u->derived->masks;
    int holds;
    if (masks != NULL && T.wide == NULL)
        holds = qbfc_masks_hold(masks, u, T.low);
    else if (tables->bits != NULL)
        holds = psi_from_values(u, T, tables);
    else
        holds = qbfc_plain_psi(u, T, x);
    if (qbfc_is_comparison_due()) {
        int plain = qbfc_plain_psi(u, T, x);
        qbfc_assert(holds == plain || holds == QBFC_OUT_OF_MEMORY || plain == QBFC_OUT_OF_MEMORY);
        (void)plain;
    }
    return holds;
}
