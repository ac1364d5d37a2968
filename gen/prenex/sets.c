/* The recursion here is as deep as the trie is high: at most 26. */
#include "prenex/matrix.h"

/* A new node is charged more than a visit, so that the limit on steps bounds memory too. */
enum { LEAF_BITS = 6, STEPS_PER_NODE = 16 };

void sets_init(set_store *s, reader *r, uint32_t bound, unsigned long most_steps)
{
    *s = (set_store){.r = r, .most_steps = most_steps};
    while (UINT64_C(1) << (LEAF_BITS + s->height) < bound)
        s->height++;
    PUSH(&r->memory, s->nodes, (set_node){.size = 0});
}

static void charge(set_store *s, unsigned long steps)
{
    if ((s->steps += steps) > s->most_steps)
        reject_past_limit(s->r, NOWHERE, "steps to find which quantifiers each gate depends on",
                          s->most_steps);
}

/* The set that `wanted` describes, which is a or b if it can be. */
static set make(set_store *s, set_node wanted, set a, set b)
{
    if (wanted.size == 0)
        return 0;
    if (wanted.bits == s->nodes.at[a].bits)
        return a;
    if (wanted.bits == s->nodes.at[b].bits)
        return b;
    charge(s, STEPS_PER_NODE);
    PUSH(&s->r->memory, s->nodes, wanted);
    return (set)s->nodes.count - 1;
}

static set_node leaf(uint64_t bits)
{
    return (set_node){.bits = bits, .size = (uint32_t)__builtin_popcountll(bits)};
}

static set_node branch(const set_store *s, set low, set high)
{
    return (set_node){.half = {low, high}, .size = set_size(s, low) + set_size(s, high)};
}

set set_of(set_store *s, uint32_t member)
{
    set a = make(s, leaf(UINT64_C(1) << member % 64), 0, 0);
    for (int level = 0; level < s->height; level++)
        a = make(s, member >> (LEAF_BITS + level) & 1 ? branch(s, 0, a) : branch(s, a, 0), 0, 0);
    return a;
}

static set combine(set_store *s, set a, set b, bool subtract, int height)
{
    if (b == 0)
        return a;
    if (a == 0 || a == b)
        return subtract ? 0 : b;
    charge(s, 1);
    set_node x = s->nodes.at[a];
    set_node y = s->nodes.at[b];
    if (height == 0)
        return make(s, leaf(subtract ? x.bits & ~y.bits : x.bits | y.bits), a, b);
    set low = combine(s, x.half[0], y.half[0], subtract, height - 1);
    set high = combine(s, x.half[1], y.half[1], subtract, height - 1);
    return make(s, branch(s, low, high), a, b);
}

set set_union(set_store *s, set a, set b)
{
    return combine(s, a, b, false, s->height);
}

set set_minus(set_store *s, set a, set b)
{
    return combine(s, a, b, true, s->height);
}

static bool meet(set_store *s, set a, set b, int height)
{
    charge(s, 1);
    if (a == 0 || b == 0 || a == b)
        return a != 0 && b != 0;
    const set_node *x = &s->nodes.at[a];
    const set_node *y = &s->nodes.at[b];
    if (height == 0)
        return (x->bits & y->bits) != 0;
    return meet(s, x->half[0], y->half[0], height - 1) ||
           meet(s, x->half[1], y->half[1], height - 1);
}

bool sets_meet(set_store *s, set a, set b)
{
    return meet(s, a, b, s->height);
}

static uint32_t maximum(set_store *s, set a, const uint32_t *values, uint32_t first, int height)
{
    const set_node *x = &s->nodes.at[a];
    uint32_t most = 0;
    charge(s, height == 0 ? x->size : 1);
    for (uint64_t bits = height == 0 ? x->bits : 0; bits != 0; bits &= bits - 1) {
        uint32_t value = values[first + (uint32_t)__builtin_ctzll(bits)];
        most = value > most ? value : most;
    }
    for (uint32_t side = 0; side < 2 && height > 0 && a != 0; side++) {
        uint32_t value =
            maximum(s, x->half[side], values, first | side << (LEAF_BITS + height - 1), height - 1);
        most = value > most ? value : most;
    }
    return most;
}

uint32_t set_maximum(set_store *s, set a, const uint32_t *values)
{
    return maximum(s, a, values, 0, s->height);
}
