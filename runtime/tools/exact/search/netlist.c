/* A node's depth is the last variable of the walk that it reads; the lanes' variables are at 0.
 * Deep nodes are evaluated most often, so a list is joined in order of depth: then a long clause
 * costs the deepest level one node, not all its literals. */
#include "common/watch.h"
#include "tools/exact/search/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NETLIST_WORDS_PER_LOOK = 1 << 18 };

typedef struct {
    qbfc_netlist *net;
    const qbfc_job *job;
    uint32_t *gates; /* the literal that each has become */
    uint64_t *stack; /* room for the longest row */
} netlist_builder;

static uint32_t netlist_node(qbfc_netlist *net, uint32_t when, uint32_t yes, uint32_t no)
{
    qbfc_assert(when / 2 < net->count && yes / 2 < net->count && no / 2 < net->count);
    qbfc_node node = {when, yes, no};
    net->nodes[net->count] = node;
    net->depths[net->count] = qbfc_node_depth(net->depths, node);
    return (uint32_t)(2 * net->count++);
}

/* The deeper literal becomes `when`, which is where the plan looks for its level's variable. */
static uint32_t netlist_and(qbfc_netlist *net, uint32_t a, uint32_t b)
{
    if (a == 0 || b == 0 || a == (b ^ 1))
        return 0;
    if (a == 1 || b == 1 || a == b)
        return a == 1 ? b : a;
    return net->depths[a / 2] > net->depths[b / 2] ? netlist_node(net, a, b, 0)
                                                   : netlist_node(net, b, a, 0);
}

static uint32_t netlist_choice(qbfc_netlist *net, uint32_t when, uint32_t yes, uint32_t no)
{
    if (when <= 1 || yes == no)
        return when == 0 ? no : yes;
    if (no <= 1)
        return netlist_and(net, when, yes ^ no) ^ no;
    if (yes <= 1)
        return netlist_and(net, when ^ 1, no ^ yes) ^ yes;
    return netlist_node(net, when, yes, no);
}

static uint32_t netlist_literal(const netlist_builder *b, int32_t word)
{
    qbfc_assert(qbfc_is_literal(word));
    const qbfc_job *job = b->job;
    size_t v = (size_t)abs(word) - 1;
    uint32_t literal;
    if (v < job->fixed)
        literal = job->values[v] != 0;
    else if (v < job->f->n)
        literal = (uint32_t)(2 * (v - job->fixed + 1));
    else
        literal = b->gates[v - job->f->n];
    return literal ^ (word < 0);
}

static int netlist_ascending(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a;
    uint64_t y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

/* The conjunction of a list; or, if `dual` is 1, its disjunction. */
static uint32_t netlist_list(netlist_builder *b, const int32_t *words, size_t length, uint32_t dual)
{
    qbfc_assert(dual <= 1);
    size_t open = 0;
    for (size_t i = 0; i < length; i++) {
        uint32_t literal = netlist_literal(b, words[i]) ^ dual;
        if (literal == 0)
            return dual;
        if (literal != 1)
            b->stack[open++] = (uint64_t)b->net->depths[literal / 2] << 32 | literal;
    }
    qsort(b->stack, open, sizeof *b->stack, netlist_ascending);
    uint32_t all = 1;
    for (size_t i = 0; i < open; i++)
        all = netlist_and(b->net, all, (uint32_t)b->stack[i]);
    return all ^ dual;
}

static uint32_t netlist_term(netlist_builder *b, const int32_t *words, size_t length)
{
    uint64_t *top = b->stack;
    for (size_t i = 0; i < length; i++, top++) {
        if (qbfc_is_literal(words[i])) {
            *top = netlist_literal(b, words[i]);
            continue;
        }
        top -= qbfc_arity(words[i]);
        qbfc_as_choice(words[i], top, 1);
        *top = netlist_choice(b->net, (uint32_t)top[0], (uint32_t)top[1], (uint32_t)top[2]);
    }
    qbfc_assert(top == b->stack + 1);
    return (uint32_t)b->stack[0];
}

static int netlist_rows(netlist_builder *b, const qbfc_watch *watch)
{
    const qbfc_formula *f = b->job->f;
    size_t gates = 0;
    size_t unwatched = 0;
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; !b->net->required[0] && qbfc_next_row(f, &row);) {
        unwatched += row.count + 1;
        if (unwatched >= NETLIST_WORDS_PER_LOOK) {
            unwatched = 0;
            if (qbfc_watch_stops(watch, -INFINITY))
                return QBFC_STOPPED;
        }
        uint32_t literal = row.is_term ? netlist_term(b, row.words, row.count)
                                       : netlist_list(b, row.words, row.count, row.end != QBFC_ALL);
        if (qbfc_ends_gate(row.end))
            b->gates[gates++] = literal;
        else
            b->net->required[literal] = 1;
    }
    return QBFC_OK;
}

/* The parts of a conjunction are checked one by one, so that each can end a branch early. */
static void netlist_split(qbfc_netlist *net)
{
    for (size_t i = net->count - 1; i > net->variables; i--) {
        if (net->required[2 * i] && net->nodes[i].no == 0) {
            net->required[2 * i] = 0;
            net->required[net->nodes[i].when] = net->required[net->nodes[i].yes] = 1;
        }
    }
    if (net->required[0])
        memset(net->required + 1, 0, 2 * net->count - 1);
    net->required[1] = 0;
}

/* A word makes at most one node. The pages of these arrays that stay unused cost no memory. */
int qbfc_netlist_build(qbfc_netlist *net, const qbfc_job *job, const qbfc_watch *watch)
{
    qbfc_assert(job->fixed <= job->f->n);
    const qbfc_formula *f = job->f;
    net->variables = f->n - job->fixed;
    net->count = 1 + net->variables;
    size_t capacity = net->count + f->length;
    net->nodes = (qbfc_node *)calloc(capacity, sizeof *net->nodes);
    net->depths = (uint32_t *)calloc(capacity, sizeof *net->depths);
    net->required = (unsigned char *)calloc(capacity, 2);
    netlist_builder b = {net, job, (uint32_t *)calloc(f->gates + 1, sizeof *b.gates),
                         (uint64_t *)calloc(f->length + 3, sizeof *b.stack)};
    int status = QBFC_NO_MEMORY;
    if (net->nodes && net->depths && net->required && b.gates && b.stack) {
        for (size_t v = 1; v + job->lane_bits <= net->variables; v++)
            net->depths[v] = (uint32_t)v;
        status = netlist_rows(&b, watch);
        netlist_split(net);
    }
    free(b.gates);
    free(b.stack);
    return status;
}

void qbfc_netlist_clear(qbfc_netlist *net)
{
    free(net->nodes);
    free(net->depths);
    free(net->required);
}
