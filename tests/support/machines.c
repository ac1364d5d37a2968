#include "machines.h"

#include "layouts/codes/codes.h"
#include "unit.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { MOST_WORDS = 64, MOST_FILES = 16 };

typedef struct {
    char *words[MOST_WORDS], text[4 * PATH_MAX];
    size_t count, used;
} command;

typedef struct {
    char folder[32];
    char files[MOST_FILES][64];
    size_t count;
} workshop;

static const char *setting(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value != NULL ? value : otherwise;
}

static void add_word(command *c, const char *start, const char *end)
{
    assert_true(c->count + 1 < MOST_WORDS &&
                strlen(start) + strlen(end) < sizeof c->text - c->used);
    c->words[c->count++] = c->text + c->used;
    c->used += (size_t)sprintf(c->text + c->used, "%s%s", start, end) + 1;
}

static void add_words(command *c, const char *text)
{
    char copy[PATH_MAX], *rest;
    snprintf(copy, sizeof copy, "%s", text);
    for (char *word = strtok_r(copy, " ", &rest); word != NULL; word = strtok_r(NULL, " ", &rest))
        add_word(c, word, "");
}

static void run(command *c)
{
    pid_t child;
    int status = -1;
    c->words[c->count] = NULL;
    if (posix_spawnp(&child, c->text, NULL, NULL, c->words, environ) == 0)
        waitpid(child, &status, 0);
    c->count = c->used = 0;
    assert_int_equal(status, 0);
}

static const char *new_file(workshop *w, const char *suffix)
{
    if (w->count == 0) {
        strcpy(w->folder, "/tmp/qbfc-test-XXXXXX");
        assert_non_null(mkdtemp(w->folder));
    }
    assert_true(w->count < MOST_FILES);
    char name[sizeof *w->files];
    snprintf(name, sizeof name, "%s/%zu%s", w->folder, w->count, suffix);
    return memcpy(w->files[w->count++], name, sizeof name);
}

/* The FNV-1a hash of a file. */
static uint64_t hash_of_file(const char *path)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    uint64_t hash = 0xcbf29ce484222325;
    for (int c = getc(file); c != EOF; c = getc(file))
        hash = (hash ^ (uint64_t)c) * 0x100000001b3;
    fclose(file);
    return hash;
}

/* Tests run side by side, so the object appears under its name only when it is whole. */
static void compile(const char *source, const char *object, const char *home)
{
    char draft[PATH_MAX + 16];
    snprintf(draft, sizeof draft, "%s.%d", object, (int)getpid());
    command c = {.count = 0};
    add_words(&c, setting("QBFC_TEST_CC", "cc"));
#ifndef QBFC_CHECKED
    /* With a sanitizer's checks in it, a long formula would take ten seconds to optimize. */
    add_words(&c, "-O1");
#endif
    add_words(&c, "-shared -fPIC -DQBFC_NO_MAIN -I");
    add_word(&c, home, "/include");
    add_word(&c, source, "");
    add_word(&c, home, "/libqbfc.a");
    add_words(&c, "-lmpfr -lgmp -lm -o");
    add_word(&c, draft, "");
    run(&c);
    assert_int_equal(rename(draft, object), 0);
}

static char last_source[PATH_MAX];

const char *machine_last_source(void)
{
    return last_source;
}

/* A source is compiled once for all tests. Each call loads a copy, which starts unread. */
static const qbfc_machine *build(workshop *w, const char *options)
{
    const char *home = setting("QBFC_BUILD", "build");
    command c = {.count = 0};
    add_word(&c, home, "/qbfc");
    add_words(&c, options);
    for (size_t i = 0; i < w->count; i++)
        add_word(&c, w->files[i], "");
    const char *source = new_file(w, ".c");
    add_word(&c, "-o", source);
    run(&c);

    char shared[PATH_MAX];
    snprintf(shared, sizeof shared, "%s/tests/machines/%016" PRIx64 ".so", home,
             hash_of_file(source));
    snprintf(last_source, sizeof last_source, "%s/tests/machines/%016" PRIx64 ".c", home,
             hash_of_file(source));
    if (access(shared, R_OK) != 0) {
        add_word(&c, "cp", "");
        add_word(&c, source, "");
        add_word(&c, last_source, "");
        run(&c);
        compile(source, shared, home);
    }
    const char *copy = new_file(w, ".so");
    add_word(&c, "cp", "");
    add_word(&c, shared, "");
    add_word(&c, copy, "");
    run(&c);
    void *library = dlopen(copy, RTLD_NOW | RTLD_LOCAL);
    if (library == NULL)
        fail_msg("%s", dlerror());

    add_words(&c, "rm -r");
    add_word(&c, w->folder, "");
    run(&c);
    return dlsym(library, "qbf_machine");
}

/* Infix, since standard QDIMACS would drop an unused variable. */
static void write_clauses(FILE *file, const qbfc_formula *f)
{
    const char *count = f->counts;
    for (unsigned long v = 0; v < f->n; v++) {
        int kind = f->quantifiers[v];
        if (kind == QBFC_AT_LEAST)
            count += fprintf(file, "exists>=%.*s", (int)strcspn(count, ","), count) -
                     (int)strlen("exists>");
        fprintf(file, "%s x%lu%s",
                kind == QBFC_EXISTS   ? "exists"
                : kind == QBFC_FORALL ? "forall"
                                      : "",
                v + 1, v + 1 < f->n && f->quantifiers[v + 1] == QBFC_SAME_RUN ? "," : ".\n");
    }
    const char *joint = "(";
    for (const int32_t *word = f->words; word < f->words + f->length; word++) {
        assert_true(*word == QBFC_CLAUSE || qbfc_is_literal(*word));
        fputs(*joint == '(' && word > f->words ? " &\n" : "", file);
        if (*word == QBFC_CLAUSE)
            fputs(*joint == '(' ? "false" : ")", file);
        else
            fprintf(file, "%s%sx%d", joint, *word < 0 ? "!" : "", abs(*word));
        joint = *word == QBFC_CLAUSE ? "(" : " | ";
    }
    fputs(f->length == 0 ? "true\n" : "\n", file);
}

const qbfc_machine *machine_for(const char *options, const qbfc_formula *formulas, size_t count)
{
    workshop w = {.count = 0};
    for (size_t i = 0; i < count; i++) {
        FILE *file = fopen(new_file(&w, ".qbf"), "w");
        assert_non_null(file);
        write_clauses(file, &formulas[i]);
        assert_int_equal(fclose(file), 0);
    }
    return build(&w, options);
}

const qbfc_machine *machine_from_text(const char *options, const char *text)
{
    workshop w = {.count = 0};
    FILE *file = fopen(new_file(&w, ".txt"), "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
    return build(&w, options);
}
