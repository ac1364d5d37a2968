/* Plain clauses once more, grouped by width, for a column of any length. Walking psi's own rows
 * costs a wrong guess of the processor at the end of most clauses; here every loop has a length
 * that repeats. A group is its width, the number of its clauses, and their literals; width 0 ends
 * the last. Each clause that is wider than GROUPS_WIDEST is a group of its own. */
#include "fast/fast.h"

enum { GROUPS_WIDEST = 16 };

static int32_t *groups_start(int32_t *at, size_t width, size_t count)
{
    at[0] = (int32_t)width;
    at[1] = (int32_t)count;
    return at + 2;
}

const int32_t *qbfc_make_groups(const qbfc_formula *f, qbfc_arena *arena)
{
    size_t counts[GROUPS_WIDEST + 1] = {0};
    size_t size = 2 * GROUPS_WIDEST + 1;
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; qbfc_next_row(f, &row);) {
        if (row.end != QBFC_CLAUSE || row.count == 0)
            return NULL;
        counts[row.count <= GROUPS_WIDEST ? row.count : 0]++;
        size += row.count + (row.count > GROUPS_WIDEST ? 2 : 0);
    }
    int32_t *groups = (int32_t *)qbfc_arena_take(arena, size * sizeof *groups);
    if (groups == NULL)
        return NULL;

    int32_t *rest = groups;
    int32_t *next[GROUPS_WIDEST + 1] = {NULL};
    for (size_t width = 1; width <= GROUPS_WIDEST; width++) {
        next[width] = groups_start(rest, width, counts[width]);
        rest = next[width] + width * counts[width];
    }
    for (qbfc_psi_row row = QBFC_BEFORE_ROWS; qbfc_next_row(f, &row);) {
        if (row.count > GROUPS_WIDEST)
            rest = groups_start(rest, row.count, 1);
        int32_t **to = row.count <= GROUPS_WIDEST ? &next[row.count] : &rest;
        memcpy(*to, row.words, row.count * sizeof *row.words);
        *to += row.count;
    }
    qbfc_assert(rest == groups + size - 1);
    *rest = 0;
    return groups;
}

/* A literal is an index into `truth`, of either sign. */
QBFC_INLINE bool groups_hold(const int32_t *literal, const int32_t *end, long width,
                             const unsigned char *truth)
{
#pragma GCC unroll 2
    for (; literal < end; literal += width) {
        unsigned char any = 0;
#pragma GCC unroll 4
        for (long i = 0; i < width; i++)
            any |= truth[literal[i]];
        if (!any)
            return false;
    }
    return true;
}

bool qbfc_run_groups(const int32_t *groups, const unsigned char *truth)
{
    for (long width; (width = groups[0]) > 0;) {
        const int32_t *first = groups + 2;
        groups = first + width * groups[1];
        /* The two common widths get loops of their own. */
        bool holds;
        switch (width) {
        case 2: holds = groups_hold(first, groups, 2, truth); break;
        case 3: holds = groups_hold(first, groups, 3, truth); break;
        default: holds = groups_hold(first, groups, width, truth);
        }
        if (!holds)
            return false;
    }
    return true;
}
