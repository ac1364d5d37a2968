/* The rows of psi as source text in any language: their names, and their terms cut to size. */
#include "write/write.h"

#include "tools/system/system.h"

static bool is_letter_or_digit(char c)
{
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool needs_escapes(const char *name)
{
    while (is_letter_or_digit(*name) || *name == '_')
        name++;
    return *name != '\0';
}

/* var_NAME where C allows it. Otherwise varx_NAME, with _ and two hex digits for each byte that is
 * no letter or digit. Both are one-to-one, and the two never meet. */
void put_identifier(FILE *out, const prenex *u, int32_t number)
{
    const char *name = prenex_name(u, number);
    put_quickly(out, (unsigned long)number <= u->builder.formula.n ? "var" : "gate");
    if (!needs_escapes(name)) {
        putc_unlocked('_', out);
        put_quickly(out, name);
        return;
    }
    put_quickly(out, "x_");
    for (; *name != '\0'; name++) {
        if (is_letter_or_digit(*name))
            putc_unlocked(*name, out);
        else
            fprintf(out, "_%02X", (unsigned char)*name);
    }
}

size_t identifier_length(const prenex *u, int32_t number)
{
    const char *name = prenex_name(u, number);
    bool escapes = needs_escapes(name);
    size_t length =
        strlen((unsigned long)number <= u->builder.formula.n ? "var_" : "gate_") + escapes;
    for (; *name != '\0'; name++)
        length += escapes && !is_letter_or_digit(*name) ? 3 : 1;
    return length;
}

/* No character may end or nest a comment, start a trigraph, join lines, or turn the direction of
 * the text. */
void put_name_in_comment(FILE *out, const char *name)
{
    uint32_t c;
    for (size_t length; *name != '\0'; name += length) {
        length = qbfc_utf8_decode((const unsigned char *)name, &c);
        bool unsafe = qbfc_is_harmful(c) || c == '*' || c == '?' || c == '\\';
        for (size_t i = 0; i < length; i++)
            fprintf(out, unsafe ? "<%02X>" : "%c", (unsigned char)name[i]);
    }
}

/* Writes a node as a gate of its own, and turns it into that gate's literal. */
static void cut_off(row_writer *w, uint32_t index)
{
    w->put_row(w, -++w->parts, index);
    tree_node *node = &w->t.nodes.at[index];
    *node = (tree_node){TREE_LITERAL, false, -w->parts, 0, 0, node->next};
    w->extents.at[index] = (term_extent){0, 1};
}

/* Measures a node whose operands are short enough. A chain that grows too long hands its operands
 * so far to the spare node 0, and goes on from that part. */
static void shorten(row_writer *w, uint32_t index)
{
    tree_node *nodes = w->t.nodes.at;
    term_extent whole = {0, nodes[index].first == 0};
    for (uint32_t i = nodes[index].first; i != 0; i = nodes[i].next) {
        whole.size += w->extents.at[i].size;
        whole.depth =
            w->extents.at[i].depth >= whole.depth ? w->extents.at[i].depth + 1 : whole.depth;
        uint32_t rest = nodes[i].next;
        if (whole.size > w->longest && rest != 0 && nodes[index].op != QBFC_ITE) {
            nodes[0] = (tree_node){nodes[index].op, false, 0, nodes[index].first, i, rest};
            nodes[i].next = 0;
            cut_off(w, 0);
            nodes[nodes[index].first = i] = nodes[0];
            nodes[0].op = TREE_MERGED;
            whole = (term_extent){1, 1};
        }
    }
    w->extents.at[index] = whole;
    if (index != w->t.root && (whole.depth >= w->deepest || whole.size > w->longest))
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
        w->put_row(w, w->t.is_gate ? ++gate : 0, w->t.root);
    }
}

bool write_psi_rows(row_writer *w)
{
    bool done = pool_run(&w->memory, put_rows, w);
    pool_clear(&w->memory);
    return done;
}
