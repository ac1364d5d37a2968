/* The one line that ends a generated file. Part of qbfc/program.h. */
#ifndef QBFC_EXPORT_H
#define QBFC_EXPORT_H

#ifdef QBFC_NO_MAIN
#define QBFC_MAIN
#else
#define QBFC_MAIN                                                                                  \
    int main(int argc, char **argv)                                                                \
    {                                                                                              \
        return qbfc_main(&qbfc_own, argc, argv);                                                   \
    }
#endif

/* Each in a section of its own, so that a client links only what it calls. */
#define QBFC_DEFINE(type, name, parameters, call)                                                  \
    QBFC_EXTERN __attribute__((section(".text." #name))) type name parameters;                     \
    type name parameters                                                                           \
    {                                                                                              \
        return call;                                                                               \
    }

/* An entry that the machine points to. It is static there, so that another file with the same
 * prefix cannot take its place. */
#define QBFC_DEFINE_OWN(type, name, own, parameters, call)                                         \
    __attribute__((section(".text." #own))) static type own parameters                             \
    {                                                                                              \
        return call;                                                                               \
    }                                                                                              \
    QBFC_DEFINE(type, name, parameters, call)

/* The machine points to every entry, so it too is left out where it is not used. */
#define QBFC_APART_DATA __attribute__((section(".data.rel.ro.qbfc_machine")))

#define QBFC_CONSTANTS(n, P, Q, log2_B, rho, lambda)                                               \
    n, P, Q, log2_B, rho, (unsigned long)((lambda) > 0 ? (lambda) : 0)
#define QBFC_MANY_BLOCKS 0, 0, 0, 0, 0, 0

#define QBFC_MACHINE_V2(...)                                                                       \
    {                                                                                              \
        __VA_ARGS__, qbfc_own_oracle, qbfc_own_mpfr, qbfc_own_enclose, qbfc_own_double,            \
            qbfc_own_breakpoint, &program, &program                                                \
    }

/* Defines all that `qbfc --header` declares, from the file's `program`. */
#define QBFC_EXPORT_V2(prefix, construction, smooth, constants)                                    \
    QBFC_DEFINE_OWN(int, prefix##_g_oracle, qbfc_own_oracle,                                       \
                    (mpz_ptr out, unsigned long m, qbfc_name t, qbfc_name y),                      \
                    qbfc_program_oracle(&program, out, m, t, y))                                   \
    QBFC_DEFINE_OWN(int, prefix##_g_mpfr, qbfc_own_mpfr,                                           \
                    (mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd),                  \
                    qbfc_program_mpfr(&program, out, t, y, rnd))                                   \
    QBFC_DEFINE_OWN(int, prefix##_g_enclose, qbfc_own_enclose,                                     \
                    (mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo, mpfr_srcptr t_hi,                 \
                     mpfr_srcptr y_lo, mpfr_srcptr y_hi),                                          \
                    qbfc_program_enclose(&program, lo, hi, t_lo, t_hi, y_lo, y_hi))                \
    QBFC_DEFINE_OWN(int, prefix##_next_breakpoint_mpfr, qbfc_own_breakpoint,                       \
                    (mpfr_ptr out, mpfr_srcptr t), qbfc_program_breakpoint(&program, out, t))      \
    QBFC_DEFINE_OWN(double, prefix##_g, qbfc_own_double, (double t, double y),                     \
                    program.g ? program.g(t, y) : qbfc_program_double(&program, t, y))             \
    QBFC_APART_DATA static const qbfc_machine qbfc_own =                                           \
        QBFC_MACHINE_V2(construction, smooth, constants);                                          \
    QBFC_EXTERN const qbfc_machine prefix##_machine;                                               \
    QBFC_APART_DATA const qbfc_machine prefix##_machine =                                          \
        QBFC_MACHINE_V2(construction, smooth, constants);                                          \
    QBFC_EXTERN void prefix##_g_array(double *, const double *, const double *, size_t);           \
    void prefix##_g_array(double *out, const double *t, const double *y, size_t count)             \
    {                                                                                              \
        if (program.g_array)                                                                       \
            program.g_array(out, t, y, count);                                                     \
        else                                                                                       \
            for (size_t i = 0; i < count; i++)                                                     \
                out[i] = qbfc_own_double(t[i], y[i]);                                              \
    }                                                                                              \
    QBFC_DEFINE(double, prefix##_g_dy, (double t, double y), qbfc_g_dy(&qbfc_own, t, y))           \
    QBFC_DEFINE(double, prefix##_g_dt, (double t, double y), qbfc_g_dt(&qbfc_own, t, y))           \
    QBFC_DEFINE(int, prefix##_g_piece, (qbfc_piece * piece, mpfr_srcptr t, mpfr_srcptr y),         \
                qbfc_g_piece(&qbfc_own, piece, t, y))                                              \
    QBFC_DEFINE(int, prefix##_G, (unsigned long i, mpz_srcptr T, unsigned Y),                      \
                qbfc_G(&qbfc_own, i, T, Y))                                                        \
    QBFC_DEFINE(int, prefix##_G_mpz, (unsigned long i, mpz_srcptr T, mpz_srcptr Y),                \
                qbfc_G_mpz(&qbfc_own, i, T, Y))                                                    \
    QBFC_DEFINE(double, prefix##_next_breakpoint, (double t), qbfc_next_breakpoint(&qbfc_own, t))  \
    QBFC_DEFINE(int, prefix##_h_oracle, (mpz_ptr out, unsigned long m, qbfc_name t),               \
                qbfc_h_oracle(&qbfc_own, out, m, t))                                               \
    QBFC_DEFINE(int, prefix##_h_mpfr, (mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rnd),               \
                qbfc_h_mpfr(&qbfc_own, out, t, rnd))                                               \
    QBFC_DEFINE(double, prefix##_h, (double t), qbfc_h(&qbfc_own, t))                              \
    QBFC_MAIN

#endif
