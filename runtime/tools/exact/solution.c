/* On a block, h = (the earlier answers that it keeps) + 2^-scale (sum of H(i, T) / 2^d_i, with the
 * row after the active one on its way to the next column). All terms are positive, so nothing
 * cancels. */
#include "tools/exact/exact.h"

#include "machine/machine.h"

/* For an answer to m bits, terms that are this many bits below 2^-m are not searched for. */
enum { SOLUTION_GUARD_BITS = 8 };

/* After the segments of a layout's one question, h stays as that left it. */
static void solution_hold(qbfc_point *p, const qbfc_number *t)
{
    qbfc_number origin;
    qbfc_number_init(&origin);
    qbfc_question_origin(&origin, p->layout, NULL, 0);
    if (qbfc_number_cmp(t, &origin) > 0) {
        qbfc_move_along(p, &origin, qbfc_segment_count(p->layout) - 1);
        qbfc_finish_segment(p);
    }
    qbfc_number_clear(&origin);
}

/* The number of blocks before p whose answers h keeps; ULONG_MAX for endlessly many. */
static unsigned long solution_count_earlier(const qbfc_point *p)
{
    if (p->layout->stored_answer == NULL)
        return 0;
    bool is_at_end = p->layout->endless && qbfc_number_cmp_si(&p->t, 1, 0) == 0;
    return is_at_end ? ULONG_MAX : p->segment.ones;
}

/* At its very start, a block has added nothing to h. */
static bool solution_is_in_block(const qbfc_point *p)
{
    return p->segment.kind == QBFC_ON_BLOCK && qbfc_number_sign(&p->segment.s) != 0;
}

void qbfc_solution_init(qbfc_solution *s, const qbfc_machine *machine, unsigned long m,
                        const qbfc_number *t, qbfc_effort *effort)
{
    qbfc_point *p = &s->p;
    qbfc_point_init(p, machine, m);
    s->effort = effort;
    s->strict = false;
    s->known = 0;
    qbfc_number_set(&p->t, t);
    qbfc_number_clamp(&p->t, 0);
    qbfc_locate(p);
    s->earlier = solution_count_earlier(p);
    if (p->segment.kind == QBFC_ON_NOTHING && p->layout->naming == QBFC_ONE_QUESTION)
        solution_hold(p, t);
    size_t rows = 1;
    if (solution_is_in_block(p) && p->segment.block->n <= QBFC_MAX_BITS)
        rows = p->segment.block->P;
    s->entries = (mpz_t *)malloc(rows * sizeof *s->entries);
    if (s->entries == NULL)
        qbfc_point_fail(p, QBFC_NO_MEMORY);
}

void qbfc_solution_clear(qbfc_solution *s)
{
    qbfc_point_clear(&s->p);
    while (s->known > 0)
        mpz_clear(s->entries[--s->known]);
    free(s->entries);
}

/* The place of H(i, T), or of the block's answer if i is 1 and no other entry is wanted. */
static mpz_ptr solution_slot(qbfc_solution *s, unsigned long i)
{
    qbfc_assert(i >= 1);
    while (s->known < i)
        mpz_init_set_si(s->entries[s->known++], -1);
    return s->entries[i - 1];
}

static mpz_srcptr solution_answer(qbfc_solution *s, unsigned long slot)
{
    mpz_ptr answer = solution_slot(s, slot);
    if (mpz_sgn(answer) < 0)
        qbfc_point_fail(&s->p, qbfc_block_answer(answer, &s->p, s->p.segment.block, s->effort));
    return answer;
}

/* H(i, T), where that is not idle. A last row that holds a truth moves only once. */
static mpz_srcptr solution_entry(qbfc_solution *s, unsigned long i)
{
    qbfc_point *p = &s->p;
    if (i == p->segment.block->P && p->segment.block->table()->has_quantifiers)
        return solution_answer(s, i);
    mpz_ptr entry = solution_slot(s, i);
    if (mpz_sgn(entry) < 0)
        qbfc_point_fail(p, qbfc_H(entry, p->machine, p->segment.block, i, p->T, s->effort));
    return entry;
}

/* The position past which terms are too small for the precision of `sum`, or for m. */
static long solution_horizon(const qbfc_solution *s, const qbfc_bounds *sum)
{
    long horizon = s->p.m == QBFC_EXACTLY ? LONG_MAX : (long)s->p.m + SOLUTION_GUARD_BITS;
    if (qbfc_bounds_is_zero(sum) || (s->strict && mpfr_equal_p(sum->lo, sum->hi)))
        return horizon;
    long relative = mpfr_get_prec(sum->lo) + 2 - qbfc_bounds_size(sum);
    return relative < horizon ? relative : horizon;
}

/* Adds something between 0 and 2^-position. */
static void solution_add_rest(qbfc_bounds *sum, long position)
{
    qbfc_bounds rest;
    qbfc_bounds_init(&rest, 8);
    qbfc_bounds_set_below(&rest, -position);
    qbfc_bounds_add(sum, &rest);
    qbfc_bounds_clear(&rest);
}

/* Whether the terms that are left, which add up to less than 2^(bits - position), are too small to
 * look at. If so, adds that bound. */
static bool solution_cut(const qbfc_solution *s, qbfc_bounds *sum, long position,
                         unsigned long bits)
{
    if (position - (long)bits + 2 <= solution_horizon(s, sum))
        return s->p.status != QBFC_OK;
    solution_add_rest(sum, position - (long)bits);
    return true;
}

/* Adds x 2^-position. */
static void solution_add(qbfc_bounds *sum, mpz_srcptr x, long position)
{
    if (mpz_sgn(x) == 0)
        return;
    qbfc_bounds term;
    qbfc_bounds_init(&term, (long)mpz_sizeinbase(x, 2));
    mpfr_set_z(term.lo, x, MPFR_RNDD);
    mpfr_set_z(term.hi, x, MPFR_RNDU);
    qbfc_bounds_shift(&term, -position);
    qbfc_bounds_add(sum, &term);
    qbfc_bounds_clear(&term);
}

/* Earlier answers that are not yet in the sum, as the bits of one integer that ends at 2^-last. One
 * addition then serves for many of them. */
typedef struct {
    mpz_t bits;
    unsigned long last;
} solution_answers;

static void solution_flush(qbfc_bounds *sum, solution_answers *pending)
{
    solution_add(sum, pending->bits, (long)pending->last);
    mpz_set_ui(pending->bits, 0);
}

/* After the first true answer, the sum is sure to need all those within its precision. */
static void solution_note_true(const qbfc_solution *s, const qbfc_bounds *sum,
                               solution_answers *pending, unsigned long position)
{
    if (position > pending->last) {
        pending->last = position;
        if (qbfc_bounds_is_zero(sum))
            pending->last += (unsigned long)mpfr_get_prec(sum->lo);
        if (s->p.m != QBFC_EXACTLY && pending->last > s->p.m + SOLUTION_GUARD_BITS)
            pending->last = s->p.m + SOLUTION_GUARD_BITS;
    }
    mpz_setbit(pending->bits, pending->last - position);
}

/* Whether answer k, which stands at 2^-position, is past a limit. */
static bool solution_is_out_of_reach(const qbfc_solution *s, unsigned long k,
                                     unsigned long position)
{
    bool may_never_end = s->earlier == ULONG_MAX && s->p.m == QBFC_EXACTLY;
    return position == QBFC_FAR || (may_never_end && k >= QBFC_MOST_ANSWERS);
}

/* Only a bound on the answers from `position` on is known. That cannot round an exact sum. */
static void solution_give_up(qbfc_solution *s, qbfc_bounds *sum, unsigned long position)
{
    if (s->strict && mpfr_equal_p(sum->lo, sum->hi))
        qbfc_point_fail(&s->p,
                        qbfc_past_limit("1,000 blocks of an endless tally, or " QBFC_LIMIT_OF_M));
    solution_add_rest(sum, (long)position - 1);
}

/* Takes in answer k. *position moves on to it from the one before. Returns whether later terms
 * still matter. */
static bool solution_add_answer(qbfc_solution *s, qbfc_bounds *sum, solution_answers *pending,
                                qbfc_point *earlier, unsigned long k, unsigned long *position)
{
    const qbfc_block *u = earlier->layout->stored_answer(earlier, k, position);
    qbfc_point_fail(&s->p, earlier->status);
    if (solution_is_out_of_reach(s, k, *position)) {
        solution_flush(sum, pending);
        solution_give_up(s, sum, *position);
        return false;
    }
    if (u == NULL)
        return false;
    if (*position > pending->last) {
        solution_flush(sum, pending);
        if (solution_cut(s, sum, (long)*position, 2))
            return false;
    }
    mpz_t truth;
    mpz_init(truth);
    qbfc_point_fail(&s->p, qbfc_block_answer(truth, earlier, u, s->effort));
    if (mpz_sgn(truth) > 0)
        solution_note_true(s, sum, pending, *position);
    mpz_clear(truth);
    return s->p.status == QBFC_OK;
}

/* Adds the answers of the earlier blocks. Returns whether later terms still matter. */
static bool solution_add_earlier(qbfc_solution *s, qbfc_bounds *sum)
{
    qbfc_point earlier;
    qbfc_point_init(&earlier, s->p.machine, QBFC_EXACTLY);
    solution_answers pending;
    mpz_init(pending.bits);
    pending.last = 0;
    unsigned long position = 0;
    bool goes_on = true;
    for (unsigned long k = 0; k < s->earlier && goes_on; k++)
        goes_on = solution_add_answer(s, sum, &pending, &earlier, k, &position);
    solution_flush(sum, &pending);
    mpz_clear(pending.bits);
    qbfc_point_clear(&earlier);
    return goes_on;
}

/* Adds the part of H + S(theta) G that is not whole: S(theta) on the way up, and on the way down
 * S(1 - theta), which goes with H - 1. It is worked out only to the bits that show. Returns G. */
static int solution_add_moving(qbfc_solution *s, qbfc_bounds *sum, long position, mpz_srcptr Y)
{
    qbfc_assert(s->p.row >= 0);
    qbfc_point *p = &s->p;
    int G = 0;
    qbfc_point_fail(p,
                    qbfc_table_G(&G, p->machine, p->segment.block, (unsigned long)p->row, p->T, Y));
    if (G == 0 || p->status != QBFC_OK)
        return 0;
    long hidden = qbfc_bounds_is_zero(sum) ? 0 : position + qbfc_bounds_size(sum) - 16;
    long precision = mpfr_get_prec(sum->lo) - (hidden > 0 ? hidden : 0);
    qbfc_bounds term;
    qbfc_bounds_init(&term, precision > 32 ? precision : 32);
    qbfc_point_fail(p, (G > 0 ? qbfc_step_value : qbfc_step_backward)(&term, p->step, &p->theta));
    qbfc_bounds_shift(&term, -position);
    qbfc_bounds_add(sum, &term);
    qbfc_bounds_clear(&term);
    return G;
}

/* For reports of progress: log2 of the cost of the last row that the precision needs, divided by
 * the cost of row i. A row that has not yet moved at column T costs nothing. */
static unsigned long solution_doublings(const qbfc_solution *s, const qbfc_bounds *sum,
                                        unsigned long i)
{
    const qbfc_point *p = &s->p;
    const qbfc_block *u = p->segment.block;
    long horizon = solution_horizon(s, sum);
    unsigned long wanted = i;
    unsigned long beyond = u->P + 1;
    while (wanted + 1 < beyond) {
        unsigned long j = (wanted + beyond) / 2;
        bool reached = qbfc_tools_for(u)->cost(u, j - 1) + j - 1 < mpz_sizeinbase(p->T, 2);
        if (reached && qbfc_digit_bits(p, j) <= horizon)
            wanted = j;
        else
            beyond = j;
    }
    return qbfc_tools_for(u)->cost(u, wanted) - qbfc_tools_for(u)->cost(u, i);
}

/* H(i, T) <= T fits `bits` bits with a bit to spare, or is at most 3; and each later row is at
 * least 16 times smaller than a unit of the one before. So rows i on add less than 2^bits units. */
static void solution_add_rows(qbfc_solution *s, qbfc_bounds *sum)
{
    qbfc_assert(s->p.segment.kind == QBFC_ON_BLOCK);
    qbfc_point *p = &s->p;
    const qbfc_table_kind *kind = p->segment.block->table();
    const qbfc_table_tools *tools = qbfc_tools_for(p->segment.block);
    mp_bitcnt_t lowest = mpz_scan1(p->T, 0);
    qbfc_row_progress progress;
    qbfc_row_progress_begin(&progress, s->effort);
    mpz_t digit;
    mpz_init(digit);
    for (unsigned long i = 1; i <= p->segment.block->P; i++) {
        long position = qbfc_digit_bits(p, i);
        unsigned long bits = kind->width(p->segment.block, i);
        unsigned long most = mpz_sizeinbase(p->T, 2) + 1;
        bool idle = tools->is_idle != NULL && tools->is_idle(p->segment.block, i, p->T, lowest);
        bool moves = (long)i - 1 == p->row;
        if (idle && !moves) {
            mpz_set_ui(digit, 0);
            continue;
        }
        if (solution_cut(s, sum, position, bits < most ? bits : most))
            break;
        int G = moves ? solution_add_moving(s, sum, position, digit) : 0;
        mpz_set_ui(digit, 0);
        if (!idle) {
            qbfc_row_progress_next(&progress, solution_doublings(s, sum, i));
            mpz_set(digit, solution_entry(s, i));
            qbfc_point_fail(p, qbfc_row_progress_done(&progress));
        }
        mpz_sub_ui(digit, digit, G < 0);
        solution_add(sum, digit, position);
        mpz_add_ui(digit, digit, G < 0);
    }
    mpz_clear(digit);
    qbfc_row_progress_end(&progress);
}

/* At the end of a block only its answer is left, which may be known without the formula. */
static void solution_add_block(qbfc_solution *s, qbfc_bounds *sum)
{
    qbfc_point *p = &s->p;
    unsigned long P = p->segment.block->P;
    bool ended = qbfc_number_cmp_si(&p->segment.s, 1, 0) == 0;
    unsigned long first = ended ? P : 1;
    long position = qbfc_digit_bits(p, first);
    if (solution_cut(s, sum, position, p->segment.block->table()->width(p->segment.block, first)))
        return;
    if (ended) {
        solution_add(sum, solution_answer(s, 1), position);
    } else if (qbfc_need_formula(p) == QBFC_OK) {
        qbfc_find_column(p);
        if (p->status == QBFC_OK)
            solution_add_rows(s, sum);
    }
}

/* On an amplifier h = L(u) 2^-x. This finds x = a (1 - s)^2 (1 + 2s) + kappa exactly, so that a
 * whole x gives an exact power. */
static void solution_exponent(qbfc_number *x, qbfc_point *p)
{
    qbfc_assert(p->segment.kind == QBFC_ON_AMPLIFIER);
    qbfc_number factor;
    qbfc_number_init(&factor);
    qbfc_number_set_z(x, p->segment.gain, 0);
    qbfc_number_set(&factor, &p->segment.s);
    qbfc_point_fail(p, qbfc_number_complement(&factor));
    qbfc_number_mul(x, x, &factor);
    qbfc_number_mul(x, x, &factor);
    qbfc_number_shift(&factor, 1);
    qbfc_number_neg(&factor);
    qbfc_point_fail(p, qbfc_number_add_si(&factor, 3, 0));
    qbfc_number_mul(x, x, &factor);
    qbfc_point_fail(p, qbfc_number_add_si(x, (long)p->segment.scale, 0));
    qbfc_number_clear(&factor);
}

/* An x that matters is below 2^63, so 72 more bits give it enough absolute accuracy. */
static void solution_add_power(qbfc_bounds *out, const qbfc_number *x)
{
    qbfc_bounds power;
    qbfc_bounds_init(&power, mpfr_get_prec(out->lo) + 72);
    qbfc_bounds_set_number(&power, x);
    qbfc_bounds_exp2_neg(&power);
    qbfc_bounds_add(out, &power);
    qbfc_bounds_clear(&power);
}

static void solution_amplified(qbfc_solution *s, qbfc_bounds *out)
{
    qbfc_point *p = &s->p;
    qbfc_number x;
    qbfc_number_init(&x);
    solution_exponent(&x, p);
    bool is_negligible =
        p->m != QBFC_EXACTLY && qbfc_number_cmp_si(&x, (long)p->m + SOLUTION_GUARD_BITS, 0) > 0;
    mpz_srcptr answer = !is_negligible && p->status == QBFC_OK ? solution_answer(s, 1) : NULL;
    if (answer != NULL && mpz_sgn(answer) != 0)
        solution_add_power(out, &x);
    qbfc_number_clear(&x);
}

static int solution_enclose(qbfc_bounds *out, void *context)
{
    qbfc_solution *s = (qbfc_solution *)context;
    qbfc_bounds_set_si(out, 0);
    if (s->p.status == QBFC_OK && (s->earlier == 0 || solution_add_earlier(s, out))) {
        if (s->p.segment.kind == QBFC_ON_AMPLIFIER)
            solution_amplified(s, out);
        else if (solution_is_in_block(&s->p))
            solution_add_block(s, out);
    }
    return s->p.status;
}

qbfc_real qbfc_solution_value(qbfc_solution *s)
{
    qbfc_real value = {solution_enclose, s};
    return value;
}
