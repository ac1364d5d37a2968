/* A real machine of every construction, each beside its model, and points that are worth trying. */
#ifndef TESTS_SUPPORT_SPECIMENS_H
#define TESTS_SUPPORT_SPECIMENS_H

#include "machine/numbers/numbers.h"
#include "model.h"

typedef struct {
    const char *name;
    const qbfc_machine *machine;
    char *source; /* the path of its C file */
    model model;
    int endless; /* the model has only the first blocks of this tally */
} specimen;

enum { SPECIMENS = 18 };
extern specimen specimens[SPECIMENS];

/* cmocka's set-up and tear-down for a group. */
int specimens_build(void **state);
int specimens_clear(void **state);

#define FOR_SPECIMENS(s) for (const specimen *(s) = specimens; (s) < specimens + SPECIMENS; (s)++)

typedef struct {
    mpq_t t, y;
    const model_block *block;
    int amplifying;
    long depth; /* t's cell is 2^-depth wide */
    long unit;  /* the digit that g reads there is worth 2^-unit */
    long size;  /* the row that moves there is worth 2^-size */
} probe;

/* How close a probe may come to the edge of a cell or ramp without being on it. */
typedef enum { PROBE_ROOMY, PROBE_CLOSE } probe_manner;

void probe_init(probe *p);
void probe_clear(probe *p);
/* Favours high rows, edges, seams and ramps. `dyadic` keeps t and y binary fractions. */
void probe_draw(probe *p, const specimen *s, probe_manner manner, int dyadic);

/* Initializes `out` with a binary fraction, exactly. */
void fraction_to_mpfr(mpfr_ptr out, mpq_srcptr x);
void fraction_to_number(qbfc_number *out, mpq_srcptr x);
/* A name of x that rounds down, up, or at random if `way` is 0, 1 or 2. */
typedef struct {
    mpq_srcptr x;
    int way;
    unsigned long longest; /* question so far */
} fraction_name;
qbfc_name name_of(fraction_name *name);

/* Fails unless `answer` is the floor or the ceiling of 2^m value. */
void assert_names(mpz_srcptr answer, unsigned long m, mpfr_srcptr value, const specimen *s,
                  const probe *p);
/* Prints the probe, and fails the test. */
void probe_fail(const specimen *s, const probe *p, const char *what);

#endif
