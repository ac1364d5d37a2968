/* The top of a search tree, cut into pieces that workers take in order. A piece whose result can no
 * longer matter is skipped, or dropped by its worker. All may be called from many threads. */
#ifndef QBFC_EXACT_PIECES_H
#define QBFC_EXACT_PIECES_H

#include "tools/exact/search/walk.h"

#include <pthread.h>

/* With fewer levels, a piece would cost more to hand out than to search. */
enum { QBFC_PIECE_DEPTH = 8 };

typedef struct {
    const qbfc_plan *plan;
    size_t top; /* the levels that a piece fixes */
    pthread_mutex_t lock;
    unsigned char *tree; /* node 1 is the root, and i has the children 2i and 2i + 1 */
    unsigned long next;  /* the first piece not yet taken or skipped */
    unsigned long open;  /* pieces that still matter, and are not finished */
    unsigned long busy;  /* workers that hold a piece */
    uint64_t work, result;
} qbfc_pieces;

/* Needs clearing only after QBFC_OK. */
QBFC_API int qbfc_pieces_init(qbfc_pieces *pieces, const qbfc_plan *plan, unsigned long workers);
QBFC_API void qbfc_pieces_clear(qbfc_pieces *pieces);

/* Returns 0 if there is none left. A piece that was taken must be finished. */
QBFC_API int qbfc_pieces_take(qbfc_pieces *pieces, unsigned long *piece);
QBFC_API int qbfc_pieces_wanted(qbfc_pieces *pieces, unsigned long piece);
/* The result of a piece that is no longer wanted is ignored. */
QBFC_API void qbfc_pieces_finish(qbfc_pieces *pieces, unsigned long piece, uint64_t result,
                                 uint64_t work);

/* Whether the search is over. Unless it was abandoned, `result` is then the answer. */
QBFC_API int qbfc_pieces_over(qbfc_pieces *pieces);
QBFC_API void qbfc_pieces_abandon(qbfc_pieces *pieces);
/* log2 of the share done, if all open pieces are like the one that `walk` is in the middle of. */
QBFC_API double qbfc_pieces_log2_done(qbfc_pieces *pieces, const qbfc_walk *walk);

#endif
