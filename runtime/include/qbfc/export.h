/* The end of a generated file: from its machine to the functions that `qbfc --header` declares.
 *
 * -DQBFC_NO_MAIN leaves out main. -DQBFC_PLAIN also leaves out h and every fast path, so that the
 * file needs nothing but runtime/machine/, and runtime/layouts/ unless one block fills [0, 1]. */
#ifndef QBFC_EXPORT_H
#define QBFC_EXPORT_H

/* What follows uses the same short names for its parameters as the file has for its own things. */
#pragma GCC diagnostic ignored "-Wshadow"

#include "qbfc/generated.h"

/* With a section for each function and for the data that points to them, an ELF linker keeps only
 * what a client calls. Apple's linker does that without being told. */
#ifdef __ELF__
#define QBFC_OWN_CODE(name) __attribute__((section(".text." #name)))
#define QBFC_OWN_DATA(name) __attribute__((section(".data.rel.ro.qbfc_" #name)))
#else
#define QBFC_OWN_CODE(name)
#define QBFC_OWN_DATA(name)
#endif

#ifdef QBFC_PLAIN
#define QBFC_FAST_PATH(name, u, g_u, smooth) static const qbfc_fast_path name = {0, 0, 0, 0, 0}
#define QBFC_FAST_INTEGER NULL
#else
#define QBFC_FAST_INTEGER qbfc_fast_integer
#include "qbfc/fast_entries.h"
#endif

/* As qbfc_g. But where the compiler can see the fast path, a client links that alone. */
QBFC_INLINE double qbfc_direct_g(const qbfc_machine *machine, double t, double y)
{
#ifndef QBFC_CHECKED
    if (machine->parts->fast != NULL && machine->parts->fast->g != NULL)
        return machine->parts->fast->g(t, y);
#endif
    return qbfc_g(machine, t, y);
}

#define QBFC_VISIBLE QBFC_EXTERN __attribute__((visibility("default")))

#define QBFC_DEFINE(type, name, parameters, statement)                                             \
    QBFC_VISIBLE QBFC_OWN_CODE(name)                                                               \
    type name parameters;                                                                          \
    type name parameters                                                                           \
    {                                                                                              \
        statement;                                                                                 \
    }

/* An entry that the machine points to has a static twin, so that another file with the same prefix
 * cannot take its place. */
#define QBFC_DEFINE_TWINS(type, name, own, parameters, statement)                                  \
    QBFC_OWN_CODE(own) static type own parameters                                                  \
    {                                                                                              \
        statement;                                                                                 \
    }                                                                                              \
    QBFC_DEFINE(type, name, parameters, statement)

#define QBFC_ORACLE_PARAMETERS (mpz_ptr out, unsigned long m, qbfc_name t, qbfc_name y)
#define QBFC_ARRAY_PARAMETERS (double *out, const double *t, const double *y, size_t count)
#define QBFC_MPFR_PARAMETERS (mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
#define QBFC_ENCLOSE_PARAMETERS                                                                    \
    (mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo, mpfr_srcptr t_hi, mpfr_srcptr y_lo,               \
     mpfr_srcptr y_hi)

#define QBFC_EXPORT_FIELD(prefix)                                                                  \
    QBFC_DEFINE_TWINS(int, prefix##_g_oracle, qbfc_own_oracle, QBFC_ORACLE_PARAMETERS,             \
                      return qbfc_g_oracle(&qbfc_own, out, m, t, y))                               \
    QBFC_DEFINE_TWINS(int, prefix##_g_mpfr, qbfc_own_mpfr, QBFC_MPFR_PARAMETERS,                   \
                      return qbfc_g_mpfr(&qbfc_own, out, t, y, rnd))                               \
    QBFC_DEFINE_TWINS(int, prefix##_g_enclose, qbfc_own_enclose, QBFC_ENCLOSE_PARAMETERS,          \
                      return qbfc_g_enclose(&qbfc_own, lo, hi, t_lo, t_hi, y_lo, y_hi))            \
    QBFC_DEFINE_TWINS(int, prefix##_next_breakpoint_mpfr, qbfc_own_breakpoint,                     \
                      (mpfr_ptr out, mpfr_srcptr t),                                               \
                      return qbfc_next_breakpoint_mpfr(&qbfc_own, out, t))                         \
    QBFC_DEFINE_TWINS(double, prefix##_g, qbfc_own_double, (double t, double y),                   \
                      return qbfc_direct_g(&qbfc_own, t, y))                                       \
    QBFC_DEFINE(void, prefix##_g_array, QBFC_ARRAY_PARAMETERS,                                     \
                qbfc_g_array(&qbfc_own, out, t, y, count))                                         \
    QBFC_DEFINE(void, prefix##_g_dy_array, QBFC_ARRAY_PARAMETERS,                                  \
                qbfc_g_dy_array(&qbfc_own, out, t, y, count))                                      \
    QBFC_DEFINE(void, prefix##_g_dt_array, QBFC_ARRAY_PARAMETERS,                                  \
                qbfc_g_dt_array(&qbfc_own, out, t, y, count))                                      \
    QBFC_DEFINE(double, prefix##_g_dy, (double t, double y), return qbfc_g_dy(&qbfc_own, t, y))    \
    QBFC_DEFINE(double, prefix##_g_dt, (double t, double y), return qbfc_g_dt(&qbfc_own, t, y))    \
    QBFC_DEFINE(int, prefix##_g_piece, (qbfc_piece * piece, mpfr_srcptr t, mpfr_srcptr y),         \
                return qbfc_g_piece(&qbfc_own, piece, t, y))                                       \
    QBFC_DEFINE(int, prefix##_G, (unsigned long i, mpz_srcptr T, unsigned Y),                      \
                return qbfc_G(&qbfc_own, i, T, Y))                                                 \
    QBFC_DEFINE(int, prefix##_G_mpz, (unsigned long i, mpz_srcptr T, mpz_srcptr Y),                \
                return qbfc_G_mpz(&qbfc_own, i, T, Y))                                             \
    QBFC_DEFINE(double, prefix##_next_breakpoint, (double t),                                      \
                return qbfc_next_breakpoint(&qbfc_own, t))

#ifdef QBFC_PLAIN
#define QBFC_EXPORT_SOLUTION(prefix)
#else
#define QBFC_EXPORT_SOLUTION(prefix)                                                               \
    QBFC_DEFINE(int, prefix##_h_oracle, (mpz_ptr out, unsigned long m, qbfc_name t),               \
                return qbfc_h_oracle(&qbfc_own, out, m, t))                                        \
    QBFC_DEFINE(int, prefix##_h_mpfr, (mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rnd),               \
                return qbfc_h_mpfr(&qbfc_own, out, t, rnd))                                        \
    QBFC_DEFINE(double, prefix##_h, (double t), return qbfc_h(&qbfc_own, t))
#endif

#if defined QBFC_NO_MAIN || defined QBFC_PLAIN
#define QBFC_EXPORT_MAIN
#else
#define QBFC_EXPORT_MAIN                                                                           \
    __attribute__((visibility("default"))) int main(int argc, char **argv)                         \
    {                                                                                              \
        return qbfc_main(&qbfc_own, argc, argv);                                                   \
    }
#endif

/* Defines the qbfc_parts with these fields. It comes before QBFC_EXPORT. */
#define QBFC_PARTS(...)                                                                            \
    __extension__ QBFC_OWN_DATA(parts) static const qbfc_parts qbfc_own_parts = {                  \
        __VA_ARGS__, .fast_integer = QBFC_FAST_INTEGER}

/* A qbfc_machine with these constants, which points to the static twins. */
#define QBFC_MACHINE_WITH(...)                                                                     \
    {                                                                                              \
        __VA_ARGS__, .g_oracle = qbfc_own_oracle, .g_mpfr = qbfc_own_mpfr,                         \
                     .g_enclose = qbfc_own_enclose, .g = qbfc_own_double,                          \
                     .next_breakpoint_mpfr = qbfc_own_breakpoint, .formula = &qbfc_own_parts,      \
                     .interface_number = QBFC_INTERFACE, .original_mpfr = qbfc_own_mpfr,           \
                     .parts = &qbfc_own_parts                                                      \
    }

/* Defines all that the file exports. With the prefix qbf, that is:
 *
 *     qbf_machine                   the qbfc_machine, with these constants
 *     qbf_g, qbf_g_oracle, ...      the functions of QBFC_EXPORT_FIELD
 *     qbf_h, qbf_h_oracle, ...      those of QBFC_EXPORT_SOLUTION
 *     main
 *
 * Each function is the runtime's qbfc_ function of that name, called on qbfc_own. That is a static
 * twin of the machine, so that another file with the same prefix cannot take its place. */
#define QBFC_EXPORT(prefix, ...)                                                                   \
    static int qbfc_own_oracle QBFC_ORACLE_PARAMETERS;                                             \
    static int qbfc_own_mpfr QBFC_MPFR_PARAMETERS;                                                 \
    static int qbfc_own_enclose QBFC_ENCLOSE_PARAMETERS;                                           \
    static int qbfc_own_breakpoint(mpfr_ptr out, mpfr_srcptr t);                                   \
    static double qbfc_own_double(double t, double y);                                             \
    __extension__ QBFC_OWN_DATA(own) static const qbfc_machine qbfc_own =                          \
        QBFC_MACHINE_WITH(__VA_ARGS__);                                                            \
    QBFC_EXPORT_FIELD(prefix)                                                                      \
    QBFC_EXPORT_SOLUTION(prefix)                                                                   \
    QBFC_EXPORT_MAIN                                                                               \
    QBFC_VISIBLE const qbfc_machine prefix##_machine;                                              \
    __extension__ QBFC_OWN_DATA(machine) const qbfc_machine prefix##_machine =                     \
        QBFC_MACHINE_WITH(__VA_ARGS__)

#endif
