/* The steps that a generated file's oracle machine is made of. It evaluates g at the names'
 * answers, and g is continuous, so it does not matter on which side of an edge they fall. In units
 * of 2^-m the errors are at most: 1/8 from t, 1/8 from y, 1/16 from negligible segments and 1/16
 * from the arithmetic. That is below 1/2, so the nearest integer is the floor or the ceiling, and
 * is 2^m g itself when that is whole. */
#include "machine/machine.h"

/* Questions up to this length are put as the generated file asks. */
#define ORACLE_LONG (1UL << 20)

struct qbfc_oracle {
    qbfc_point point; /* at the last answers */
    qbfc_name t_name, y_name;
    unsigned long t_bits; /* of the last answer for t */
    bool is_located;      /* the point's segment is that of this answer, and its cell is empty */
    bool ignores_y;       /* that answer put t in a cell where y does not matter */
};

static long oracle_max(long a, long b)
{
    return a > b ? a : b;
}

/* Locates one end of what t's last answer leaves open. */
static void oracle_look(qbfc_oracle *o, long side)
{
    qbfc_point *p = &o->point;
    o->is_located = false;
    qbfc_point_fail(p, qbfc_number_add_si(&p->t, side, -(long)o->t_bits));
    qbfc_locate(p);
    qbfc_point_fail(p, qbfc_number_add_si(&p->t, -side, -(long)o->t_bits));
}

/* log2 of a bound on |dg/dt| where this row is active, from |S''| < 16; rows only get flatter. On
 * an amplifier it is at most 6 4^shift a ln 2 / 2^kappa. */
static long oracle_slope_in_t(const qbfc_point *p, long row)
{
    long common = 2 * (long)p->segment.shift;
    if (p->segment.kind == QBFC_ON_AMPLIFIER)
        return common - (long)p->segment.scale + 3 + (long)mpz_sizeinbase(p->segment.gain, 2);
    if (p->segment.kind == QBFC_ON_NOTHING || row < 0)
        return -(long)QBFC_MAX_M;
    return common + 4 + 2 * (long)p->segment.block->Q - qbfc_digit_bits(p, (unsigned long)row + 1);
}

/* log2 of a Lipschitz constant, or of half of one where G changes sign: 2^shift times
 * 2^-(lambda+2), or times (3/2) a ln 2. */
static long oracle_slope_in_y(const qbfc_point *p)
{
    if (p->segment.kind == QBFC_ON_AMPLIFIER)
        return (long)p->segment.shift + 1 + (long)mpz_sizeinbase(p->segment.gain, 2);
    return p->segment.kind == QBFC_ON_BLOCK
               ? (long)p->segment.shift - qbfc_lambda(p->segment.block) - 2
               : 0;
}

static long oracle_steepness_here(const qbfc_point *p)
{
    return oracle_max(0, oracle_max(oracle_slope_in_t(p, 0), oracle_slope_in_y(p)));
}

static void oracle_locate(qbfc_oracle *o)
{
    if (!o->is_located)
        qbfc_locate(&o->point);
    o->is_located = true;
}

/* Whether both ends of what t's last answer leaves open lie on the segment of the answer itself.
 * They do if they are within 2^-30 of it in the segment's own time, and it is further from the
 * ends. */
static bool oracle_is_inside_segment(const qbfc_oracle *o)
{
    const qbfc_segment *segment = &o->point.segment;
    return o->t_bits >= segment->shift + 30 && qbfc_number_cmp_si(&segment->s, 1, -30) > 0 &&
           qbfc_number_cmp_si(&segment->s, (1L << 30) - 1, -30) < 0;
}

unsigned long qbfc_steepness(qbfc_oracle *o)
{
    oracle_locate(o);
    if (oracle_is_inside_segment(o))
        return (unsigned long)oracle_steepness_here(&o->point);
    long steepest = 0;
    for (long side = -1; side <= 1; side += 2) {
        oracle_look(o, side);
        steepest = oracle_max(steepest, oracle_steepness_here(&o->point));
    }
    return (unsigned long)steepest;
}

static void oracle_question(qbfc_oracle *o, unsigned long bits)
{
    qbfc_point *p = &o->point;
    if (p->status != QBFC_OK || bits <= o->t_bits)
        return;
    o->t_bits = bits;
    o->is_located = false;
    p->status = bits > QBFC_MAX_BITS ? QBFC_TOO_LARGE : qbfc_number_ask(&p->t, o->t_name, bits);
}

/* Whether all that t's last answer leaves open lies in one cell. If so, p is located there. */
static bool oracle_knows_cell(qbfc_oracle *o)
{
    qbfc_point *p = &o->point;
    oracle_look(o, -1);
    unsigned long depth = qbfc_cell_depth(p);
    /* Only an answer on an edge can have its two neighbours in different cells. */
    if (p->status != QBFC_OK || depth >= o->t_bits || p->t.e >= -(long)depth)
        return p->status == QBFC_OK &&
               (qbfc_number_sign(&p->t) < 0 || qbfc_number_cmp_si(&p->t, 1, 0) > 0);
    qbfc_locate(p);
    if (p->segment.kind == QBFC_ON_BLOCK)
        qbfc_find_column(p);
    return true;
}

void qbfc_ask_t(qbfc_oracle *o, unsigned long bits)
{
    qbfc_point *p = &o->point;
    for (unsigned long probe = ORACLE_LONG; probe < bits && p->status == QBFC_OK; probe *= 2) {
        oracle_question(o, probe);
        if (oracle_knows_cell(o)) {
            long enough = oracle_max(0, (long)p->m + 3 + oracle_slope_in_t(p, p->row));
            bits = (unsigned long)enough < bits ? (unsigned long)enough : bits;
            o->ignores_y = p->segment.kind != QBFC_ON_AMPLIFIER && p->row <= 0;
            break;
        }
    }
    oracle_question(o, bits);
}

/* It asks in steps of 2^26 bits, and fails if y is so large that its last answer would pass 2^27
 * bits. */
void qbfc_ask_y(qbfc_oracle *o, unsigned long bits)
{
    qbfc_point *p = &o->point;
    unsigned long asked = 0;
    while (p->status == QBFC_OK && !o->ignores_y && asked < bits) {
        asked = bits - asked > QBFC_MAX_BITS ? asked + QBFC_MAX_BITS : bits;
        p->status = qbfc_number_ask(&p->y, o->y_name, asked);
        if (qbfc_number_sign(&p->y) != 0 && asked < bits &&
            qbfc_number_size(&p->y) + (long)bits > 2 * QBFC_MAX_BITS)
            qbfc_point_fail(p, QBFC_TOO_LARGE);
    }
}

qbfc_cell *qbfc_cell_of(qbfc_oracle *o)
{
    oracle_locate(o);
    o->is_located = false;
    return qbfc_find_cell(&o->point);
}

static bool oracle_agrees_with_plain(mpz_srcptr fast, qbfc_point *p)
{
    mpz_t plain;
    mpz_init(plain);
    bool agrees = qbfc_point_integer(plain, p) != QBFC_OK || mpz_cmp(plain, fast) == 0;
    mpz_clear(plain);
    return agrees;
}

int qbfc_nearest_integer(mpz_ptr answer, unsigned long m, qbfc_oracle *o)
{
    qbfc_point *p = &o->point;
    qbfc_point_fail(p, qbfc_cell_status(&p->cell));
    p->m = m;
    const qbfc_parts *parts = p->machine->parts;
    if (parts->fast_integer == NULL || !parts->fast_integer(answer, p))
        return qbfc_point_integer(answer, p);
    qbfc_assert(!qbfc_is_comparison_due() || oracle_agrees_with_plain(answer, p));
    return QBFC_OK;
}

int qbfc_g_oracle(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t,
                  qbfc_name y)
{
    if (qbfc_is_stale(machine))
        return QBFC_BAD_TABLE;
    if (m > QBFC_MAX_M)
        return qbfc_past_limit(QBFC_LIMIT_OF_M);
    qbfc_oracle o;
    qbfc_point_init(&o.point, machine, m);
    o.t_name = t;
    o.y_name = y;
    o.t_bits = 0;
    o.is_located = false;
    o.ignores_y = false;
    int status = machine->parts->oracle(&o, out, m);
    qbfc_point_clear(&o.point);
    return status;
}
