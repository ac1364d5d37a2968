/* The words of a command line, for qbfc and for generated programs. getopt_long will not do, since
 * a negative number such as -3/8 is an argument here. */
#include "tools/system/system.h"

#include <ctype.h>

static bool scan_is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

/* The option that a word names, or NULL. *attached is the value in --name=value or -mvalue. */
static const qbfc_option_spec *scan_find(qbfc_word_scanner *s, const char *word,
                                         const char **attached)
{
    word = strcmp(word, "-h") == 0 ? "--help" : word;
    size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
    *attached = word[length] == '\0' ? NULL : word + length + (word[length] == '=');
    for (size_t i = 0; i < s->count; i++) {
        const qbfc_option_spec *spec =
            (const qbfc_option_spec *)((const char *)s->specs + i * s->stride);
        if (strlen(spec->name) == length && strncmp(spec->name, word, length) == 0)
            return spec;
    }
    return NULL;
}

/* A long option is never taken for the value of the one before it. */
static bool scan_has_value(qbfc_word_scanner *s)
{
    const char *attached;
    const char *word = *s->next;
    return word != NULL && (strncmp(word, "--", 2) != 0 || scan_find(s, word, &attached) == NULL);
}

qbfc_word_kind qbfc_scan_word(qbfc_word_scanner *s)
{
    if (!s->has_ended && *s->next != NULL && strcmp(*s->next, "--") == 0) {
        s->has_ended = true;
        s->next++;
    }
    s->word = *s->next;
    if (s->word == NULL)
        return QBFC_WORD_END;
    s->next++;
    if (s->has_ended || !scan_is_option(s->word))
        return QBFC_WORD_PLAIN;
    s->spec = scan_find(s, s->word, &s->value);
    if (s->spec == NULL)
        return QBFC_WORD_UNKNOWN;
    if (s->spec->value == NULL)
        return s->value == NULL ? QBFC_WORD_OPTION : QBFC_WORD_STRAY_VALUE;
    if (s->value == NULL && scan_has_value(s))
        s->value = *s->next++;
    return s->value != NULL ? QBFC_WORD_OPTION : QBFC_WORD_NO_VALUE;
}
