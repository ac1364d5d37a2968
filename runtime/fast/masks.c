/* The tables of qbfc_masks_hold, which tests 64 clauses with one operation. They are exact: each
 * variable is the xor of two bits of T, so the bytes of T can be looked up one by one. */
#include "fast/fast.h"

enum { MASKS_MOST_CLAUSES = 1 << 16 };

/* Whether psi is a few plain clauses, and a column of one word leaves x_65, x_66, ... false. */
static bool masks_apply(size_t *clauses, const qbfc_block *u, qbfc_bit_pair (*x)(unsigned long k))
{
    *clauses = 0;
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; qbfc_next_row(&u->derived->formula, &row);)
        if (row.end != QBFC_CLAUSE || ++*clauses > MASKS_MOST_CLAUSES)
            return false;
    for (unsigned long k = 65; k <= u->n; k++)
        if (x(k).first < 64 || x(k).second < 64)
            return false;
    return true;
}

/* A byte's entry is the xor of the entries of its bits. */
static void masks_spell(struct qbfc_masks *tables, const qbfc_block *u,
                        qbfc_bit_pair (*x)(unsigned long k))
{
    for (unsigned long bit = 0; bit < 64 && bit < u->Q; bit++) {
        uint64_t flipped = 0;
        for (unsigned long k = 1; k <= u->n && k <= 64; k++)
            flipped |= (uint64_t)((x(k).first == bit) != (x(k).second == bit)) << (k - 1);
        uint64_t *entries = tables->variables[bit / 8];
        size_t half = 1UL << bit % 8;
        for (size_t i = 0; i < half; i++)
            entries[half + i] = entries[i] ^ flipped;
    }
}

/* Marks a clause under each value of the variables 4 nibble + 1 to 4 nibble + 4 that is set in
 * `values`. */
static void masks_mark(struct qbfc_masks *tables, size_t clause, unsigned long nibble,
                       unsigned values)
{
    qbfc_assert(nibble < 16 && clause / 64 < tables->words);
    uint64_t *masks = (uint64_t *)(tables + 1);
    for (unsigned value = 0; value < 16; value++)
        if (values >> value & 1)
            masks[(nibble * 16 + value) * tables->words + clause / 64] |= 1UL << clause % 64;
}

/* The bits that no clause uses count as satisfied. */
static void masks_fill(struct qbfc_masks *tables, const qbfc_formula *f)
{
    static const unsigned with_bit[4] = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};
    const unsigned always = 0xffff;
    size_t clause = 0;
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; qbfc_next_row(f, &row); clause++) {
        for (size_t i = 0; i < row.count; i++) {
            unsigned long index = f->n - (unsigned long)abs(row.words[i]);
            unsigned long nibble = index < 64 ? index / 4 : 0;
            unsigned values = index < 64 ? with_bit[index % 4] : 0;
            masks_mark(tables, clause, nibble, row.words[i] > 0 ? values : values ^ always);
        }
    }
    for (; clause < 64 * tables->words; clause++)
        masks_mark(tables, clause, 0, always);
}

const struct qbfc_masks *qbfc_make_masks(const qbfc_block *u, qbfc_bit_pair (*x)(unsigned long k),
                                         qbfc_arena *arena)
{
    size_t clauses;
    if (!masks_apply(&clauses, u, x))
        return NULL;
    /* One word holds the first 64 clauses, and each four more hold another 256. */
    size_t words = 1 + (clauses + 255 - 64) / 256 * 4;
    size_t size = sizeof(struct qbfc_masks) + qbfc_mask_nibbles(u) * 16 * words * sizeof(uint64_t);
    struct qbfc_masks *tables = (struct qbfc_masks *)qbfc_arena_take(arena, size);
    if (tables == NULL)
        return NULL;
    memset(tables, 0, size);
    tables->words = words;
    masks_spell(tables, u, x);
    masks_fill(tables, &u->derived->formula);
    return tables;
}
