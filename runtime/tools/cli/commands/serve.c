/* serve: many commands for the price of one process. */
#include "tools/cli/frame/cli.h"

#include <stdlib.h>
#include <string.h>

/* Each request starts from the search options that serve itself was given. Returns its status. */
static int serve_request(const qbfc_cli *server, qbfc_lines *in)
{
    qbfc_cli request;
    memset(&request, 0, sizeof request);
    request.machine = server->machine;
    request.name = server->name;
    request.serving = true;
    request.requests = in;
    request.forced = server->forced;
    request.effort = server->effort;

    char **words = NULL;
    if (qbfc_split_words(&request, in->text, &words))
        server->execute(&request, words);
    free(words);
    return request.status;
}

void qbfc_run_serve(qbfc_cli *cli)
{
    qbfc_lines in;
    qbfc_lines_open(cli, &in, NULL);
    while (cli->status == 0 && qbfc_lines_next(cli, &in)) {
        int status = serve_request(cli, &in);
        if (qbfc_flush(cli) && status > QBFC_EXIT_SIGNAL)
            cli->status = status;
    }
    qbfc_lines_close(&in);
}
