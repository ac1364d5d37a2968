/* The commands G, H and table. */
#include "tools/cli/commands/commands.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/exact/exact.h"

enum { ENTRIES_MOST = 1 << 26, ENTRIES_PER_STEP = 1 << 10 };

typedef struct {
    qbfc_view view;
    qbfc_row_walk row;
    mpz_t T, steps; /* the first column, and the number of those after it */
} entries_table;

/* Reads I and T. H has one more row and one more column than G. */
static bool entries_get_index(qbfc_cli *cli, entries_table *table, unsigned of_H, unsigned long *i)
{
    const qbfc_block *u = table->view.u;
    return qbfc_get_whole(cli, "I", cli->words[1], 0, u->P - 1 + of_H, i) &&
           qbfc_get_column(cli, "T", cli->words[2], u->Q, of_H, table->T);
}

static void entries_print_step(qbfc_cli *cli, entries_table *table)
{
    const qbfc_block *u = table->view.u;
    unsigned long i;
    unsigned long narrow = 0;
    int G;
    if (!entries_get_index(cli, table, 0, &i))
        return;
    unsigned long width = i > 0 ? u->table()->width(u, i) : 2;
    bool good = width < 64 ? qbfc_get_whole(cli, "Y", cli->words[3], 0, (1UL << width) - 1, &narrow)
                           : qbfc_get_column(cli, "Y", cli->words[3], width, false, table->steps);
    if (width < 64)
        mpz_set_ui(table->steps, narrow);
    if (good && qbfc_check(cli, qbfc_table_G(&G, cli->machine, u, i, table->T, table->steps)))
        printf("%d\n", G);
}

static void entries_print_entry(qbfc_cli *cli, entries_table *table)
{
    unsigned long i;
    if (entries_get_index(cli, table, 1, &i) &&
        qbfc_check(cli, qbfc_row_walk_start(&table->row, table->view.u, i, table->T,
                                            qbfc_new_stage(cli)))) {
        qbfc_progress_hide(cli);
        gmp_printf("%Zd\n", table->row.entry);
    }
}

/* Whether some entry may take more than one decimal digit. */
static bool entries_are_wide(const qbfc_block *u)
{
    bool wide = u->table()->is_count;
    for (unsigned long i = 1; u->derived->rows != NULL && i < u->P && !wide; i++)
        wide = u->table()->width(u, i) > 4;
    return wide;
}

static bool entries_print_row(qbfc_cli *cli, entries_table *table, unsigned long i, bool spaced)
{
    const qbfc_block *u = table->view.u;
    qbfc_row_walk *row = &table->row;
    if (!qbfc_check(cli, qbfc_row_walk_start(row, u, i, table->T, qbfc_new_stage(cli))))
        return false;
    printf("H%lu ", i);
    for (unsigned long done = 0, steps = mpz_get_ui(table->steps);; done++) {
        if (spaced)
            gmp_printf(done ? " %Zd" : "%Zd", row->entry);
        else
            putchar('0' + (int)mpz_get_si(row->entry));
        if (done == steps)
            break;
        double share = ((double)(i - 1) + (double)done / (double)steps) / (double)u->P;
        if ((done % ENTRIES_PER_STEP == 0 && !qbfc_progress_share(cli, share, 0)) ||
            !qbfc_check(cli, qbfc_row_walk_advance(row, qbfc_new_stage(cli))))
            return false;
    }
    putchar('\n');
    return true;
}

static void entries_print_table(qbfc_cli *cli, entries_table *table)
{
    const qbfc_block *u = table->view.u;
    const char *as = cli->option[QBFC_OPT_AS];
    if (as && (strcmp(as, "latex") != 0 || !cli->option[QBFC_OPT_STEPS])) {
        qbfc_fail(cli, QBFC_EXIT_USAGE, "table takes --as only as --steps --as latex");
        return;
    }
    if (!qbfc_view_columns(cli, &table->view, table->T, table->steps))
        return;
    mpz_sub(table->steps, table->steps, table->T);
    bool possible = mpz_fits_slong_p(table->steps);
    if (!possible || (!cli->forced && mpz_cmp_ui(table->steps, ENTRIES_MOST / u->P) > 0)) {
        qbfc_fail(cli, QBFC_EXIT_FAILURE,
                  "this table has more than 2^26 entries; choose among its columns 0 to 2^%lu with "
                  "--from and --to%s",
                  u->Q, possible ? ", or give --force" : "");
        return;
    }
    qbfc_progress_yield(cli);
    if (cli->option[QBFC_OPT_STEPS]) {
        qbfc_check(cli, qbfc_trace_table(cli, u, table->T, mpz_get_ui(table->steps), as != NULL));
        return;
    }
    bool spaced = entries_are_wide(u);
    for (unsigned long i = 1; i <= u->P && entries_print_row(cli, table, i, spaced); i++)
        continue;
}

static void entries_run(qbfc_cli *cli, void (*print)(qbfc_cli *, entries_table *))
{
    entries_table table;
    qbfc_view_init(&table.view, cli->machine);
    qbfc_row_walk_init(&table.row, cli->machine);
    mpz_inits(table.T, table.steps, NULL);
    if (qbfc_view_open(cli, &table.view, false))
        print(cli, &table);
    qbfc_view_clear(&table.view);
    qbfc_row_walk_clear(&table.row);
    mpz_clears(table.T, table.steps, NULL);
}

void qbfc_run_G(qbfc_cli *cli)
{
    entries_run(cli, entries_print_step);
}

void qbfc_run_H(qbfc_cli *cli)
{
    entries_run(cli, entries_print_entry);
}

void qbfc_run_table(qbfc_cli *cli)
{
    entries_run(cli, entries_print_table);
}
