/* Recursive descent, which writes each term in postfix as it goes. It allocates nothing, and chains
 * of any length take no stack. */
#include "machine/tables/read_rows.h"

#include "layouts/codes/builder.h"
#include "machine/tables/table.h"

enum { TEXT_DEEPEST = 200, TEXT_FIRST_SLOTS = 64 };

typedef struct {
    uint32_t start; /* of a name in the text */
    int32_t number; /* 0 in an empty slot */
} text_slot;

typedef struct {
    const char *text, *at, *row;
    qbfc_formula *f;
    qbfc_arena room;
    int status;
    text_slot *slots; /* at most half full */
    size_t slot_count;
    int32_t *word;     /* the next to write */
    int height, depth; /* of the postfix stack, and of this parser's */
} text_reader;

static void text_fail(text_reader *r, const char *expected)
{
    if (r->status == QBFC_OK)
        r->status = qbfc_blame("psi cannot be read: expected %s at '%.20s', in the row '%.60s'",
                               expected, r->at, r->row);
    r->at = "";
}

static void text_exhaust(text_reader *r)
{
    r->status = r->status == QBFC_OK ? (int)QBFC_NO_MEMORY : r->status;
    r->at = "";
}

static char text_peek(text_reader *r)
{
    while (*r->at == ' ' || *r->at == '\n' || *r->at == '\t')
        r->at++;
    return *r->at;
}

static void text_expect(text_reader *r, const char *quoted)
{
    if (text_peek(r) == quoted[1])
        r->at++;
    else
        text_fail(r, quoted);
}

static bool text_is_letter(char c)
{
    return (unsigned)((c | 32) - 'a') < 26 || (unsigned)(c - '0') < 10 || c == '_';
}

/* ---- Names ---- */

/* The slot that holds the name at `name`, or else the empty one for it. */
static text_slot *text_find(const text_reader *r, const char *name, size_t *length)
{
    uint64_t hash = 0;
    for (*length = 0; text_is_letter(name[*length]); ++*length)
        hash = (hash + (unsigned char)name[*length]) * 0x9e3779b97f4a7c15;
    for (size_t i = hash >> 32;; i++) {
        text_slot *slot = &r->slots[i & (r->slot_count - 1)];
        const char *known = r->text + slot->start;
        size_t same = 0;
        while (slot->number != 0 && same < *length && known[same] == name[same])
            same++;
        if (slot->number == 0 || (same == *length && !text_is_letter(known[same])))
            return slot;
    }
}

static void text_grow(text_reader *r, const void *used)
{
    const text_slot *old = r->slots;
    size_t count = r->slot_count, length;
    size_t bytes = (count == 0 ? (size_t)TEXT_FIRST_SLOTS : 2 * count) * sizeof *old;
    if ((size_t)(r->room.high - (const char *)used) < bytes) {
        text_exhaust(r);
        return;
    }
    r->slots = (text_slot *)memset(r->room.high -= bytes, 0, bytes);
    r->slot_count = bytes / sizeof *old;
    for (size_t i = 0; old != NULL && i < count; i++)
        if (old[i].number != 0)
            *text_find(r, r->text + old[i].start, &length) = old[i];
}

/* Gives the next number to the name at `name`. The low end is in use up to `used`. */
static void text_define(text_reader *r, const char *name, const void *used)
{
    size_t known = r->f->n + r->f->gates, length;
    if (r->status == QBFC_OK && (r->slots == NULL || 2 * (known + 1) > r->slot_count))
        text_grow(r, used);
    if (r->status != QBFC_OK || r->slots == NULL)
        return;
    text_slot *slot = text_find(r, name, &length);
    if (slot->number != 0 || (unsigned)(*name - '0') < 10 || length == 0 ||
        name - r->text > UINT32_MAX) {
        r->at = name;
        text_fail(r, "a new name");
        return;
    }
    slot->start = (uint32_t)(name - r->text);
    slot->number = (int32_t)known + 1;
}

/* Steps over a name or a number, and returns its start. */
static const char *text_token(text_reader *r)
{
    text_peek(r);
    const char *start = r->at;
    while (text_is_letter(*r->at))
        r->at++;
    return start;
}

/* Steps over "KEYWORD(", if that comes next. */
static bool text_opens(text_reader *r, const char *keyword)
{
    size_t length = strlen(keyword);
    if (text_peek(r) != *keyword || strncmp(r->at, keyword, length) != 0)
        return false;
    r->row = r->at;
    r->at += length;
    text_expect(r, "'('");
    return true;
}

/* ---- Terms ---- */

static void text_put(text_reader *r, int32_t word, int operands)
{
    r->height += 1 - operands;
    if (r->height > QBFC_DEPTH)
        text_fail(r, "less nesting");
    else if ((char *)(r->word + 1) > r->room.high)
        text_exhaust(r);
    else
        *r->word++ = word;
}

static void text_term(text_reader *r);

static void text_operand(text_reader *r)
{
    bool negated = false;
    for (; text_peek(r) == '!'; r->at++)
        negated = !negated;
    if (*r->at == '(') {
        r->at++;
        text_term(r);
        text_expect(r, "')'");
        if (negated)
            text_put(r, QBFC_NOT, 1);
    } else if ((*r->at == '0' || *r->at == '1') && !text_is_letter(r->at[1])) {
        text_put(r, (*r->at++ == '1') != negated ? QBFC_TRUE : QBFC_FALSE, 0);
    } else {
        size_t length = 0;
        int32_t number = r->slots != NULL ? text_find(r, r->at, &length)->number : 0;
        if (number == 0) {
            text_fail(r, "a variable, an earlier gate, 0, 1, '!' or '('");
            return;
        }
        r->at += length;
        text_put(r, negated ? -number : number, 0);
    }
}

/* How tightly the operator that comes next binds, from 1 for || to 5 for &; or 0. */
static int text_binding(text_reader *r)
{
    switch (text_peek(r)) {
    case '|': return r->at[1] == '|' ? 1 : 3;
    case '&': return r->at[1] == '&' ? 2 : 5;
    default: return *r->at == '^' ? 4 : 0;
    }
}

static void text_chain(text_reader *r, int least)
{
    static const int32_t words[] = {0, QBFC_OR, QBFC_AND, QBFC_OR, QBFC_XOR, QBFC_AND};
    text_operand(r);
    for (int binding; (binding = text_binding(r)) >= least;) {
        r->at += binding <= 2 ? 2 : 1;
        text_chain(r, binding + 1);
        text_put(r, words[binding], 2);
    }
}

static void text_term(text_reader *r)
{
    if (++r->depth > TEXT_DEEPEST)
        text_fail(r, "less nesting");
    text_chain(r, 1);
    if (text_peek(r) == '?') {
        r->at++;
        text_term(r);
        text_expect(r, "':'");
        text_term(r);
        text_put(r, QBFC_ITE, 3);
    }
    r->depth--;
}

/* Turns "a b OP c OP ..." into the list "a b c ...", if the row is just that. */
static bool text_make_list(text_reader *r, int32_t *row, int32_t op)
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

static void text_psi_row(text_reader *r)
{
    const char *gate = NULL;
    if (text_opens(r, "GATE")) {
        gate = text_token(r);
        text_expect(r, "','");
    } else if (!text_opens(r, "REQUIRE")) {
        r->row = r->at;
        text_fail(r, "REQUIRE or GATE");
    }
    int32_t *row = r->word;
    r->height = 0;
    text_term(r);
    text_expect(r, "')'");
    if (text_make_list(r, row, QBFC_OR))
        text_put(r, gate ? QBFC_ANY : QBFC_CLAUSE, 1);
    else if (gate && text_make_list(r, row, QBFC_AND))
        text_put(r, QBFC_ALL, 1);
    else
        text_put(r, gate ? QBFC_GATE : QBFC_ASSERT, 1);
    if (gate) {
        text_define(r, gate, r->word);
        r->f->gates++;
    }
}

static void text_keep(text_reader *r, char byte)
{
    if (r->room.low + 8 < r->room.high)
        *r->room.low++ = byte;
    else
        text_exhaust(r);
}

static void text_prefix(text_reader *r)
{
    static const char *const keywords[] = {"EXISTS", "FORALL", "AT_LEAST", "WITH"};
    r->f->quantifiers = (const unsigned char *)r->room.low;
    for (int before = QBFC_EXISTS, kind; r->status == QBFC_OK; before = kind, r->f->n++) {
        for (kind = 0; kind < 4 && !text_opens(r, keywords[kind]);)
            kind++;
        if (kind == 4)
            return;
        if (kind == QBFC_SAME_BLOCK && before < QBFC_AT_LEAST)
            text_fail(r, "AT_LEAST before WITH");
        if (kind == QBFC_AT_LEAST) {
            const char *count = text_token(r);
            if (*count == '0' || r->at == count || r->at != count + strspn(count, "0123456789"))
                text_fail(r, "a count in decimal");
            text_expect(r, "','");
        }
        text_keep(r, (char)kind);
        text_define(r, text_token(r), r->room.low);
        text_expect(r, "')'");
    }
}

/* In a prefix that has been read, only counts stand between '(' and ','. */
static void text_counts(text_reader *r)
{
    r->f->counts = r->room.low;
    for (const char *c = r->text; r->status == QBFC_OK && c < r->at; c++) {
        if (*c != ',')
            continue;
        const char *digit = c;
        while (digit[-1] != '(')
            digit--;
        for (; digit <= c; digit++)
            if (*digit > ' ')
                text_keep(r, *digit);
    }
    do
        text_keep(r, '\0');
    while (r->status == QBFC_OK && (uintptr_t)r->room.low % 8 != 0);
}

int qbfc_read_text(qbfc_formula *f, const char *text, qbfc_arena *room)
{
    text_reader r = {text, text, text, f, *room, QBFC_OK, NULL, 0, NULL, 0, 0};
    memset(f, 0, sizeof *f);
    text_prefix(&r);
    text_counts(&r);
    if (r.status != QBFC_OK)
        return r.status;
    f->words = r.word = (int32_t *)(void *)r.room.low;
    while (text_peek(&r) != '\0')
        text_psi_row(&r);
    f->length = (size_t)(r.word - f->words);
    room->low = (char *)(r.word + f->length % 2);
    return r.status;
}
