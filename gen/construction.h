/* The machines that qbfc can write. */
#ifndef GEN_CONSTRUCTION_H
#define GEN_CONSTRUCTION_H

#include "layouts/codes/codes.h"
#include "prenex.h"

#include <stddef.h>

/* ---- polynomial.c ---- */

enum { POLYNOMIAL_DEGREE = 16 };

typedef struct {
    unsigned long coefficients[POLYNOMIAL_DEGREE + 1]; /* of 1, k, k^2, ... */
    size_t terms;
    char text[(POLYNOMIAL_DEGREE + 1) * 28]; /* in one spelling, from the highest power down */
} polynomial;

/* NULL, or what is wrong with the text. */
const char *polynomial_parse(polynomial *p, const char *text);

/* ---- language.c ---- */

#define DEFAULT_PREFIX "qbf"

/* The answer 2^-rho must be a normal double, and those end at 2^-1022. */
enum { LANGUAGE_MOST_RHO = 1000 };

/* A unit is what a file defines: a module, a namespace or a function. */
typedef struct {
    const char *name, *template_name;
    const char *reserved_words; /* the embedded file of the names that no unit can have, or NULL */
    size_t most_rows, longest_name;
    const char *default_unit;         /* in place of the default prefix, or NULL */
    const char *function_file_suffix; /* if a function is known by the name of its file */
} language;

typedef struct {
    char text[256];
} unit_name;

/* NULL if there is none of that name. */
const language *language_named(const char *name);
/* The name of the unit that is written to `path`, which is NULL for standard output. The name may
 * lie in *room. If it is not free, this complains and returns NULL. */
const char *language_name_unit(const language *l, const char *prefix, const char *path,
                               unit_name *room);

/* ---- construction.c ---- */

/* The options that a construction may take. */
enum {
    TAKES_LAMBDA = 1,
    TAKES_SMOOTH = 2,
    TAKES_BASE = 4,
    TAKES_ORDER = 8,
    TAKES_PORTABLE = 16,
    TAKES_OF = 32,    /* the table of another construction */
    IS_OF = 64,       /* it can be that other one */
    TAKES_SIZE = 128, /* --rows and --log2-columns */
    TAKES_PAGE = 256,
    TAKES_SERIES = 512, /* a polynomial for --space */
    TAKES_LANGUAGE = 1024
};

typedef struct {
    qbfc_construction id;
    const char *name;
    const char *template_name;
    qbfc_table_part *table;
    const char *table_name; /* of that function */
    size_t most_formulas;
    bool has_many_blocks;
    unsigned takes;
} construction;

extern const construction constructions[];
extern const size_t construction_count;

/* NULL if there is none of that name. */
const construction *construction_named(const char *name);

typedef struct {
    char text[200];
} name_list;

/* "a, b and c": those that take all the options in `wanted`. */
name_list constructions_that_take(unsigned wanted, const char *conjunction);

typedef enum { PSI_BY_SIZE, PSI_AS_CODE, PSI_AS_TEXT } psi_form;

/* All that a generated file depends on. */
typedef struct {
    const construction *construction, *of; /* `of` gives the table */
    const prenex *formulas;
    size_t count;
    const qbfc_question *question; /* of an endless tally, with W as its input; else NULL */
    polynomial space;
    unsigned long lambda, log2_B, order; /* log2_B is 0 unless the user chose it */
    unsigned long rows, log2_columns;
    psi_form psi;
    bool smooth, standalone, portable;
    const language *language; /* NULL for C */
    const char *prefix;
    const char *unit;              /* the name of a module, a namespace or a function file */
    const struct options *options; /* that asked for all this */
} machine_plan;

/* A block's constants, as the runtime derives them. */
typedef struct {
    qbfc_block u;
    qbfc_derived derived;
    unsigned long least_log2_B;
    void *memory;
} block_shape;

/* Of formula k, or of a table of the user's. False without memory. Either way, free s->memory. */
bool shape_block(block_shape *s, const machine_plan *plan, size_t k);

#endif
