// The reader on large, deep and broken input, and what it tells a person.
#include "base/text.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdlib.h>
#include <string.h>

#define PREAMBLE                                                                                   \
  "type Nat = {v:Int | 0 <= v}\n"                                                                  \
  "assume pass :: a -> a\n"                                                                        \
  "assume dec :: x:Int -> {v:Int | v = x - 1}\n"

// `start`, then `middle` inside some number of pairs of `open` and `close`.
typedef struct {
  const char *start, *open, *middle, *close;
} Nest;

static FusionProblem *read_nest(Nest nest, int depth) {
  Guard guard = {0};
  Arena arena = {.guard = &guard};
  Text text = {.arena = &arena};
  text_printf(&text, "%s%s", PREAMBLE, nest.start);
  for (int i = 0; i < depth; i++) text_add(&text, nest.open);
  text_add(&text, nest.middle);
  for (int i = 0; i < depth; i++) text_add(&text, nest.close);
  FusionProblem *problem = fusion_new();
  fusion_read_text(problem, "test", text_string(&text), strlen(text_string(&text)));
  arena_free(&arena);
  return problem;
}

TEST(lang_reader, reads_nesting_of_100000) {
  static const Nest nests[] = {
      {"f x = ", "(", "x", ")"},
      {"f x = ", "dec (", "x", ")"},
      {"f x = ", "let y = ", "x + 1", " in y"},
      {"f x = ", "if x then 1 else ", "2", ""},
      {"assume f :: ", "[", "Nat", "]"},
      {"f = ", "\\x -> ", "1", ""},
      {"f = 1 ", "{-", "", "-}"},
  };
  for (size_t i = 0; i < sizeof nests / sizeof *nests; i++) {
    FusionProblem *problem = read_nest(nests[i], 100000);
    CU_ASSERT_STRING_EQUAL(fusion_message(problem), "");
    fusion_free(problem);
  }
}

static uint64_t size_of_chain(int pairs) {
  Nest chain = {"f :: Nat -> Nat\nf x = ", "let y = pass x in let x = pass y in ", "x", ""};
  FusionProblem *problem = read_nest(chain, pairs);
  CU_ASSERT_EQUAL(fusion_solve(problem), FUSION_SAFE);
  CU_ASSERT_EQUAL(fusion_count_of(problem, "kvars"), 2 * (uint64_t)pairs);
  uint64_t size = fusion_count_of(problem, "vc_nodes");
  fusion_free(problem);
  return size;
}

TEST(lang_reader, a_chain_of_lets_gives_a_linear_constraint) {
  CU_ASSERT(size_of_chain(5000) <= 11 * size_of_chain(500));
}

TEST(lang_reader, exponential_growth_is_a_limit) {
  static const Nest nests[] = {
      {"f x = ", "let y = (x, x) in let x = (y, y) in ", "x", ""},
      {"g = f 1\nreflect f :: Int -> Int\nf x = ", "let y = x * x in let x = y * y in ", "x", ""},
  };
  for (size_t i = 0; i < sizeof nests / sizeof *nests; i++) {
    FusionProblem *problem = read_nest(nests[i], 40);
    CU_ASSERT_EQUAL(fusion_solve(problem), FUSION_UNKNOWN);
    CU_ASSERT_PTR_NOT_NULL(strstr(fusion_message(problem), "size limit"));
    fusion_free(problem);
  }
}

// A refusal has a place in the text, and is never the logic's complaint about what we built.
static void check_refusal(const char *text, size_t length) {
  FusionProblem *problem = fusion_new();
  if (!fusion_read_text(problem, "test.lam", text, length)) {
    const char *message = fusion_message(problem);
    CU_ASSERT(!strncmp(message, "test.lam:", strlen("test.lam:")) &&
              message[strlen("test.lam:")] != ' ');
    CU_ASSERT_PTR_NULL(strstr(message, "sort error"));
  }
  fusion_free(problem);
}

static void check_damaged(const char *const *cells, const char *text) {
  (void)cells;
  size_t length = strlen(text);
  char *copy = strdup(text);
  if (!copy) abort();
  for (size_t at = 0; at < length; at += length / 12) {
    check_refusal(text, at);
    copy[at] = "([{|=x1 \n:"[at % 10];
    check_refusal(copy, length);
    copy[at] = text[at];
  }
  free(copy);
}

TEST(lang_reader, survives_cut_off_and_damaged_programs) {
  CU_ASSERT(each_corpus_row("corpora/programs", check_damaged) > 0);
}

TEST(lang_reader, a_failing_goal_says_what_is_required_and_known) {
  FusionProblem *problem = solved_problem(PREAMBLE "f :: Nat -> Nat\nf n = dec n\n", "F");
  const FusionResult *result = fusion_result(problem);
  CU_ASSERT_EQUAL(result->failure_count, 1);
  for (size_t i = 0; i < result->failure_count; i++) {
    const FusionFailure *failure = &result->failures[i];
    CU_ASSERT_STRING_EQUAL(failure->place, "test:5:7");
    CU_ASSERT_STRING_EQUAL(failure->tag, "the result of `f`");
    CU_ASSERT_STRING_EQUAL(failure->required, "0 <= (dec n)");
    int facts = 0;
    for (size_t j = 0; j < failure->known_count; j++)
      facts += strstr(failure->known[j], "(dec n) = n - 1") || strstr(failure->known[j], "0 <= n");
    CU_ASSERT_EQUAL(facts, 2);
  }
  fusion_free(problem);
}

TEST(lang_reader, what_is_known_of_a_value_is_shown_past_a_lemma) {
  FusionProblem *problem = solved_problem(PREAMBLE "f :: Nat -> Nat\nf n = dec n ? ()\n", "F");
  const FusionResult *result = fusion_result(problem);
  CU_ASSERT_EQUAL_FATAL(result->failure_count, 1);
  bool is_shown = false;
  for (size_t i = 0; i < result->failures->known_count; i++)
    is_shown |= strstr(result->failures->known[i], "(dec n) = n - 1") != NULL;
  CU_ASSERT_TRUE(is_shown);
  fusion_free(problem);
}

TEST(lang_reader, the_solution_has_the_type_of_each_local) {
  FusionProblem *problem =
      solved_problem(PREAMBLE "f :: Nat -> Int\nf n = let m = dec n; k = pass m in k\n", "F");
  const FusionSolution *solution = fusion_solution(problem);
  CU_ASSERT(solution && solution->local_count == 2);
  if (solution && solution->local_count == 2) {
    CU_ASSERT_STRING_EQUAL(solution->locals[0].name, "m");
    CU_ASSERT_STRING_EQUAL(solution->locals[0].type, "{v:Int | v = n - 1}");
    CU_ASSERT_STRING_EQUAL(solution->locals[1].type, "{v:Int | v = m}");
  }
  fusion_free(problem);
}

static uint64_t count_in(const char *text, const char *name) {
  FusionProblem *problem = solved_problem(text, "F");
  uint64_t count = fusion_count_of(problem, name);
  fusion_free(problem);
  return count;
}

TEST(lang_reader, only_top_level_functions_without_a_signature_are_cuts) {
  CU_ASSERT_EQUAL(count_in("g x = x + 1\nf :: Int\nf = g 1\n", "cut_kvars"), 2);
  CU_ASSERT_EQUAL(count_in("f :: Int\nf = g 1 where g x = x + 1\n", "cut_kvars"), 0);
}

TEST(lang_reader, qualifiers_do_not_come_from_assume) {
  CU_ASSERT_EQUAL(count_in(PREAMBLE, "qualifiers"), 1);
  CU_ASSERT_EQUAL(
      count_in(PREAMBLE "f :: x:Nat -> {v:Nat | x <= v && v < x + 2}\nf x = x\n", "qualifiers"), 3);
}
