/* A command's arguments as numbers, columns and codes. Each may stand in an @FILE. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A fault in a file is bad input, and one in the word itself is bad usage. */
static int arguments_status(const char *word)
{
    return *word == '@' ? QBFC_EXIT_FAILURE : QBFC_EXIT_USAGE;
}

static char *arguments_read(qbfc_cli *cli, const char *path)
{
    qbfc_lines in;
    char *text = NULL;
    if (qbfc_lines_open(cli, &in, path))
        while (qbfc_lines_append(cli, &in))
            continue;
    if (cli->status == 0) {
        text = in.text;
        in.text = NULL;
    }
    qbfc_lines_close(&in);
    return text;
}

char *qbfc_get_text(qbfc_cli *cli, const char *word)
{
    if (*word == '@' && cli->serving) {
        qbfc_fail(cli, QBFC_EXIT_USAGE,
                  "a line of serve cannot name an @FILE; write the value out");
        return NULL;
    }
    char *text = *word == '@' ? arguments_read(cli, word + 1) : strdup(word);
    if (!text) {
        qbfc_check(cli, QBFC_NO_MEMORY);
        return NULL;
    }
    const char *trimmed = qbfc_trim(text);
    return (char *)memmove(text, trimmed, strlen(trimmed) + 1);
}

bool qbfc_get_literal(qbfc_cli *cli, const char *what, const char *word, qbfc_literal *x)
{
    char *text = qbfc_get_text(cli, word);
    if (!text)
        return false;
    const char *fault = qbfc_literal_parse(x, text);
    if (fault != NULL && *word == '@')
        qbfc_fail(cli, arguments_status(word), "%s: %s in %s %s", what, qbfc_quote(text).text,
                  qbfc_quote(word + 1).text, fault);
    else if (fault != NULL)
        qbfc_fail(cli, arguments_status(word), "%s: %s %s", what, qbfc_quote(text).text, fault);
    free(text);
    return !fault;
}

bool qbfc_get_exact(qbfc_cli *cli, const char *what, const char *word, qbfc_number *x)
{
    qbfc_literal literal;
    qbfc_literal_init(&literal);
    bool good = qbfc_get_literal(cli, what, word, &literal);
    if (good && !qbfc_literal_is_exact(&literal))
        good = qbfc_fail(cli, arguments_status(word),
                         "%s must be exact: not a bound, and no decimal exponent beyond a million",
                         what);
    qbfc_number_set(x, &literal.value);
    qbfc_literal_clear(&literal);
    return good;
}

/* Stores -1 unless the number is whole, not negative, and below 2^bits. */
static bool arguments_integer(qbfc_cli *cli, const char *what, const char *word, long bits,
                              mpz_ptr out)
{
    qbfc_literal literal;
    qbfc_literal_init(&literal);
    const qbfc_number *x = &literal.value;
    bool good = qbfc_get_literal(cli, what, word, &literal);
    if (qbfc_literal_is_exact(&literal) && qbfc_number_is_dyadic(x) && x->e >= 0 &&
        qbfc_number_sign(x) >= 0 && qbfc_number_cmp_si(x, 1, bits) < 0)
        mpz_mul_2exp(out, x->p, (mp_bitcnt_t)x->e);
    else
        mpz_set_si(out, -1);
    qbfc_literal_clear(&literal);
    return good;
}

bool qbfc_get_whole(qbfc_cli *cli, const char *what, const char *word, unsigned long least,
                    unsigned long most, unsigned long *x)
{
    mpz_t whole;
    mpz_init(whole);
    bool good = arguments_integer(cli, what, word, 64, whole);
    if (good && (mpz_cmp_ui(whole, least) < 0 || mpz_cmp_ui(whole, most) > 0))
        good = qbfc_fail(cli, arguments_status(word),
                         "%s must be a whole number from %lu to %lu, not %s", what, least, most,
                         qbfc_quote(word).text);
    *x = mpz_get_ui(whole);
    mpz_clear(whole);
    return good;
}

bool qbfc_get_option(qbfc_cli *cli, qbfc_option option, unsigned long least, unsigned long most,
                     unsigned long *x)
{
    const char *word = cli->option[option];
    return !word || qbfc_get_whole(cli, qbfc_option_name(option), word, least, most, x);
}

bool qbfc_get_column(qbfc_cli *cli, const char *what, const char *word, unsigned long Q,
                     bool or_end, mpz_ptr T)
{
    if (!arguments_integer(cli, what, word, (long)Q + 1, T))
        return false;
    if (mpz_sgn(T) >= 0 && (!mpz_tstbit(T, Q) || (or_end && mpz_scan1(T, 0) == Q)))
        return true;
    return qbfc_fail(cli, arguments_status(word),
                     "%s must be a whole number from 0 to 2^%lu%s, not %s", what, Q,
                     or_end ? "" : " - 1", qbfc_quote(word).text);
}

bool qbfc_get_code(qbfc_cli *cli, const char *word, mpz_ptr code, unsigned long *k)
{
    char *text = qbfc_get_text(cli, word);
    if (!text)
        return false;
    const char *c = text;
    for (*k = 0; *c == '0' || *c == '1' || isspace((unsigned char)*c); c++)
        *k += *c == '0' || *c == '1';
    bool good = !*c && *k > 0;
    if (good)
        mpz_set_str(code, text, 2);
    else
        qbfc_fail(cli, arguments_status(word),
                  "%s is not a code: a string of 0s and 1s, as from 'qbfc FILE --emit code'",
                  qbfc_quote(text).text);
    free(text);
    return good;
}
