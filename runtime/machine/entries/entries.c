/* The functions of qbfc.h that take a machine: each finds its program, and hands on. */
#include "machine/machine.h"

int qbfc_g_oracle(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t,
                  qbfc_name y)
{
    return qbfc_program_oracle(machine->program, out, m, t, y);
}

int qbfc_g_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                mpfr_rnd_t rnd)
{
    return qbfc_program_mpfr(machine->program, out, t, y, rnd);
}

int qbfc_g_enclose(const qbfc_machine *machine, mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo,
                   mpfr_srcptr t_hi, mpfr_srcptr y_lo, mpfr_srcptr y_hi)
{
    return qbfc_program_enclose(machine->program, lo, hi, t_lo, t_hi, y_lo, y_hi);
}

int qbfc_g_piece(const qbfc_machine *machine, qbfc_piece *piece, mpfr_srcptr t, mpfr_srcptr y)
{
    return qbfc_program_piece(machine->program, piece, t, y);
}

double qbfc_g(const qbfc_machine *machine, double t, double y)
{
    const qbfc_program *program = machine->program;
    return program->g != NULL ? program->g(t, y) : qbfc_program_double(program, t, y);
}

void qbfc_g_array(const qbfc_machine *machine, double *out, const double *t, const double *y,
                  size_t count)
{
    const qbfc_program *program = machine->program;
    if (program->g_array != NULL)
        program->g_array(out, t, y, count);
    else
        for (size_t i = 0; i < count; i++)
            out[i] = qbfc_g(machine, t[i], y[i]);
}

double qbfc_g_dy(const qbfc_machine *machine, double t, double y)
{
    return qbfc_derivative(machine->program, t, y, false);
}

double qbfc_g_dt(const qbfc_machine *machine, double t, double y)
{
    return qbfc_derivative(machine->program, t, y, true);
}

int qbfc_G_mpz(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, mpz_srcptr Y)
{
    const qbfc_program *program = machine->program;
    const qbfc_block *u = qbfc_only_block(program);
    int G = 0, status = u != NULL ? qbfc_table_step(&G, program, u, i, T, Y) : QBFC_NOT_APPLICABLE;
    return status == QBFC_OK ? G : status;
}

int qbfc_G(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, unsigned Y)
{
    const mp_limb_t limb = Y;
    mpz_t digit;
    return qbfc_G_mpz(machine, i, T, mpz_roinit_n(digit, &limb, 1));
}

int qbfc_next_breakpoint_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t)
{
    return qbfc_program_breakpoint(machine->program, out, t);
}

double qbfc_next_breakpoint(const qbfc_machine *machine, double t)
{
    return qbfc_breakpoint_in_doubles(machine->program, t);
}
