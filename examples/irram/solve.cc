/* g as a function on iRRAM's REAL, through the oracle machine, and h at the edge of each cell.
 *
 *     qbfc FORMULA -o machine.c --header machine.h
 *     cc -O2 -c -DQBFC_NO_MAIN machine.c $(qbfc --cflags)
 *     c++ -I. solve.cc machine.o -liRRAM $(qbfc --cflags --libs) */
#include "machine.h"

#include <exception>
#include <iRRAM.h>

using namespace iRRAM;

/* iRRAM throws to start again with more precision. An exception that passed through the oracle
 * machine would leak its numbers, so the name keeps it, and it is thrown again afterwards. */
struct real_name {
    const REAL &x;
    std::exception_ptr thrown;
};

static int ask(mpz_ptr out, unsigned long m, void *context)
{
    real_name *name = static_cast<real_name *>(context);
    try {
        mpz_set(out, scale(name->x, static_cast<int>(m)).as_INTEGER().value);
        return 0;
    } catch (...) {
        name->thrown = std::current_exception();
        return 1;
    }
}

/* g to within 2^p. */
static REAL approximate_g(int p, const REAL &t, const REAL &y)
{
    int m = p < 0 ? -p : 0;
    real_name names[] = {{t, nullptr}, {y, nullptr}};
    INTEGER answer;
    int status = qbf_g_oracle(answer.value, m, {ask, &names[0]}, {ask, &names[1]});
    for (const real_name &name : names)
        if (name.thrown)
            std::rethrow_exception(name.thrown);
    if (status != QBFC_OK)
        throw std::runtime_error(qbfc_strerror(status));
    return scale(REAL(answer), -m);
}

static bool everywhere(const REAL &, const REAL &)
{
    return true;
}

/* Both slopes of g are below 2^Q. */
static REAL g(const REAL &t, const REAL &y)
{
    return limit_lip(approximate_g, static_cast<int>(qbf_machine.Q), everywhere, t, y);
}

/* Around h, g is a multiple of sin(pi theta) in each cell. So its middle tells the whole rise. */
void compute()
{
    const int Q = static_cast<int>(qbf_machine.Q);
    REAL y = 0;
    for (int T = 0; T < 1 << Q; T++) {
        y = y + scale(g(scale(REAL(2 * T + 1), -Q - 1), y) * 2 / pi(), -Q);
        cout << setRwidth(50) << scale(REAL(T + 1), -Q) << " " << y << "\n";
    }
}
