/* y is held exactly, as whole digits, and g gets it rounded to a double. cell_method.c has the
 * argument for one cell; it needs only that both values of y lie on the same flat.
 *
 * Where row j >= 1 is active, we require that the digits before j are 0, that digit j is below
 * 2^44, and that the later ones add up to at most 3/32 of its unit. Rounding then moves y by less
 * than 2^-8 of a unit, and the flat reaches to 1/4.
 *
 * So y = 0 stands for y wherever no digit is read, or that digit is 0. g is first asked there, for
 * many cells at once.
 *
 * A stretch is run from y = 0, and accepted for the true y if that has no digit up to the stretch's
 * top row, and the rest is again at most 3/32 of that row's unit. The true y is then within 3/16
 * of the same whole digit in every cell, and g gives the same. So the order changes no bit. */
#include "tools/solve/solve.h"

#include "tools/system/system.h"

#include <math.h>

enum {
    STRETCH_CHUNK = 64, /* cells for one call of g on arrays */
    STRETCH_ROWS = 200,
    STRETCH_MOST_Q = 51,    /* a double names the middle of a cell */
    STRETCH_MOST_RHO = 1000 /* and holds the last digit's unit */
};

static const double stretch_slack = 3.0 / 32, stretch_batch_seconds = 0.02;

typedef struct {
    const qbfc_terrain *block;
    double width; /* of a cell */
    double unit[STRETCH_ROWS + 1];
    double gauge[STRETCH_ROWS]; /* turns g at the middle of row j's cell into -1, 0 or 1 */
} stretch_scale;

typedef struct {
    int64_t digit[STRETCH_ROWS + 1];
    double from[STRETCH_ROWS + 2]; /* the digits from this one on, added up */
} stretch_height;

static bool stretch_measure(stretch_scale *scale, const qbfc_terrain *s)
{
    const qbfc_fast_path *fast = s->machine->fast;
    if (s->whole == NULL || fast == NULL || fast->g == NULL || fast->g_array == NULL ||
        s->Q > STRETCH_MOST_Q || s->rows > STRETCH_ROWS ||
        qbfc_terrain_bits(s, s->rows) > STRETCH_MOST_RHO)
        return false;
    memset(scale, 0, sizeof *scale);
    scale->block = s;
    scale->width = qbfc_power_of_2(-(long)s->Q);
    for (unsigned long j = 0; j <= s->rows; j++)
        scale->unit[j] = qbfc_power_of_2(-qbfc_terrain_bits(s, j));
    for (unsigned long j = 0; j < s->rows; j++)
        scale->gauge[j] = scale->width / scale->unit[j + 1] / s->step->peak;
    return true;
}

static inline void stretch_add(stretch_height *y, const stretch_scale *scale, long j,
                               int64_t change)
{
    y->digit[j] += change;
    for (; j > 0; j--)
        y->from[j] = y->from[j + 1] + (double)y->digit[j] * scale->unit[j];
}

/* Whether the digits before `first` are 0, and those after j are small beside its unit. */
static inline bool stretch_is_flat(const stretch_height *y, const stretch_scale *scale, long first,
                                   long j)
{
    int64_t earlier = 0;
    for (long i = 1; i < first; i++)
        earlier |= y->digit[i];
    return earlier == 0 && labs(y->digit[j]) < 1L << 44 &&
           fabs(y->from[j + 1]) <= stretch_slack * scale->unit[j];
}

/* Crosses a cell of row j, given g(t, 0) at its middle. In doubt, it leaves y as it was. */
static inline bool stretch_cross(stretch_height *y, const stretch_scale *scale, long j, double t,
                                 double slope)
{
    if (j < 0 || j >= (long)scale->block->rows || (j > 0 && !stretch_is_flat(y, scale, j, j)))
        return false;
    if (y->digit[j] != 0)
        slope = scale->block->machine->fast->g(t, y->from[1]);
    if (qbfc_bits_of(slope) == 0)
        return true;
    double size = slope * scale->gauge[j];
    int change = (slope > 0) - (slope < 0);
    if (qbfc_is_nan(size) || fabs(size - change) > 0x1p-12)
        return false;
    stretch_add(y, scale, j + 1, change);
    return true;
}

/* Crosses the cells from T to `end`. Returns the last row that was active, at least 0; or -1. */
static long stretch_run(stretch_height *y, const stretch_scale *scale, uint64_t T, uint64_t end)
{
    const qbfc_terrain *s = scale->block;
    double t[STRETCH_CHUNK], slopes[STRETCH_CHUNK], zeros[STRETCH_CHUNK] = {0};
    long top = 0;
    while (T < end) {
        size_t count = end - T < STRETCH_CHUNK ? end - T : (size_t)STRETCH_CHUNK;
        for (int k = 0; k < STRETCH_CHUNK; k++)
            t[k] = ((double)(long)T + 0.5 + k) * scale->width;
        s->machine->fast->g_array(slopes, t, zeros, count);
        for (size_t k = 0; k < count; k++, T++) {
            qbfc_natural column = {T, NULL};
            long j = qbfc_active_row(s->machine, s->whole, column);
            if (j <= 0 && qbfc_bits_of(slopes[k]) == 0)
                continue;
            if (!stretch_cross(y, scale, j, t[k], slopes[k]))
                return -1;
            top = j > top ? j : top;
        }
    }
    return top;
}

/* ---- Batches ---- */

typedef struct {
    const stretch_scale *scale;
    qbfc_batch batch;
    qbfc_stretch *out;
    uint64_t taken; /* atomic */
} stretch_work;

static void *stretch_worker(void *context)
{
    stretch_work *w = (stretch_work *)context;
    for (uint64_t i; (i = __atomic_fetch_add(&w->taken, 1, __ATOMIC_RELAXED)) < w->batch.count;) {
        stretch_height y = {{0}, {0}};
        uint64_t T = w->batch.first + (i << w->batch.bits);
        long top = stretch_run(&y, w->scale, T + 1, T + (1UL << w->batch.bits));
        w->out[i].top = top;
        w->out[i].change = y.digit[top + 1];
        for (long j = 1; j <= top; j++)
            w->out[i].top = y.digit[j] == 0 ? w->out[i].top : -1;
    }
    return NULL;
}

void qbfc_run_batch(qbfc_stretch *out, const qbfc_machine *machine, const qbfc_batch *batch)
{
    for (uint64_t i = 0; i < batch->count; i++)
        out[i].top = out[i].change = -1;
    qbfc_terrain s;
    if (qbfc_terrain_init(&s, machine) != QBFC_OK)
        return;
    stretch_scale scale;
    stretch_work work = {&scale, *batch, out, 0};
    MPFR_DECL_INIT(zero, 2);
    mpfr_set_zero(zero, 1);
    if (qbfc_terrain_at(&s, zero) == QBFC_OK && stretch_measure(&scale, &s))
        stretch_worker(&work);
    qbfc_terrain_clear(&s);
}

/* Each rank takes an equal share from the end, and the threads here take the rest. */
static void stretch_share(stretch_work *w, const qbfc_workers *workers, pthread_t *threads,
                          unsigned long count)
{
    uint64_t share = w->batch.count / (count + workers->ranks);
    unsigned long ranks = share > 0 ? workers->ranks : 0;
    w->batch.count -= ranks * share;
    for (unsigned long k = 0; k < ranks; k++) {
        qbfc_batch part = {w->batch.first + ((w->batch.count + k * share) << w->batch.bits),
                           w->batch.bits, share};
        workers->send(k + 1, &part);
    }
    unsigned long started =
        qbfc_start_threads(threads, share > 0 ? count - 1 : 0, stretch_worker, w);
    stretch_worker(w);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    for (unsigned long k = 0; k < ranks; k++)
        workers->collect(k + 1, w->out + w->batch.count + k * share, share);
}

/* Moves *T over the stretches that hold for the true y. Returns whether all do. */
static bool stretch_accept(stretch_height *y, uint64_t *T, const stretch_work *w, uint64_t count)
{
    for (const qbfc_stretch *each = w->out; each < w->out + count; each++) {
        if (stretch_run(y, w->scale, *T, *T + 1) < 0)
            return false;
        ++*T;
        if (each->top < 0 ||
            (each->top > 0 && !stretch_is_flat(y, w->scale, each->top + 1, each->top)))
            return false;
        stretch_add(y, w->scale, each->top + 1, each->change);
        *T += (1UL << w->batch.bits) - 1;
    }
    return true;
}

/* A batch grows until it takes long enough to be worth sharing, so that the watch hears often
 * whatever a call of g costs. */
static int stretch_lead(stretch_height *y, uint64_t *T, uint64_t end, const stretch_scale *scale,
                        qbfc_ivp *p)
{
    static const qbfc_workers alone = {1, 0, NULL, NULL};
    const qbfc_workers *workers = p->workers != NULL ? p->workers : &alone;
    unsigned long threads = workers->threads ? workers->threads : workers->ranks ? 1 : qbfc_cores();
    uint64_t most = QBFC_STRETCHES_EACH * (threads + workers->ranks), count = 1, bits = 0;
    qbfc_stretch *out = (qbfc_stretch *)malloc(most * sizeof *out);
    pthread_t *started = (pthread_t *)malloc(threads * sizeof *started);
    int status = QBFC_OK;
    for (bool good = out != NULL && started != NULL; good && status == QBFC_OK && *T < end;) {
        stretch_work w = {scale, {*T, bits, count}, out, 0};
        while (w.batch.bits > 0 &&
               (*T % (1UL << w.batch.bits) != 0 || end - *T < 1UL << w.batch.bits))
            w.batch.bits--, w.batch.count = 1;
        if (w.batch.count > (end - *T) >> w.batch.bits)
            w.batch.count = (end - *T) >> w.batch.bits;
        uint64_t taken = w.batch.count;
        double began = qbfc_now();
        stretch_share(&w, workers, started, threads);
        good = stretch_accept(y, T, &w, taken);
        if (taken == count && w.batch.bits == bits && qbfc_now() - began < stretch_batch_seconds) {
            if (bits < 4 || count == most)
                bits += bits < 8 || threads + workers->ranks > 1; /* alone, that is long enough */
            else
                count = 2 * count < most ? 2 * count : most;
        }
        p->done += (double)(*T - w.batch.first);
        status = qbfc_ivp_tick(p, (long)(*T - w.batch.first));
    }
    free(out);
    free(started);
    return status;
}

/* ---- To and from MPFR ---- */

/* False unless y is a sum of whole digits. */
static bool stretch_split(stretch_height *y, const stretch_scale *scale, mpfr_srcptr value)
{
    mpfr_t rest;
    mpfr_init2(rest, mpfr_get_prec(value));
    mpfr_set(rest, value, MPFR_RNDN);
    bool good = mpfr_sgn(rest) >= 0;
    for (long j = 1; good && j <= (long)scale->block->rows; j++) {
        mpfr_mul_d(rest, rest, scale->unit[j - 1] / scale->unit[j], MPFR_RNDN);
        good = mpfr_cmp_d(rest, 0x1p52) < 0;
        stretch_add(y, scale, j, good ? mpfr_get_si(rest, MPFR_RNDZ) : 0);
        mpfr_frac(rest, rest, MPFR_RNDN);
    }
    good = good && mpfr_zero_p(rest);
    mpfr_clear(rest);
    return good;
}

static void stretch_join(mpfr_ptr value, const stretch_height *y, const stretch_scale *scale)
{
    const qbfc_terrain *s = scale->block;
    MPFR_DECL_INIT(term, 64);
    mpfr_set_prec(value, qbfc_terrain_bits(s, s->rows) + 64);
    mpfr_set_zero(value, 1);
    for (unsigned long j = 1; j <= s->rows; j++) {
        mpfr_set_si_2exp(term, y->digit[j], -qbfc_terrain_bits(s, j), MPFR_RNDN);
        mpfr_add(value, value, term, MPFR_RNDN);
    }
}

int qbfc_cross_stretches(const qbfc_terrain *s, qbfc_ivp *p)
{
    stretch_scale scale;
    stretch_height y = {{0}, {0}};
    if (p->f != s->machine->own_g_mpfr || !stretch_measure(&scale, s) ||
        !stretch_split(&y, &scale, p->y))
        return QBFC_OK;
    uint64_t T = (uint64_t)(mpfr_get_d(p->t, MPFR_RNDZ) / scale.width);
    uint64_t end = (uint64_t)(mpfr_get_d(p->end, MPFR_RNDZ) / scale.width);
    if (mpfr_cmp_ui_2exp(p->t, T, -(long)s->Q) != 0)
        return QBFC_OK;
    int status = stretch_lead(&y, &T, end, &scale, p);
    stretch_join(p->y, &y, &scale);
    mpfr_set_prec(p->t, 64);
    mpfr_set_ui_2exp(p->t, T, -(long)s->Q, MPFR_RNDN);
    return status;
}
