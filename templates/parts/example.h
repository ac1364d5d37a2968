/* A template is C, and with this file in front it compiles as the paper's example. qbfc fills it
 * in:
 *
 *     #ifdef IF_NAME ... #else ... #endif    one branch is kept; #ifndef works too
 *     #ifdef FOR_EACH ... #endif             repeated for each formula of a list
 *     VALUE_NAME                             a number or a word, also in comments
 *     LINES_NAME, alone on its line          any number of lines
 *
 * qbf_ becomes the prefix. A portable file has no runtime, and its helpers lose their qbfc_. */
#define FOR_EACH
#define IF_EXAMPLE

#define VALUE_N 2
#define VALUE_P 3
#define VALUE_Q 5
#define VALUE_LOG2_B 10
#define VALUE_LAMBDA 0
#define VALUE_RHO 30
#define VALUE_ORDER 1
#define VALUE_SMOOTH 0
#define VALUE_STEP qbfc_sine
#define VALUE_SLOT_BITS 2
#define VALUE_QUOTED_SPACE "k+1"

#define LINES_PREFIX EXISTS(var_x2) FORALL(var_x1)
#define LINES_PSI REQUIRE(var_x1 | var_x2)
#define LINES_TEXT "EXISTS(var_x2) FORALL(var_x1) REQUIRE(var_x1 | var_x2)"
#define LINES_LINE
#define LINES_ROWS {0, 0}, {2, 2}, {4, 1}, {5, 0},
#define LINES_RULES {0, 0, 0, 0, -2},
#define LINES_WORD 1,
#define LINES_SPACE 1, 1,
