/* One g for all formulas: the paper's main theorem. In binary, t is k ones, a zero, a k-bit code u,
 * and a bit for the side of the centre c_u. With Lambda = 2^(2k+2), at t = c_u -+ (1 - s) / Lambda:
 *
 *     g = +-g_u(s, Lambda y),
 *
 * so the left side writes u's answer into h, and the right side takes it out again. */
#include "layouts/codes/codes.h"
#include "layouts/layouts.h"

typedef struct {
    qbfc_block_owner owner;
    qbfc_builder builder;
    void *room;
} universal_block;

static void universal_release(qbfc_block_owner *self)
{
    universal_block *owner = (universal_block *)self;
    qbfc_builder_clear(&owner->builder);
    free(owner->room);
    free(owner);
}

/* With the sine, lambda only makes up for the narrow segment. Each derivative of a smooth g costs
 * up to 2^(3(k+1)) more, so there lambda / k grows without end, and all of them fall to 0 at t = 1.
 */
static long universal_lambda(const qbfc_point *p, unsigned long k)
{
    unsigned long orders = 3 * p->program->order + 1, length = qbfc_bit_length(k);
    return (long)((k + 1) * (!p->step->smooth ? 2 : orders > length ? orders : length));
}

/* NULL if the code stands for nothing. */
static const qbfc_block *universal_decode(qbfc_point *p, mpz_srcptr code, unsigned long k)
{
    universal_block *owner = (universal_block *)calloc(1, sizeof *owner);
    if (owner == NULL) {
        qbfc_point_fail(p, QBFC_NO_MEMORY);
        return NULL;
    }
    owner->owner.release = universal_release;
    qbfc_builder_init(&owner->builder);
    qbfc_block *u = qbfc_own_block(p, &owner->owner, universal_lambda(p, k));
    const qbfc_table_kind *kind = u->table();
    int status = kind->decode(&owner->builder, code, k);
    u->derived->formula = owner->builder.formula;
    u->n = owner->builder.formula.n;
    if (status == QBFC_OK && kind->room != NULL &&
        (owner->room = malloc(kind->room(&owner->builder.formula))) == NULL)
        status = QBFC_NO_MEMORY;
    if (status == QBFC_OK)
        status = kind->shape(u, owner->room);
    if (status != QBFC_BAD_ARGUMENT)
        qbfc_point_fail(p, status);
    return status == QBFC_OK ? u : NULL;
}

static void universal_locate(qbfc_point *p)
{
    unsigned long k = qbfc_take_ones(p, ULONG_MAX);
    if (qbfc_negligible(p, k))
        return;
    const qbfc_block *u = universal_decode(p, qbfc_take_bits(p, k), k);
    if (mpz_get_ui(qbfc_take_bits(p, 1)) != 0)
        qbfc_mirror(p);
    if (u != NULL)
        qbfc_place_block(p, u, 2 * k + 2);
}

/* Codes longer than m + 3 are negligible. */
static unsigned long universal_seam_bits(const qbfc_program *program, unsigned long m)
{
    (void)program;
    return 2 * (m + 3) + 2;
}

/* The Lipschitz constant is at most 1. */
static double universal_growth(qbfc_point *p)
{
    (void)p;
    return 2;
}

const qbfc_layout *qbfc_universal(void)
{
    __extension__ static const qbfc_layout layout = {.locate = universal_locate,
                                                     .seam_bits = universal_seam_bits,
                                                     .size = qbfc_crowded_size,
                                                     .growth = universal_growth,
                                                     .naming = QBFC_BY_CODE,
                                                     .encodes = "formula",
                                                     .origin = qbfc_code_origin,
                                                     .segments = 2,
                                                     .endless = true};
    return &layout;
}
