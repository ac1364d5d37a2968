/* Shares out stretches among threads and ranks, a batch at a time, and accepts their results in
 * order. stretch.c says why that gives what one thread would. */
#include "tools/solve/solve.h"

/* Starting a thread takes some 40 microseconds, so with many of them a batch must last longer. */
static const double batch_seconds = 0.02, batch_seconds_per_thread = 0.0004;

/* log2 of the length of a stretch: the least that is useful, and the most on one thread. */
enum { BATCH_FIRST_BITS = 4, BATCH_BITS_ALONE = 8 };

typedef struct {
    const qbfc_digit_scale *scale;
    qbfc_batch batch;
    qbfc_stretch *out;
    uint64_t taken; /* atomic */
} batch_work;

static void *batch_worker(void *context)
{
    batch_work *w = (batch_work *)context;
    for (uint64_t i; (i = __atomic_fetch_add(&w->taken, 1, __ATOMIC_RELAXED)) < w->batch.count;) {
        qbfc_digits y = {{0}, {0}};
        uint64_t T = w->batch.first + (i << w->batch.bits);
        long top = qbfc_stretch_run(&y, w->scale, T + 1, T + (1UL << w->batch.bits));
        w->out[i].top = top;
        w->out[i].change = y.digit[top + 1];
        for (long j = 1; j <= top; j++)
            if (y.digit[j] != 0)
                w->out[i].top = -1;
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
    qbfc_digit_scale scale;
    batch_work work = {&scale, *batch, out, 0};
    MPFR_DECL_INIT(zero, 2);
    mpfr_set_zero(zero, 1);
    if (qbfc_terrain_at(&s, zero) == QBFC_OK && qbfc_stretch_measure(&scale, &s))
        batch_worker(&work);
    qbfc_terrain_clear(&s);
}

/* Each rank takes an equal share from the end, and the threads here take the rest. */
static void batch_share(batch_work *w, const qbfc_workers *workers, pthread_t *threads,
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
    unsigned long started = qbfc_start_threads(threads, share > 0 ? count - 1 : 0, batch_worker, w);
    batch_worker(w);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    for (unsigned long k = 0; k < ranks; k++)
        workers->collect(k + 1, w->out + w->batch.count + k * share, share);
}

/* Whether the plain method, too, takes y from `before` in column T to `after` in column `end`. */
static bool batch_agrees_with_plain(const qbfc_digit_scale *scale, const qbfc_digits *before,
                                    uint64_t T, const qbfc_digits *after, uint64_t end)
{
    const qbfc_terrain *s = scale->block;
    qbfc_ivp p;
    qbfc_ivp_init(&p, qbfc_terrain_bits(s, s->P), NULL);
    p.f = s->machine->g_mpfr;
    p.next_breakpoint = s->machine->next_breakpoint_mpfr;
    mpfr_set_prec(p.t, 64);
    mpfr_set_prec(p.end, 64);
    mpfr_set_ui_2exp(p.t, T, -(long)s->Q, MPFR_RNDN);
    mpfr_set_ui_2exp(p.end, end, -(long)s->Q, MPFR_RNDN);
    qbfc_stretch_join(p.y, before, scale);
    qbfc_collocation fallback;
    qbfc_collocation_init(&fallback, p.bits);
    int status = qbfc_cell_method(s, &fallback, &p);
    mpfr_t fast;
    mpfr_init2(fast, 64);
    qbfc_stretch_join(fast, after, scale);
    bool agrees = status != QBFC_OK || mpfr_equal_p(fast, p.y); /* It may have lacked memory. */
    mpfr_clear(fast);
    qbfc_collocation_clear(&fallback);
    qbfc_ivp_clear(&p);
    return agrees;
}

/* Moves y and *T over one stretch of 2^bits cells, if its result holds for the true y. */
static bool batch_accept_one(qbfc_digits *y, uint64_t *T, const qbfc_stretch *stretch,
                             const qbfc_digit_scale *scale, uint64_t bits)
{
    if (qbfc_stretch_run(y, scale, *T, *T + 1) < 0)
        return false;
    ++*T;
    if (stretch->top < 0)
        return false;
    if (stretch->top > 0 && !qbfc_stretch_is_flat(y, scale, stretch->top + 1, stretch->top))
        return false;
    qbfc_stretch_add(y, scale, stretch->top + 1, stretch->change);
    *T += (1UL << bits) - 1;
    return true;
}

/* Returns whether all the stretches hold. A checked build runs a batch's first one again, on the
 * plain path, unless that is long. */
static bool batch_accept(qbfc_digits *y, uint64_t *T, const qbfc_stretch *stretches,
                         const qbfc_digit_scale *scale, qbfc_batch batch)
{
    uint64_t done = 0;
    if (batch.bits <= BATCH_BITS_ALONE && qbfc_is_comparison_due()) {
        const qbfc_digits before = *y;
        if (!batch_accept_one(y, T, &stretches[done++], scale, batch.bits))
            return false;
        qbfc_assert(batch_agrees_with_plain(scale, &before, batch.first, y, *T));
    }
    for (; done < batch.count; done++)
        if (!batch_accept_one(y, T, &stretches[done], scale, batch.bits))
            return false;
    return true;
}

/* The largest batch up to the wanted size that starts at T and ends by `end`. A stretch must start
 * at a multiple of its own length. */
static qbfc_batch batch_fit(qbfc_batch wanted, uint64_t T, uint64_t end)
{
    qbfc_batch batch = {T, wanted.bits, wanted.count};
    while (batch.bits > 0 && (T % (1UL << batch.bits) != 0 || end - T < 1UL << batch.bits)) {
        batch.bits--;
        batch.count = 1;
    }
    if (batch.count > (end - T) >> batch.bits)
        batch.count = (end - T) >> batch.bits;
    return batch;
}

/* Doubles a batch: first its stretches up to a useful length, then their number up to `most`, and
 * then their length again. */
static void batch_grow(qbfc_batch *batch, uint64_t most, bool is_shared)
{
    if (batch->bits >= BATCH_FIRST_BITS && batch->count < most)
        batch->count = 2 * batch->count < most ? 2 * batch->count : most;
    else if (batch->bits < BATCH_BITS_ALONE || is_shared)
        batch->bits++;
}

static unsigned long batch_threads(const qbfc_workers *workers)
{
    if (workers->threads > 0)
        return workers->threads;
    return workers->ranks > 0 ? 1 : qbfc_cores();
}

/* A batch grows until it takes long enough to be worth sharing, so that the watch hears often
 * whatever a call of g costs. */
static int batch_lead(qbfc_digits *y, uint64_t *T, uint64_t end, const qbfc_digit_scale *scale,
                      qbfc_ivp *p)
{
    static const qbfc_workers alone = {1, 0, NULL, NULL};
    const qbfc_workers *workers = p->workers != NULL ? p->workers : &alone;
    unsigned long threads = batch_threads(workers);
    uint64_t most = QBFC_STRETCHES_EACH * (threads + workers->ranks);
    qbfc_stretch *out = (qbfc_stretch *)malloc(most * sizeof *out);
    pthread_t *started = (pthread_t *)malloc(threads * sizeof *started);
    double enough_seconds = batch_seconds + batch_seconds_per_thread * (double)threads;
    qbfc_batch wanted = {0, 0, 1};
    int status = QBFC_OK;
    bool goes_on = out != NULL && started != NULL;
    while (goes_on && status == QBFC_OK && *T < end) {
        qbfc_batch batch = batch_fit(wanted, *T, end);
        batch_work w = {scale, batch, out, 0};
        double began = qbfc_now();
        batch_share(&w, workers, started, threads);
        goes_on = batch_accept(y, T, out, scale, batch);
        bool was_whole = batch.count == wanted.count && batch.bits == wanted.bits;
        if (was_whole && qbfc_now() - began < enough_seconds)
            batch_grow(&wanted, most, threads + workers->ranks > 1);
        p->done += (double)(*T - batch.first);
        status = qbfc_ivp_tick(p, (long)(*T - batch.first));
    }
    free(out);
    free(started);
    return status;
}

int qbfc_cross_stretches(const qbfc_terrain *s, qbfc_ivp *p)
{
    qbfc_digit_scale scale;
    qbfc_digits y = {{0}, {0}};
    if (p->f != s->machine->original_mpfr || !qbfc_stretch_measure(&scale, s) ||
        !qbfc_stretch_split(&y, &scale, p->y))
        return QBFC_OK;
    uint64_t T = (uint64_t)(mpfr_get_d(p->t, MPFR_RNDZ) / scale.width);
    uint64_t end = (uint64_t)(mpfr_get_d(p->end, MPFR_RNDZ) / scale.width);
    if (mpfr_cmp_ui_2exp(p->t, T, -(long)s->Q) != 0)
        return QBFC_OK;
    int status = batch_lead(&y, &T, end, &scale, p);
    qbfc_stretch_join(p->y, &y, &scale);
    mpfr_set_prec(p->t, 64);
    mpfr_set_ui_2exp(p->t, T, -(long)s->Q, MPFR_RNDN);
    return status;
}
