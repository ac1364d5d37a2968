/* The built-in search of a quantified formula, on vectors, threads and MPI ranks. */
#ifndef QBFC_SEARCH_H
#define QBFC_SEARCH_H

#include "layouts/codes/codes.h"
#include "tools/exact/exact.h"
#include "tools/solve/solve.h"
#include "tools/system/system.h"

#include <pthread.h>

/* ---- Job ---- */

/* One search, as all of its parts see it.
 *
 * A small job runs the rows of psi as they are (direct.c). A large one has its fixed variables
 * folded away (netlist.c), and is sorted by the variable that each part waits for (plan.c). Its
 * innermost variables then fill the lanes of a vector (lanes.c), and the others are tried depth
 * first (walk.c). The top of that tree is cut up (tasks.c) for threads and ranks (workers.c). */

typedef struct qbfc_job {
    const qbfc_formula *f;
    const unsigned char *values; /* of the first `fixed` variables */
    unsigned long fixed;
    unsigned long counted; /* the next so many are counted, whatever their quantifiers */
    unsigned lane_bits;    /* at most this many variables go into a vector: 6 to 9 */
} qbfc_job;

/* value 2^shift assignments of the counted variables make the rest true; with none, that is the
 * truth. Each one in `value` is visited, so it cannot overflow. */
typedef struct {
    uint64_t value;
    unsigned long shift;
} qbfc_outcome;

enum { QBFC_WORD_LANE_BITS = 6, QBFC_MAX_LANE_BITS = 9, QBFC_MAX_LANE_WORDS = 8 };

/* For at most QBFC_MAX_LANE_BITS free variables. */
QBFC_INTERNAL int qbfc_job_direct(qbfc_outcome *out, const qbfc_job *job);
/* For any number. */
QBFC_INTERNAL int qbfc_job_run(qbfc_outcome *out, const qbfc_job *job, qbfc_effort *effort);
/* Asks effort->solver. */
QBFC_INTERNAL int qbfc_job_outsource(int *truth, const qbfc_job *job, qbfc_effort *effort);

/* Restates an operator on x[0], x[1], ... as "if x[0] then x[1] else x[2]", for any kind of value
 * in which 0 is false and `^ one` negates. */
static inline void qbfc_as_choice(int32_t word, uint64_t x[3], uint64_t one)
{
    switch (word) {
    case QBFC_FALSE: x[0] = x[1] = x[2] = 0; break;
    case QBFC_TRUE: x[0] = x[1] = x[2] = one; break;
    case QBFC_NOT: x[1] = 0, x[2] = one; break;
    case QBFC_AND: x[2] = 0; break;
    case QBFC_OR: x[2] = x[1], x[1] = one; break;
    case QBFC_XOR: x[2] = x[1], x[1] ^= one; break;
    case QBFC_IFF: x[2] = x[1] ^ one; break;
    case QBFC_IMPLIES: x[2] = one; break;
    case QBFC_IMPLIED: x[2] = x[1] ^ one, x[1] = one; break;
    default: break;
    }
}

/* ---- netlist.c ---- */

/* psi with its fixed variables folded away, as a circuit of one kind of node. */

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
    uint32_t a = depths[node.when / 2];
    uint32_t b = depths[node.yes / 2];
    uint32_t c = depths[node.no / 2];
    if (a > b && a > c)
        return a;
    return b > c ? b : c;
}

/* Needs clearing whatever the result. No required literal is a conjunction or the constant true. */
QBFC_INTERNAL int qbfc_netlist_build(qbfc_netlist *net, const qbfc_job *job,
                                     const qbfc_watch *watch);
QBFC_INTERNAL void qbfc_netlist_clear(qbfc_netlist *net);

/* ---- plan.c ---- */

/* A netlist sorted for the walk. Variables that psi does not read are left out, the innermost of
 * the others go into lanes, and each of the rest starts a level: the nodes and the checks that can
 * be evaluated once it has a value. Level 0 holds what depends on the lanes alone. */

typedef struct {
    uint32_t first;     /* the index of its variable; its nodes follow, up to the next level's */
    uint32_t checks[2]; /* where those for each value begin; they end where the next begin */
    unsigned char quantifier;
} qbfc_level;

/* Index 0 is the constant, and 1 ... lane_bits are the lanes' variables. */
typedef struct {
    unsigned lane_bits, universal_lanes;
    /* The counted variables: levels 1 to counted_levels, the first lanes, and those left out. */
    size_t counted_levels;
    unsigned counted_lanes;
    unsigned long shift;
    size_t depth;       /* the last level */
    qbfc_level *levels; /* with one more, to mark the ends */
    qbfc_node *nodes;
    uint32_t *checks; /* literals that must be true */
} qbfc_plan;

/* Needs clearing whatever the result. A job gives the same plan on every processor. */
QBFC_INTERNAL int qbfc_plan_make(qbfc_plan *plan, const qbfc_job *job, const qbfc_watch *watch);
QBFC_INTERNAL void qbfc_plan_clear(qbfc_plan *plan);

/* ---- lanes.c ---- */

/* Bit-sliced values. A vector has a lane for each assignment of the innermost variables, and bit i
 * of a lane's number is the value of the i-th of them, outermost first. */

/* Word w of the vector of lane variable i. */
static inline uint64_t qbfc_lane_word(unsigned long i, size_t w)
{
    static const uint64_t stripes[QBFC_WORD_LANE_BITS] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                          0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                          0xffff0000ffff0000, 0xffffffff00000000};
    return i < QBFC_WORD_LANE_BITS ? stripes[i] : -(uint64_t)(w >> (i - QBFC_WORD_LANE_BITS) & 1);
}

/* The number of assignments of the first `counted` lane variables that make the rest true, where
 * bit i of `universal` gives variable i's quantifier. Spoils the words. It is inlined so as to take
 * on its caller's width and instruction set. */
QBFC_INLINE unsigned qbfc_lanes_reduce(uint64_t *words, size_t count, unsigned counted,
                                       unsigned universal)
{
    size_t kept = (size_t)1 << counted;
    int models = 0;
#pragma GCC unroll 3
    for (size_t half = count / 2; half > 0; half /= 2) {
        size_t every = universal & half << QBFC_WORD_LANE_BITS;
        if (half << QBFC_WORD_LANE_BITS < kept) {
            for (size_t w = 0; w < half; w++)
                models += __builtin_popcountll(words[w + half]);
        } else {
            for (size_t w = 0; w < half; w++)
                words[w] = every ? words[w] & words[w + half] : words[w] | words[w + half];
        }
    }
    uint64_t x = words[0];
    if (counted >= QBFC_WORD_LANE_BITS)
        return (unsigned)(models + __builtin_popcountll(x));
#pragma GCC unroll 6
    for (unsigned half = 32; half > 0; half /= 2)
        if (half >= kept)
            x = universal & half ? x & x >> half : x | x >> half;
    return counted == 0 ? x & 1 : (unsigned)__builtin_popcountll(x & ((1UL << kept) - 1));
}

/* Gives a level's variable its value, and brings the level's vectors up to date. Returns the
 * reduction of the lanes that have passed every check so far. `vectors` holds one for each of the
 * plan's literals, and `passed` one before the first level and one after each. */
typedef unsigned qbfc_kernel(const qbfc_plan *plan, uint64_t *vectors, uint64_t *passed,
                             size_t level, unsigned value);

/* Every width works on every processor, in its own instructions where it has them. */
QBFC_INTERNAL qbfc_kernel *qbfc_lanes_kernel(unsigned lane_bits);
QBFC_INTERNAL qbfc_kernel *qbfc_lanes_portable(unsigned lane_bits);
/* The lane_bits for an effort's vector_bits. */
QBFC_INTERNAL unsigned qbfc_lane_bits(unsigned vector_bits);

/* ---- walk.c ---- */

typedef struct {
    const qbfc_plan *plan;
    qbfc_kernel *kernel;
    uint64_t *vectors, *passed; /* see qbfc_kernel */
    unsigned char *values;      /* of each level's variable */
    uint64_t *since;            /* `work` when each got that value */
    size_t top;                 /* the task fixes levels 1 ... top */
    size_t level;               /* the next to evaluate; those above it are up to date */
    uint64_t work;              /* on this task so far, in vector operations */
    uint64_t result;            /* the task's truth, or its models */
} qbfc_walk;

/* The memory that a walk takes, roughly. */
QBFC_INTERNAL size_t qbfc_walk_bytes(const qbfc_plan *plan);
/* Needs clearing whatever the result. */
QBFC_INTERNAL int qbfc_walk_init(qbfc_walk *walk, const qbfc_plan *plan, size_t top);
QBFC_INTERNAL void qbfc_walk_clear(qbfc_walk *walk);

/* Turns to the task whose variables spell this number, outermost highest. */
QBFC_INTERNAL void qbfc_walk_start(qbfc_walk *walk, unsigned long task);
/* Works for a fraction of a millisecond, or longer on a large plan. Returns whether the task
 * is done. */
QBFC_INTERNAL bool qbfc_walk_on(qbfc_walk *walk);
/* log2 of an estimate of the work that an unfinished task takes in all. */
QBFC_INTERNAL double qbfc_walk_log2_size(const qbfc_walk *walk);

/* ---- tasks.c ---- */

/* The top of a search tree, cut into tasks that workers take in order. A task whose result can no
 * longer matter is skipped, or dropped by its worker. All may be called from many threads. */

/* With fewer levels, a task would cost more to hand out than to search. */
enum { QBFC_TASK_DEPTH = 8 };

typedef struct {
    const qbfc_plan *plan;
    size_t top; /* the levels that a task fixes */
    pthread_mutex_t lock;
    unsigned char *tree; /* node 1 is the root, and i has the children 2i and 2i + 1 */
    unsigned long next;  /* the first task not yet taken or skipped */
    unsigned long open;  /* tasks that still matter, and are not finished */
    unsigned long busy;  /* workers that hold a task */
    uint64_t work, result;
} qbfc_tasks;

/* Needs clearing only after QBFC_OK. */
QBFC_INTERNAL int qbfc_tasks_init(qbfc_tasks *tasks, const qbfc_plan *plan, unsigned long workers);
QBFC_INTERNAL void qbfc_tasks_clear(qbfc_tasks *tasks);

/* Returns 0 if there is none left. A task that was taken must be finished. */
QBFC_INTERNAL bool qbfc_tasks_take(qbfc_tasks *tasks, unsigned long *task);
QBFC_INTERNAL bool qbfc_tasks_wanted(qbfc_tasks *tasks, unsigned long task);
/* The result of a task that is no longer wanted is ignored. */
QBFC_INTERNAL void qbfc_tasks_finish(qbfc_tasks *tasks, unsigned long task, uint64_t result,
                                     uint64_t work);

/* Whether the search is over. Unless it was abandoned, `result` is then the answer. */
QBFC_INTERNAL bool qbfc_tasks_over(qbfc_tasks *tasks);
QBFC_INTERNAL void qbfc_tasks_abandon(qbfc_tasks *tasks);
/* log2 of the share done, if all open tasks are like the one that `walk` is in the middle of. */
QBFC_INTERNAL double qbfc_tasks_log2_done(qbfc_tasks *tasks, const qbfc_walk *walk);

/* ---- Ranks ---- */

/* Other processes, as the search sees them. tools/mpi/ is the only one to supply any. */

struct qbfc_ranks {
    unsigned long count; /* not counting this one */
    /* Tells them the job. Until `dismiss`, they then work on what `tend` hands them. */
    void (*brief)(qbfc_ranks *self, const qbfc_job *job, size_t top);
    /* Collects results, calls off unwanted tasks, and hands out new ones. It does not wait. */
    void (*tend)(qbfc_ranks *self, qbfc_tasks *tasks);
    /* Once no task is wanted any more. */
    void (*dismiss)(qbfc_ranks *self, qbfc_tasks *tasks);
    qbfc_workers workers; /* the same processes, for an integrator */
};

#endif
