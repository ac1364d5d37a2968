/* Bit-sliced values. A vector has a lane for each assignment of the innermost variables, and bit i
 * of a lane's number is the value of the i-th of them, outermost first. */
#include "tools/exact/search/search.h"

/* The one kernel, for `words` words at once. Both polarities of each value are stored, so that a
 * literal is just an index and the loops have no branches. */
#define LANES_KERNEL(name, words, target)                                                          \
    target static unsigned name(const qbfc_plan *plan, uint64_t *vectors, uint64_t *passed,        \
                                size_t level, unsigned value)                                      \
    {                                                                                              \
        typedef uint64_t vector __attribute__((vector_size(8 * (words)), may_alias));              \
        vector *v = (vector *)vectors, *alive = (vector *)passed + level;                          \
        const qbfc_level *here = &plan->levels[level];                                             \
        const qbfc_node *node = plan->nodes + here[0].first + 1;                                   \
        const qbfc_node *last = plan->nodes + here[1].first;                                       \
        const uint32_t *check = plan->checks + here->checks[value];                                \
        const uint32_t *end = plan->checks + (value ? here[1].checks[0] : here->checks[1]);        \
        vector *out = v + 2 * (size_t)here->first;                                                 \
        out[0] = v[value];                                                                         \
        out[1] = v[!value];                                                                        \
        for (; node < last; node++) {                                                              \
            vector x = v[node->no] ^ (v[node->when] & (v[node->yes] ^ v[node->no]));               \
            out += 2;                                                                              \
            out[0] = x;                                                                            \
            out[1] = ~x;                                                                           \
        }                                                                                          \
        vector all = alive[0];                                                                     \
        _Pragma("GCC unroll 4") for (; check < end; check++) all &= v[*check];                     \
        alive[1] = all;                                                                            \
        uint64_t copy[words];                                                                      \
        for (size_t w = 0; w < (words); w++)                                                       \
            copy[w] = passed[(level + 1) * (words) + w];                                           \
        if (plan->counted_lanes == 0) /* a constant makes the usual cases straight code */         \
            return qbfc_lanes_reduce(copy, words, 0, plan->universal_lanes);                       \
        if (64 * (words) == 1U << plan->counted_lanes)                                             \
            return qbfc_lanes_reduce(copy, words, __builtin_ctz(64 * (words)), 0);                 \
        return qbfc_lanes_reduce(copy, words, plan->counted_lanes, plan->universal_lanes);         \
    }

LANES_KERNEL(lanes_64, 1, )
LANES_KERNEL(lanes_128, 2, )
LANES_KERNEL(lanes_256, 4, )
LANES_KERNEL(lanes_512, 8, )

#ifdef __x86_64__
LANES_KERNEL(lanes_avx2, 4, __attribute__((target("avx2,popcnt"))))
LANES_KERNEL(lanes_avx512, 8, __attribute__((target("avx512f,popcnt"))))
#endif

/* The kernel of this width that needs more than the compiler assumes, if the processor has it. */
static qbfc_kernel *lanes_native(unsigned lane_bits)
{
#ifdef __x86_64__
    if (lane_bits == 9 && __builtin_cpu_supports("avx512f"))
        return lanes_avx512;
    if (lane_bits == 8 && __builtin_cpu_supports("avx2"))
        return lanes_avx2;
#endif
    (void)lane_bits;
    return NULL;
}

qbfc_kernel *qbfc_lanes_portable(unsigned lane_bits)
{
    qbfc_assert(lane_bits >= QBFC_WORD_LANE_BITS && lane_bits <= QBFC_MAX_LANE_BITS);
    static qbfc_kernel *const portable[] = {lanes_64, lanes_128, lanes_256, lanes_512};
    return portable[lane_bits - QBFC_WORD_LANE_BITS];
}

qbfc_kernel *qbfc_lanes_kernel(unsigned lane_bits)
{
    qbfc_kernel *native = lanes_native(lane_bits);
    return native != NULL ? native : qbfc_lanes_portable(lane_bits);
}

unsigned qbfc_lane_bits(unsigned vector_bits)
{
    if (vector_bits == 0 && lanes_native(9) != NULL)
        return 9;
    if (vector_bits == 0)
        return lanes_native(8) != NULL ? 8 : 7;
    unsigned lane_bits = QBFC_MAX_LANE_BITS;
    while (lane_bits > QBFC_WORD_LANE_BITS && 1U << lane_bits > vector_bits)
        lane_bits--;
    return lane_bits;
}
