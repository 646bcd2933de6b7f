#include "logic/term.h"
#include "support/test.h"

TEST(term_table, grows_past_a_long_run_of_variables) {
  Guard guard = {0};
  Arena arena = {.guard = &guard};
  Terms terms;
  terms_init(&terms, &arena);
  for (uint32_t i = 0; i < 10000; i++) term_variable(&terms, SORT_INT, i, i);
  Term number = term_int(&terms, 1000);
  CU_ASSERT_EQUAL(term_node(&terms, number).value, 1000);
  CU_ASSERT_EQUAL(term_int(&terms, 1000), number);
  arena_free(&arena);
}
