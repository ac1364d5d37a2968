/* A block's formula as a mathematician writes it, under the user's names. */
#include "tools/captions/captions.h"

#include <stdio.h>

enum {
    CAPTION_MOST_WORDS = 120,
    CAPTION_MOST_NAMES = 13,
    CAPTION_MOST_DIGITS = 12,
    CAPTION_WIDTH = 110
};

typedef struct {
    const qbfc_formula *f;
    const qbfc_caption_names *names;
    const int32_t *words;
    char *text;
    size_t length; /* QBFC_CAPTION_BYTES once something did not fit */
} caption_writer;

static void caption_put(caption_writer *w, const char *text)
{
    size_t size = strlen(text);
    if (w->length + size >= QBFC_CAPTION_BYTES) {
        w->length = QBFC_CAPTION_BYTES;
        return;
    }
    memcpy(w->text + w->length, text, size + 1);
    w->length += size;
}

static void caption_name(caption_writer *w, unsigned long number)
{
    qbfc_label label;
    caption_put(w, w->names->before);
    caption_put(w, w->names->name(w->names->context, number, &label));
    caption_put(w, w->names->after);
}

/* The first word of the postfix term that ends at `last`. */
static long caption_start(const caption_writer *w, long last)
{
    for (int missing = 1;; last--)
        if ((missing += qbfc_is_literal(w->words[last]) ? -1 : qbfc_arity(w->words[last]) - 1) == 0)
            return last;
}

static void caption_row(caption_writer *w, long end, int32_t within);

/* Brackets are left out only where an operator stands `within` itself, or within nothing. */
static void caption_term(caption_writer *w, long last, int32_t within)
{
    static const char *const signs[] = {" ∧ ", " ∨ ", " ⊕ ", " ↔ ", " → ", " ← ", " : "};
    int32_t word = w->words[last];
    if (w->length == QBFC_CAPTION_BYTES)
        return;
    if (word == QBFC_NOT && w->words[last - 1] == QBFC_XOR) { /* The rows spell ↔ so. */
        word = QBFC_IFF;
        last--;
    }
    if (qbfc_is_literal(word)) {
        caption_put(w, word < 0 ? "¬" : "");
        long end = -1;
        for (long gates = abs(word) - (long)w->f->n; gates > 0;)
            gates -= qbfc_ends_gate(w->words[++end]);
        if (end < 0)
            caption_name(w, (unsigned long)abs(word));
        else
            caption_row(w, end, word < 0 ? (int32_t)QBFC_NOT : within);
    } else if (word == QBFC_NOT) {
        caption_put(w, "¬");
        caption_term(w, last - 1, word);
    } else if (word < QBFC_AND) {
        caption_put(w, word == QBFC_TRUE ? "1" : "0");
    } else {
        bool bare = within == 0 || (within == word && word <= QBFC_XOR);
        long before = caption_start(w, last - 1) - 1;
        caption_put(w, bare ? "" : "(");
        if (word == QBFC_ITE) {
            caption_term(w, caption_start(w, before) - 1, word);
            caption_put(w, " ? ");
        }
        caption_term(w, before, word);
        caption_put(w, signs[word - QBFC_AND]);
        caption_term(w, last - 1, word);
        caption_put(w, bare ? "" : ")");
    }
}

static void caption_row(caption_writer *w, long end, int32_t within)
{
    if (w->words[end] == QBFC_GATE || w->words[end] == QBFC_ASSERT) {
        caption_term(w, end - 1, within);
        return;
    }
    int32_t op = w->words[end] == QBFC_ALL ? QBFC_AND : QBFC_OR;
    long first = end;
    while (first > 0 && qbfc_is_literal(w->words[first - 1]))
        first--;
    bool bare = within == 0 || within == op || end - first < 2;
    if (first == end)
        caption_put(w, op == QBFC_AND ? "1" : "0");
    caption_put(w, bare ? "" : "(");
    for (long i = first; i < end; i++) {
        if (i > first)
            caption_put(w, op == QBFC_AND ? " ∧ " : " ∨ ");
        caption_term(w, i, end - first < 2 ? within : op);
    }
    caption_put(w, bare ? "" : ")");
}

static void caption_quantifier(caption_writer *w, int quantifier, const qbfc_quantifier_run *run)
{
    if (quantifier == QBFC_FORALL || quantifier == QBFC_EXISTS) {
        caption_put(w, quantifier == QBFC_FORALL ? "∀" : "∃");
    } else if (quantifier == QBFC_AT_LEAST) {
        char sign[32];
        if (run->digits > CAPTION_MOST_DIGITS)
            snprintf(sign, sizeof sign, "∃≥%.*s… ", CAPTION_MOST_DIGITS, run->count);
        else
            snprintf(sign, sizeof sign, "∃≥%.*s ", run->digits, run->count);
        caption_put(w, sign);
    }
}

static void caption_prefix(caption_writer *w, const qbfc_formula *f)
{
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run);) {
        for (unsigned long v = run.outside; v < run.outside + run.size; v++) {
            if (v == CAPTION_MOST_NAMES) {
                caption_put(w, " … .  ");
                return;
            }
            caption_put(w, v > 0 ? " " : "");
            caption_quantifier(w, f->quantifiers[v], &run);
            caption_name(w, v + 1);
        }
    }
    caption_put(w, f->n > 0 ? ".  " : "");
}

static bool caption_matrix(caption_writer *w, const qbfc_formula *f)
{
    long length = (long)f->length;
    long conjuncts = 0;
    if (length > CAPTION_MOST_WORDS)
        return false;
    for (long i = 0; i < length; i++)
        conjuncts += qbfc_ends_conjunct(f->words[i]);
    caption_put(w, conjuncts == 0 ? "1" : "");
    for (long i = 0, done = 0; i < length; i++)
        if (qbfc_ends_conjunct(f->words[i])) {
            caption_put(w, done++ > 0 ? " ∧ " : "");
            caption_row(w, i, conjuncts > 1 ? (int32_t)QBFC_AND : 0);
        }
    return w->length < QBFC_CAPTION_BYTES;
}

/* At the last space that leaves a line no wider than CAPTION_WIDTH characters. */
static int caption_wrap(char *text)
{
    int lines = 1;
    int width = 0;
    for (char *at = text, *space = NULL; *at; at++) {
        width += (*at & 0xc0) != 0x80;
        space = *at == ' ' ? at : space;
        if (width > CAPTION_WIDTH && space != NULL) {
            *space = '\n';
            at = space;
            space = NULL;
            width = 0;
            lines++;
        }
    }
    return lines;
}

bool qbfc_caption_psi(qbfc_caption *out, const qbfc_formula *f, const qbfc_caption_names *names)
{
    caption_writer w = {f, names, f->words, out->text, 0};
    out->text[0] = '\0';
    out->lines = 1;
    return caption_matrix(&w, f);
}

static const char *caption_name_in_block(const void *block, unsigned long number, qbfc_label *label)
{
    const qbfc_block *u = (const qbfc_block *)block;
    *label = qbfc_variable_name(u, u->n + 1 - number);
    return label->text;
}

void qbfc_caption_of(qbfc_caption *out, const qbfc_block *u)
{
    const qbfc_formula *f = &u->derived->formula;
    const qbfc_caption_names names = {caption_name_in_block, u, "", ""};
    caption_writer w = {f, &names, f->words, out->text, 0};
    out->text[0] = '\0';
    out->lines = 0;
    if (f->n != u->n || u->table()->is_users)
        return;
    if (u->table()->has_quantifiers)
        caption_prefix(&w, f);
    else
        caption_put(&w, "the models of  ");
    size_t prefix = w.length;
    if (!caption_matrix(&w, f)) {
        w.length = prefix;
        caption_put(&w, "ψ");
    }
    out->lines = caption_wrap(out->text);
}
