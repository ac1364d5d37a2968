/* CAPD's validated Taylor method. It needs an analytic field, so it gets one piece of g at a time.
 *
 *     qbfc FORMULA -o machine.c --header machine.h
 *     cc -O2 -c -DQBFC_NO_MAIN machine.c $(qbfc --cflags)
 *     c++ -I. solve.cc machine.o $(capd-config --cflags --libs) $(qbfc --cflags --libs) */
#include "machine.h"

#include <capd/capdlib.h>

using namespace capd;

/* In a block of up to 26 variables, the numbers of a piece that h passes through are doubles. */
static double as_double(mpfr_srcptr x)
{
    return mpfr_get_d(x, MPFR_RNDN);
}

/* Carries an enclosure of h across its piece, on which g = (a + b y) sin(k (t - start)). */
static IVector cross(const qbfc_piece &piece, const IVector &h)
{
    const interval start = as_double(piece.t_lo);
    const interval end = as_double(piece.t_hi);
    IMap field("par:a,b,start,k;time:t;var:y;fun:(a+b*y)*sin(k*(t-start));");
    field.setParameter("a", as_double(piece.alpha) * interval::pi() / 2);
    field.setParameter("b", as_double(piece.beta) * interval::pi() / 2);
    field.setParameter("start", start);
    field.setParameter("k", interval::pi() / (end - start));
    IOdeSolver solver(field, 20);
    solver.setAbsoluteTolerance(1e-22);
    solver.setRelativeTolerance(1e-22);
    C0Rect2Set set(h, start);
    return ITimeMap(solver)(end, set);
}

int main()
{
    qbfc_piece piece;
    qbfc_piece_init(&piece);
    MPFR_DECL_INIT(t, 53);
    MPFR_DECL_INIT(y, 53);
    IVector h(1);
    for (double now = 0; now < 1; now = as_double(piece.t_hi)) {
        mpfr_set_d(t, now, MPFR_RNDN);
        mpfr_set_d(y, h[0].mid().leftBound(), MPFR_RNDN);
        if (int status = qbf_g_piece(&piece, t, y))
            throw std::runtime_error(qbfc_strerror(status));
        const interval before = h[0];
        h = cross(piece, h);
        /* h is monotone in a piece, so it has stayed inside if both its ends have. */
        const interval all = intervalHull(before, h[0]);
        if (all.leftBound() < as_double(piece.y_lo) || all.rightBound() > as_double(piece.y_hi))
            throw std::runtime_error("the enclosure has left its piece");
        const double radius = diam(h[0]).rightBound();
        const double middle = h[0].mid().leftBound();
        rounding::DoubleRounding::roundNearest();
        printf("%a [%a +/- %a]\n", as_double(piece.t_hi), middle, radius);
    }
    qbfc_piece_clear(&piece);
}
