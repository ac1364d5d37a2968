/* Sorts a netlist into levels, so that the walk evaluates each node as seldom as it can. */
#include "common/watch.h"
#include "tools/exact/search/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Wide vectors gain nothing once they are far out of the cache, so large netlists get fewer. */
#define PLAN_MOST_LANES_IN_ALL (1UL << 28)
#define PLAN_NODES_TO_WATCH (1UL << 18)

typedef struct {
    qbfc_plan *plan;
    qbfc_netlist net; /* whose depths become levels */
    uint32_t *places; /* of each node: nonzero if it is needed, and at last its index in the plan */
} plan_builder;

static void plan_mark(plan_builder *p, uint32_t literal)
{
    qbfc_assert(literal / 2 < p->net.count);
    p->places[literal / 2] += p->places[literal / 2] == 0;
}

/* Marks all that the marked nodes read. */
static void plan_spread(plan_builder *p)
{
    for (size_t i = p->net.count - 1; i > p->net.variables; i--) {
        if (p->places[i]) {
            plan_mark(p, p->net.nodes[i].when);
            plan_mark(p, p->net.nodes[i].yes);
            plan_mark(p, p->net.nodes[i].no);
        }
    }
}

/* Marks the variables that are read, and settles the plan's shape. */
static void plan_measure(plan_builder *p, const qbfc_job *job)
{
    qbfc_plan *plan = p->plan;
    for (size_t i = 0; i < p->net.count; i++)
        p->places[i] = p->net.required[2 * i] | p->net.required[2 * i + 1];
    plan_spread(p);
    size_t used = 0;
    size_t counted = 0;
    for (size_t v = 1; v <= p->net.variables; v++) {
        used += p->places[v];
        counted += v <= job->counted && p->places[v];
    }

    plan->lane_bits = job->lane_bits;
    while (plan->lane_bits > QBFC_WORD_LANE_BITS &&
           p->net.count << plan->lane_bits > PLAN_MOST_LANES_IN_ALL)
        plan->lane_bits--;
    plan->depth = used > plan->lane_bits ? used - plan->lane_bits : 0;
    plan->counted_levels = counted < plan->depth ? counted : plan->depth;
    plan->counted_lanes = (unsigned)(counted - plan->counted_levels);
    plan->shift = job->counted - counted;
    qbfc_assert(plan->counted_lanes <= plan->lane_bits);
}

/* Gives every node its level, and the lanes' variables their places. Unmarks the other nodes. */
static void plan_rank(plan_builder *p, const unsigned char *quantifiers)
{
    qbfc_plan *plan = p->plan;
    uint32_t *levels = p->net.depths;
    uint32_t level = 0;
    uint32_t lane = 0;
    for (size_t v = 1; v <= p->net.variables; v++) {
        levels[v] = 0;
        if (p->places[v] && level < plan->depth) {
            levels[v] = ++level;
            plan->levels[level].quantifier = quantifiers[v - 1];
        } else if (p->places[v]) {
            plan->universal_lanes |= (unsigned)(quantifiers[v - 1] == QBFC_FORALL) << lane;
            p->places[v] = ++lane;
        }
    }
    for (size_t i = p->net.variables + 1; i < p->net.count; i++) {
        levels[i] = qbfc_node_depth(levels, p->net.nodes[i]);
        p->places[i] = 0;
    }
}

/* What a required literal comes to, once its level's variable has this value. A clause becomes
 * either true, which needs no check, or its other literals. So half of the deepest clauses cost
 * nothing. */
static uint32_t plan_check(const plan_builder *p, uint32_t literal, unsigned value)
{
    qbfc_assert(value <= 1 && p->net.required[literal]);
    const qbfc_netlist *net = &p->net;
    const qbfc_node *node = &net->nodes[literal / 2];
    uint32_t level = net->depths[literal / 2];
    if (literal / 2 <= net->variables || node->when / 2 > net->variables || level == 0 ||
        net->depths[node->when / 2] != level)
        return literal;
    return (value != node->when % 2 ? node->yes : node->no) ^ literal % 2;
}

static uint32_t plan_literal(const plan_builder *p, uint32_t literal)
{
    return literal <= 1 ? literal : 2 * p->places[literal / 2] + literal % 2;
}

/* Marks and counts the checks; or, once there is room for them, stores them. */
static void plan_checks(plan_builder *p)
{
    for (uint32_t literal = 0; literal < 2 * p->net.count; literal++) {
        for (unsigned value = 0; value < 2 && p->net.required[literal]; value++) {
            uint32_t check = plan_check(p, literal, value);
            uint32_t *cursor = &p->plan->levels[p->net.depths[literal / 2]].checks[value];
            if (check == 1)
                continue;
            if (p->plan->checks != NULL) {
                p->plan->checks[--*cursor] = plan_literal(p, check);
            } else {
                ++*cursor;
                plan_mark(p, check);
            }
        }
    }
}

/* A counting sort by level. Each cursor is set to the end of its range, and is back at the start
 * when the range has been filled. */
static int plan_allocate(plan_builder *p)
{
    qbfc_plan *plan = p->plan;
    for (size_t i = p->net.variables + 1; i < p->net.count; i++)
        plan->levels[p->net.depths[i]].first += p->places[i];
    uint32_t nodes = 1 + plan->lane_bits;
    uint32_t checks = 0;
    for (qbfc_level *level = plan->levels; level <= plan->levels + plan->depth + 1; level++) {
        nodes += level->first;
        level->first = nodes++;
        level->checks[0] = checks += level->checks[0];
        level->checks[1] = checks += level->checks[1];
    }
    plan->nodes = (qbfc_node *)calloc(nodes, sizeof *plan->nodes);
    plan->checks = (uint32_t *)calloc(checks + 1, sizeof *plan->checks);
    return plan->nodes != NULL && plan->checks != NULL ? QBFC_OK : QBFC_NO_MEMORY;
}

/* Going backwards keeps each level's nodes in order, and leaves its first index to its variable. */
static void plan_place(plan_builder *p)
{
    qbfc_plan *plan = p->plan;
    for (size_t i = p->net.count - 1; i > p->net.variables; i--)
        if (p->places[i])
            p->places[i] = plan->levels[p->net.depths[i]].first--;
    for (size_t v = 1; v <= p->net.variables; v++)
        if (p->net.depths[v] > 0)
            p->places[v] = plan->levels[p->net.depths[v]].first;

    for (size_t i = p->net.variables + 1; i < p->net.count; i++) {
        const qbfc_node *from = &p->net.nodes[i];
        qbfc_node node = {plan_literal(p, from->when), plan_literal(p, from->yes),
                          plan_literal(p, from->no)};
        if (p->places[i])
            plan->nodes[p->places[i]] = node;
    }
    plan_checks(p);
}

/* On the largest formulas, each pass takes a good part of a second. */
static bool plan_is_stopped(const plan_builder *p, const qbfc_watch *watch)
{
    return p->net.count > PLAN_NODES_TO_WATCH && qbfc_watch_stops(watch, -INFINITY);
}

static int plan_sort(plan_builder *p, const qbfc_job *job, const qbfc_watch *watch)
{
    qbfc_plan *plan = p->plan;
    p->places = (uint32_t *)calloc(p->net.count, sizeof *p->places);
    if (p->places == NULL)
        return QBFC_NO_MEMORY;
    plan_measure(p, job);
    plan->levels = (qbfc_level *)calloc(plan->depth + 2, sizeof *plan->levels);
    if (plan->levels == NULL)
        return QBFC_NO_MEMORY;
    plan_rank(p, job->f->quantifiers + job->fixed);
    if (plan_is_stopped(p, watch))
        return QBFC_STOPPED;
    plan_checks(p);
    plan_spread(p);
    int status = plan_allocate(p);
    if (status != QBFC_OK)
        return status;
    if (plan_is_stopped(p, watch))
        return QBFC_STOPPED;
    plan_place(p);
    return QBFC_OK;
}

int qbfc_plan_make(qbfc_plan *plan, const qbfc_job *job, const qbfc_watch *watch)
{
    memset(plan, 0, sizeof *plan);
    plan_builder p;
    p.plan = plan;
    p.places = NULL;
    int status = qbfc_netlist_build(&p.net, job, watch);
    if (status == QBFC_OK)
        status = plan_sort(&p, job, watch);
    qbfc_netlist_clear(&p.net);
    free(p.places);
    return status;
}

void qbfc_plan_clear(qbfc_plan *plan)
{
    free(plan->levels);
    free(plan->nodes);
    free(plan->checks);
}
