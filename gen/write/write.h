/* The writers. Their caller checks the stream for errors. */
#ifndef GEN_WRITE_H
#define GEN_WRITE_H

#include "construction.h"
#include "dictionary.h"
#include "layouts/codes/codes.h"
#include "prenex.h"

/* ---- spelling.c ---- */

typedef struct {
    dictionary names;
    LIST(uint32_t) of_number; /* from 0, which is unused */
} spelling;

/* Spells the first `count` variables and gates. */
void spelling_init(spelling *s, pool *memory, const prenex *u, unsigned long count,
                   bool (*is_legal)(const char *name));
/* Gives the next number the name stem + N, with N as in dictionary_add_numbered. */
int32_t spelling_add(spelling *s, const char *stem, uint32_t *counter);

static inline const char *spelling_of(const spelling *s, int32_t number)
{
    return dictionary_key(&s->names, s->of_number.at[number]);
}

/* Writes the prefix, with a line for each run: open[quantifier], the names, and `close`.
 * With no spelling, the names are numbers. A count is written as in infix. */
void write_prefix(FILE *out, const spelling *s, const qbfc_formula *f, const char *const open[2],
                  const char *close);

/* ---- Text ---- */

/* A prenex formula as text that reads back with the same truth. Each returns a QBFC_ status; the
 * caller checks the stream for errors. */

int write_qdimacs(FILE *out, const prenex *u);
/* The cleansed form has numbers for names, and only `and` and `or` gates. */
int write_qcir(FILE *out, const prenex *u, bool cleansed);

/* Infix repeats a shared gate at each use. If that makes a formula of L words longer than
 * INFIX_BASE_WORDS + INFIX_GROWTH L, nothing is written and the result is QBFC_TOO_LARGE. */
#define INFIX_BASE_WORDS (1UL << 24)
#define INFIX_GROWTH 16
#define INFIX_REFUSAL                                                                              \
    "infix repeats each shared gate, which here passes the limit of 16 times the formula plus "    \
    "16777216 words; use --emit qcir"
int write_infix(FILE *out, const prenex *u);
/* INFIX_REFUSAL if a Turing machine's formula would meet it, without building that; else NULL. */
const char *infix_objection(const qbfc_question *q);

/* ---- template.c ---- */

/* The files of templates/, and the runtime as text. The build embeds them, with NULL at the end. */
typedef struct {
    const char *name;
    const char *const *lines;
} embedded_file;

extern const embedded_file embedded_files[];

const char *const *embedded_lines(const char *name);

typedef struct filler filler;

/* What a template may ask. Each of the first three returns false for a name that it does
 * not know. */
typedef struct {
    bool (*holds)(filler *f, const char *name, bool *value);
    bool (*put_value)(filler *f, const char *name);
    bool (*put_lines)(filler *f, const char *name);
    /* For @each: turns to item k, or returns false after the last. */
    bool (*turn_to)(filler *f, size_t k);
} template_source;

enum { TEMPLATE_MOST_SETTINGS = 48 };

struct filler {
    FILE *out;
    const template_source *source;
    size_t written; /* lines so far, for #line; it does not count the rows of psi */
    const char *settings[TEMPLATE_MOST_SETTINGS];
    size_t setting_count;
};

void fill_template(filler *f, const char *name);
/* Writes what the template has set under this name. False if it has set nothing. */
bool put_setting(filler *f, const char *name);

/* ---- command.c ---- */

/* "Made by:" and the options that give the same file again, each line after the
 * setting `margin`. */
void write_command(filler *f, const struct options *o);

/* ---- psi_rows.c ---- */

/* A million clauses are written a byte at a time, so the stream is not locked for each. */
static inline void put_quickly(FILE *out, const char *text)
{
    while (*text != '\0')
        putc_unlocked(*text++, out);
}

/* Whether a name has a character that no identifier may. */
bool needs_escapes(const char *name);
/* A variable or a gate as an identifier that is no keyword anywhere, and the length of that. */
void put_identifier(FILE *out, const prenex *u, int32_t number);
size_t identifier_length(const prenex *u, int32_t number);
void put_name_in_comment(FILE *out, const char *name);

typedef struct {
    uint32_t depth, size;
} term_extent;

/* A deep or long term could overflow a parser's stack. So it is cut into gates of its own, which
 * are called parts and numbered -1, -2, ... */
typedef struct row_writer {
    FILE *out;
    const prenex *u;
    uint32_t deepest, longest;
    /* Writes the term at `root` of t. It defines that gate or part, or is required if that is 0. */
    void (*put_row)(struct row_writer *w, int32_t defined, uint32_t root);
    void *context;
    /* These start as zeros. */
    pool memory;
    tree t;
    LIST(term_extent) extents; /* by node */
    int32_t parts;
} row_writer;

/* False without memory. */
bool write_psi_rows(row_writer *w);

/* ---- arithmetic.c ---- */

/* What the line that is being written is about. The template's setting gives its form. */
typedef struct {
    const prenex *u;
    size_t longest_name;
    int32_t number;         /* of the variable, gate or part: ${name} */
    const row_writer *rows; /* and the root there of ${term} */
    uint32_t root;
    unsigned long size, needed; /* of a run of quantifiers: ${size} and ${needed} */
} arithmetic_line;

/* For template_source. The second stores whether memory ran out. */
bool put_arithmetic_value(filler *f, const arithmetic_line *line, const char *name);
bool put_arithmetic_lines(filler *f, arithmetic_line *line, const char *name, bool *failed);

/* ---- c_formula.c ---- */

void write_c_prefix(FILE *out, const prenex *u, bool quoted);
/* False without memory. */
bool write_c_psi(FILE *out, const prenex *u, bool quoted);

/* ---- generated_file.c ---- */

/* A template, filled in. The caller checks the stream for errors. */

/* False without memory. */
bool write_machine(FILE *out, const machine_plan *plan);
bool write_machine_header(FILE *out, const machine_plan *plan);

/* Why `prefix` cannot start the exported names, or NULL if it can. */
const char *prefix_fault(const char *prefix);

/* ---- page.c ---- */

enum { PAGE_MOST_Q = 13 };

/* For a plan of block or blockwise. It complains if it fails. */
bool write_page(FILE *out, const machine_plan *plan);

#endif
