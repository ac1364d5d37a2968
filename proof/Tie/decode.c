/* The runtime's decoder as a filter. For each line of 0s and 1s that is a code, it prints the
 * code's value, n, the quantifiers and the words of psi. For any other it prints an empty line. */
#include "layouts/codes/codes.h"

static void print_formula(mpz_srcptr code, const qbfc_formula *f)
{
    gmp_printf("%Zd %lu", code, f->n);
    for (unsigned long v = 0; v < f->n; v++)
        printf(" %d", f->quantifiers[v] == QBFC_FORALL);
    for (size_t i = 0; i < f->length; i++)
        printf(" %d", f->words[i]);
}

int main(void)
{
    mpz_t code;
    mpz_init(code);
    for (char bits[4096]; scanf("%4095s", bits) == 1;) {
        mpz_set_str(code, bits, 2);
        qbfc_builder builder;
        qbfc_builder_init(&builder);
        if (qbfc_formula_decode(&builder, code, strlen(bits)) == QBFC_OK)
            print_formula(code, &builder.formula);
        putchar('\n');
        qbfc_builder_clear(&builder);
    }
    mpz_clear(code);
    return 0;
}
