/* The steps of one evaluation of g that every ABI shares. A point remembers its first failure, so
 * they return none. */
#ifndef QBFC_POINT_H
#define QBFC_POINT_H

#ifdef __cplusplus
extern "C" {
#endif

struct qbfc_point;

/* For `ask`: put a question to the name of t or y. Where that would take millions of bits, the
 * runtime finds t's cell first, and asks only for what the slope of g in that cell calls for. */
QBFC_API void qbfc_ask_t(struct qbfc_point *p, unsigned long bits);
QBFC_API void qbfc_ask_y(struct qbfc_point *p, unsigned long bits);
/* log2 of a bound on g's slopes in t and y, on the segments at both ends of t's last answer. */
QBFC_API unsigned long qbfc_steepness(struct qbfc_point *p);

/* For `locate`: the leading binary digits of t pick a segment, and the rest are its own time s. */
QBFC_API unsigned long qbfc_take_ones(struct qbfc_point *p, unsigned long most); /* and a 0 */
QBFC_API mpz_srcptr qbfc_take_bits(struct qbfc_point *p, unsigned long count);
/* s becomes 1 - s, and g changes sign. */
QBFC_API void qbfc_mirror(struct qbfc_point *p);
/* Whether 2^-size is too small to change the answer, so that the segment may be left empty. */
QBFC_API int qbfc_negligible(const struct qbfc_point *p, unsigned long size);

#ifdef __cplusplus
}
#endif

#endif
