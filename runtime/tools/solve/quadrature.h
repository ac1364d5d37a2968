/* The quadrature rules of Gauss and Lobatto on [0, 1], of any order and precision. */
#ifndef QBFC_SOLVE_QUADRATURE_H
#define QBFC_SOLVE_QUADRATURE_H

#include "tools/solve/ivp.h"

/* Both have order 2s: Gauss's with s nodes, Lobatto's with s + 1, of which two are the ends. */
typedef enum { QBFC_NODES_OF_GAUSS, QBFC_NODES_OF_LOBATTO } qbfc_quadrature_kind;

typedef struct {
    qbfc_quadrature_kind kind;
    long s, size, precision;
    mpfr_ptr nodes, weights; /* NULL before qbfc_quadrature_need_nodes */
    /* NULL before qbfc_quadrature_need_matrix. Row i of `matrix` has the weights for the integral
     * from 0 to node i, and row d of `legendre` has the Legendre polynomial P_d at the nodes, d <=
     * s. */
    mpfr_ptr matrix, legendre;
} qbfc_quadrature;

/* The s that integrates to 2^-bits what varies no faster than exp(4t), such as half a sine wave. */
QBFC_API long qbfc_quadrature_order(long bits);

QBFC_API void qbfc_quadrature_init(qbfc_quadrature *rule, qbfc_quadrature_kind kind, long s,
                                   long precision);
QBFC_API void qbfc_quadrature_clear(qbfc_quadrature *rule);
/* Each does its work the first time only, and reports it to p's watch. */
QBFC_API int qbfc_quadrature_need_nodes(qbfc_quadrature *rule, qbfc_ivp *p);
QBFC_API int qbfc_quadrature_need_matrix(qbfc_quadrature *rule, qbfc_ivp *p);

/* The sum of count products. `term` is scratch. */
QBFC_API void qbfc_dot(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, long count, mpfr_ptr term);

#endif
