/* Assertions, and the loop over seeds that every property test shares. */
#ifndef CVRPTW_TEST_EXPECT_H
#define CVRPTW_TEST_EXPECT_H

#include <stdbool.h>
#include <stdint.h>

/* Each reports a failure and carries on. Its value is whether it held. Use from one thread only. */
#define EXPECT(condition) expect_true((condition), #condition, __FILE__, __LINE__)
#define EXPECT_EQUAL(actual, expected)                                                                       \
    expect_near((double)(actual), (double)(expected), 0, #actual, __FILE__, __LINE__)
#define EXPECT_NEAR(actual, expected, tolerance)                                                             \
    expect_near((actual), (expected), (tolerance), #actual, __FILE__, __LINE__)

bool expect_true(bool holds, const char *text, const char *file, int line);
bool expect_near(double actual, double expected, double tolerance, const char *text, const char *file,
                 int line);

/*
 * A test program's main is test_begin, then RUN or RUN_SEEDS for each test, then `return test_end()`. It
 * takes:
 *   --only NAME   just that test
 *   --seed N      just that seed, with test_verbose() true
 *   --times N     N times as many seeds
 */
void test_begin(int argc, char **argv);
int test_end(void);
bool test_verbose(void);

#define RUN(test) test_run(#test, (test))
#define RUN_SEEDS(test, seeds) test_run_seeds(#test, (test), (seeds))
void test_run(const char *name, void (*test)(void));
void test_run_seeds(const char *name, void (*test)(uint64_t seed), int seeds);

#endif
