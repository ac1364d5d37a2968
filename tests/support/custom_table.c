/* The table of the custom specimens, which the model and the machines both call. */
#include <gmp.h>

int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y);

/* Row 1 counts to 3 and back, row 2 falls where row 1 is 3, and row 3 reads row 2. In two places G
 * changes sign from one digit to the next. */
int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y)
{
    static const signed char steps[3][4][4] = {
        {{1}, {1}, {1}, {-1}},
        {{1, -1, 0, 1}, {0, 1, -1, 0}, {-1, 0, 1, 1}, {1, 0, 0, -1}},
        {{1, 0, 0, -1}, {0, 1, 1, 0}, {1, -1, 0, 1}, {0, 0, -1, 1}}};
    return steps[i][mpz_get_ui(T)][Y];
}
