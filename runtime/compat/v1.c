/* Files of ABI 1, from release 1.0.0. Their construction names a table, a step and a layout, and
 * their G_u, g_u and `ask` are called through adapters.
 *
 * A --standalone file of that release gets here when a client links this library too. Its g_u and
 * `ask` belong to its private runtime, so the templates' own stand in for them. */
#include "compat/translate.h"
#include "core/point.h"

static const struct {
    const char *name;
    qbfc_table_part *table;
    qbfc_layout_part *layout;
} v1_constructions[] = {
    [QBFC_BLOCK] = {"block", qbfc_row_per_variable, qbfc_whole},
    [QBFC_COUNT] = {"count", qbfc_one_row, qbfc_whole},
    [QBFC_AMPLIFIED] = {"amplified", qbfc_row_per_variable, qbfc_amplified},
    [QBFC_TALLY] = {"tally", qbfc_row_per_variable, qbfc_tally},
    [QBFC_UNIVERSAL] = {"universal", qbfc_row_per_variable, qbfc_universal},
    [QBFC_EXPSPACE] = {"expspace", qbfc_row_per_variable, qbfc_expspace},
};

/* ---- What the file calls. Its g_u is handed one of these for a point. ---- */

typedef struct {
    qbfc_cell *cell;
    mpz_t T;
} v1_point;

mpz_srcptr qbfc_column(qbfc_point *p)
{
    v1_point *v1 = (v1_point *)p;
    return qbfc_as_mpz(v1->T, &v1->cell->T);
}

long qbfc_active_row(const qbfc_v1_block *u, mpz_srcptr T)
{
    if (mpz_sgn(T) < 0 || (mpz_sgn(T) > 0 && mpz_sizeinbase(T, 2) > u->Q))
        return -1;
    unsigned long zeros = qbfc_zeros_of(qbfc_natural_of(T));
    return u->flags & QBFC_COUNTING ? 0 : zeros % 2 == 0 ? (long)(zeros / 2) : -1;
}

unsigned qbfc_digit(qbfc_point *p, unsigned long bits)
{
    qbfc_cell *c = ((v1_point *)p)->cell;
    qbfc_read_digit(c, bits, 2);
    return (unsigned)c->Y.low;
}

/* Its G may be a failure. */
static int v1_value(qbfc_cell *c, int G)
{
    if (G == QBFC_NO_MEMORY)
        c->status = G;
    return G == QBFC_NO_MEMORY ? 0 : G;
}

void qbfc_slope(qbfc_point *p, long exponent, int G_here, int G_next)
{
    qbfc_cell *c = ((v1_point *)p)->cell;
    c->exponent = exponent;
    c->G_here = v1_value(c, G_here);
    c->G_next = v1_value(c, G_next);
}

/* ---- What the runtime calls ---- */

static qbfc_v1_block v1_block(const qbfc_block *u)
{
    const qbfc_formula *f = &u->derived->formula;
    return (qbfc_v1_block){{u->n, f->gates, f->quantifiers, f->words, f->length},
                           (unsigned long)u->lambda,
                           u->P,
                           u->Q,
                           u->log2_B,
                           u->table == qbfc_one_row ? QBFC_COUNTING : 0};
}

static long active_row(const qbfc_block *u, qbfc_natural T)
{
    mpz_t room;
    qbfc_v1_block old = v1_block(u);
    return qbfc_active_row(&old, qbfc_as_mpz(room, &T));
}

static int G_u(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y)
{
    const qbfc_v1_program *program = c->u->source;
    mpz_t room;
    qbfc_v1_block old = v1_block(c->u);
    return v1_value(c, program->G_u(&old, i, qbfc_as_mpz(room, &T), (unsigned)Y.low));
}

#define DIGIT_BITS(u, j) 2
#include "parts/g_u.c"

#include "parts/ask_segments.c"

static void v1_g_u(qbfc_cell *c)
{
    const qbfc_v1_program *program = c->u->source;
    v1_point p = {.cell = c};
    qbfc_v1_block old = v1_block(c->u);
    program->g_u((qbfc_point *)&p, &old);
}

static void v1_fetch(const qbfc_program *self, size_t k, qbfc_block *u)
{
    const qbfc_v1_block *old = ((const qbfc_v1_program *)self->source)->blocks[k];
    const qbfc_v1_formula *f = &old->formula;
    *u = (qbfc_block){.table = self->table,
                      .n = f->n,
                      .P = old->P,
                      .Q = old->Q,
                      .log2_B = old->log2_B,
                      .lambda = (long)old->lambda,
                      .order = 1,
                      .derived = u->derived,
                      .source = self->source};
    memset(u->derived, 0, offsetof(qbfc_derived, fault));
    u->derived->state = QBFC_READ;
    u->derived->formula = (qbfc_formula){f->n, f->gates, f->quantifiers, f->words, f->length, NULL};
}

void qbfc_v1_translate(qbfc_translation *room, const qbfc_machine *machine, const void *program)
{
    const qbfc_v1_program *old = program;
    bool linked = (old->count & QBFC_V1_LINKED) != 0;
    room->program = (qbfc_program){.name = v1_constructions[machine->construction].name,
                                   .table = v1_constructions[machine->construction].table,
                                   .step = machine->smooth ? qbfc_smooth : qbfc_sine,
                                   .layout = v1_constructions[machine->construction].layout,
                                   .order = 1,
                                   .active_row = active_row,
                                   .G_u = G_u,
                                   .g_u = linked ? v1_g_u : g_u,
                                   .ask = linked ? old->ask : ask,
                                   .blocks = room->blocks,
                                   .count = old->count & ~QBFC_V1_LINKED,
                                   .source = old,
                                   .fetch = v1_fetch};
    room->blocks[0] = &room->block;
    room->block.derived = &room->derived;
    if (room->program.count > 0)
        v1_fetch(&room->program, 0, &room->block);
}

double qbfc_v1_in_doubles(const qbfc_program *program, double t, double y)
{
    const qbfc_block *u = qbfc_only_block(program);
    if (u == NULL)
        return qbfc_program_double(program, t, y);
    bool halved = program->layout == qbfc_amplified;
    if (halved && t >= 0.5)
        return qbfc_amplifier_in_doubles(u, t, y);
    return (1 + halved) * qbfc_with_care(u, program->g_u, program->step, (1 + halved) * t, y);
}
