/* psi with its fixed variables folded away, as a circuit of one kind of node. */
#ifndef QBFC_EXACT_NETLIST_H
#define QBFC_EXACT_NETLIST_H

#include "tools/exact/search/job.h"

/* "If `when` then `yes` else `no`". Each is a literal: twice a node's index, plus 1 to negate it.
 * Node 0 is the constant false, so literal 1 is true. A conjunction is a node whose `no` is 0. */
typedef struct {
    uint32_t when, yes, no;
} qbfc_node;

typedef struct {
    size_t variables; /* the free ones are nodes 1 ... variables, outermost first */
    size_t count;
    qbfc_node *nodes;
    uint32_t *depths;        /* of each node; the plan reuses this array */
    unsigned char *required; /* of each literal: whether psi needs it to be true */
} qbfc_netlist;

static inline uint32_t qbfc_node_depth(const uint32_t *depths, qbfc_node node)
{
    uint32_t a = depths[node.when / 2], b = depths[node.yes / 2], c = depths[node.no / 2];
    return a > b && a > c ? a : b > c ? b : c;
}

/* Needs clearing whatever the result. No required literal is a conjunction or the constant true. */
QBFC_API int qbfc_netlist_build(qbfc_netlist *net, const qbfc_job *job, const qbfc_watch *watch);
QBFC_API void qbfc_netlist_clear(qbfc_netlist *net);

#endif
