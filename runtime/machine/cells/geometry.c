/* Where a question's segments lie, and bounds on g that follow from their constants alone. */
#include "machine/cells/point.h"

int qbfc_question_origin(qbfc_number *out, const qbfc_layout *layout, mpz_srcptr question,
                         unsigned long k)
{
    qbfc_number_set_si(out, 0, 0);
    if (layout->naming == QBFC_BY_INDEX && mpz_sgn(question) < 0)
        return QBFC_BAD_ARGUMENT;
    if (layout->naming == QBFC_BY_INDEX ? mpz_cmp_ui(question, QBFC_MAX_BITS / 4) > 0
                                        : k > QBFC_MAX_BITS / 4)
        return qbfc_past_limit("2^24 for the index of a block, or for the bits of a code");
    if (layout->origin != NULL)
        qbfc_number_set_z(out, out->p, -(long)layout->origin(out->p, question, k));
    return QBFC_OK;
}

int qbfc_move_along(qbfc_point *p, const qbfc_number *origin, unsigned i)
{
    qbfc_assert(i < qbfc_segment_count(p->layout));
    qbfc_number_set(&p->t, origin);
    qbfc_locate(p);
    if (i > 0) {
        qbfc_point_fail(p, qbfc_number_add_si(&p->t, i, -(long)p->segment.shift));
        qbfc_locate(p);
    }
    return p->status;
}

void qbfc_each_segment(const qbfc_machine *machine, void (*visit)(qbfc_point *p, void *context),
                       void *context)
{
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    qbfc_assert(p.layout->naming == QBFC_ONE_QUESTION);
    qbfc_number origin;
    qbfc_number_init(&origin);
    mp_limb_t zero = 0;
    const mpz_t only_question = MPZ_ROINIT_N(&zero, 0);
    qbfc_question_origin(&origin, p.layout, only_question, 0);
    for (unsigned i = 0; i < qbfc_segment_count(p.layout); i++)
        if (qbfc_move_along(&p, &origin, i) == QBFC_OK && p.segment.kind != QBFC_ON_NOTHING)
            visit(&p, context);
    qbfc_number_clear(&origin);
    qbfc_point_clear(&p);
}

typedef struct {
    const qbfc_number *end;
    long size;
} geometry_size;

/* |g_u| <= 2^-(lambda+4), and an amplifier stays below 1.04 a 2^-kappa. */
static void geometry_add_size(qbfc_point *p, void *context)
{
    geometry_size *g = (geometry_size *)context;
    long size = p->segment.kind == QBFC_ON_BLOCK ? -qbfc_lambda(p->segment.block) - 4
                                                 : (long)mpz_sizeinbase(p->segment.gain, 2) + 1;
    size += (long)p->segment.shift - (long)p->segment.scale;
    if (size > g->size && qbfc_number_cmp(&p->t, g->end) <= 0)
        g->size = size;
}

long qbfc_g_size(const qbfc_machine *machine, const qbfc_number *t, const qbfc_number *end)
{
    geometry_size g = {end, -(long)QBFC_MAX_M};
    if (machine->parts->layout()->size == NULL) {
        qbfc_each_segment(machine, geometry_add_size, &g);
        return g.size;
    }
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    qbfc_start_at(&p, t);
    g.size = p.layout->size(qbfc_number_cmp_si(t, 1, 0) < 0 ? qbfc_take_ones(&p, ULONG_MAX) : 0);
    qbfc_point_clear(&p);
    return g.size;
}

/* A block's constant, in its own time. */
static void geometry_of_block(mpfr_ptr out, const qbfc_machine *machine, long lambda)
{
    qbfc_step_of(machine)->steepest(out, MPFR_RNDU);
    mpfr_mul_si(out, out, machine->parts->table()->largest_rise, MPFR_RNDU);
    mpfr_div_2si(out, out, lambda + 5, MPFR_RNDU);
}

static void geometry_add_lipschitz(qbfc_point *p, void *context)
{
    mpfr_ptr most = (mpfr_ptr)context;
    mpfr_t here;
    mpfr_init2(here, mpfr_get_prec(most));
    if (p->segment.kind == QBFC_ON_BLOCK) {
        geometry_of_block(here, p->machine, qbfc_lambda(p->segment.block));
    } else {
        mpz_t thrice;
        mpz_init(thrice);
        mpz_mul_ui(thrice, p->segment.gain, 3);
        mpfr_const_log2(here, MPFR_RNDU);
        mpfr_mul_z(here, here, thrice, MPFR_RNDU);
        mpz_clear(thrice);
        mpfr_div_2ui(here, here, 1, MPFR_RNDU);
    }
    mpfr_mul_2ui(here, here, p->segment.shift, MPFR_RNDU);
    mpfr_max(most, most, here, MPFR_RNDU);
    mpfr_clear(here);
}

/* Where there are many blocks, each one's 2^-lambda makes up for its narrow segment. */
void qbfc_lipschitz(mpfr_ptr out, const qbfc_machine *machine)
{
    const qbfc_layout *layout = machine->parts->layout();
    mpfr_set_zero(out, 1);
    if (layout->naming == QBFC_ONE_QUESTION)
        qbfc_each_segment(machine, geometry_add_lipschitz, out);
    else if (layout->amplifies)
        mpfr_set_inf(out, 1);
    else
        geometry_of_block(out, machine, 0);
}

/* After the last of the answers that h keeps, it holds that one and the two guard bits. */
static unsigned long geometry_last_answer(const qbfc_machine *machine)
{
    qbfc_assert(machine->parts->layout()->stored_answer != NULL &&
                !machine->parts->layout()->endless);
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    unsigned long position = 0;
    for (unsigned long k = 0; p.layout->stored_answer(&p, k, &position) != NULL; k++)
        continue;
    qbfc_point_clear(&p);
    return position + 2;
}

static void geometry_add_last_digit(qbfc_point *p, void *bits)
{
    if (p->segment.kind == QBFC_ON_BLOCK)
        *(unsigned long *)bits = (unsigned long)qbfc_digit_bits(p, p->segment.block->P);
}

int qbfc_last_digit(unsigned long *bits, const qbfc_point *p)
{
    *bits = 0;
    if (p->segment.kind == QBFC_ON_BLOCK) {
        *bits = (unsigned long)qbfc_digit_bits(p, p->segment.block->P);
    } else if (p->segment.kind == QBFC_ON_AMPLIFIER) {
        if (mpz_cmp_ui(p->segment.gain, QBFC_MAX_M) > 0)
            return qbfc_past_limit(QBFC_LIMIT_OF_M);
        *bits = p->segment.scale + mpz_get_ui(p->segment.gain);
    } else if (p->layout->naming == QBFC_ONE_QUESTION) {
        qbfc_each_segment(p->machine, geometry_add_last_digit, bits);
    } else if (p->layout->stored_answer != NULL && !p->layout->endless) {
        *bits = geometry_last_answer(p->machine);
    }
    return *bits > QBFC_MAX_M ? qbfc_past_limit(QBFC_LIMIT_OF_M) : QBFC_OK;
}
