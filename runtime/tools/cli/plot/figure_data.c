/* The numbers behind a picture, as data blocks for gnuplot. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/cli/plot/plot.h"
#include "tools/exact/exact.h"

#include <math.h>

enum { DATA_SLOTS = 1024, DATA_TOP_SLOTS = 256 };

/* A polyline that leaves out the inner points of a level stretch. */
typedef struct {
    FILE *out;
    double x, y;
    bool begun, pending;
} data_curve;

static data_curve data_begin(const qbfc_figure *f, const char *name, unsigned long number)
{
    data_curve curve = {f->script, 0, 0, 0, 0};
    fprintf(f->script, "$%s%lu << END\n", name, number);
    return curve;
}

static void data_flush(data_curve *curve)
{
    if (curve->pending)
        fprintf(curve->out, "%.9g %.15g\n", curve->x, curve->y);
    curve->pending = false;
}

static void data_add(data_curve *curve, double x, double y)
{
    bool level = curve->begun && y == curve->y;
    if (!level)
        data_flush(curve);
    curve->x = x;
    curve->y = y;
    curve->begun = curve->pending = true;
    if (!level)
        data_flush(curve);
}

static void data_end(data_curve *curve)
{
    data_flush(curve);
    fputs("END\n", curve->out);
}

/* Each column is sampled 2^bits times. */
static long data_column_bits(const qbfc_figure *f)
{
    long bits = 0;
    while (f->columns << bits < DATA_SLOTS)
        bits++;
    return bits;
}

/* The number of slots, which are the samples of g across the picture. A whole custom table gets one
 * for each of the user's columns, if that is under 1,024 and they are many. */
unsigned long qbfc_figure_slots(const qbfc_figure *f)
{
    const qbfc_block *u = f->view.u;
    if (f->first_row > 0)
        return DATA_TOP_SLOTS;
    if (u->table()->is_users && f->whole && f->columns > 64 &&
        f->columns >> qbfc_slot_bits(u) < DATA_SLOTS)
        return f->columns >> qbfc_slot_bits(u);
    return f->columns > DATA_SLOTS ? (unsigned long)DATA_SLOTS : f->columns << data_column_bits(f);
}

unsigned long qbfc_figure_log2_height(const qbfc_figure *f, unsigned long i)
{
    return f->view.u->table()->width(f->view.u, i) - 2;
}

/* log2 of h over all of [0, 1], for a layout with one question. 0 is drawn a little below the last
 * digit. */
static int data_overview(const qbfc_figure *f, qbfc_number *t)
{
    long bits = f->view.u->Q > 11 ? (long)f->view.u->Q + 2 : 13;
    double last = -(double)qbfc_digit_bits(&f->view.point, f->view.u->P);
    double zero = 1.2 * last;
    qbfc_bounds h;
    qbfc_bounds_init(&h, 16);
    data_curve curve = data_begin(f, "overview", 0);
    int result = QBFC_OK;
    for (long i = 0; result == QBFC_OK && i <= 1L << bits; i++) {
        qbfc_number_set_si(t, i, -bits);
        result = qbfc_h_bounds(f->cli->machine, &h, t, qbfc_new_stage(f->cli));
        double height =
            qbfc_bounds_is_zero(&h) ? zero : log2(mpfr_get_d(h.hi, MPFR_RNDN)) + (double)h.scale;
        /* gnuplot would draw a level stretch with noise in it as a step. */
        data_add(&curve, ldexp((double)i, (int)-bits), round(fmax(height, zero) * 64) / 64);
    }
    data_end(&curve);
    qbfc_bounds_clear(&h);
    fprintf(f->script, "last = %g\nfirst = %ld\nzero = %g\n", last,
            -qbfc_digit_bits(&f->view.point, 1), zero);
    return result;
}

static int data_step(const qbfc_figure *f, data_curve *curve, double x, double from, double to,
                     qbfc_number *theta)
{
    long bits = data_column_bits(f);
    int result = QBFC_OK;
    qbfc_bounds S;
    qbfc_bounds_init(&S, 32);
    for (long i = 1; result == QBFC_OK && from != to && i < 1L << bits; i++) {
        qbfc_number_set_si(theta, i, -bits);
        result = qbfc_step_value(&S, f->view.point.step, theta);
        double share = ldexp(mpfr_get_d(S.lo, MPFR_RNDN), (int)fmax((double)S.scale, -99));
        data_add(curve, x + ldexp((double)i, (int)-bits), from + (to - from) * share);
    }
    data_add(curve, x + 1, to);
    qbfc_bounds_clear(&S);
    return result;
}

static int data_digits(qbfc_figure *f, unsigned long i, qbfc_number *theta)
{
    qbfc_row_walk row;
    qbfc_row_walk_init(&row, f->cli->machine);
    int result = qbfc_row_walk_start(&row, f->view.u, i, f->first, qbfc_new_stage(f->cli));
    data_curve curve = data_begin(f, "curve", i);
    data_add(&curve, 0, mpz_get_d(row.entry));
    f->first_entry = curve.y;
    for (unsigned long x = 0; result == QBFC_OK && x < f->columns; x++) {
        result = qbfc_row_walk_advance(&row, qbfc_new_stage(f->cli));
        if (result == QBFC_OK)
            result = data_step(f, &curve, (double)x, curve.y, mpz_get_d(row.entry), theta);
    }
    data_end(&curve);
    f->last_entry = curve.y;
    qbfc_row_walk_clear(&row);
    return result;
}

/* A late row is level for long stretches, so its entries are sampled. */
static int data_sampled_digits(qbfc_figure *f, unsigned long i)
{
    mpz_t T;
    mpz_t entry;
    mpz_inits(T, entry, NULL);
    data_curve curve = data_begin(f, "curve", i);
    int result = QBFC_OK;
    for (unsigned long k = 0; result == QBFC_OK && k <= DATA_SLOTS; k++) {
        qbfc_assert(f->columns % DATA_SLOTS == 0 && mpz_sgn(f->first) == 0);
        mpz_set_ui(T, f->columns / DATA_SLOTS * k);
        result = qbfc_H(entry, f->cli->machine, f->view.u, i, T, qbfc_new_stage(f->cli));
        data_add(&curve, mpz_get_d(T), mpz_get_d(entry));
    }
    data_end(&curve);
    f->last_entry = curve.y;
    mpz_clears(T, entry, NULL);
    return result;
}

/* Sets t to the middle of a slot, if row i is active there. A slot of several columns stands for
 * one in which it is. The golden ratio picks where to start looking, since rises and falls come in
 * a fixed order. A late row is active only in a slot's first column. */
static bool data_find_active(const qbfc_figure *f, qbfc_number *t, unsigned long i,
                             unsigned long slot)
{
    unsigned long slots = qbfc_figure_slots(f);
    long bits = slots <= f->columns ? 0 : data_column_bits(f);
    unsigned long first = slot * f->columns / slots;
    unsigned long width =
        slots < f->columns && f->first_row == 0 ? (slot + 1) * f->columns / slots - first : 1;
    unsigned long start =
        (unsigned long)(fmod(0.6180339887498949 * (double)slot, 1) * (double)width);
    mpz_t T;
    mpz_init(T);
    bool found = false;
    for (unsigned long k = 0; k < width && !found; k++) {
        mpz_add_ui(T, f->first, first + (start + k) % width);
        found = qbfc_row_at(f->cli->machine, f->view.u, T) == (long)i;
    }
    if (found)
        qbfc_view_time(t, &f->view, T, 2 * ((long)slot & ((1L << bits) - 1)) + 1, bits + 1);
    mpz_clear(T);
    return found;
}

/* g, in digits of row i + 1 per column. Row 0 ignores y, so two levels will do for it. */
static int data_field(const qbfc_figure *f, unsigned long i, qbfc_number *t, qbfc_number *y)
{
    const qbfc_point *origin = &f->view.point;
    long zoom = qbfc_digit_bits(origin, i) - (i ? (long)qbfc_figure_log2_height(f, i) : 0);
    int result = QBFC_OK;
    MPFR_DECL_INIT(g, 24);
    data_curve matrix = data_begin(f, "field", i);
    for (long level = 0; level < (i ? QBFC_FIGURE_LEVELS : 2); level++) {
        qbfc_number_set_si(y, i ? QBFC_FIGURE_LOWEST + level : 0, -QBFC_FIGURE_LEVEL_BITS - zoom);
        for (unsigned long slot = 0; result == QBFC_OK && slot < qbfc_figure_slots(f); slot++) {
            mpfr_set_zero(g, 1);
            if (data_find_active(f, t, i, slot)) {
                result = qbfc_entry_g(f->cli->machine, g, t, y);
                mpfr_mul_2si(g, g, qbfc_digit_bits(origin, i + 1) - (long)qbfc_cell_depth(origin),
                             MPFR_RNDN);
            }
            fprintf(f->script, "%.2g ", mpfr_get_d(g, MPFR_RNDN));
        }
        fputc('\n', f->script);
    }
    data_end(&matrix);
    return result;
}

int qbfc_figure_data(qbfc_figure *f)
{
    qbfc_number a, b;
    qbfc_number_init(&a);
    qbfc_number_init(&b);
    int result = QBFC_OK;
    if (f->overview)
        result = f->cli->machine->parts->layout()->naming == QBFC_ONE_QUESTION
                     ? data_overview(f, &a)
                     : qbfc_figure_patchwork(f);
    for (unsigned long i = f->first_row; result == QBFC_OK && !f->only_overview && i <= f->rows;
         i++) {
        double step = 1 / (double)(f->rows + 1);
        if (!qbfc_progress_share(f->cli, (double)i * step, step))
            result = QBFC_STOPPED;
        else if (f->first_row > 0)
            result = data_sampled_digits(f, i);
        else if (i != 1)
            result = data_digits(f, i == 0 ? 1 : i, &a);
        if (result == QBFC_OK)
            result = data_field(f, i, &a, &b);
    }
    qbfc_number_clear(&a);
    qbfc_number_clear(&b);
    return result;
}
