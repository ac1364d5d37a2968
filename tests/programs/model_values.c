/* The separate model as a filter, for tests in other languages.
 *
 *     model_values FILE BY_BLOCK SMOOTH ORDER LAMBDA LOG2_B
 *
 * For each line of two fractions t and y, it prints g to 400 bits, in decimal. */
#include "input.h"
#include "model.h"

int main(int argc, char **argv)
{
    if (argc != 7)
        return 2;
    long setting[5];
    for (int i = 0; i < 5; i++)
        setting[i] = strtol(argv[2 + i], NULL, 10);
    prenex u;
    const input_options options = {.thresholds = true};
    if (input_read(&u, argv[1], &options) != INPUT_OK)
        return 1;
    static model m;
    m.kind = setting[0] ? MODEL_BY_BLOCK : MODEL_BY_VARIABLE;
    m.order = setting[2];
    m.log2_B = setting[4];
    model_add(&m, u.builder, setting[3], (int)setting[1]);

    mpq_t t;
    mpq_t y;
    mpq_inits(t, y, NULL);
    MPFR_DECL_INIT(g, 400);
    while (gmp_scanf("%Qd %Qd", t, y) == 2) {
        model_g(g, &m, t, y);
        mpfr_printf("%Re\n", g);
    }
    mpq_clears(t, y, NULL);
    return 0;
}
