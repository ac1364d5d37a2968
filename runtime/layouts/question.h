/* A block for a question to a Turing machine. Its constants follow from a closed form, its truth
 * from running the machine, and Savitch's formula waits until it is read. */
#ifndef QBFC_LAYOUTS_QUESTION_H
#define QBFC_LAYOUTS_QUESTION_H

#include "layouts/codes/turing.h"
#include "layouts/crowded.h"

/* An empty question that lives as long as p's own block; NULL without memory. */
QBFC_API qbfc_question *qbfc_pose(qbfc_point *p, long lambda);
/* Once that is filled in: its block. n gets the true number of variables, however large. */
QBFC_API const qbfc_block *qbfc_posed_block(qbfc_point *p, mpz_ptr n);

#endif
