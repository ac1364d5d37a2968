/* info: the constants, for people or as JSON. */
#include "tools/captions/captions.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/numbers/notation.h"

/* The formula of a Turing machine is built and shown only up to this size. */
enum { INFO_MOST_BUILT_VARIABLES = 1000 };

typedef struct {
    bool json;
    const char *before; /* what comes before the next JSON key */
} info_writer;

static void info_key(info_writer *w, const char *key)
{
    if (w->json)
        printf("%s\"%s\": ", w->before, key);
    else
        printf("%s%-13s ", w->before, key);
    w->before = w->json ? ", " : "\n";
}

static void info_number(info_writer *w, const char *key, long value)
{
    info_key(w, key);
    printf("%ld", value);
}

/* No fact holds a character that JSON would have to escape. */
static void info_facts(info_writer *w, const char *const *facts)
{
    for (; facts != NULL && *facts != NULL; facts += 2) {
        info_key(w, facts[0]);
        printf(w->json ? "\"%s\"" : "%s", facts[1]);
    }
}

/* rho = b (1 + K + ... + K^(P-1)), which can be too long for a word. */
static void info_rho(const qbfc_block *u)
{
    mpz_t rho;
    mpz_init_set_ui(rho, u->P);
    if (u->order > 1) {
        mpz_ui_pow_ui(rho, u->order, u->P);
        mpz_sub_ui(rho, rho, 1);
        mpz_divexact_ui(rho, rho, u->order - 1);
    }
    mpz_mul_ui(rho, rho, u->log2_B);
    mpz_out_str(stdout, 10, rho);
    mpz_clear(rho);
}

static void info_block(info_writer *w, const qbfc_block *u)
{
    info_number(w, "variables", (long)u->n);
    info_number(w, "P", (long)u->P);
    info_number(w, "Q", (long)u->Q);
    info_number(w, "log2_B", (long)u->log2_B);
    info_key(w, "rho");
    info_rho(u);
    info_number(w, "lambda", qbfc_lambda(u));
}

static void info_fraction(info_writer *w, const char *key, const qbfc_number *x)
{
    info_key(w, key);
    fputs(w->json ? "\"" : "", stdout);
    qbfc_print_fraction(x);
    fputs(w->json ? "\"" : "", stdout);
}

/* A precision past the limit is not held exactly, and h cannot be asked at it. */
static void info_reduction(info_writer *w, const qbfc_reduction *r)
{
    info_fraction(w, "point", &r->point);
    if (r->precision <= QBFC_MAX_M)
        info_number(w, "precision", (long)r->precision);
}

/* The constants of the mathematics for a block that is shrunk by 2^gamma, and then amplified. */
static void info_amplifier(qbfc_cli *cli, info_writer *w, const qbfc_view *view)
{
    qbfc_point p;
    qbfc_point_init(&p, cli->machine, QBFC_EXACTLY);
    if (qbfc_check(cli, qbfc_move_along(&p, &view->reduction.origin, 1))) {
        info_number(w, "gamma", (long)(view->point.segment.scale - view->point.segment.shift));
        info_number(w, "kappa", (long)p.segment.scale);
        info_key(w, "gain");
        mpz_out_str(stdout, 10, p.segment.gain);
    }
    qbfc_point_clear(&p);
}

/* The interval of the question that --block names, and its formula. */
static void info_question(qbfc_cli *cli, info_writer *w, const qbfc_view *view)
{
    qbfc_number end;
    qbfc_number_init(&end);
    qbfc_view_end(&end, view, qbfc_segment_count(view->point.layout));
    info_fraction(w, "from", &view->reduction.origin);
    info_fraction(w, "to", &end);
    qbfc_number_clear(&end);
    if (view->point.layout->amplifies)
        info_amplifier(cli, w, view);
    if (view->point.owner != NULL && view->point.owner->build != NULL)
        return;
    info_key(w, "formula");
    fputs(w->json ? "\"" : "", stdout);
    qbfc_check(cli, qbfc_print_formula(stdout, view->u));
    fputs(w->json ? "\"" : "", stdout);
}

static void info_listed_reduction(qbfc_cli *cli, info_writer *w, size_t k)
{
    qbfc_reduction r;
    qbfc_reduction_init(&r);
    mpz_t index;
    mpz_init_set_ui(index, k);
    if (qbfc_check(cli, qbfc_reduce(&r, cli->machine, index, 0)))
        info_reduction(w, &r);
    mpz_clear(index);
    qbfc_reduction_clear(&r);
}

static void info_blocks(qbfc_cli *cli, info_writer *w)
{
    const qbfc_machine *tally = cli->machine;
    for (size_t k = 0; k < tally->parts->block_count; k++) {
        if (w->json) {
            fputs(k == 0 ? ", \"blocks\": [" : ", ", stdout);
            w->before = "{";
        } else {
            w->before = "\n\n";
        }
        info_key(w, "block");
        printf("%zu", k);
        info_block(w, tally->parts->blocks[k]);
        info_listed_reduction(cli, w, k);
        if (w->json)
            fputs(k + 1 == tally->parts->block_count ? "}]" : "}", stdout);
    }
}

static void info_print(qbfc_cli *cli, qbfc_view *view)
{
    const qbfc_machine *machine = cli->machine;
    MPFR_DECL_INIT(lipschitz, QBFC_DIGIT_BITS);
    qbfc_lipschitz(lipschitz, machine);
    info_writer w;
    w.json = cli->option[QBFC_OPT_JSON] || cli->serving;
    w.before = w.json ? "{" : "";

    const char *const name[] = {"construction", machine->parts->name, NULL};
    info_facts(&w, name);
    info_key(&w, "smooth");
    fputs(qbfc_step_of(machine)->smooth ? "true" : "false", stdout);
    if (machine->parts->order > 1)
        info_number(&w, "order", (long)machine->parts->order);
    info_facts(&w, machine->parts->facts);
    if (view->u != NULL)
        info_block(&w, view->u);
    if (!mpfr_inf_p(lipschitz)) {
        info_key(&w, "lipschitz");
        mpfr_printf("%.*RUg", QBFC_DIGITS, lipschitz);
    }
    info_facts(&w, machine->parts->layout()->facts);
    if (view->u == NULL)
        info_blocks(cli, &w);
    else
        info_reduction(&w, &view->reduction);
    if (cli->option[QBFC_OPT_BLOCK])
        info_question(cli, &w, view);
    puts(w.json ? "}" : "");
}

/* layouts/question.c caps n at 2^31 for a formula that is too large to build. Its constants would
 * be wrong, so they are refused. */
void qbfc_run_info(qbfc_cli *cli)
{
    qbfc_view view;
    qbfc_view_init(&view, cli->machine);
    bool of_one = cli->option[QBFC_OPT_BLOCK] || qbfc_only_block(cli->machine) != NULL;
    if (of_one && qbfc_view_find(cli, &view, false) && view.u->n >= 1UL << 31)
        qbfc_fail(cli, QBFC_EXIT_FAILURE, "this block has 2^31 variables or more");
    if (cli->status == 0 && view.u != NULL && view.u->n <= INFO_MOST_BUILT_VARIABLES)
        qbfc_check(cli, qbfc_need_formula(&view.point));
    if (cli->status == 0)
        info_print(cli, &view);
    qbfc_view_clear(&view);
}
