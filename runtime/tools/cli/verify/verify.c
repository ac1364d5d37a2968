/* verify: the five conditions of the paper's lemma on building blocks, a line each. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/cli/verify/probe.h"

typedef struct {
    const char *name, *claim;
    void (*check)(qbfc_probe *probe);
    void (*extent)(const qbfc_probe *probe);
} verify_condition;

static void verify_cells(const qbfc_probe *probe)
{
    printf("at %lu points, %s%s", probe->tried,
           probe->sampled ? "in cells drawn at random" : "in every cell",
           probe->rows_omitted ? " where h is cheap" : "");
    if (!probe->sampled && qbfc_segment_count(probe->point.layout) > 1)
        fputs(" of the block, and at random after it", stdout);
}

static void verify_values(const qbfc_probe *probe)
{
    printf("at %lu values of y drawn at random", probe->tried);
}

static void verify_means(const qbfc_probe *probe)
{
    if ((unsigned long)probe->integrated == probe->tried)
        fputs("by integrating g, and in closed form", stdout);
    else if (probe->integrated > 0)
        printf("in closed form, and for %d of %lu blocks by integrating g", probe->integrated,
               probe->tried);
    else
        fputs("in closed form only: to integrate g would cost too much", stdout);
}

static const verify_condition verify_conditions[] = {
    {"range", "|h| <= 1", qbfc_verify_range, verify_cells},
    {"boundary", "g = 0 at both ends", qbfc_verify_boundary, verify_values},
    {"equation", "h(0) = 0 and h' = g(t, h)", qbfc_verify_equation, verify_cells},
    {"lipschitz", "g's slope in y is bounded", qbfc_verify_lipschitz, verify_cells},
    {"output", "h ends at the answer", qbfc_verify_output, verify_means},
};

/* Checks one condition on the chosen block. Without --block, it does so on every block of a list.
 */
static bool verify_blocks(qbfc_cli *cli, qbfc_probe *probe, const verify_condition *condition)
{
    bool all = cli->machine->parts->block_count > 1 && !cli->option[QBFC_OPT_BLOCK];
    probe->tried = 0;
    probe->sampled = false;
    probe->rows_omitted = false;
    probe->integrated = 0;
    *probe->fault = '\0';
    for (size_t k = 0; k < (all ? cli->machine->parts->block_count : 1); k++) {
        probe->view.index = k;
        probe->drawn = 0;
        if (!qbfc_view_open(cli, &probe->view, true))
            return false;
        condition->check(probe);
    }
    return true;
}

static void verify_all(qbfc_cli *cli, qbfc_probe *probe)
{
    bool failed = false;
    for (size_t i = 0; i < sizeof verify_conditions / sizeof *verify_conditions; i++) {
        const verify_condition *condition = &verify_conditions[i];
        if (!verify_blocks(cli, probe, condition))
            return;
        qbfc_progress_hide(cli);
        printf("%zu %-10s", i + 1, condition->name);
        if (*probe->fault) {
            printf("FAILED: %s", probe->fault);
            failed = true;
        } else if (probe->status != QBFC_OK) {
            fputs("not checked", stdout);
        } else {
            printf("ok: %s, ", condition->claim);
            condition->extent(probe);
        }
        putchar('\n');
        if (!qbfc_flush(cli) || !qbfc_check(cli, probe->status))
            return;
    }
    cli->status = failed ? QBFC_EXIT_WRONG : 0;
}

void qbfc_run_verify(qbfc_cli *cli)
{
    unsigned long seed = 0;
    if (!qbfc_get_option(cli, QBFC_OPT_SEED, 0, ULONG_MAX, &seed))
        return;
    qbfc_probe probe;
    probe.cli = cli;
    probe.status = QBFC_OK;
    qbfc_view_init(&probe.view, cli->machine);
    qbfc_point_init(&probe.point, cli->machine, QBFC_EXACTLY);
    gmp_randinit_mt(probe.random);
    gmp_randseed_ui(probe.random, seed);
    verify_all(cli, &probe);
    qbfc_view_clear(&probe.view);
    qbfc_point_clear(&probe.point);
    gmp_randclear(probe.random);
}
