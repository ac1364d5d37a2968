/* What score has found in a path, and how it says so. */
#include "tools/cli/numbers/notation.h"
#include "tools/cli/score/score.h"

#include <math.h>

static void findings_in_words(const qbfc_findings *f, bool strict)
{
    printf("points: %lu\nlargest error: ", f->points);
    qbfc_print_digits(f->largest, QBFC_DIGITS);
    printf(" at t = %s\nfirst wrong digit: ", f->largest_at.text);
    if (f->misread_row < 0)
        puts("none");
    else
        printf("in row %ld at t = %s\n", f->misread_row, f->misread_at.text);
    fputs("final error: ", stdout);
    if (mpfr_nan_p(f->final)) {
        printf("unknown: the last line is at t = %s, not at ", f->last_at.text);
        qbfc_print_fraction(f->end);
    } else {
        qbfc_print_digits(f->final, QBFC_DIGITS);
        printf(", and the reduction needs less than 2^-%lu", f->precision + 1);
    }
    if (strict && *f->stray_at.text)
        printf("\npath: 2^-%lu or more from h, first at t = %s", f->stray_bits, f->stray_at.text);
    else if (strict)
        fputs("\npath: close to h at every point", stdout);
    if (strict)
        printf("\nfirst skipped cell: %s%s", *f->gap_before.text ? "before t = " : "none",
               f->gap_before.text);
    putchar('\n');
}

/* A time was read as a number, so it holds nothing that JSON would have to escape. */
static void findings_time(const char *key, const qbfc_quoted *t)
{
    printf(*t->text ? ", \"%s\": \"%s\"" : ", \"%s\": null%s", key, t->text);
}

static void findings_error(const char *key, mpfr_srcptr error)
{
    printf(mpfr_nan_p(error) ? ", \"%s\": null" : ", \"%s\": \"", key);
    if (!mpfr_nan_p(error)) {
        qbfc_print_digits(error, QBFC_DIGITS);
        putchar('"');
    }
}

static void findings_in_json(const qbfc_findings *f, bool strict, const char *failure)
{
    printf("{\"points\": %lu, \"verdict\": \"%s\", \"strict\": %s, \"bits\": ", f->points,
           *failure ? "fail" : "pass", strict ? "true" : "false");
    long exponent = 0;
    double fraction = mpfr_get_d_2exp(&exponent, f->largest, MPFR_RNDN);
    if (mpfr_regular_p(f->largest))
        printf("%.6f", 0 - log2(fraction) - (double)exponent);
    else
        fputs("null", stdout);
    findings_error("largest_error", f->largest);
    findings_time("largest_error_at", &f->largest_at);
    findings_error("final_error", f->final);
    printf(", \"bits_needed\": %lu", f->precision + 1);
    printf(f->misread_row < 0 ? ", \"wrong_digit_row\": null" : ", \"wrong_digit_row\": %ld",
           f->misread_row);
    findings_time("wrong_digit_at", &f->misread_at);
    findings_time("too_far_at", &f->stray_at);
    findings_time("skipped_cell_before", &f->gap_before);
    findings_time("last_at", &f->last_at);
    printf(*failure ? ", \"failure\": \"%s\"}\n" : ", \"failure\": null%s}\n", failure);
}

/* Less than half a unit from h, y rounds to an integer that a name of h may answer. */
static bool findings_end_well(const qbfc_findings *f)
{
    return !mpfr_nan_p(f->final) && mpfr_cmp_si_2exp(f->final, 1, -(long)f->precision - 1) < 0;
}

/* The first test that the path fails, in words that JSON need not escape; or an empty text. */
static void findings_failure(char *text, size_t size, const qbfc_findings *f, bool strict)
{
    if (strict && *f->stray_at.text)
        snprintf(text, size, "the path is too far from h at t = %s", f->stray_at.text);
    else if (strict && *f->gap_before.text)
        snprintf(text, size, "the path skips a whole cell before t = %s", f->gap_before.text);
    else if (mpfr_nan_p(f->final))
        snprintf(text, size, "the path stops in the wrong place, at t = %s", f->last_at.text);
    else if (!findings_end_well(f))
        snprintf(text, size, "the last point is too far from h, at t = %s", f->last_at.text);
    else
        *text = '\0';
}

void qbfc_report_findings(qbfc_cli *cli, const qbfc_findings *f)
{
    bool strict = cli->option[QBFC_OPT_END_ONLY] == NULL;
    char failure[sizeof(qbfc_quoted) + 64];
    findings_failure(failure, sizeof failure, f, strict);
    cli->status = *failure ? QBFC_EXIT_WRONG : 0;
    qbfc_progress_hide(cli);
    if (cli->option[QBFC_OPT_JSON]) {
        findings_in_json(f, strict, failure);
        return;
    }
    findings_in_words(f, strict);
    printf("verdict: %s\n", *failure ? "fail" : "pass");
    bool passes = !*failure;
    if (passes)
        findings_failure(failure, sizeof failure, f, true);
    if (*failure && qbfc_flush(cli))
        qbfc_note(cli, "%s: %s", passes ? "only the end is right" : "the verdict is fail", failure);
}
