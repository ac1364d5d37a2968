/* A table of the user's, after the paper's subdividing and mirroring, which templates/custom.c
 * does. Each of the user's columns has become 2^p, with p = ceil(log2 P).
 *
 * There is no closed form, so H comes from the recurrence. Columns at even spaces are remembered on
 * the way, and so is the last one, so that no entry costs more than one such space twice. */
#include "layouts/codes/codes.h"
#include "machine/machine.h"
#include "tools/system/system.h"

#include <math.h>
#include <pthread.h>

enum { CUSTOM_MEMO_BYTES = 1 << 22, CUSTOM_COLUMNS_PER_LOOK = 1 << 16 };

/* A column is P + 1 digits. The one in hand follows this struct, and then the remembered ones. */
struct qbfc_memo {
    unsigned long T;            /* of the column in hand */
    unsigned long space, known; /* columns 0, space, ..., (known - 1) space are remembered */
    unsigned long most;
};

static pthread_mutex_t custom_lock = PTHREAD_MUTEX_INITIALIZER;

static unsigned custom_p(const qbfc_block *u)
{
    return qbfc_bit_length(u->P - 1);
}

/* A column that fits a word needs no allocation. */
int qbfc_users_step(qbfc_cell *c, int (*table)(unsigned long, mpz_srcptr, unsigned),
                    unsigned long i, qbfc_natural T, bool backwards, unsigned long shift,
                    unsigned Y)
{
    unsigned long Q = c->u->Q;
    mpz_t room, wide;
    mpz_srcptr column = wide;
    mpz_init(wide);
    if (T.wide == NULL && (!backwards || Q < 64)) {
        T.low = (backwards ? (1UL << Q) - 1 - T.low : T.low) >> shift;
        column = qbfc_as_mpz(room, &T);
    } else {
        mpz_set(wide, qbfc_as_mpz(room, &T));
        if (backwards)
            mpz_com(wide, wide);
        mpz_fdiv_r_2exp(wide, wide, Q);
        mpz_fdiv_q_2exp(wide, wide, shift);
    }
    int G = table(i, column, Y);
    if (G < -1 || G > 1) {
        char digits[48];
        bool cut = gmp_snprintf(digits, sizeof digits, "%Zd", column) >= (int)sizeof digits;
        c->status =
            qbfc_blame("G is %d in row %lu, column %s%s, on the digit %u; it must be -1, 0 or 1", G,
                       i, digits, cut ? "..." : "", Y);
        G = 0;
    }
    mpz_clear(wide);
    return G;
}

static int custom_shape(qbfc_block *u, void *room)
{
    (void)room;
    return u->P > 0 && u->Q > custom_p(u) ? QBFC_OK : qbfc_blame("Q is too small for P rows");
}

static unsigned long custom_width(const qbfc_block *u, unsigned long i)
{
    (void)u;
    (void)i;
    return 2;
}

static unsigned long custom_cost(const qbfc_block *u, unsigned long i)
{
    return i == 0 ? 0 : u->Q;
}

static void custom_activate(mpz_ptr T, const qbfc_block *u, unsigned long j)
{
    unsigned long slot = u->P - 1 - j, last = (1UL << custom_p(u)) - 1;
    mpz_sub_ui(T, T, mpz_fdiv_ui(T, last + 1));
    mpz_add_ui(T, T, mpz_tstbit(T, u->Q - 1) ? last - slot : slot);
}

static struct qbfc_memo *custom_memo(const qbfc_block *u)
{
    if (u->derived->memo != NULL)
        return u->derived->memo;
    unsigned long most = CUSTOM_MEMO_BYTES / (u->P + 1) + 1;
    struct qbfc_memo *memo = (struct qbfc_memo *)calloc(1, sizeof *memo + (most + 1) * (u->P + 1));
    if (memo != NULL) {
        memo->space = 64;
        memo->known = 1;
        memo->most = most;
    }
    return u->derived->memo = memo;
}

/* When there is no room for another, every second column is forgotten. */
static void custom_remember(struct qbfc_memo *memo, size_t size)
{
    unsigned char *H = (unsigned char *)(memo + 1), *columns = H + size;
    if (memo->T == memo->known * memo->space && memo->known == memo->most) {
        memo->known = (memo->known + 1) / 2;
        memo->space *= 2;
        for (unsigned long k = 1; k < memo->known; k++)
            memcpy(columns + k * size, columns + 2 * k * size, size);
    }
    if (memo->T == memo->known * memo->space && memo->known < memo->most)
        memcpy(columns + memo->known++ * size, H, size);
}

static int custom_advance(struct qbfc_memo *memo, const qbfc_block *u, const qbfc_program *program)
{
    unsigned char *H = (unsigned char *)(memo + 1);
    mpz_t T, Y;
    mpz_roinit_n(T, &memo->T, 1);
    long j = qbfc_row_at(program, u, T);
    if (j >= 0) {
        mp_limb_t digit = H[j];
        int G, status =
                   qbfc_table_step(&G, program, u, (unsigned long)j, T, mpz_roinit_n(Y, &digit, 1));
        if (status == QBFC_OK && (H[j + 1] + G < 0 || H[j + 1] + G > 3))
            status = qbfc_blame("H is %d in row %ld, column %lu; it must stay within 0 to 3",
                                H[j + 1] + G, j + 1, (memo->T >> custom_p(u)) + 1);
        if (status != QBFC_OK)
            return status;
        H[j + 1] = (unsigned char)(H[j + 1] + G);
    }
    memo->T++;
    custom_remember(memo, u->P + 1);
    return QBFC_OK;
}

static int custom_run(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                      qbfc_searcher *s)
{
    struct qbfc_memo *memo = custom_memo(u);
    if (memo == NULL)
        return QBFC_NO_MEMORY;
    unsigned char *H = (unsigned char *)(memo + 1);
    unsigned long goal = mpz_get_ui(T), k = goal / memo->space;
    k = k < memo->known ? k : memo->known - 1;
    if (memo->T > goal || memo->T < k * memo->space) {
        memcpy(H, H + (k + 1) * (u->P + 1), u->P + 1);
        memo->T = k * memo->space;
    }
    int status = QBFC_OK;
    for (unsigned long start = memo->T; status == QBFC_OK && memo->T < goal;) {
        status = custom_advance(memo, u, s->program);
        if ((memo->T - start + 1) % CUSTOM_COLUMNS_PER_LOOK == 0 &&
            qbfc_watch_stops(s->watch, log2((double)(memo->T - start) / (double)(goal - start))))
            status = QBFC_STOPPED;
    }
    mpz_set_ui(out, H[i]);
    return status;
}

/* The second half undoes the first, in every row but the last. */
static int custom_entry(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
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
    pthread_mutex_lock(&custom_lock);
    int status = mpz_sizeinbase(column, 2) > 62 ? QBFC_TOO_LARGE : custom_run(out, u, i, column, s);
    pthread_mutex_unlock(&custom_lock);
    mpz_clear(column);
    return status;
}

const qbfc_table_kind *qbfc_users_rows(void)
{
    __extension__ static const qbfc_table_kind kind = {.swing = 2,
                                                       .shape = custom_shape,
                                                       .width = custom_width,
                                                       .cost = custom_cost,
                                                       .activate = custom_activate,
                                                       .entry = custom_entry};
    return &kind;
}
