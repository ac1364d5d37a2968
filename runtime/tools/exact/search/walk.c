/* One worker's depth-first search of a plan, which can be put down and taken up again. */
#include "tools/exact/search/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WALK_STEP_WORK = 16, WALK_SLICE_WORK = 1 << 18, WALK_ALIGNMENT = 64 };

static size_t walk_words(const qbfc_plan *plan)
{
    return 1UL << (plan->lane_bits - QBFC_WORD_LANE_BITS);
}

static size_t walk_literals(const qbfc_plan *plan)
{
    return 2 * (size_t)plan->levels[plan->depth + 1].first;
}

/* Whole cache lines, since two threads that wrote to one would slow each other down. */
size_t qbfc_walk_bytes(const qbfc_plan *plan)
{
    size_t levels = plan->depth + 2;
    size_t words = (walk_literals(plan) + levels) * walk_words(plan) + levels;
    return ((words * sizeof(uint64_t) + levels) / WALK_ALIGNMENT + 2) * WALK_ALIGNMENT;
}

int qbfc_walk_init(qbfc_walk *walk, const qbfc_plan *plan, size_t top)
{
    qbfc_assert(top <= plan->depth);
    memset(walk, 0, sizeof *walk);
    walk->vectors = (uint64_t *)aligned_alloc(WALK_ALIGNMENT, qbfc_walk_bytes(plan));
    if (walk->vectors == NULL)
        return QBFC_NO_MEMORY;
    size_t words = walk_words(plan);
    size_t levels = plan->depth + 2;
    walk->plan = plan;
    walk->kernel = qbfc_lanes_kernel(plan->lane_bits);
    walk->top = top;
    walk->passed = walk->vectors + walk_literals(plan) * words;
    walk->since = walk->passed + levels * words;
    walk->values = (unsigned char *)(walk->since + levels);
    memset(walk->values, 0, levels);
    for (size_t w = 0; w < words; w++) {
        walk->passed[w] = ~(uint64_t)0;
        for (size_t i = 0; i <= plan->lane_bits; i++) {
            uint64_t word = i == 0 ? 0 : qbfc_lane_word(i - 1, w);
            walk->vectors[2 * i * words + w] = word;
            walk->vectors[(2 * i + 1) * words + w] = ~word;
        }
    }
    return QBFC_OK;
}

void qbfc_walk_clear(qbfc_walk *walk)
{
    free(walk->vectors);
}

/* The levels that it shares with the last task are not evaluated again. */
void qbfc_walk_start(qbfc_walk *walk, unsigned long task)
{
    qbfc_assert(task < 1UL << walk->top);
    if (walk->level > walk->top)
        walk->level = walk->top;
    for (size_t level = walk->top; level > 0; level--, task /= 2) {
        if (walk->values[level] != task % 2 && level < walk->level)
            walk->level = level;
        walk->values[level] = task % 2;
    }
    walk->work = walk->result = 0;
}

/* Checks only ever remove lanes, so a branch is false as soon as its lanes reduce to false. */
bool qbfc_walk_on(qbfc_walk *walk)
{
    qbfc_assert(walk->level <= walk->plan->depth);
    const qbfc_plan *plan = walk->plan;
    const qbfc_level *levels = plan->levels;
    unsigned char *values = walk->values;
    size_t level = walk->level;
    size_t top = walk->top;
    size_t quantified =
        top > plan->counted_levels ? top : plan->counted_levels; /* those after it */
    uint64_t work = walk->work;
    /* A slice grows with the depth, so that it costs more than the estimate of progress after it.
     */
    uint64_t limit = work + WALK_SLICE_WORK + WALK_STEP_WORK * plan->depth;
    uint64_t result = walk->result;
    bool done = false;
    while (work < limit && !done) {
        unsigned reduced = walk->kernel(plan, walk->vectors, walk->passed, level, values[level]);
        work += WALK_STEP_WORK + (levels[level + 1].first - levels[level].first) +
                (levels[level + 1].checks[0] - levels[level].checks[0]) / 2;
        if (reduced != 0 && level < plan->depth) {
            if (++level > top)
                values[level] = 0;
        } else {
            int settles = reduced ? QBFC_EXISTS : QBFC_FORALL;
            while (level > quantified && (values[level] || levels[level].quantifier == settles))
                level--;
            result += level <= quantified ? reduced : 0;
            while (level > top && level <= quantified && values[level])
                level--;
            done = level <= top;
            if (!done)
                values[level] = 1;
        }
        walk->since[level] = work;
    }
    walk->level = level;
    walk->work = work;
    walk->result = result;
    return done;
}

/* Each branch still to come is taken to cost as much as its sibling, the one being searched. The
 * share of the assignments behind us would be no guide: often half of them go in the first step. */
double qbfc_walk_log2_size(const qbfc_walk *walk)
{
    double left = WALK_STEP_WORK;
    double doublings = 0;
    for (size_t level = walk->level; level > walk->top; level--) {
        if (walk->values[level])
            continue;
        if (left > 1e100)
            doublings++;
        else
            left = 2 * left + (double)(walk->work - walk->since[level]);
    }
    return log2(left + (double)walk->work) + doublings;
}
