/* Shares out stretches among threads and ranks, a batch at a time, and accepts their results in
 * order. stretch.c says why that gives what one thread would. */
#include "tools/solve/solve.h"

/* Starting a thread takes some 40 microseconds, so with many of them a batch must last longer. */
static const double batch_seconds = 0.02, batch_seconds_per_thread = 0.0004;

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

/* Moves *T over the stretches that hold for the true y. Returns whether all do. */
static bool batch_accept(qbfc_digits *y, uint64_t *T, const batch_work *w, uint64_t count)
{
    for (const qbfc_stretch *each = w->out; each < w->out + count; each++) {
        if (qbfc_stretch_run(y, w->scale, *T, *T + 1) < 0)
            return false;
        ++*T;
        if (each->top < 0 ||
            (each->top > 0 && !qbfc_stretch_is_flat(y, w->scale, each->top + 1, each->top)))
            return false;
        qbfc_stretch_add(y, w->scale, each->top + 1, each->change);
        *T += (1UL << w->batch.bits) - 1;
    }
    return true;
}

/* A batch grows until it takes long enough to be worth sharing, so that the watch hears often
 * whatever a call of g costs. */
static int batch_lead(qbfc_digits *y, uint64_t *T, uint64_t end, const qbfc_digit_scale *scale,
                      qbfc_ivp *p)
{
    static const qbfc_workers alone = {1, 0, NULL, NULL};
    const qbfc_workers *workers = p->workers != NULL ? p->workers : &alone;
    unsigned long threads = workers->threads ? workers->threads : workers->ranks ? 1 : qbfc_cores();
    uint64_t most = QBFC_STRETCHES_EACH * (threads + workers->ranks), count = 1, bits = 0;
    qbfc_stretch *out = (qbfc_stretch *)malloc(most * sizeof *out);
    pthread_t *started = (pthread_t *)malloc(threads * sizeof *started);
    double enough_seconds = batch_seconds + batch_seconds_per_thread * (double)threads;
    int status = QBFC_OK;
    for (bool good = out != NULL && started != NULL; good && status == QBFC_OK && *T < end;) {
        batch_work w = {scale, {*T, bits, count}, out, 0};
        while (w.batch.bits > 0 &&
               (*T % (1UL << w.batch.bits) != 0 || end - *T < 1UL << w.batch.bits))
            w.batch.bits--, w.batch.count = 1;
        if (w.batch.count > (end - *T) >> w.batch.bits)
            w.batch.count = (end - *T) >> w.batch.bits;
        uint64_t taken = w.batch.count;
        double began = qbfc_now();
        batch_share(&w, workers, started, threads);
        good = batch_accept(y, T, &w, taken);
        if (taken == count && w.batch.bits == bits && qbfc_now() - began < enough_seconds) {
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
