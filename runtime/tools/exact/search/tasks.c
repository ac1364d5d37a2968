#include "tools/exact/search/tasks.h"

#include "layouts/codes/bits.h"

#include <math.h>
#include <stdlib.h>

/* Some hundreds of pieces for each worker even out their sizes. */
enum { PIECES_TOP_PER_WORKER = 7, PIECES_MOST_TOP = 18 };
enum { PIECES_OPEN, PIECES_HALF, PIECES_SETTLED };

int qbfc_pieces_init(qbfc_pieces *pieces, const qbfc_plan *plan, unsigned long workers)
{
    size_t top = workers == 1 ? 0 : PIECES_TOP_PER_WORKER + qbfc_bit_length(workers);
    while (top > 0 && (top > PIECES_MOST_TOP || top + QBFC_PIECE_DEPTH > plan->depth ||
                       (plan->counted_levels > 0 && top > plan->counted_levels)))
        top--;
    pieces->plan = plan;
    pieces->top = top;
    pieces->open = 1UL << top;
    pieces->next = pieces->busy = pieces->work = pieces->result = 0;
    pieces->tree = (unsigned char *)calloc(2, pieces->open);
    if (pieces->tree != NULL && pthread_mutex_init(&pieces->lock, NULL) == 0)
        return QBFC_OK;
    free(pieces->tree);
    return QBFC_NO_MEMORY;
}

void qbfc_pieces_clear(qbfc_pieces *pieces)
{
    pthread_mutex_destroy(&pieces->lock);
    free(pieces->tree);
}

static unsigned char *pieces_leaf(const qbfc_pieces *pieces, unsigned long piece)
{
    return &pieces->tree[(1UL << pieces->top) + piece];
}

/* Settles every piece below a node. */
static void pieces_close(qbfc_pieces *pieces, unsigned long node, size_t level)
{
    size_t height = pieces->top - level;
    for (unsigned long leaf = node << height; leaf < (node + 1) << height; leaf++) {
        pieces->open -= pieces->tree[leaf] != PIECES_SETTLED;
        pieces->tree[leaf] = PIECES_SETTLED;
    }
}

/* A node takes the truth of the child that settles its quantifier, or else of the later child. */
static void pieces_settle(qbfc_pieces *pieces, unsigned long piece, uint64_t truth)
{
    unsigned long node = (1UL << pieces->top) + piece;
    size_t level = pieces->top;
    for (; level > 0; level--, node /= 2) {
        int settles = pieces->plan->levels[level].quantifier == (truth ? QBFC_EXISTS : QBFC_FORALL);
        if (!settles && pieces->tree[node / 2] == PIECES_OPEN) {
            pieces->tree[node / 2] = PIECES_HALF;
            break;
        }
    }
    pieces_close(pieces, node, level);
    pieces->result = truth;
}

int qbfc_pieces_take(qbfc_pieces *pieces, unsigned long *piece)
{
    pthread_mutex_lock(&pieces->lock);
    unsigned long count = 1UL << pieces->top;
    while (pieces->next < count && *pieces_leaf(pieces, pieces->next) == PIECES_SETTLED)
        pieces->next++;
    int found = pieces->next < count;
    if (found) {
        *piece = pieces->next++;
        pieces->busy++;
    }
    pthread_mutex_unlock(&pieces->lock);
    return found;
}

int qbfc_pieces_wanted(qbfc_pieces *pieces, unsigned long piece)
{
    pthread_mutex_lock(&pieces->lock);
    int wanted = *pieces_leaf(pieces, piece) != PIECES_SETTLED;
    pthread_mutex_unlock(&pieces->lock);
    return wanted;
}

void qbfc_pieces_finish(qbfc_pieces *pieces, unsigned long piece, uint64_t result, uint64_t work)
{
    pthread_mutex_lock(&pieces->lock);
    pieces->busy--;
    pieces->work += work;
    int wanted = *pieces_leaf(pieces, piece) != PIECES_SETTLED;
    if (wanted && pieces->plan->counted_levels + pieces->plan->counted_lanes > 0) {
        pieces_close(pieces, (1UL << pieces->top) + piece, pieces->top);
        pieces->result += result;
    } else if (wanted) {
        pieces_settle(pieces, piece, result);
    }
    pthread_mutex_unlock(&pieces->lock);
}

int qbfc_pieces_over(qbfc_pieces *pieces)
{
    pthread_mutex_lock(&pieces->lock);
    int over = pieces->open == 0;
    pthread_mutex_unlock(&pieces->lock);
    return over;
}

void qbfc_pieces_abandon(qbfc_pieces *pieces)
{
    pthread_mutex_lock(&pieces->lock);
    pieces_close(pieces, 1, 0);
    pthread_mutex_unlock(&pieces->lock);
}

double qbfc_pieces_log2_done(qbfc_pieces *pieces, const qbfc_walk *walk)
{
    double log2_size = qbfc_walk_log2_size(walk);
    pthread_mutex_lock(&pieces->lock);
    double finished = (double)pieces->work, open = (double)pieces->open;
    double begun = fmin((double)pieces->busy, open) * (double)walk->work;
    pthread_mutex_unlock(&pieces->lock);
    if (open == 0)
        return 0;
    return log2(finished + begun) - log2_size - log2(open + finished * exp2(-log2_size));
}
