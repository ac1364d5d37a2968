/* The functions of qbfc.h that take a machine: each finds its program, and hands on. */
#include "core/entries.h"

#include "compat/translate.h"
#include "core/point.h"

/* The machine of a --standalone file of ABI 1 ends after `formula`, so that is tried first. */
const qbfc_program *qbfc_translate(qbfc_translation *room, const qbfc_machine *machine)
{
    const qbfc_program *program =
        machine->formula != NULL ? (const qbfc_program *)machine->formula : machine->program;
#ifndef QBFC_STANDALONE
    void (*older)(qbfc_point *, unsigned long);
    memcpy(&older, (const void *)program, sizeof older);
    if (older != NULL) {
        qbfc_v1_translate(room, machine, program);
        return &room->program;
    }
#endif
    (void)room;
    return program;
}

int qbfc_g_oracle(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t,
                  qbfc_name y)
{
    qbfc_translation room;
    return qbfc_program_oracle(qbfc_translate(&room, machine), out, m, t, y);
}

int qbfc_g_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                mpfr_rnd_t rnd)
{
    qbfc_translation room;
    return qbfc_program_mpfr(qbfc_translate(&room, machine), out, t, y, rnd);
}

int qbfc_g_enclose(const qbfc_machine *machine, mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo,
                   mpfr_srcptr t_hi, mpfr_srcptr y_lo, mpfr_srcptr y_hi)
{
    qbfc_translation room;
    return qbfc_program_enclose(qbfc_translate(&room, machine), lo, hi, t_lo, t_hi, y_lo, y_hi);
}

int qbfc_g_piece(const qbfc_machine *machine, qbfc_piece *piece, mpfr_srcptr t, mpfr_srcptr y)
{
    qbfc_translation room;
    return qbfc_program_piece(qbfc_translate(&room, machine), piece, t, y);
}

double qbfc_g(const qbfc_machine *machine, double t, double y)
{
    qbfc_translation room;
    const qbfc_program *program = qbfc_translate(&room, machine);
#ifndef QBFC_STANDALONE
    if (program == &room.program)
        return qbfc_v1_in_doubles(program, t, y);
#endif
    return program->g != NULL ? program->g(t, y) : qbfc_program_double(program, t, y);
}

void qbfc_g_array(const qbfc_machine *machine, double *out, const double *t, const double *y,
                  size_t count)
{
    qbfc_translation room;
    const qbfc_program *program = qbfc_translate(&room, machine);
    if (program->g_array != NULL)
        program->g_array(out, t, y, count);
    else
        for (size_t i = 0; i < count; i++)
            out[i] = qbfc_g(machine, t[i], y[i]);
}

double qbfc_g_dy(const qbfc_machine *machine, double t, double y)
{
    qbfc_translation room;
    return qbfc_derivative(qbfc_translate(&room, machine), t, y, false);
}

double qbfc_g_dt(const qbfc_machine *machine, double t, double y)
{
    qbfc_translation room;
    return qbfc_derivative(qbfc_translate(&room, machine), t, y, true);
}

int qbfc_G_mpz(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, mpz_srcptr Y)
{
    qbfc_translation room;
    const qbfc_program *program = qbfc_translate(&room, machine);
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
    qbfc_translation room;
    return qbfc_program_breakpoint(qbfc_translate(&room, machine), out, t);
}

double qbfc_next_breakpoint(const qbfc_machine *machine, double t)
{
    qbfc_translation room;
    return qbfc_breakpoint_in_doubles(qbfc_translate(&room, machine), t);
}
