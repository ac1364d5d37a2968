/* A libFuzzer target for one reader, which FUZZ_FORMAT names when it is compiled. What the reader
 * accepts must be a sound table that survives all three writers. Each text is also read with no
 * format given. */
#include "texts.h"

#include <stdlib.h>

#ifndef FUZZ_FORMAT
#define FUZZ_FORMAT NULL
#endif

/* Round trips of the few larger formulas would take most of the time. */
enum { MOST_WORDS = 2000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_and_check(const uint8_t *data, size_t size, const input_options *options)
{
    static char messages[1 << 14];
    FILE *out = fmemopen(messages, sizeof messages, "w");
    prenex u;
    if (read_text(&u, data, size, options, out)) {
        const char *fault = fault_in_formula(&u);
        if (fault == NULL && options->format != NULL && u.builder.formula.length <= MOST_WORDS)
            fault = fault_in_round_trips(&u);
        if (fault != NULL) {
            fprintf(stderr, "%s\n", fault);
            abort();
        }
        prenex_clear(&u);
    }
    fclose(out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mpz_t space;
    mpz_init_set_ui(space, size % 3);
    input_options options = {.word = size % 2 == 0 ? "a" : NULL, .space = space};
    read_and_check(data, size, &options);
    options.format = FUZZ_FORMAT;
    read_and_check(data, size, &options);
    mpz_clear(space);
    return 0;
}
