/* The top of a search tree, cut into tasks that workers take in order. A task whose result can no
 * longer matter is skipped, or dropped by its worker. All may be called from many threads. */
#include "tools/exact/search/search.h"

#include "layouts/codes/codes.h"

#include <math.h>
#include <stdlib.h>

/* Some hundreds of tasks for each worker even out their sizes. */
enum { TASKS_TOP_PER_WORKER = 7, TASKS_MOST_TOP = 18 };
enum { TASKS_OPEN, TASKS_HALF, TASKS_SETTLED };

int qbfc_tasks_init(qbfc_tasks *tasks, const qbfc_plan *plan, unsigned long workers)
{
    qbfc_assert(workers >= 1);
    size_t top = workers == 1 ? 0 : TASKS_TOP_PER_WORKER + qbfc_bit_length(workers);
    while (top > 0 && (top > TASKS_MOST_TOP || top + QBFC_TASK_DEPTH > plan->depth ||
                       (plan->counted_levels > 0 && top > plan->counted_levels)))
        top--;
    tasks->plan = plan;
    tasks->top = top;
    tasks->open = 1UL << top;
    tasks->next = tasks->busy = tasks->work = tasks->result = 0;
    tasks->tree = (unsigned char *)calloc(2, tasks->open);
    if (tasks->tree != NULL && pthread_mutex_init(&tasks->lock, NULL) == 0)
        return QBFC_OK;
    free(tasks->tree);
    return QBFC_NO_MEMORY;
}

void qbfc_tasks_clear(qbfc_tasks *tasks)
{
    pthread_mutex_destroy(&tasks->lock);
    free(tasks->tree);
}

static unsigned char *tasks_leaf(const qbfc_tasks *tasks, unsigned long task)
{
    qbfc_assert(task < 1UL << tasks->top);
    return &tasks->tree[(1UL << tasks->top) + task];
}

/* Settles every task below a node. */
static void tasks_close(qbfc_tasks *tasks, unsigned long node, size_t level)
{
    qbfc_assert(level <= tasks->top && node >> level == 1);
    size_t height = tasks->top - level;
    for (unsigned long leaf = node << height; leaf < (node + 1) << height; leaf++) {
        tasks->open -= tasks->tree[leaf] != TASKS_SETTLED;
        tasks->tree[leaf] = TASKS_SETTLED;
    }
}

/* A node takes the truth of the child that settles its quantifier, or else of the later child. */
static void tasks_settle(qbfc_tasks *tasks, unsigned long task, uint64_t truth)
{
    qbfc_assert(truth <= 1);
    unsigned long node = (1UL << tasks->top) + task;
    size_t level = tasks->top;
    for (; level > 0; level--, node /= 2) {
        bool settles = tasks->plan->levels[level].quantifier == (truth ? QBFC_EXISTS : QBFC_FORALL);
        if (!settles && tasks->tree[node / 2] == TASKS_OPEN) {
            tasks->tree[node / 2] = TASKS_HALF;
            break;
        }
    }
    tasks_close(tasks, node, level);
    tasks->result = truth;
}

bool qbfc_tasks_take(qbfc_tasks *tasks, unsigned long *task)
{
    pthread_mutex_lock(&tasks->lock);
    unsigned long count = 1UL << tasks->top;
    while (tasks->next < count && *tasks_leaf(tasks, tasks->next) == TASKS_SETTLED)
        tasks->next++;
    bool found = tasks->next < count;
    if (found) {
        *task = tasks->next++;
        tasks->busy++;
    }
    pthread_mutex_unlock(&tasks->lock);
    return found;
}

bool qbfc_tasks_wanted(qbfc_tasks *tasks, unsigned long task)
{
    pthread_mutex_lock(&tasks->lock);
    bool wanted = *tasks_leaf(tasks, task) != TASKS_SETTLED;
    pthread_mutex_unlock(&tasks->lock);
    return wanted;
}

void qbfc_tasks_finish(qbfc_tasks *tasks, unsigned long task, uint64_t result, uint64_t work)
{
    pthread_mutex_lock(&tasks->lock);
    qbfc_assert(tasks->busy > 0);
    tasks->busy--;
    tasks->work += work;
    bool wanted = *tasks_leaf(tasks, task) != TASKS_SETTLED;
    if (wanted && tasks->plan->counted_levels + tasks->plan->counted_lanes > 0) {
        tasks_close(tasks, (1UL << tasks->top) + task, tasks->top);
        tasks->result += result;
    } else if (wanted) {
        tasks_settle(tasks, task, result);
    }
    pthread_mutex_unlock(&tasks->lock);
}

bool qbfc_tasks_over(qbfc_tasks *tasks)
{
    pthread_mutex_lock(&tasks->lock);
    bool over = tasks->open == 0;
    pthread_mutex_unlock(&tasks->lock);
    return over;
}

void qbfc_tasks_abandon(qbfc_tasks *tasks)
{
    pthread_mutex_lock(&tasks->lock);
    tasks_close(tasks, 1, 0);
    pthread_mutex_unlock(&tasks->lock);
}

double qbfc_tasks_log2_done(qbfc_tasks *tasks, const qbfc_walk *walk)
{
    double log2_size = qbfc_walk_log2_size(walk);
    pthread_mutex_lock(&tasks->lock);
    double finished = (double)tasks->work;
    double open = (double)tasks->open;
    double begun = fmin((double)tasks->busy, open) * (double)walk->work;
    pthread_mutex_unlock(&tasks->lock);
    if (open == 0)
        return 0;
    return log2(finished + begun) - log2_size - log2(open + finished * exp2(-log2_size));
}
