/* Fills in a template. Its lines are copied, but for these:
 *
 *     @if CONDITION ... @end               with any number of @elif CONDITION, and one @else
 *     @each ... @end                       repeated for each formula of a list
 *     @include NAME                        another template
 *     @paste NAME                          an embedded file, as it is
 *     @lines NAME                          any number of lines, which the writer supplies
 *     @set NAME "TEXT"                     a setting, for the rest of the file
 *     @# TEXT                              a comment
 *
 * A condition is made of names, each perhaps after !, which are joined by `and` or by `or`.
 * In any other line, and in a setting, ${NAME} is a setting or else one of the writer's values.
 * Templates are part of the program, so an unknown name is a fault of ours, and aborts. */
#include "write/write.h"

typedef const char *const *lines;

typedef struct {
    char text[40];
} word;

static _Noreturn void fail(const char *name)
{
    fprintf(stderr, "qbfc: internal error: a template uses the unknown name '%s'\n", name);
    abort();
}

/* The word at *text, up to a blank or a brace. *text moves past that character. */
static word take_word(const char **text)
{
    word taken;
    size_t length = strcspn(*text, " }");
    qbfc_assert(length < sizeof taken.text);
    snprintf(taken.text, sizeof taken.text, "%.*s", (int)length, *text);
    *text += length + ((*text)[length] != '\0');
    return taken;
}

/* What follows `start` in the line, or NULL if it starts otherwise. */
static const char *after(const char *line, const char *start)
{
    size_t length = strlen(start);
    return strncmp(line, start, length) == 0 ? line + length : NULL;
}

lines embedded_lines(const char *name)
{
    for (const embedded_file *file = embedded_files; file->name != NULL; file++)
        if (strcmp(file->name, name) == 0)
            return file->lines;
    fail(name);
}

/* ---- Text ---- */

static void put_text(filler *f, const char *text, const char *end)
{
    for (const char *mark; (mark = strstr(text, "${")) != NULL && mark < end;) {
        fwrite(text, 1, (size_t)(mark - text), f->out);
        text = mark + 2;
        word name = take_word(&text);
        if (!put_setting(f, name.text) && !f->source->put_value(f, name.text))
            fail(name.text);
    }
    fwrite(text, 1, (size_t)(end - text), f->out);
}

/* A setting is kept as its line after "@set ". Returns where that is, or else the first
 * free place. */
static size_t find_setting(const filler *f, const char *name)
{
    size_t i = 0;
    for (; i < f->setting_count; i++) {
        const char *rest = after(f->settings[i], name);
        if (rest != NULL && *rest == ' ')
            break;
    }
    return i;
}

bool put_setting(filler *f, const char *name)
{
    size_t i = find_setting(f, name);
    if (i == f->setting_count)
        return false;
    put_text(f, strchr(f->settings[i], '"') + 1, strrchr(f->settings[i], '"'));
    return true;
}

static void keep_setting(filler *f, const char *setting)
{
    const char *rest = setting;
    size_t i = find_setting(f, take_word(&rest).text);
    if (i == TEMPLATE_MOST_SETTINGS)
        fail(setting);
    f->settings[i] = setting;
    f->setting_count += i == f->setting_count;
}

/* ---- Directives ---- */

static bool holds(filler *f, const char *condition)
{
    bool negated = *condition == '!';
    condition += negated;
    word name = take_word(&condition);
    bool value = false;
    if (!f->source->holds(f, name.text, &value))
        fail(name.text);
    value = value != negated;
    if (*condition == '\0')
        return value;
    bool is_or = strcmp(take_word(&condition).text, "or") == 0;
    return is_or ? value || holds(f, condition) : value && holds(f, condition);
}

static void obey(filler *f, const char *line)
{
    const char *rest;
    if ((rest = after(line, "@include ")) != NULL) {
        fill_template(f, rest);
    } else if ((rest = after(line, "@paste ")) != NULL) {
        for (lines pasted = embedded_lines(rest); *pasted != NULL; pasted++, f->written++)
            fprintf(f->out, "%s\n", *pasted);
    } else if ((rest = after(line, "@lines ")) != NULL) {
        if (!f->source->put_lines(f, rest))
            fail(rest);
    } else if ((rest = after(line, "@set ")) != NULL) {
        keep_setting(f, rest);
    } else if (after(line, "@#") == NULL) {
        put_text(f, line, line + strlen(line));
        putc('\n', f->out);
        f->written++;
    }
}

static bool ends_branch(const char *line)
{
    return line == NULL || after(line, "@elif ") != NULL || strcmp(line, "@else") == 0 ||
           strcmp(line, "@end") == 0;
}

static lines fill(filler *f, lines text, bool visible);

/* Fills in the first branch whose condition holds, from an @if on. Returns the line of its @end. */
static lines fill_choice(filler *f, lines text, bool visible)
{
    bool is_open = visible; /* No branch has been taken yet. */
    while (*text != NULL && strcmp(*text, "@end") != 0) {
        const char *condition = strchr(*text, ' '); /* @else has none. */
        bool is_taken = is_open && (condition == NULL || holds(f, condition + 1));
        text = fill(f, text + 1, is_taken);
        is_open = is_open && !is_taken;
    }
    return text;
}

/* Goes to the end of the text or of the open branch, and returns the line where it stopped. */
static lines fill(filler *f, lines text, bool visible)
{
    for (; !ends_branch(*text); text++) {
        if (after(*text, "@if ") != NULL) {
            text = fill_choice(f, text, visible);
        } else if (strcmp(*text, "@each") == 0) {
            for (size_t k = 0; visible && f->source->turn_to(f, k); k++)
                fill(f, text + 1, true);
            text = fill(f, text + 1, false);
        } else if (visible) {
            obey(f, *text);
        }
        if (*text == NULL)
            fail("@end");
    }
    return text;
}

void fill_template(filler *f, const char *name)
{
    if (*fill(f, embedded_lines(name), true) != NULL)
        fail("@if");
}
