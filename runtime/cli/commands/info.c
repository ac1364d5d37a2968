/* info: the constants, for people or as JSON. */
#include "cli/commands/view.h"
#include "cli/numbers/print.h"

typedef struct {
    int json;
    const char *before; /* what comes before the next JSON key */
} info_writer;

const char *qbfc_construction_name(const qbfc_machine *machine)
{
    static const char *const names[] = {"block", "count",     "amplified",
                                        "tally", "universal", "expspace"};
    return names[machine->construction];
}

static void info_key(info_writer *w, const char *key)
{
    if (w->json)
        printf("%s\"%s\": ", w->before, key);
    else
        printf("%s%-14s", w->before, key);
    w->before = w->json ? ", " : "\n";
}

static void info_block(info_writer *w, const qbfc_block *u)
{
    static const char *const keys[] = {"variables", "P", "Q", "log2_B", "rho", "lambda"};
    unsigned long values[] = {u->formula.n, u->P, u->Q, u->log2_B, u->P * u->log2_B, u->lambda};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        info_key(w, keys[i]);
        printf("%lu", values[i]);
    }
}

static void info_blocks(info_writer *w, const qbfc_program *tally)
{
    for (size_t k = 0; k < tally->count; k++) {
        if (w->json) {
            fputs(k == 0 ? ", \"blocks\": [" : ", ", stdout);
            w->before = "{";
        } else {
            w->before = "\n\n";
        }
        info_key(w, "block");
        printf("%zu", k);
        info_block(w, tally->blocks[k]);
        if (w->json)
            fputs(k + 1 == tally->count ? "}]" : "}", stdout);
    }
}

/* Rounded up. In tally and universal each block's 2^-lambda makes up for its narrow segment, so
 * that they have the constant of a block with lambda = 0. */
static void info_lipschitz(const qbfc_machine *machine)
{
    MPFR_DECL_INIT(constant, QBFC_DIGIT_BITS);
    if (machine->construction == QBFC_COUNT) {
        mpfr_set_zero(constant, 1);
    } else if (machine->construction == QBFC_AMPLIFIED) {
        mpfr_const_log2(constant, MPFR_RNDU);
        mpfr_mul_ui(constant, constant, 3 * machine->rho, MPFR_RNDU);
    } else if (machine->smooth) {
        mpfr_set_si_2exp(constant, 1, -(long)machine->lambda - 2, MPFR_RNDU);
    } else {
        mpfr_const_pi(constant, MPFR_RNDU);
        mpfr_div_2ui(constant, constant, machine->lambda + 5, MPFR_RNDU);
    }
    mpfr_printf("%.*RUg", QBFC_DIGITS, constant);
}

void qbfc_run_info(qbfc_cli *cli)
{
    const qbfc_machine *machine = cli->machine;
    info_writer w;
    w.json = cli->option[QBFC_OPT_JSON] || cli->serving;
    w.before = w.json ? "{" : "";

    info_key(&w, "construction");
    printf(w.json ? "\"%s\"" : "%s", qbfc_construction_name(machine));
    info_key(&w, "smooth");
    fputs(machine->smooth ? "true" : "false", stdout);
    if (qbfc_has_one_block(machine))
        info_block(&w, machine->formula->blocks[0]);
    if (machine->construction != QBFC_EXPSPACE) {
        info_key(&w, "lipschitz");
        info_lipschitz(machine);
    }
    if (machine->construction == QBFC_TALLY)
        info_blocks(&w, machine->formula);
    puts(w.json ? "}" : "");
}
