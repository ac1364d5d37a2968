/* Bit-sliced values. A vector has a lane for each assignment of the innermost variables, and bit i
 * of a lane's number is the value of the i-th of them, outermost first. */
#ifndef QBFC_EXACT_LANES_H
#define QBFC_EXACT_LANES_H

#include "tools/exact/search/plan.h"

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
QBFC_IN_LINE unsigned qbfc_lanes_reduce(uint64_t *words, size_t count, unsigned counted,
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
QBFC_API qbfc_kernel *qbfc_lanes_kernel(unsigned lane_bits);
QBFC_API qbfc_kernel *qbfc_lanes_portable(unsigned lane_bits);
/* The lane_bits for an effort's vector_bits. */
QBFC_API unsigned qbfc_lane_bits(unsigned vector_bits);

#endif
