static const unsigned char quantifiers[] = {
    /* @quantifiers */
    QBFC_EXISTS, /* var_x2 */
    QBFC_FORALL, /* var_x1 */
    /* @end */
    0 /* spare: C has no empty arrays */
};

enum {
    BEFORE_GATES = N,
    /* @gates */
    /* @end */
    AFTER_GATES
};

/* psi holds if every CLAUSE and every ASSERT does. Terms are in postfix. */
static const int32_t psi_table[] = {
    /* @rows */
    var_x1, var_x2, QBFC_CLAUSE,
    /* @end */
    0 /* spare */
};

static const qbfc_block u =
    QBFC_BLOCK_V1(N, (int)AFTER_GATES - 1 - (int)N, quantifiers, psi_table,
                  sizeof psi_table / sizeof *psi_table - 1, LAMBDA, P, Q, LOG2_B, FLAGS);
