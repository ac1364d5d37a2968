/* The tables of qbfc_sift. They are made from the rows and from the file's x, and then tried
 * against the file's psi, so that a file which no longer fits them goes without. */
#include "fast/fast.h"

#include "layouts/codes/codes.h"

enum { SIEVE_MOST_CLAUSES = 1 << 16, SIEVE_TRIALS = 64 };

/* Each x_k is an xor of bits of T, so a byte's entry is the xor of those of its bits. */
static void sieve_spell(struct qbfc_sieve *s, const qbfc_block *u)
{
    for (unsigned long bit = 0; bit < 64 && bit < u->Q; bit++) {
        qbfc_natural T = {1UL << bit, NULL};
        uint64_t x = 0, *entries = s->variables[bit / 8];
        for (unsigned long k = 1; k <= u->n && k <= 64; k++)
            x |= (uint64_t)u->x(u, T, k) << (k - 1);
        for (size_t half = 1UL << bit % 8, i = 0; i < half; i++)
            entries[half + i] = entries[i] ^ x;
    }
}

/* A column of one word leaves every variable after the 64th false. */
static void sieve_mark(const struct qbfc_sieve *s, uint64_t *masks, const qbfc_formula *f)
{
    size_t clause = 0;
    for (const int32_t *word = f->words; word < f->words + f->length; word++) {
        unsigned long index = f->n - (unsigned long)abs(*word);
        for (unsigned value = 0; *word != QBFC_CLAUSE && value < 16; value++)
            if ((index < 64 && value >> index % 4 & 1) == (*word > 0))
                masks[((index < 64 ? index / 4 : 0) * 16 + value) * s->words + clause / 64] |=
                    1UL << clause % 64;
        clause += *word == QBFC_CLAUSE;
    }
    for (; clause < 64 * s->words; clause++)
        for (unsigned value = 0; value < 16; value++)
            masks[value * s->words + clause / 64] |= 1UL << clause % 64;
}

void qbfc_make_sieve(const qbfc_block *u, qbfc_arena *room)
{
    const qbfc_formula *f = &u->derived->formula;
    size_t clauses = 0;
    for (size_t i = 0; i < f->length && clauses <= SIEVE_MOST_CLAUSES; i++)
        clauses += f->words[i] == QBFC_CLAUSE     ? 1
                   : qbfc_is_literal(f->words[i]) ? 0
                                                  : (size_t)SIEVE_MOST_CLAUSES + 1;
    /* Beyond the first word, they are taken four at a time. */
    size_t words = 1 + (clauses + 191) / 256 * 4;
    size_t size = sizeof(struct qbfc_sieve) + qbfc_sieve_nibbles(u) * 16 * words * sizeof(uint64_t);
    if (u->x == NULL || clauses > SIEVE_MOST_CLAUSES || size > (size_t)(room->high - room->low))
        return;
    struct qbfc_sieve *s = (struct qbfc_sieve *)memset(room->low, 0, size);
    s->words = words;
    sieve_spell(s, u);
    sieve_mark(s, (uint64_t *)(s + 1), f);

    qbfc_natural T = {0, NULL};
    for (uint64_t trial = 0; trial < SIEVE_TRIALS && u->n <= 4096; trial++) {
        T.low = (u->Q <= 6 ? trial : trial * 0x9e3779b97f4a7c15 >> 7) &
                (u->Q < 64 ? (1UL << u->Q) - 1 : ~0UL);
        if (qbfc_sift(s, u, T.low) != u->psi(u, T))
            return;
    }
    u->derived->sieve = s;
    room->low += size;
}
