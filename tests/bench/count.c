/* The exact count, beside a loop over assignments that is compiled for the same clauses, and on two
 * threads beside one. `large` has more variables than `qbf`. */
#include "machine.h"
#include "race.h"
#include "tools/exact/exact.h"

extern const qbfc_machine large_machine;
/* From run.sh: one mask test for each clause, leaving at the first that fails. */
unsigned long scalar_count(void);

static unsigned long last_count;

static double agree(unsigned long models)
{
    require(last_count == 0 || last_count == models, "two counts differ");
    last_count = models;
    return 1;
}

static double count(const qbfc_machine *machine, unsigned threads, unsigned vector_bits)
{
    qbfc_effort effort = {.threads = threads, .vector_bits = vector_bits};
    mpz_t all, models;
    mpz_inits(all, models, NULL);
    mpz_setbit(all, machine->variables);
    require(!qbfc_H(models, machine, machine->parts->blocks[0], 1, all, &effort), "no count");
    agree(mpz_get_ui(models));
    mpz_clears(all, models, NULL);
    return 1;
}

static double scalar(void)
{
    return agree(scalar_count());
}

static double sliced_256(void)
{
    return count(&qbf_machine, 1, 256);
}

static double sliced(void)
{
    return count(&qbf_machine, 1, 0);
}

static double one_thread(void)
{
    return count(&large_machine, 1, 0);
}

static double two_threads(void)
{
    return count(&large_machine, 2, 0);
}

int main(void)
{
    race("a scalar count, 26 variables", scalar, "ours, widest vectors", sliced);
    race("a scalar count, 26 variables", scalar, "ours, 256-bit vectors", sliced_256);
    last_count = 0;
    race("the count on one thread, 32 variables", one_thread, "two threads", two_threads);
    return 0;
}
