/* Timing one thing beside another. */
#ifndef TESTS_BENCH_RACE_H
#define TESTS_BENCH_RACE_H

/* Does its work once, and returns how many calls or cells that was. */
typedef double (*runner)(void);

/* Runs the two in turn, again and again, and prints a row with the best time of each per call. */
void race(const char *what, runner ours, const char *beside, runner theirs);
/* Ends the benchmark if a result is wrong: a wrong answer has no speed. */
void require(int holds, const char *what);
int is_quick(void);

#endif
