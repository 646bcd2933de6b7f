// The heuristics for the cut set.
#include "solver/outcome.h"
#include "support/test.h"

#include <string.h>

// Two cycles through $hub. The first constraint reads $a, and the loop is entered at $b.
static const char FIGURE_EIGHT[] =
    "(var $a (int)) (var $hub (int)) (var $b (int)) (cut $b) (constraint (and"
    " (forall ((x int) ($a x)) ($hub x)) (forall ((x int) ($hub x)) (and ($a x) ($b x)))"
    " (forall ((x int) ($b x)) ($hub x)) ($b 0)))";

// The first letters of the names of the cut kvars.
static Outcome cut_set(const char *text, const char *options) {
  FusionProblem *problem = solved(text, options);
  const FusionSolution *solution = fusion_solution(problem);
  Outcome letters = {""};
  for (size_t k = 0; solution && k < solution->kvar_count; k++)
    if (solution->kvars[k].cut) letters.text[strlen(letters.text)] = solution->kvars[k].name[1];
  fusion_free(problem);
  return letters;
}

TEST(cuts, each_heuristic_picks_its_own) {
  expect_outcome("first", cut_set(FIGURE_EIGHT, "declared-cuts=off cut=first"), "ah");
  expect_outcome("degree", cut_set(FIGURE_EIGHT, "declared-cuts=off cut=degree"), "h");
  expect_outcome("dfs", cut_set(FIGURE_EIGHT, "declared-cuts=off cut=dfs"), "hb");
  expect_outcome("exact", cut_set(FIGURE_EIGHT, "declared-cuts=off cut=exact"), "h");
  expect_outcome("declared", cut_set(FIGURE_EIGHT, "cut=first"), "ab");
  expect_outcome("L", cut_set(FIGURE_EIGHT, "mode=L"), "ahb");
  expect_outcome("random", cut_set(FIGURE_EIGHT, "cut=random seed=7"),
                 cut_set(FIGURE_EIGHT, "cut=random seed=7").text);
}

TEST(cuts, a_bound_cuts_what_passes_it) {
  static const char pipeline[] =
      "(var $a (int)) (var $b (int)) (var $c (int)) (var $d (int)) (constraint (and ($a 0)"
      " (forall ((x int) ($a x)) ($b x)) (forall ((x int) ($b x)) ($c x)) (forall ((x int) ($c x)) "
      "($d x))))";
  expect_outcome("none", cut_set(pipeline, ""), "");
  expect_outcome("depth", cut_set(pipeline, "elim-depth=2"), "c");
  expect_outcome("size", cut_set(pipeline, "elim-size=8"), "b");
}

TEST(cuts, the_graph_marks_them) {
  FusionProblem *problem = solved(FIGURE_EIGHT, "declared-cuts=off cut=exact");
  const char *dot = fusion_dump(problem, "dot", NULL);
  CU_ASSERT(dot && strstr(dot, "k1 [label=\"$hub\", class=cut") &&
            strstr(dot, "k0 [label=\"$a\"];") && strstr(dot, "k1 -> k2;"));
  const char *vc = fusion_dump(problem, "vc", NULL);
  CU_ASSERT(vc && strstr(vc, "(cut $hub)") && !strstr(vc, "$a"));
  fusion_free(problem);
}
