/* The rows of a machine that come from the formula: as the lines of a macro, or in quotes. */
#include "write/write.h"

#include "prenex.h"
#include "tools/system/system.h"

/* A deeper term, or in code a longer one, could overflow a compiler's stack or the runtime's. So it
 * is cut into gates named part_1, part_2, ... */
enum { DEEPEST = 24, LONGEST = 512 };

typedef struct {
    uint32_t depth, size;
} extent;

typedef struct {
    FILE *out;
    const prenex *u;
    bool quoted;
    pool memory;
    tree t;
    LIST(extent) extents; /* by node */
    int32_t parts;
} row_writer;

/* A million clauses are written a byte at a time, so the stream is not locked for each. */
static void put(FILE *out, const char *text)
{
    while (*text != '\0')
        putc_unlocked(*text++, out);
}

static bool is_letter_or_digit(char c)
{
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool needs_escapes(const char *name)
{
    while (is_letter_or_digit(*name) || *name == '_')
        name++;
    return *name != '\0';
}

/* var_NAME where C allows it. Otherwise varx_NAME, with _ and two hex digits for each byte that is
 * no letter or digit. Both are one-to-one, and the two never meet. */
static void put_identifier(FILE *out, const prenex *u, int32_t number)
{
    const char *name = prenex_name(u, number);
    put(out, (unsigned long)number <= u->builder.formula.n ? "var" : "gate");
    if (!needs_escapes(name)) {
        putc_unlocked('_', out);
        put(out, name);
        return;
    }
    put(out, "x_");
    for (; *name != '\0'; name++) {
        if (is_letter_or_digit(*name))
            putc_unlocked(*name, out);
        else
            fprintf(out, "_%02X", (unsigned char)*name);
    }
}

/* Spells out a name that needed escapes. No character may end or nest the comment, start a
 * trigraph, join lines, or turn the direction of the text. */
static void put_spelling(FILE *out, const char *name)
{
    put(out, " /* ");
    uint32_t c;
    for (size_t length; *name != '\0'; name += length) {
        length = qbfc_utf8_decode((const unsigned char *)name, &c);
        bool unsafe = qbfc_is_harmful(c) || c == '*' || c == '?' || c == '\\';
        for (size_t i = 0; i < length; i++)
            fprintf(out, unsafe ? "<%02X>" : "%c", (unsigned char)name[i]);
    }
    put(out, " */");
}

static void open_row(FILE *out, bool quoted, const char *keyword)
{
    put(out, quoted ? "    \"" : "    ");
    put(out, keyword);
}

/* `defined` is the name that the row defines, or NULL. Every row of a macro is continued, so that
 * one more changes no other. */
static void close_row(FILE *out, bool quoted, const char *defined)
{
    put(out, quoted ? ")\"" : ")");
    if (defined != NULL && needs_escapes(defined))
        put_spelling(out, defined);
    put(out, quoted ? "\n" : " \\\n");
}

void write_c_prefix(FILE *out, const prenex *u, bool quoted)
{
    static const char *const keywords[] = {"EXISTS(", "FORALL(", "AT_LEAST(", "WITH("};
    const qbfc_formula *f = &u->builder.formula;
    const char *count = f->counts;
    for (int32_t v = 1; (unsigned long)v <= f->n; v++) {
        open_row(out, quoted, keywords[f->quantifiers[v - 1]]);
        if (f->quantifiers[v - 1] == QBFC_AT_LEAST) {
            do
                putc_unlocked(*count, out);
            while (*count++ != ',');
            put(out, " ");
        }
        put_identifier(out, u, v);
        close_row(out, quoted, prenex_name(u, v));
    }
}

/* Different operators are always parted by brackets, and so is a ! from a longer term after it,
 * which keeps every compiler quiet. A negative number stands for a part. */
static void put_term(const row_writer *w, uint32_t index, bool inner)
{
    const tree_node *nodes = w->t.nodes.at, *node = &nodes[index];
    if (node->op == QBFC_TRUE) {
        put(w->out, node->negated ? "0" : "1");
        return;
    }
    put(w->out, node->negated ? "!" : "");
    if (node->op == TREE_LITERAL && node->number < 0) {
        fprintf(w->out, "part_%d", -node->number);
    } else if (node->op == TREE_LITERAL) {
        put_identifier(w->out, w->u, node->number);
    } else {
        const char *joint = node->op == QBFC_AND ? " & " : node->op == QBFC_OR ? " | " : " ^ ";
        put(w->out, inner || node->negated ? "(" : "");
        for (uint32_t i = node->first; i != 0; i = nodes[i].next) {
            bool first = i == node->first;
            bool guarded = first && nodes[i].negated && nodes[i].op != QBFC_TRUE &&
                           nodes[nodes[i].next].op != TREE_LITERAL;
            put(w->out, first                  ? ""
                        : node->op != QBFC_ITE ? joint
                        : nodes[i].next != 0   ? " ? "
                                               : " : ");
            put(w->out, guarded ? "(" : "");
            put_term(w, i, true);
            put(w->out, guarded ? ")" : "");
        }
        put(w->out, inner || node->negated ? ")" : "");
    }
}

/* Writes a node as a gate of its own, and turns it into that gate's literal. */
static void cut_off(row_writer *w, uint32_t index)
{
    open_row(w->out, w->quoted, "GATE(");
    fprintf(w->out, "part_%d, ", ++w->parts);
    put_term(w, index, false);
    close_row(w->out, w->quoted, NULL);
    tree_node *node = &w->t.nodes.at[index];
    *node = (tree_node){TREE_LITERAL, false, -w->parts, 0, 0, node->next};
    w->extents.at[index] = (extent){0, 1};
}

/* Measures a node whose operands are short enough. A chain that grows too long hands its operands
 * so far to the spare node 0, and goes on from that part. */
static void shorten(row_writer *w, uint32_t index)
{
    tree_node *nodes = w->t.nodes.at;
    extent whole = {0, nodes[index].first == 0};
    for (uint32_t i = nodes[index].first; i != 0; i = nodes[i].next) {
        whole.size += w->extents.at[i].size;
        whole.depth =
            w->extents.at[i].depth >= whole.depth ? w->extents.at[i].depth + 1 : whole.depth;
        uint32_t rest = nodes[i].next;
        if (!w->quoted && whole.size > LONGEST && rest != 0 && nodes[index].op != QBFC_ITE) {
            nodes[0] = (tree_node){nodes[index].op, false, 0, nodes[index].first, i, rest};
            nodes[i].next = 0;
            cut_off(w, 0);
            nodes[nodes[index].first = i] = nodes[0];
            nodes[0].op = TREE_MERGED;
            whole = (extent){1, 1};
        }
    }
    w->extents.at[index] = whole;
    if (index != w->t.root && (whole.depth >= DEEPEST || (!w->quoted && whole.size > LONGEST)))
        cut_off(w, index);
}

static void put_rows(void *context)
{
    row_writer *w = context;
    const qbfc_formula *f = &w->u->builder.formula;
    int32_t gate = (int32_t)f->n;
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; qbfc_next_row(f, &row);) {
        tree_of_row(&w->t, &w->memory, &row);
        RESERVE(&w->memory, w->extents, w->t.nodes.count);
        for (uint32_t i = 1; i < w->t.nodes.count; i++)
            if (w->t.nodes.at[i].op != TREE_MERGED)
                shorten(w, i);
        open_row(w->out, w->quoted, w->t.is_gate ? "GATE(" : "REQUIRE(");
        if (w->t.is_gate) {
            put_identifier(w->out, w->u, ++gate);
            put(w->out, ", ");
        }
        put_term(w, w->t.root, false);
        close_row(w->out, w->quoted, w->t.is_gate ? prenex_name(w->u, gate) : NULL);
    }
}

bool write_c_psi(FILE *out, const prenex *u, bool quoted)
{
    row_writer w = {.out = out, .u = u, .quoted = quoted};
    bool done = pool_run(&w.memory, put_rows, &w);
    pool_clear(&w.memory);
    return done;
}
