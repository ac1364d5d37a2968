/* What the standards allow, and no more. These share no code with qbfc's readers, which forgive
 * much. Each returns what is wrong with a text, or NULL. */
#ifndef TESTS_SUPPORT_STRICT_H
#define TESTS_SUPPORT_STRICT_H

const char *fault_in_qdimacs(const char *text);
/* Also holds the cleansed form to its rules, if the first line says that it is. */
const char *fault_in_qcir(const char *text);

#endif
