/* Eight threads call every entry of two machines at once, and must get what one thread got.
 * `one` is the paper's example; `two` is amplified, and so takes the plain paths. */
#include "one.h"
#include "two.h"

#include <pthread.h>

enum { THREADS = 8, POINTS = 96, ENTRIES = 9 };

typedef struct {
    double values[POINTS][ENTRIES];
} results;

static int ask(mpz_ptr out, unsigned long m, void *x)
{
    MPFR_DECL_INIT(scaled, 200);
    mpfr_mul_2ui(scaled, x, m, MPFR_RNDN);
    mpfr_get_z(out, scaled, MPFR_RNDD);
    return 0;
}

static void *call_everything(void *into)
{
    mpfr_t t, y, a, b;
    mpz_t z;
    mpfr_inits2(200, t, y, a, b, (mpfr_ptr)NULL);
    mpz_init(z);
    for (int i = 0; i < POINTS; i++) {
        double *value = ((results *)into)->values[i], time = (i + 0.3) / POINTS;
        mpfr_set_d(t, time, MPFR_RNDN);
        two_h_mpfr(y, t, MPFR_RNDN);
        value[0] = mpfr_get_d(y, MPFR_RNDN);
        two_g_mpfr(a, t, y, MPFR_RNDN);
        value[1] = mpfr_get_d(a, MPFR_RNDN);
        one_g_mpfr(a, t, y, MPFR_RNDN);
        value[2] = mpfr_get_d(a, MPFR_RNDN);
        two_g_enclose(a, b, t, t, y, y);
        value[3] = mpfr_get_d(b, MPFR_RNDN);
        one_g_oracle(z, 60, (qbfc_name){ask, t}, (qbfc_name){ask, y});
        value[4] = mpz_get_d(z);
        one_h_oracle(z, 60, (qbfc_name){ask, t});
        value[5] = mpz_get_d(z);
        value[6] = one_g(time, one_h(time)) + two_g(time, two_h(time));
        value[7] = one_next_breakpoint(time) + two_next_breakpoint(time);
        mpz_set_si(z, i % 32);
        value[8] = one_G(0, z, 0) + two_G(1, z, 2);
    }
    mpfr_clears(t, y, a, b, (mpfr_ptr)NULL);
    mpz_clear(z);
    return NULL; /* without freeing MPFR's caches: the runtime sees to that */
}

int main(void)
{
    static results alone, together[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        if (pthread_create(&threads[i], NULL, call_everything, &together[i]) != 0)
            return 2;
    }
    call_everything(&alone);
    int differences = 0;
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        for (int k = 0; k < POINTS * ENTRIES; k++)
            differences += alone.values[k / ENTRIES][k % ENTRIES] !=
                           together[i].values[k / ENTRIES][k % ENTRIES];
    }
    printf("%d differences; h(1) = %a and %a\n", differences, one_h(1), two_h(1));
    return 0;
}
