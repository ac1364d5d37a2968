/* H for a table of the user's, which has no closed form and so comes from the recurrence. Evenly
 * spaced columns are remembered on the way, and so is the last one. To go back to a column then
 * takes fewer steps than that spacing. */
#include "common/watch.h"
#include "tools/exact/exact.h"

enum { RECURRENCE_MEMO_BYTES = 1 << 22, RECURRENCE_COLUMNS_PER_LOOK = 1 << 16 };

/* A column is P + 1 digits. The current one follows this struct, and then the remembered ones. */
struct qbfc_memo {
    unsigned long T;            /* of the current column */
    unsigned long space, known; /* columns 0, space, ..., (known - 1) space are remembered */
    unsigned long most;
    bool is_in_use;
};

/* Goes back to column 0, which is all zeros. */
static void recurrence_forget(struct qbfc_memo *memo, size_t size)
{
    memset(memo + 1, 0, size);
    memo->T = 0;
    memo->space = 64;
    memo->known = 1;
}

static struct qbfc_memo *recurrence_memo(const qbfc_block *u)
{
    if (u->derived->memo != NULL)
        return u->derived->memo;
    unsigned long most = RECURRENCE_MEMO_BYTES / (u->P + 1) + 1;
    struct qbfc_memo *memo = (struct qbfc_memo *)calloc(1, sizeof *memo + (most + 1) * (u->P + 1));
    if (memo != NULL) {
        recurrence_forget(memo, u->P + 1);
        memo->most = most;
    }
    return u->derived->memo = memo;
}

/* When there is no room for another, every second column is forgotten. */
static void recurrence_remember(struct qbfc_memo *memo, size_t size)
{
    qbfc_assert(memo->known >= 1 && memo->known <= memo->most);
    unsigned char *H = (unsigned char *)(memo + 1);
    unsigned char *columns = H + size;
    if (memo->T == memo->known * memo->space && memo->known == memo->most) {
        memo->known = (memo->known + 1) / 2;
        memo->space *= 2;
        for (unsigned long k = 1; k < memo->known; k++)
            memcpy(columns + k * size, columns + 2 * k * size, size);
    }
    if (memo->T == memo->known * memo->space && memo->known < memo->most)
        memcpy(columns + memo->known++ * size, H, size);
}

static int recurrence_advance(struct qbfc_memo *memo, const qbfc_block *u,
                              const qbfc_machine *machine)
{
    unsigned char *H = (unsigned char *)(memo + 1);
    mpz_t T, Y;
    mpz_roinit_n(T, &memo->T, 1);
    long j = qbfc_row_at(machine, u, T);
    if (j >= 0) {
        mp_limb_t digit = H[j];
        int G;
        int status = qbfc_table_G(&G, machine, u, (unsigned long)j, T, mpz_roinit_n(Y, &digit, 1));
        if (status == QBFC_OK && (H[j + 1] + G < 0 || H[j + 1] + G > 3))
            status = qbfc_bad_table("H is %d in row %ld, column %lu; it must stay within 0 to 3",
                                    H[j + 1] + G, j + 1, (memo->T >> qbfc_slot_bits(u)) + 1);
        if (status != QBFC_OK)
            return status;
        H[j + 1] = (unsigned char)(H[j + 1] + G);
    }
    memo->T++;
    recurrence_remember(memo, u->P + 1);
    return QBFC_OK;
}

static int recurrence_run(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                          qbfc_searcher *s)
{
    qbfc_assert(i <= u->P && mpz_sgn(T) >= 0);
    struct qbfc_memo *memo = recurrence_memo(u);
    if (memo == NULL)
        return QBFC_NO_MEMORY;
    unsigned char *H = (unsigned char *)(memo + 1);
    /* In a child of fork(), a thread that is gone may have left the memo halfway through
     * a change. */
    if (memo->is_in_use)
        recurrence_forget(memo, u->P + 1);
    __atomic_store_n(&memo->is_in_use, true, __ATOMIC_SEQ_CST);
    unsigned long goal = mpz_get_ui(T);
    unsigned long k = goal / memo->space;
    k = k < memo->known ? k : memo->known - 1;
    if (memo->T > goal || memo->T < k * memo->space) {
        memcpy(H, H + (k + 1) * (u->P + 1), u->P + 1);
        memo->T = k * memo->space;
    }
    int status = QBFC_OK;
    for (unsigned long start = memo->T; status == QBFC_OK && memo->T < goal;) {
        status = recurrence_advance(memo, u, s->machine);
        if ((memo->T - start + 1) % RECURRENCE_COLUMNS_PER_LOOK == 0 &&
            qbfc_watch_stops(&s->effort->watch,
                             log2((double)(memo->T - start) / (double)(goal - start))))
            status = QBFC_STOPPED;
    }
    mpz_set_ui(out, H[i]);
    __atomic_store_n(&memo->is_in_use, false, __ATOMIC_SEQ_CST);
    return status;
}

/* The second half undoes the first, in every row but the last. */
int qbfc_users_entry(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                     qbfc_searcher *s)
{
    mpz_t column;
    mpz_init_set(column, T);
    if (mpz_sizeinbase(T, 2) >= u->Q && mpz_sgn(T) > 0) {
        mpz_set_ui(column, 0);
        mpz_setbit(column, i == u->P ? u->Q - 1 : u->Q);
        if (i < u->P)
            mpz_sub(column, column, T);
    }
    qbfc_lock(QBFC_LOCK_MEMO);
    int status = mpz_sizeinbase(column, 2) > 62 ? qbfc_past_limit("2^62 columns of a custom table")
                                                : recurrence_run(out, u, i, column, s);
    qbfc_unlock(QBFC_LOCK_MEMO);
    mpz_clear(column);
    return status;
}
