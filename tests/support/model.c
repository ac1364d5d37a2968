#include "model.h"

#include "random.h"
#include "unit.h"

#include <stdlib.h>

#define N MPFR_RNDN

void fraction_scale(mpq_ptr x, long e)
{
    (e < 0 ? mpq_div_2exp : mpq_mul_2exp)(x, x, (unsigned long)labs(e));
}

void fraction_add(mpq_ptr x, long plus, long e)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_si(term, plus, 1);
    fraction_scale(term, e);
    mpq_add(x, x, term);
    mpq_clear(term);
}

/* x = x - floor(x), and whole = floor(x). */
static void split(mpz_ptr whole, mpq_ptr x)
{
    mpz_fdiv_qr(whole, mpq_numref(x), mpq_numref(x), mpq_denref(x));
    mpq_canonicalize(x);
}

static void clamp(mpq_ptr y, long e)
{
    fraction_scale(y, -e);
    if (mpz_cmpabs(mpq_numref(y), mpq_denref(y)) > 0)
        mpq_set_si(y, mpq_sgn(y), 1);
    fraction_scale(y, e);
}

/* ---- The table ---- */

long model_zeros(const model_block *u, long j)
{
    return u->kind == MODEL_BY_BLOCK ? u->s[j] : 2 * j;
}

long model_position(const model_block *u, long j)
{
    long d = 0;
    while (j-- > 0)
        d = u->order * d + u->b;
    return d;
}

long model_width(const model_block *u, long j)
{
    return u->kind == MODEL_BY_BLOCK && j > 0 ? u->s[j] - u->s[j - 1] : 2;
}

static long mirrored_column(const model_block *u, mpz_srcptr T)
{
    long column = mpz_get_si(T), other = (1L << u->Q) - 1 - column;
    return column < other ? column : other;
}

long model_active_row(const model_block *u, mpz_srcptr T)
{
    if (mpz_sgn(T) != 0 && (long)mpz_sizeinbase(T, 2) > u->Q)
        return -1;
    if (u->kind == MODEL_CUSTOM)
        return u->P - 1 - mirrored_column(u, T) % 4;
    for (long j = 0; j < u->P; j++) {
        if (u->counting || (mpz_sgn(T) != 0 && (long)mpz_scan1(T, 0) == model_zeros(u, j)))
            return j;
    }
    return -1;
}

static int custom_G(const model_block *u, long i, mpz_srcptr T, long Y)
{
    mpz_t column;
    mpz_init_set_si(column, mirrored_column(u, T) / 4);
    int G = qbf_table((unsigned long)i, column, i == 0 ? 0 : (unsigned)Y);
    mpz_clear(column);
    return mpz_cmp_si(T, mirrored_column(u, T)) == 0 ? G : i == u->P - 1 ? 0 : -G;
}

int model_G(const model_block *u, long i, mpz_srcptr T, long Y)
{
    const qbfc_formula *f = &u->builder.formula;
    if (i != model_active_row(u, T) || (i > 0 && Y >> model_width(u, i) != 0))
        return 0;
    if (u->kind == MODEL_CUSTOM)
        return custom_G(u, i, T, Y);
    int sign = !u->counting && mpz_tstbit(T, (unsigned long)model_zeros(u, i + 1)) ? -1 : 1;
    if (i > 0 && u->kind == MODEL_BY_BLOCK)
        return sign * (u->least[i] <= Y && Y <= 1L << (model_width(u, i) - 1));
    if (i > 0)
        return sign * (Y == 2 || (Y == 1 && f->quantifiers[(long)f->n - i] == QBFC_EXISTS));
    unsigned char values[1024], *x = values + f->n;
    assert_true(f->n <= sizeof values);
    for (unsigned long k = 0; u->counting && k < f->n; k++)
        *--x = (unsigned char)mpz_tstbit(T, k);
    for (long j = 1; j < u->P; j++)
        for (long k = model_zeros(u, j - 1) + 1; k < model_zeros(u, j); k++)
            *--x =
                mpz_tstbit(T, (unsigned long)k) != mpz_tstbit(T, (unsigned long)model_zeros(u, j));
    return sign * plain_psi(f, values);
}

int model_H(const model_block *u, long i, long T)
{
    return u->H[i * ((1L << u->Q) + 1) + T];
}

static void fill_table(model_block *u)
{
    long columns = (1L << u->Q) + 1;
    u->H = calloc((size_t)((u->P + 1) * columns), sizeof *u->H);
    assert_non_null(u->H);
    mpz_t T;
    mpz_init(T);
    for (long column = 0; column + 1 < columns; column++) {
        mpz_set_si(T, column);
        for (long i = 0; i < u->P; i++) {
            u->H[(i + 1) * columns + column + 1] =
                model_H(u, i + 1, column) + model_G(u, i, T, model_H(u, i, column));
        }
    }
    mpz_clear(T);
    u->truth = model_H(u, u->P, columns - 1);
}

/* From the innermost variable outward. A block ends where its quantifier or its count stands. */
static void find_blocks(model_block *u)
{
    const qbfc_formula *f = &u->builder.formula;
    long counts[MODEL_ROWS], counted = 0, size = 0;
    for (const char *c = f->counts; c != NULL && *c != '\0'; c = strchr(c, ',') + 1)
        counts[counted++] = strtol(c, NULL, 10);
    u->P = 1;
    for (unsigned long v = f->n; v-- > 0;) {
        int kind = f->quantifiers[v];
        size++;
        if (kind == QBFC_SAME_RUN ||
            (kind != QBFC_AT_LEAST && v > 0 && f->quantifiers[v - 1] == kind))
            continue;
        assert_true(u->P < MODEL_ROWS);
        u->least[u->P] = kind == QBFC_AT_LEAST && counted > 0 ? counts[--counted]
                         : kind == QBFC_FORALL                ? 1L << size
                                                              : 1;
        u->s[u->P] = u->s[u->P - 1] + size + 1;
        u->P++;
        size = 0;
    }
    u->Q = u->s[u->P] = u->s[u->P - 1] + 1;
}

model_block *model_add(model *m, qbfc_builder builder, long lambda, int smooth)
{
    model_block *u = &m->blocks[m->count];
    long n = (long)builder.formula.n, k = (long)m->count++;
    *u = (model_block){.builder = builder, .lambda = lambda, .smooth = smooth, .kind = m->kind};
    u->order = m->order > 0 ? m->order : 1;
    u->counting = m->construction == QBFC_COUNT || m->kind == MODEL_COUNTING;
    u->P = u->counting ? 1 : n + 1;
    u->Q = u->counting ? n : 2 * n + 1;
    if (u->kind == MODEL_BY_BLOCK)
        find_blocks(u);
    if (u->kind == MODEL_CUSTOM)
        u->P = MODEL_CUSTOM_ROWS, u->Q = MODEL_CUSTOM_BITS + 3;
    u->b = m->log2_B > 0 ? m->log2_B : lambda + u->Q + 5;
    u->lambda = u->b - u->Q - 5;
    if (u->Q <= 15)
        fill_table(u);
    mpq_init(u->start);
    u->zoom = m->construction == QBFC_AMPLIFIED;
    if (m->construction == QBFC_TALLY) {
        fraction_add(u->start, (1L << k) - 1, -k);
        u->zoom = k + 1;
        u->e = 2 * k;
        for (long i = 0; i < k; i++)
            u->e += m->blocks[i].P * m->blocks[i].b;
    }
    return u;
}

void model_place(const model *m, model_block *u, mpz_srcptr code, long k, long space)
{
    mpq_set_z(u->start, code);
    fraction_scale(u->start, -2 * k - 1);
    fraction_add(u->start, 1, 0);
    fraction_add(u->start, -1, -k);
    u->zoom = m->construction == QBFC_UNIVERSAL ? 2 * k + 2 : 2 * k + 3;
    u->k = k;
    u->gamma = m->construction == QBFC_UNIVERSAL ? 0 : k + space;
    long r = 1, rho = u->P * u->b;
    while ((rho + u->gamma) >> (r - 1) != 0)
        r++;
    u->kappa = 3 * k + 3 + r;
    u->a = rho + u->gamma + 2 * k + 3 - u->kappa;
}

void model_clear(model *m)
{
    for (size_t i = 0; i < m->count; i++) {
        qbfc_builder_clear(&m->blocks[i].builder);
        mpq_clear(m->blocks[i].start);
        free(m->blocks[i].H);
    }
}

/* ---- One block ---- */

/* S(x), or S'(x) by the quotient rule. */
static void step(mpfr_ptr out, mpq_srcptr x, int smooth, int slope)
{
    mpfr_t a, b, e;
    mpfr_inits2(mpfr_get_prec(out), a, b, e, (mpfr_ptr)NULL);
    mpfr_set_q(a, x, N);
    if (mpq_sgn(x) == 0 || (smooth && mpfr_get_exp(a) < -24)) { /* exp(1/x) would overflow */
        mpfr_set_zero(out, 1);
    } else if (smooth) {
        mpfr_ui_sub(b, 1, a, N);
        mpfr_ui_div(b, 1, b, N);
        mpfr_ui_div(a, 1, a, N);
        mpfr_sub(e, a, b, N);
        mpfr_exp(e, e, N);
        mpfr_add_ui(out, e, 1, N);
        mpfr_ui_div(out, 1, out, N);
        mpfr_fmma(a, a, a, b, b, N);
        mpfr_mul(a, a, e, N);
        mpfr_mul(a, a, out, N);
        if (slope)
            mpfr_mul(out, out, a, N);
    } else if (slope) {
        mpfr_const_pi(b, N);
        mpfr_sinpi(a, a, N);
        mpfr_mul(out, a, b, N);
        mpfr_div_ui(out, out, 2, N);
    } else {
        mpfr_cospi(a, a, N);
        mpfr_ui_sub(out, 1, a, N);
        mpfr_div_ui(out, out, 2, N);
    }
    mpfr_clears(a, b, e, (mpfr_ptr)NULL);
}

/* Both use up their arguments. */
static void block_g(mpfr_ptr out, const model_block *u, mpq_ptr t, mpq_ptr y)
{
    mpz_t T, Y;
    mpz_inits(T, Y, NULL);
    fraction_scale(t, u->Q);
    split(T, t);
    long j = model_active_row(u, T);
    mpfr_set_zero(out, 1);
    if (j >= 0) {
        clamp(y, 0);
        fraction_scale(y, model_position(u, j));
        fraction_add(y, 1, -2);
        split(Y, y);
        fraction_add(y, -1, -2);
        fraction_scale(y, 1);
        fraction_add(y, -1, -1);
        if (mpq_sgn(y) < 0)
            mpq_set_ui(y, 0, 1);
        mpfr_t w;
        mpfr_init2(w, mpfr_get_prec(out));
        mpfr_set_q(w, y, N);
        if (u->smooth)
            step(w, y, 1, 0);
        long M = 1L << model_width(u, j), digit = (long)mpz_fdiv_ui(Y, (unsigned long)M);
        int here = model_G(u, j, T, digit), next = model_G(u, j, T, (digit + 1) % M);
        mpfr_mul_si(w, w, next - here, N);
        mpfr_add_si(w, w, here, N);
        step(out, t, u->smooth, 1);
        mpfr_mul(out, out, w, N);
        mpfr_mul_2si(out, out, u->Q - model_position(u, j + 1), N);
        mpfr_clear(w);
    }
    mpz_clears(T, Y, NULL);
}

static void block_h(mpfr_ptr out, const model_block *u, mpq_ptr t)
{
    mpz_t T;
    mpz_init(T);
    fraction_scale(t, u->Q);
    split(T, t);
    long j = model_active_row(u, T), column = mpz_get_si(T);
    step(out, t, u->smooth, 0);
    mpfr_mul_si(out, out, j < 0 ? 0 : model_G(u, j, T, model_H(u, j, column)), N);
    mpfr_mul_2si(out, out, -model_position(u, j + 1), N);
    mpq_set_ui(t, 0, 1);
    for (long i = 1; i <= u->P; i++)
        fraction_add(t, model_H(u, i, column), -model_position(u, i));
    mpfr_add_q(out, out, t, N);
    mpz_clear(T);
}

/* ---- The constructions ---- */

/* The block whose interval holds t, with z = (t - start) 2^zoom, folded back about the centre in
 * universal and expspace. *sign is -1 past that centre. */
static const model_block *find(const model *m, mpq_ptr z, int *sign, mpq_srcptr t)
{
    long half = m->construction == QBFC_EXPSPACE || m->construction == QBFC_AMPLIFIED ? 2 : 1;
    long width = m->construction >= QBFC_UNIVERSAL ? 2 * half : half;
    for (const model_block *u = m->blocks; u < m->blocks + m->count; u++) {
        mpq_sub(z, t, u->start);
        fraction_scale(z, u->zoom);
        if (mpq_sgn(z) < 0 || mpq_cmp_si(z, width, 1) > 0)
            continue;
        *sign = mpq_cmp_si(z, half, 1) > 0 ? -1 : 1;
        if (*sign < 0) {
            mpq_neg(z, z);
            fraction_add(z, width, 0);
        }
        return u;
    }
    return NULL;
}

static long gain(const model *m, const model_block *u)
{
    return m->construction == QBFC_AMPLIFIED ? u->P * u->b : u->a;
}

/* log2 of what h_u is divided by. */
static long shrink(const model *m, const model_block *u)
{
    return m->construction >= QBFC_UNIVERSAL ? u->gamma + u->zoom : u->e;
}

void model_g(mpfr_ptr out, const model *m, mpq_srcptr t, mpq_srcptr y)
{
    mpq_t z, v;
    mpq_inits(z, v, NULL);
    mpq_set(v, y);
    int sign = 1;
    const model_block *u = find(m, z, &sign, t);
    mpfr_set_zero(out, 1);
    if (u != NULL && mpq_cmp_ui(z, 1, 1) > 0) {
        clamp(v, -u->kappa);
        fraction_add(z, -1, 0);
        mpq_mul(v, v, z);
        fraction_add(z, -1, 0);
        mpq_mul(v, v, z);
        mpfr_const_log2(out, N);
        mpfr_mul_q(out, out, v, N);
        mpfr_mul_si(out, out, -6 * gain(m, u), N);
        mpfr_mul_2si(out, out, u->zoom, N);
    } else if (u != NULL) {
        fraction_scale(v, shrink(m, u));
        if (m->construction == QBFC_TALLY) {
            mpz_t j;
            mpz_init(j);
            fraction_add(v, 1, 0);
            fraction_scale(v, -1);
            split(j, v);
            fraction_scale(v, 1);
            fraction_add(v, -1, 0);
            if (mpz_odd_p(j))
                mpq_neg(v, v);
            mpz_clear(j);
        }
        block_g(out, u, z, v);
        mpfr_mul_2si(out, out, u->zoom - shrink(m, u), N);
    }
    mpfr_mul_si(out, out, sign, N);
    mpq_clears(z, v, NULL);
}

int model_h(mpfr_ptr out, const model *m, mpq_srcptr t)
{
    mpq_t z, v;
    mpq_inits(z, v, NULL);
    mpq_set(v, t);
    clamp(v, 0);
    int sign = 1, known = 1;
    const model_block *u = find(m, z, &sign, v);
    mpfr_set_zero(out, 1);
    if (u != NULL && mpq_cmp_ui(z, 1, 1) > 0) {
        fraction_add(z, -1, 0);
        mpq_set(v, z);
        fraction_scale(v, 1);
        fraction_add(v, -3, 0);
        mpq_mul(v, v, z);
        mpq_mul(v, v, z);
        fraction_add(v, 1, 0); /* 2 z^3 - 3 z^2 + 1 */
        mpq_set_si(z, -gain(m, u), 1);
        mpq_mul(v, v, z);
        mpfr_set_q(out, v, N);
        mpfr_exp2(out, out, N);
        mpfr_mul_si(out, out, u->truth, N);
        mpfr_mul_2si(out, out, -u->kappa, N);
    } else if (u != NULL && (known = u->H != NULL)) {
        block_h(out, u, z);
        mpfr_mul_2si(out, out, -shrink(m, u), N);
    }
    mpq_set_ui(v, 0, 1);
    for (const model_block *done = m->blocks; m->construction == QBFC_TALLY && mpq_sgn(t) > 0 &&
                                              done != u && done < m->blocks + m->count;
         done++)
        fraction_add(v, done->truth, -done->e - done->P * done->b);
    mpfr_add_q(out, out, v, N);
    mpq_clears(z, v, NULL);
    return known;
}
