/* MPFR's exponent range and flags belong to the caller, and to one thread. */
#include "machine/numbers/numbers.h"

#include <pthread.h>
#include <unistd.h>

/* MPFR keeps pi and ln 2 per thread, and leaks them unless that thread frees them. A caller of
 * qbf_g need not know that MPFR is there, so a key's destructor does it. The key is written only
 * when the runtime is loaded, and deleted when it is unloaded.
 *
 * Each loaded machine has its own runtime, and a process has few keys. So the last quarter of them
 * is left to others, and a runtime without one frees the caches after each call. */
static pthread_key_t range_key;
static bool range_has_key;

static void range_thread_ends(void *unused)
{
    (void)unused;
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

__attribute__((constructor)) static void range_load(void)
{
    range_has_key = pthread_key_create(&range_key, range_thread_ends) == 0;
    if (range_has_key && (long)range_key >= sysconf(_SC_THREAD_KEYS_MAX) / 4 * 3) {
        pthread_key_delete(range_key);
        range_has_key = false;
    }
}

__attribute__((destructor)) static void range_unload(void)
{
    if (range_has_key)
        pthread_key_delete(range_key);
}

qbfc_range qbfc_range_widen(void)
{
    qbfc_range caller = {mpfr_get_emin(), mpfr_get_emax(), mpfr_flags_save()};
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    if (range_has_key)
        pthread_setspecific(range_key, &range_key);
    return caller;
}

void qbfc_range_restore(qbfc_range caller)
{
    if (!range_has_key)
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    mpfr_set_emin(caller.emin);
    mpfr_set_emax(caller.emax);
    mpfr_flags_restore(caller.flags, MPFR_FLAGS_ALL);
}

void qbfc_copy_exactly(mpfr_ptr out, mpfr_srcptr x)
{
    if (mpfr_get_prec(out) < mpfr_min_prec(x))
        mpfr_set_prec(out, mpfr_min_prec(x));
    mpfr_set(out, x, MPFR_RNDN);
}

int qbfc_breakpoint_exactly(int (*next)(mpfr_ptr, mpfr_srcptr), mpfr_ptr out, mpfr_srcptr t)
{
    qbfc_assert(out != t);
    int status = next(out, t);
    while (status == QBFC_TOO_FEW_BITS && mpfr_get_prec(out) <= QBFC_MAX_BITS) {
        mpfr_set_prec(out, 2 * mpfr_get_prec(out));
        status = next(out, t);
    }
    return status;
}
