typedef struct {
    uint64_t stack;    /* of truth values, the top one in bit 0 */
    unsigned any, all; /* of this row's literals */
    unsigned holds;
    unsigned long defined; /* gates so far */
} psi_state;

static inline __attribute__((always_inline)) void
psi_read(psi_state *s, int32_t word, unsigned long n, mpz_srcptr T, unsigned char *gates)
{
    if (word != QBFC_CLAUSE && word < QBFC_ALL) {
        unsigned long number = (unsigned long)(word < 0 ? -word : word);
        unsigned value = (number <= n ? x(T, n + 1 - number) : gates[number - n - 1]) ^ (word < 0);
        s->stack = s->stack << 1 | value;
        s->any |= value;
        s->all &= value;
        return;
    }
    uint64_t top = s->stack & 1, rest = s->stack >> 1;
    switch (word) {
    case QBFC_FALSE: s->stack <<= 1; return;
    case QBFC_TRUE: s->stack = s->stack << 1 | 1; return;
    case QBFC_NOT: s->stack ^= 1; return;
    case QBFC_AND: s->stack = rest & ~(top ^ 1); return;
    case QBFC_OR: s->stack = rest | top; return;
    case QBFC_XOR: s->stack = rest ^ top; return;
    case QBFC_IFF: s->stack = rest ^ top ^ 1; return;
    case QBFC_IMPLIES: s->stack = (rest ^ 1) | top; return;
    case QBFC_IMPLIED: s->stack = rest | (top ^ 1); return;
    case QBFC_ITE: s->stack = rest >> 2 << 1 | (rest & 2 ? rest & 1 : top); return;
    case QBFC_ALL: gates[s->defined++] = (unsigned char)s->all; break;
    case QBFC_ANY: gates[s->defined++] = (unsigned char)s->any; break;
    case QBFC_GATE: gates[s->defined++] = (unsigned char)top; break;
    case QBFC_ASSERT: s->holds &= (unsigned)top; break;
    default: s->holds &= s->any; /* QBFC_CLAUSE */
    }
    s->any = 0;
    s->all = 1;
}

/* psi(x_1, ..., x_n), with the x_k that column T spells. */
static int psi(const qbfc_block *block, mpz_srcptr T)
{
    const qbfc_formula *f = &IN_HAND(block)->formula;
    unsigned char few[4096];
    unsigned char *gates = f->gates <= sizeof few ? few : (unsigned char *)malloc(f->gates);
    if (gates == NULL)
        return QBFC_NO_MEMORY;
    psi_state s = {0, 0, 1, 1, 0};
    if (SHORT_TABLE) {
#if defined __OPTIMIZE__ && !defined __OPTIMIZE_SIZE__
#pragma GCC unroll 256
#endif
        for (size_t i = 0; i < f->length; i++)
            psi_read(&s, f->words[i], f->n, T, gates);
    } else {
        for (size_t i = 0; i < f->length && s.holds; i++)
            psi_read(&s, f->words[i], f->n, T, gates);
    }
    if (gates != few)
        free(gates);
    return (int)s.holds;
}
