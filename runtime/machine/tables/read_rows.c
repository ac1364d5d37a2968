/* A formula from the rows of a generated file:
 *
 *     EXISTS(name)  FORALL(name)  AT_LEAST(count, name)  WITH(name)     the prefix, and then
 *     GATE(name, term)  REQUIRE(term)                                   psi
 *
 * A term is made of names, 0, 1, brackets and ! & ^ | && || ?:, with C's precedence. It is read by
 * recursive descent, and written in postfix as it goes. Nothing is allocated, and chains of any
 * length take no stack. */
#include "machine/tables/tables.h"

enum { ROWS_DEEPEST = 200, ROWS_FIRST_SLOTS = 64 };

typedef struct {
    uint32_t start; /* of a name in the text */
    int32_t number; /* 0 in an empty slot */
} rows_slot;

typedef struct {
    const char *text, *at, *row;
    qbfc_formula *f;
    qbfc_arena arena;
    int status;
    rows_slot *slots; /* at most half full */
    size_t slot_count;
    int32_t *word;     /* the next to write */
    int height, depth; /* of the postfix stack, and of this parser's */
} rows_reader;

static void rows_fail(rows_reader *r, const char *expected)
{
    if (r->status == QBFC_OK)
        r->status = qbfc_bad_table("psi cannot be read: expected %s at '%.20s', in the row '%.60s'",
                                   expected, r->at, r->row);
    r->at = "";
}

static void rows_exhaust(rows_reader *r)
{
    r->status = r->status == QBFC_OK ? (int)QBFC_NO_MEMORY : r->status;
    r->at = "";
}

static char rows_peek(rows_reader *r)
{
    while (*r->at == ' ' || *r->at == '\n' || *r->at == '\t')
        r->at++;
    return *r->at;
}

static void rows_expect(rows_reader *r, const char *quoted)
{
    if (rows_peek(r) == quoted[1])
        r->at++;
    else
        rows_fail(r, quoted);
}

static bool rows_is_letter(char c)
{
    return (unsigned)((c | 32) - 'a') < 26 || (unsigned)(c - '0') < 10 || c == '_';
}

/* ---- Names ---- */

/* The slot that holds the name at `name`, or else the empty one for it. */
static rows_slot *rows_find(const rows_reader *r, const char *name, size_t *length)
{
    uint64_t hash = 0;
    for (*length = 0; rows_is_letter(name[*length]); ++*length)
        hash = (hash + (unsigned char)name[*length]) * 0x9e3779b97f4a7c15;
    for (size_t i = hash >> 32;; i++) {
        rows_slot *slot = &r->slots[i & (r->slot_count - 1)];
        const char *known = r->text + slot->start;
        size_t same = 0;
        while (slot->number != 0 && same < *length && known[same] == name[same])
            same++;
        if (slot->number == 0 || (same == *length && !rows_is_letter(known[same])))
            return slot;
    }
}

static void rows_grow(rows_reader *r, const void *used)
{
    const rows_slot *old = r->slots;
    size_t count = r->slot_count;
    size_t length;
    size_t bytes = (count == 0 ? (size_t)ROWS_FIRST_SLOTS : 2 * count) * sizeof *old;
    if ((size_t)(r->arena.high - (const char *)used) < bytes) {
        rows_exhaust(r);
        return;
    }
    r->slots = (rows_slot *)memset(r->arena.high -= bytes, 0, bytes);
    r->slot_count = bytes / sizeof *old;
    for (size_t i = 0; old != NULL && i < count; i++)
        if (old[i].number != 0)
            *rows_find(r, r->text + old[i].start, &length) = old[i];
}

/* Gives the next number to the name at `name`. The low end is in use up to `used`. */
static void rows_define(rows_reader *r, const char *name, const void *used)
{
    size_t known = r->f->n + r->f->gates;
    size_t length;
    if (r->status == QBFC_OK && (r->slots == NULL || 2 * (known + 1) > r->slot_count))
        rows_grow(r, used);
    if (r->status != QBFC_OK || r->slots == NULL)
        return;
    rows_slot *slot = rows_find(r, name, &length);
    if (slot->number != 0 || (unsigned)(*name - '0') < 10 || length == 0 ||
        name - r->text > UINT32_MAX) {
        r->at = name;
        rows_fail(r, "a new name");
        return;
    }
    slot->start = (uint32_t)(name - r->text);
    slot->number = (int32_t)known + 1;
}

/* Steps over a name or a number, and returns its start. */
static const char *rows_token(rows_reader *r)
{
    rows_peek(r);
    const char *start = r->at;
    while (rows_is_letter(*r->at))
        r->at++;
    return start;
}

/* Steps over "KEYWORD(", if that comes next. */
static bool rows_opens(rows_reader *r, const char *keyword)
{
    size_t length = strlen(keyword);
    if (rows_peek(r) != *keyword || strncmp(r->at, keyword, length) != 0)
        return false;
    r->row = r->at;
    r->at += length;
    rows_expect(r, "'('");
    return true;
}

/* ---- Terms ---- */

static void rows_put(rows_reader *r, int32_t word, int operands)
{
    r->height += 1 - operands;
    if (r->height > QBFC_DEPTH)
        rows_fail(r, "less nesting");
    else if ((char *)(r->word + 1) > r->arena.high)
        rows_exhaust(r);
    else
        *r->word++ = word;
}

static void rows_term(rows_reader *r);

static void rows_operand(rows_reader *r)
{
    bool negated = false;
    for (; rows_peek(r) == '!'; r->at++)
        negated = !negated;
    if (*r->at == '(') {
        r->at++;
        rows_term(r);
        rows_expect(r, "')'");
        if (negated)
            rows_put(r, QBFC_NOT, 1);
    } else if ((*r->at == '0' || *r->at == '1') && !rows_is_letter(r->at[1])) {
        rows_put(r, (*r->at++ == '1') != negated ? QBFC_TRUE : QBFC_FALSE, 0);
    } else {
        size_t length = 0;
        int32_t number = r->slots != NULL ? rows_find(r, r->at, &length)->number : 0;
        if (number == 0) {
            rows_fail(r, "a variable, an earlier gate, 0, 1, '!' or '('");
            return;
        }
        r->at += length;
        rows_put(r, negated ? -number : number, 0);
    }
}

/* How tightly the operator that comes next binds, from 1 for || to 5 for &; or 0. */
static int rows_binding(rows_reader *r)
{
    switch (rows_peek(r)) {
    case '|': return r->at[1] == '|' ? 1 : 3;
    case '&': return r->at[1] == '&' ? 2 : 5;
    default: return *r->at == '^' ? 4 : 0;
    }
}

static void rows_chain(rows_reader *r, int least)
{
    static const int32_t words[] = {0, QBFC_OR, QBFC_AND, QBFC_OR, QBFC_XOR, QBFC_AND};
    rows_operand(r);
    for (int binding; (binding = rows_binding(r)) >= least;) {
        r->at += binding <= 2 ? 2 : 1;
        rows_chain(r, binding + 1);
        rows_put(r, words[binding], 2);
    }
}

static void rows_term(rows_reader *r)
{
    if (++r->depth > ROWS_DEEPEST)
        rows_fail(r, "less nesting");
    rows_chain(r, 1);
    if (rows_peek(r) == '?') {
        r->at++;
        rows_term(r);
        rows_expect(r, "':'");
        rows_term(r);
        rows_put(r, QBFC_ITE, 3);
    }
    r->depth--;
}

/* Turns "a b OP c OP ..." into the list "a b c ...", if the row is just that. */
static bool rows_make_list(rows_reader *r, int32_t *row, int32_t op)
{
    size_t length = (size_t)(r->word - row);
    for (size_t i = 0; i < length; i++)
        if (i > 0 && i % 2 == 0 ? row[i] != op : !qbfc_is_literal(row[i]))
            return false;
    for (size_t i = 3; i < length; i += 2)
        row[(i + 1) / 2] = row[i];
    r->word = row + (length + 1) / 2;
    return true;
}

/* ---- Rows ---- */

static void rows_psi_row(rows_reader *r)
{
    const char *gate = NULL;
    if (rows_opens(r, "GATE")) {
        gate = rows_token(r);
        rows_expect(r, "','");
    } else if (!rows_opens(r, "REQUIRE")) {
        r->row = r->at;
        rows_fail(r, "REQUIRE or GATE");
    }
    int32_t *row = r->word;
    r->height = 0;
    rows_term(r);
    rows_expect(r, "')'");
    if (rows_make_list(r, row, QBFC_OR))
        rows_put(r, gate ? QBFC_ANY : QBFC_CLAUSE, 1);
    else if (gate && rows_make_list(r, row, QBFC_AND))
        rows_put(r, QBFC_ALL, 1);
    else
        rows_put(r, gate ? QBFC_GATE : QBFC_ASSERT, 1);
    if (gate) {
        rows_define(r, gate, r->word);
        r->f->gates++;
    }
}

static void rows_keep(rows_reader *r, char byte)
{
    if (r->arena.low + 8 < r->arena.high)
        *r->arena.low++ = byte;
    else
        rows_exhaust(r);
}

/* Steps over a row of the prefix, and stores where its variable's name starts. Returns its
 * quantifier, or -1 if no such row comes next. */
static int rows_quantifier(rows_reader *r, const char **name)
{
    static const char *const keywords[] = {"EXISTS", "FORALL", "AT_LEAST", "WITH"};
    int quantifier = QBFC_EXISTS;
    while (!rows_opens(r, keywords[quantifier]))
        if (++quantifier > QBFC_SAME_RUN)
            return -1;
    if (quantifier == QBFC_AT_LEAST) {
        const char *count = rows_token(r);
        if (*count == '0' || r->at == count || r->at != count + strspn(count, "0123456789"))
            rows_fail(r, "a count in decimal");
        rows_expect(r, "','");
    }
    *name = rows_token(r);
    rows_expect(r, "')'");
    return quantifier;
}

static void rows_prefix(rows_reader *r)
{
    r->f->quantifiers = (const unsigned char *)r->arena.low;
    int before = QBFC_EXISTS;
    while (r->status == QBFC_OK) {
        const char *name;
        int quantifier = rows_quantifier(r, &name);
        if (quantifier < 0)
            return;
        if (quantifier == QBFC_SAME_RUN && before < QBFC_AT_LEAST)
            rows_fail(r, "AT_LEAST before WITH");
        rows_keep(r, (char)quantifier);
        rows_define(r, name, r->arena.low);
        r->f->n++;
        before = quantifier;
    }
}

const char *qbfc_find_variable(const char *text, unsigned long number, size_t *length)
{
    rows_reader r = {text, text, text, NULL, {NULL, NULL}, QBFC_OK, NULL, 0, NULL, 0, 0};
    const char *name = text;
    for (unsigned long v = 1; v <= number; v++)
        rows_quantifier(&r, &name);
    for (*length = 0; rows_is_letter(name[*length]);)
        ++*length;
    return name;
}

/* In a prefix that has been read, only counts stand between '(' and ','. */
static void rows_counts(rows_reader *r)
{
    r->f->counts = r->arena.low;
    for (const char *c = r->text; r->status == QBFC_OK && c < r->at; c++) {
        if (*c != ',')
            continue;
        const char *digit = c;
        while (digit[-1] != '(')
            digit--;
        for (; digit <= c; digit++)
            if (*digit > ' ')
                rows_keep(r, *digit);
    }
    do
        rows_keep(r, '\0');
    while (r->status == QBFC_OK && (uintptr_t)r->arena.low % 8 != 0);
}

int qbfc_read_rows(qbfc_formula *f, const char *text, qbfc_arena *arena)
{
    rows_reader r = {text, text, text, f, *arena, QBFC_OK, NULL, 0, NULL, 0, 0};
    memset(f, 0, sizeof *f);
    rows_prefix(&r);
    rows_counts(&r);
    if (r.status != QBFC_OK)
        return r.status;
    f->words = r.word = (int32_t *)(void *)r.arena.low;
    while (rows_peek(&r) != '\0')
        rows_psi_row(&r);
    f->length = (size_t)(r.word - f->words);
    arena->low = (char *)(r.word + f->length % 2);
    return r.status;
}
