/* One g for all formulas: the paper's main theorem. A code's run has two segments. The left one
 * writes the formula's answer into h, and the right one takes it out again. */
#include "layouts/layouts.h"

typedef struct {
    qbfc_block_owner owner;
    qbfc_builder builder;
    void *memory; /* of the table's shape */
} universal_block;

static void universal_release(qbfc_block_owner *self)
{
    universal_block *decoded = (universal_block *)self;
    qbfc_builder_clear(&decoded->builder);
    free(decoded->memory);
    free(decoded);
}

static int universal_shape(universal_block *decoded, unsigned long lambda)
{
    qbfc_block *u = &decoded->owner.block;
    const qbfc_formula *f = &decoded->builder.formula;
    u->derived->formula = *f;
    u->n = f->n;
    if (u->table()->memory_for != NULL) {
        decoded->memory = malloc(u->table()->memory_for(f));
        if (decoded->memory == NULL)
            return QBFC_NO_MEMORY;
    }
    return u->table()->shape(u, lambda, decoded->memory);
}

const qbfc_block *qbfc_decode_formula(qbfc_point *p, mpz_srcptr code, unsigned long k,
                                      unsigned long lambda)
{
    universal_block *decoded = (universal_block *)calloc(1, sizeof *decoded);
    if (decoded == NULL) {
        qbfc_point_fail(p, QBFC_NO_MEMORY);
        return NULL;
    }
    decoded->owner.release = universal_release;
    qbfc_builder_init(&decoded->builder);
    const qbfc_block *u = qbfc_adopt_block(p, &decoded->owner);
    int status = u->table()->has_thresholds ? qbfc_blockwise_decode(&decoded->builder, code, k)
                                            : qbfc_formula_decode(&decoded->builder, code, k);
    if (status == QBFC_OK)
        status = universal_shape(decoded, lambda);
    if (status != QBFC_BAD_ARGUMENT)
        qbfc_point_fail(p, status);
    qbfc_assert(status != QBFC_OK || u->Q <= k);
    return status == QBFC_OK ? u : NULL;
}

/* The Lipschitz constant is at most 1. */
static double universal_growth(QBFC_UNUSED qbfc_point *p)
{
    return 2;
}

/* On a code of k bits, g is g_u with its time 2^(2k+2) times as fast. Since Q <= k and lambda >=
 * 2k + 2, its slope in t is at most 2^(k-5) |S''| < 0.31 2^k. |g| |dg/dy| adds at most 2^-6. */
static long universal_bend(unsigned long ones)
{
    return (long)ones - 1;
}

const qbfc_layout *qbfc_universal(void)
{
    __extension__ static const qbfc_layout layout = {.size = qbfc_crowded_size,
                                                     .growth = universal_growth,
                                                     .bend = universal_bend,
                                                     .naming = QBFC_BY_CODE,
                                                     .encodes = "formula",
                                                     .origin = qbfc_code_origin,
                                                     .segments = 2,
                                                     .endless = true};
    return &layout;
}
