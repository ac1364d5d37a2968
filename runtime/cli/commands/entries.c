/* The commands G, H and table. */
#include "cli/commands/row.h"
#include "cli/commands/view.h"
#include "cli/frame/arguments.h"
#include "cli/frame/progress.h"

enum { ENTRIES_MOST = 1 << 26, ENTRIES_PER_STEP = 1 << 10 };

typedef struct {
    qbfc_view view;
    qbfc_row row;
    mpz_t T, steps; /* the first column, and the number of those after it */
} entries_table;

/* Reads I and T. H has one more row and one more column than G. */
static int entries_get_index(qbfc_cli *cli, entries_table *table, unsigned of_H, unsigned long *i)
{
    const qbfc_block *u = table->view.u;
    return qbfc_get_whole(cli, "I", cli->words[1], 0, u->P - 1 + of_H, i) &&
           qbfc_get_column(cli, "T", cli->words[2], u->Q, (int)of_H, table->T);
}

static void entries_print_step(qbfc_cli *cli, entries_table *table)
{
    unsigned long i, Y;
    if (!entries_get_index(cli, table, 0, &i) || !qbfc_get_whole(cli, "Y", cli->words[3], 0, 3, &Y))
        return;
    int step = cli->machine->formula->G_u(table->view.u, i, table->T, (unsigned)Y);
    if (qbfc_check(cli, step == QBFC_NO_MEMORY ? step : QBFC_OK))
        printf("%d\n", step);
}

static void entries_print_entry(qbfc_cli *cli, entries_table *table)
{
    unsigned long i;
    if (entries_get_index(cli, table, 1, &i) &&
        qbfc_check(cli, qbfc_row_start(cli, &table->row, table->view.u, i, table->T))) {
        qbfc_progress_hide(cli);
        gmp_printf("%Zd\n", table->row.entry);
    }
}

static int entries_print_row(qbfc_cli *cli, entries_table *table, unsigned long i)
{
    const qbfc_block *u = table->view.u;
    qbfc_row *row = &table->row;
    if (!qbfc_check(cli, qbfc_row_start(cli, row, u, i, table->T)))
        return 0;
    printf("H%lu ", i);
    for (unsigned long done = 0, steps = mpz_get_ui(table->steps);; done++) {
        if (u->flags & QBFC_COUNTING)
            gmp_printf(done ? " %Zd" : "%Zd", row->entry);
        else
            putchar('0' + (int)mpz_get_si(row->entry));
        if (done == steps)
            break;
        double share = ((double)(i - 1) + (double)done / (double)steps) / (double)u->P;
        if ((done % ENTRIES_PER_STEP == 0 && !qbfc_progress_step(cli, share, 0)) ||
            !qbfc_check(cli, qbfc_row_advance(cli, row)))
            return 0;
    }
    putchar('\n');
    return 1;
}

static void entries_print_table(qbfc_cli *cli, entries_table *table)
{
    const qbfc_block *u = table->view.u;
    if (!qbfc_view_columns(cli, &table->view, table->T, table->steps))
        return;
    mpz_sub(table->steps, table->steps, table->T);
    int possible = mpz_fits_slong_p(table->steps);
    if (!possible || (!cli->forced && mpz_cmp_ui(table->steps, ENTRIES_MOST / u->P) > 0)) {
        qbfc_fail(cli, QBFC_EXIT_FAILURE,
                  "this table has more than 2^26 entries; choose among its columns 0 to 2^%lu with "
                  "--from and --to%s",
                  u->Q, possible ? ", or give --force" : "");
        return;
    }
    qbfc_progress_yield(cli);
    for (unsigned long i = 1; i <= u->P && entries_print_row(cli, table, i); i++)
        continue;
}

static void entries_run(qbfc_cli *cli, void (*print)(qbfc_cli *, entries_table *))
{
    entries_table table;
    qbfc_view_init(&table.view, cli->machine);
    qbfc_row_init(&table.row);
    mpz_inits(table.T, table.steps, NULL);
    if (qbfc_view_open(cli, &table.view, 0))
        print(cli, &table);
    qbfc_view_clear(&table.view);
    qbfc_row_clear(&table.row);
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
