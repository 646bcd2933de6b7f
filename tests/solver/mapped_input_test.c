// A large file means the same whether it is mapped or copied.
#include "solver/outcome.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WHOLE_PAGES = 1 << 19 };

// The outcome of a file of this size: `start`, blanks, and then `end`.
static Outcome mapped_outcome(const char *start, const char *end, size_t end_length, size_t size) {
  char path[] = "/tmp/fusion-mapped-XXXXXX.fq";
  FILE *file = fdopen(mkstemps(path, strlen(".fq")), "w");
  fprintf(file, "%-*s", (int)(size - end_length), start);
  fwrite(end, 1, end_length, file);
  CU_ASSERT_EQUAL(fclose(file), 0);
  FusionProblem *problem = fusion_new();
  fusion_map_file(problem, path);
  fusion_solve(problem);
  Outcome result = outcome_of(problem);
  fusion_free(problem);
  unlink(path);
  return result;
}

static void expect_at_every_size(const char *start, const char *end, const char *expected) {
  for (size_t size = WHOLE_PAGES - 1; size <= WHOLE_PAGES + 17; size++)
    expect_outcome(end, mapped_outcome(start, end, strlen(end), size), expected);
}

#define BIND "bind 1 x : {v : int | v > 0}"
#define GOAL(fact) "constraint: env [1] lhs {v : int | v = x} rhs {v : int | " fact "} id 7 tag []"

TEST(mapped_input, the_last_bytes_are_read_wherever_the_page_ends) {
  expect_at_every_size(BIND, "\n" GOAL("v > 0"), "safe");
  expect_at_every_size(BIND, "\n" GOAL("v > 1"), "unsafe 7 exact");
  expect_at_every_size(BIND, "\nbind 2 a_name_that_runs_to_the_end", "error 2:35 expected `:`");
}

TEST(mapped_input, a_file_that_needs_decoding_is_decoded) {
  expect_at_every_size("\xef\xbb\xbf" BIND, "\n" GOAL("v > 1"), "unsafe 7 exact");
  expect_at_every_size(BIND, "// a comment\r" GOAL("v > 1"), "unsafe 7 exact");
}

TEST(mapped_input, a_nul_does_not_hide_the_goals_after_it) {
  static const char end[] = "\n\0" GOAL("v > 1");
  expect_outcome("NUL", mapped_outcome(BIND, end, sizeof end - 1, WHOLE_PAGES),
                 "error 2:1 a NUL byte");
}
