// The main function of every test program.
#include "support/test.h"

#include <CUnit/Basic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *suite, *name;
  void (*body)(void);
} Test;

enum { MAX_TESTS = 4096 };
static Test tests[MAX_TESTS];
static int test_count;

void test_register(const char *suite, const char *name, void (*body)(void)) {
  if (test_count == MAX_TESTS) abort();
  tests[test_count++] = (Test){suite, name, body};
}

static bool selected(const Test *test, int argc, char **argv) {
  for (int i = 1; i < argc; i++)
    if (!strcmp(argv[i], test->suite) || !strcmp(argv[i], test->name)) return true;
  return argc == 1;
}

// TEST_SHARD=K/N runs every Nth test from the Kth, so that make can run a program's tests in parts.
static bool in_shard(const Test *test) {
  const char *shard = getenv("TEST_SHARD");
  if (!shard) return true;
  char *slash = NULL;
  long part = strtol(shard, &slash, 10);
  long parts = *slash == '/' ? strtol(slash + 1, NULL, 10) : 0;
  return parts > 0 && (test - tests) % parts == part - 1;
}

int main(int argc, char **argv) {
  if (CU_initialize_registry() != CUE_SUCCESS) return 2;
  for (const Test *test = tests; test < tests + test_count; test++) {
    if (!selected(test, argc, argv) || !in_shard(test)) continue;
    CU_pSuite suite = CU_get_suite(test->suite);
    if (!suite) suite = CU_add_suite(test->suite, NULL, NULL);
    if (!CU_add_test(suite, test->name, test->body)) {
      fprintf(stderr, "cannot add %s.%s: %s\n", test->suite, test->name, CU_get_error_msg());
      return 2;
    }
  }
  CU_basic_set_mode(getenv("VERBOSE") ? CU_BRM_VERBOSE : CU_BRM_NORMAL);
  CU_basic_run_tests();
  bool passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
  CU_cleanup_registry();
  return passed ? 0 : 1;
}
