/* The frame around the commands of a generated program. */
#ifndef QBFC_FRAME_CLI_H
#define QBFC_FRAME_CLI_H

#include "machine/machine.h"
#include "tools/exact/exact.h"
#include "tools/exact/search/search.h"

#include <sys/types.h>

/* ---- Cli ---- */

/* One command of a generated program, from its words to its exit status.
 *
 * A qbfc_cli remembers its first failure. The functions of this folder that take one and return a
 * bool give true if all is well, and false once the user has been told what is wrong. Those that
 * return an int give a status of the library, and have told the user nothing. */

enum {
    QBFC_EXIT_FAILURE = 1,
    QBFC_EXIT_USAGE = 2,
    QBFC_EXIT_WRONG = 3, /* the verdict of score or verify */
    QBFC_EXIT_TRUE = 10,
    QBFC_EXIT_FALSE = 20,
    QBFC_EXIT_SIGNAL = 128 /* plus its number */
};

/* In the order of the table in option_table.c. */
typedef enum {
    QBFC_OPT_M,
    QBFC_OPT_AS,
    QBFC_OPT_METHOD,
    QBFC_OPT_START,
    QBFC_OPT_ROUNDS,
    QBFC_OPT_EXPLAIN,
    QBFC_OPT_TRACE,
    QBFC_OPT_OF,
    QBFC_OPT_AT,
    QBFC_OPT_STEPS,
    QBFC_OPT_ALL,
    QBFC_OPT_JSON,
    QBFC_OPT_STRICT,
    QBFC_OPT_END_ONLY,
    QBFC_OPT_BLOCK,
    QBFC_OPT_WITHIN,
    QBFC_OPT_FROM,
    QBFC_OPT_TO,
    QBFC_OPT_POINTS,
    QBFC_OPT_SEED,
    QBFC_OPT_OUTPUT,
    QBFC_OPT_THREADS,
    QBFC_OPT_SOLVER,
    QBFC_OPT_FORCE,
    QBFC_OPT_HELP,
    QBFC_OPT_VERSION,
    QBFC_OPTIONS
} qbfc_option;

/* The command, its arguments, and the first word too many. */
enum { QBFC_MAX_ARGUMENTS = 5 };

typedef struct qbfc_cli qbfc_cli;
typedef struct qbfc_lines qbfc_lines;

typedef struct {
    const char *name, *arguments, *summary;
    size_t least, most; /* arguments */
    unsigned options;   /* bit i stands for option i */
    bool served;        /* serve answers it */
    void (*run)(qbfc_cli *cli);
} qbfc_command;

/* See progress.c. Times are in seconds. */
typedef struct {
    double started, done, step;         /* the whole command: see qbfc_progress_share */
    double work_started, stage_started; /* by the clock of work; negative until it is first read */
    double looked;                      /* when that clock was last read */
    bool judged, stage_judged, refused;
    double log2_left; /* the latest estimate */
    bool visible;
    double drawn; /* when the progress line was last written; 0 if it is not on the screen */
} qbfc_progress;

struct qbfc_cli {
    const qbfc_machine *machine;
    const char *name;                                   /* of this process */
    void (*execute)(qbfc_cli *cli, char *const *words); /* for a command that runs others */
    bool serving;         /* a reply is one line, and errors are replies */
    qbfc_lines *requests; /* serve's input, which also brings the answers of names */
    bool forced;          /* no work is refused as too long */

    const qbfc_command *command;
    const char *words[QBFC_MAX_ARGUMENTS]; /* the command, then its arguments, then NULL */
    size_t count;
    const char *option[QBFC_OPTIONS]; /* NULL if absent */

    qbfc_effort effort;
    qbfc_progress progress;
    int status; /* to exit with */
};

static inline bool qbfc_takes(const qbfc_cli *cli, qbfc_option option)
{
    return cli->command && cli->command->options >> option & 1;
}

/* Whether the command works from the formula, rather than from g alone. serve takes --solver only
 * to pass it on, so it is asked of each request instead. */
static inline bool qbfc_may_search(const qbfc_cli *cli)
{
    return qbfc_takes(cli, QBFC_OPT_SOLVER) && !cli->option[QBFC_OPT_METHOD] &&
           strcmp(cli->command->name, "serve") != 0;
}

/* ---- message.c ---- */

typedef struct {
    char text[168];
} qbfc_quoted;

/* The user's text, cut short if it is long. The second puts it in quotes. */
QBFC_INTERNAL qbfc_quoted qbfc_shorten(const char *text);
QBFC_INTERNAL qbfc_quoted qbfc_quote(const char *text);
/* Reports a failure, unless there has been one. Returns false. */
QBFC_INTERNAL bool qbfc_fail(qbfc_cli *cli, int status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* A remark on standard error, which changes no verdict. */
QBFC_INTERNAL void qbfc_note(qbfc_cli *cli, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Reports a result of the library other than QBFC_OK. */
QBFC_INTERNAL bool qbfc_check(qbfc_cli *cli, int result);
/* Says why the watch stopped the work, and what to do instead. Returns false. */
QBFC_INTERNAL bool qbfc_refuse(qbfc_cli *cli);
/* Clears the progress line, before anything else is printed. */
QBFC_INTERNAL void qbfc_progress_hide(qbfc_cli *cli);
/* A length of time, in words. */
QBFC_INTERNAL qbfc_quoted qbfc_spell_time(double log2_seconds);
/* Sends what was printed, and reports a write that failed. */
QBFC_INTERNAL bool qbfc_flush(qbfc_cli *cli);

/* ---- option_table.c ---- */

/* Sorts words into cli->words and cli->option. They must outlive cli. */
QBFC_INTERNAL bool qbfc_parse_words(qbfc_cli *cli, char *const *words);
QBFC_INTERNAL const char *qbfc_option_name(qbfc_option option);
QBFC_INTERNAL void qbfc_list_options(unsigned options);
/* The place of the option's value among those that its help lists; left alone if it is absent. */
QBFC_INTERNAL bool qbfc_get_choice(qbfc_cli *cli, qbfc_option option, int *choice);

/* ---- commands.c ---- */

/* Runs the command that the words spell. */
QBFC_INTERNAL void qbfc_execute(qbfc_cli *cli, char *const *words);

/* ---- The commands ---- */

QBFC_INTERNAL void qbfc_run_info(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_g(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_oracle(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_G(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_H(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_table(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_h(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_solve(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_decide(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_verify(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_sample(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_score(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_plot(qbfc_cli *cli);
QBFC_INTERNAL void qbfc_run_serve(qbfc_cli *cli);

/* ---- signals.c ---- */

/* Between these two, SIGINT, SIGTERM and SIGHUP make the watch stop the work, and do not end the
 * program at once. The second returns the signal that came, or 0. */
QBFC_INTERNAL void qbfc_catch_signals(void);
QBFC_INTERNAL int qbfc_release_signals(void);
QBFC_INTERNAL int qbfc_caught_signal(void);

/* ---- progress.c ---- */

/* Long work: its progress on a terminal, and whether it is refused. */

/* Starts the clock, and makes cli->effort.watch look on. */
QBFC_INTERNAL void qbfc_progress_start(qbfc_cli *cli);
/* How to search, for a call of the library that is about to begin. */
QBFC_INTERNAL qbfc_effort *qbfc_new_stage(qbfc_cli *cli);
/* For a command that prints as it goes: on a terminal, its output is progress enough. */
QBFC_INTERNAL void qbfc_progress_yield(qbfc_cli *cli);
/* For a command of many steps: the share `done` is finished, and the share `step` comes next. */
QBFC_INTERNAL bool qbfc_progress_share(qbfc_cli *cli, double done, double step);

/* ---- lines.c ---- */

/* Twice the longest name. */
#define QBFC_MAX_LINE (2 * QBFC_MAX_BITS)

struct qbfc_lines {
    FILE *file;
    qbfc_quoted name;     /* for messages */
    unsigned long number; /* of the line in `text` */
    char *text;           /* without its end; a zero byte has become the control character SUB */
    size_t length, capacity;
    off_t size; /* of `file`, once its first line has been read, if it is a regular file */
    bool after_return;
};

/* A NULL path is standard input. Close it even after a failure. */
QBFC_INTERNAL bool qbfc_lines_open(qbfc_cli *cli, qbfc_lines *in, const char *path);
QBFC_INTERNAL void qbfc_lines_close(qbfc_lines *in);
/* Also returns false at the end of the text, where cli->status stays 0. */
QBFC_INTERNAL bool qbfc_lines_next(qbfc_cli *cli, qbfc_lines *in);
/* Adds the next line to `text`, after a space. */
QBFC_INTERNAL bool qbfc_lines_append(qbfc_cli *cli, qbfc_lines *in);

/* The share of the text that has been read, or 0 if its size is not known. */
QBFC_INTERNAL double qbfc_lines_share_read(const qbfc_lines *in);

/* Cuts the blanks from both ends, in place. */
QBFC_INTERNAL char *qbfc_trim(char *text);

/* ---- words.c ---- */

/* A command line in one string, for --solver and serve. No shell is involved. */

/* Splits at blanks. Single or double quotes keep blanks in a word, and nothing else is special.
 * `words` receives a list that ends with NULL, in one block for the caller to free in any case. */
QBFC_INTERNAL bool qbfc_split_words(qbfc_cli *cli, const char *text, char ***words);

/* ---- depqbf.c ---- */

/* A second opinion from depqbf, when the built-in search is far from done. */

/* For qbfc_effort, with the qbfc_cli as its context. */
QBFC_INTERNAL int qbfc_search_with_depqbf(int *truth, const qbfc_job *job, qbfc_effort *effort);

#endif
