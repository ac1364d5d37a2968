#include "texts.h"

#include "random.h"
#include "read/reader.h"
#include "strict.h"
#include "tools/system/system.h"
#include "write/write.h"

#include <stdlib.h>
#include <string.h>

bool read_text(prenex *u, const void *text, size_t size, const input_options *options,
               FILE *messages)
{
    source s;
    reader r;
    bool good = source_copy(&s, "text", text, size);
    if (good) {
        good = reader_run(&r, &s, options) && !reader_is_refused(&r) &&
               (!r.is_machine || reader_build_savitch(&r)) && reader_finish(&r, u);
        if (messages != NULL)
            report_print(messages, &r.log, &s, options->strict);
        reader_clear(&r);
    } else if (messages != NULL) {
        report_problem(messages, &s, s.problem);
    }
    source_clear(&s);
    return good;
}

static const char *fault_in_row(const int32_t *row, size_t count, unsigned long defined)
{
    bool postfix = row[count] == QBFC_GATE || row[count] == QBFC_ASSERT;
    int depth = 0;
    for (size_t i = 0; i < count; i++) {
        bool literal = qbfc_is_literal(row[i]);
        if (literal ? (unsigned long)abs(row[i]) > defined : !postfix)
            return "a word is out of place";
        if (postfix && ((depth += literal ? 1 : 1 - qbfc_arity(row[i])) < 1 || depth > QBFC_DEPTH))
            return "a term leaves its stack";
    }
    return postfix && depth != 1 ? "a term is not one value" : NULL;
}

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *fault_in_names(const prenex *u, size_t count)
{
    const char **names = calloc(count + 1, sizeof *names), *fault = NULL;
    for (size_t i = 0; i < count; i++) {
        names[i] = prenex_name(u, (int32_t)i + 1);
        uint32_t c = QBFC_UTF8_INVALID;
        for (const char *at = names[i]; *at != '\0' && (at == names[i] || c != QBFC_UTF8_INVALID);)
            at += qbfc_utf8_decode((const unsigned char *)at, &c);
        if (c == QBFC_UTF8_INVALID)
            fault = "a name is empty or not UTF-8";
    }
    qsort(names, count, sizeof *names, by_text);
    for (size_t i = 1; i < count; i++)
        if (strcmp(names[i - 1], names[i]) == 0)
            fault = "two names are the same";
    free(names);
    return fault;
}

const char *fault_in_formula(const prenex *u)
{
    const qbfc_formula *f = &u->builder.formula;
    unsigned long defined = f->n;
    size_t start = 0;
    for (size_t end = 0; end < f->length; end++) {
        if (!qbfc_ends_row(f->words[end]))
            continue;
        const char *fault = fault_in_row(f->words + start, end - start, defined);
        if (fault != NULL)
            return fault;
        defined += qbfc_ends_gate(f->words[end]) != 0;
        start = end + 1;
    }
    if (start != f->length || defined != f->n + f->gates)
        return "the rows do not add up";
    return fault_in_names(u, defined);
}

int truth_of_clauses(const qbfc_formula *f, unsigned char *values, unsigned long fixed)
{
    bool open = false;
    for (size_t i = 0; i < f->length; i++) {
        int32_t word = f->words[i];
        if (word == QBFC_CLAUSE && !open)
            return 0;
        open = word != QBFC_CLAUSE &&
               (open || (unsigned long)abs(word) > fixed || values[abs(word) - 1] == (word > 0));
    }
    if (fixed == f->n)
        return 1;
    values[fixed] = 0;
    int first = truth_of_clauses(f, values, fixed + 1);
    if (first == (f->quantifiers[fixed] == QBFC_EXISTS))
        return first;
    values[fixed] = 1;
    return truth_of_clauses(f, values, fixed + 1);
}

/* The number that variable v has in QDIMACS: its name, if all are numbers of modest size. */
static long dimacs_number(const prenex *u, unsigned long v, bool by_name)
{
    const char *name = prenex_name(u, (int32_t)v + 1);
    bool plain = *name != '0' && name[strspn(name, "0123456789")] == '\0';
    return !by_name ? (long)v + 1 : plain ? strtol(name, NULL, 10) : LONG_MAX;
}

/* Notes in kept[] which variables the copy has, and returns how many. Only QDIMACS drops any. */
static unsigned long find_kept(unsigned long *kept, const prenex *u, const prenex *copy,
                               bool tseitin)
{
    unsigned long n = u->builder.formula.n, count = 0;
    bool by_name = true;
    for (unsigned long v = 0; v < n; v++)
        by_name &= dimacs_number(u, v, true) <= (long)(16 * n + 1000000);
    for (unsigned long v = 0; v < n && count < copy->builder.formula.n; v++)
        if (!tseitin || dimacs_number(u, v, by_name) == dimacs_number(copy, count, true))
            kept[count++] = v;
    return count;
}

/* In QDIMACS the copy may lack unused variables, and have Tseitin's after the rest. */
static const char *fault_in_copy(const qbfc_formula *f, const qbfc_formula *copy, bool tseitin,
                                 const unsigned long *kept, unsigned long count)
{
    if (!tseitin && copy->n != f->n)
        return "n has changed";
    for (unsigned long v = 0; v < copy->n; v++)
        if (copy->quantifiers[v] != (v < count ? f->quantifiers[kept[v]] : QBFC_EXISTS))
            return "a quantifier has changed";
    /* The work for each assignment is the product of the two sizes. */
    if (tseitin && copy->n * copy->length > 100000)
        return NULL;

    unsigned char *values = calloc(copy->n + f->n + 1, 1);
    const char *fault = NULL;
    bool all = f->n <= 8 && copy->length < (tseitin ? 200 : 2000);
    for (uint64_t k = 0; k < (all ? 1U << f->n : 4) && fault == NULL; k++) {
        uint64_t bits = all ? k : (k + 1) * UINT64_C(0x9e3779b97f4a7c15);
        for (unsigned long v = 0; v < f->n; v++)
            values[v] = bits >> v % 64 & 1;
        int wanted = plain_psi(f, values);
        for (unsigned long v = 0; v < count; v++)
            values[v] = values[kept[v]];
        if (wanted != (tseitin ? truth_of_clauses(copy, values, count) : plain_psi(copy, values)))
            fault = "psi has changed";
    }
    free(values);
    return fault;
}

static const char *fault_in_round_trip(const prenex *u, int (*write)(FILE *, const prenex *))
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    int status = write(out, u);
    fclose(out);
    prenex copy;
    const char *fault =
        status == QBFC_TOO_LARGE && size == 0 ? NULL : "the text does not read back";
    if (status == QBFC_OK &&
        read_text(&copy, text, size, &(input_options){.strict = true}, stderr)) {
        fault = fault_in_formula(&copy);
        bool tseitin = write == write_qdimacs;
        unsigned long *kept = calloc(u->builder.formula.n + 1, sizeof *kept);
        if (fault == NULL && write != write_infix)
            fault = tseitin ? fault_in_qdimacs(text) : fault_in_qcir(text);
        if (fault == NULL)
            fault = fault_in_copy(&u->builder.formula, &copy.builder.formula, tseitin, kept,
                                  find_kept(kept, u, &copy, tseitin));
        free(kept);
        prenex_clear(&copy);
    }
    if (fault != NULL)
        fprintf(stderr, "%s:\n%.4000s\n", fault, text);
    free(text);
    return fault;
}

static int write_cleansed_qcir(FILE *out, const prenex *u)
{
    return write_qcir(out, u, true);
}

const char *fault_in_round_trips(const prenex *u)
{
    int (*const writers[])(FILE *, const prenex *) = {write_qdimacs, write_plain_qcir,
                                                      write_cleansed_qcir, write_infix};
    const char *fault = NULL;
    for (size_t i = 0; i < 4 && fault == NULL; i++)
        fault = fault_in_round_trip(u, writers[i]);
    return fault;
}

int write_plain_qcir(FILE *out, const prenex *u)
{
    return write_qcir(out, u, false);
}
