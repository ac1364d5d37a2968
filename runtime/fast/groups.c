/* Plain clauses once more, grouped by width, for a column of any length. Walking psi's own rows
 * costs a wrong guess of the processor at the end of most clauses; here every loop has a length
 * that repeats. A group is its width, the number of its clauses, and their literals; width 0 ends
 * the last. Each clause that is wider than GROUPS_WIDEST is a group of its own. */
#include "fast/fast.h"

#include "layouts/codes/codes.h"

enum { GROUPS_WIDEST = 16 };

/* The number of literals up to the end of the clause, or -1 if the row is no plain clause. */
static long groups_width(const int32_t *row)
{
    long width = 0;
    while (qbfc_is_literal(row[width]))
        width++;
    return width > 0 && row[width] == QBFC_CLAUSE ? width : -1;
}

static int32_t *groups_start(int32_t *at, long width, size_t count)
{
    at[0] = (int32_t)width;
    at[1] = (int32_t)count;
    return at + 2;
}

const int32_t *qbfc_make_groups(const qbfc_formula *f, qbfc_arena arena)
{
    const int32_t *end = f->words + f->length;
    size_t counts[GROUPS_WIDEST + 1] = {0}, size = 2 * GROUPS_WIDEST + 1;
    long width;
    for (const int32_t *row = f->words; row < end; row += width + 1) {
        if ((width = groups_width(row)) < 0)
            return NULL;
        counts[width <= GROUPS_WIDEST ? width : 0]++;
        size += (size_t)width + (width > GROUPS_WIDEST ? 2 : 0);
    }
    if (size > (size_t)(arena.high - arena.low) / sizeof(int32_t))
        return NULL;

    int32_t *groups = (int32_t *)(void *)arena.low, *rest = groups, *next[GROUPS_WIDEST + 1];
    for (width = 1; width <= GROUPS_WIDEST; width++) {
        next[width] = groups_start(rest, width, counts[width]);
        rest = next[width] + (size_t)width * counts[width];
    }
    for (const int32_t *row = f->words; row < end; row += width + 1) {
        width = groups_width(row);
        int32_t **to = width <= GROUPS_WIDEST ? &next[width] : &rest;
        if (width > GROUPS_WIDEST)
            rest = groups_start(rest, width, 1);
        memcpy(*to, row, (size_t)width * sizeof *row);
        *to += width;
    }
    *rest = 0;
    return groups;
}

/* A literal is an index into `truth`, of either sign. */
QBFC_IN_LINE bool groups_hold(const int32_t *literal, const int32_t *end, long width,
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
        if (!(width == 2   ? groups_hold(first, groups, 2, truth)
              : width == 3 ? groups_hold(first, groups, 3, truth)
                           : groups_hold(first, groups, width, truth)))
            return false;
    }
    return true;
}
