// PLE against an evaluator. Random definitions over integers are written to a Horn file, and also
// run here. What PLE proves about them must be true, and it must find the value of a closed call.
#include "solver/outcome.h"
#include "support/test.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FUNCTIONS = 3, MOST_NODES = 2000, LOWEST = -2, HIGHEST = 3 };

// CAPTURED and BEHIND_AND call `partial` under a guard. It is 0 from 0 on, and does not end below.
typedef enum {
  NUMBER,
  N,
  M,
  PLUS,
  MINUS,
  IF_LESS,
  CALL,
  RECUR,
  TWICE,
  CAPTURED,
  BEHIND_AND,
  LAMBDA
} Kind;

// Each function has the parameters n and m. It recurs only at n - 1, and only where n > 0.
typedef struct Node {
  Kind kind;
  int number; // or the function that is called
  const struct Node *args[4];
} Node;

typedef struct {
  uint64_t state;
  Node nodes[MOST_NODES];
  int node_count;
  const Node *base[FUNCTIONS], *step[FUNCTIONS];
} Sample;

static int pick(Sample *sample, int low, int high) {
  sample->state = sample->state * 6364136223846793005u + 1442695040888963407u;
  return low + (int)((sample->state >> 33) % (uint64_t)(high - low + 1));
}

static int arity_of(Kind kind) {
  static const int arities[] = {
      [PLUS] = 2,  [MINUS] = 2,    [IF_LESS] = 4,    [CALL] = 1,  [RECUR] = 1,
      [TWICE] = 1, [CAPTURED] = 1, [BEHIND_AND] = 1, [LAMBDA] = 2};
  return arities[kind];
}

// It may call the functions below `function`.
static const Node *random_node(Sample *sample, int depth, int function, bool may_recur) {
  if (sample->node_count == MOST_NODES) abort();
  Node *node = &sample->nodes[sample->node_count++];
  node->kind = (Kind)pick(sample, NUMBER, depth ? LAMBDA : M);
  bool calls = node->kind == CALL || node->kind == TWICE;
  if ((calls && !function) || (node->kind == RECUR && !may_recur)) node->kind = PLUS;
  node->number = node->kind == NUMBER ? pick(sample, 0, 3) : function;
  if (calls && function) node->number = pick(sample, 0, function - 1);
  for (int i = 0; i < arity_of(node->kind); i++)
    node->args[i] = random_node(sample, depth - 1, function, may_recur);
  return node;
}

// Arithmetic wraps around, so a sample whose numbers grow large is not used.
typedef struct {
  const Sample *sample;
  int steps;
  bool is_too_large;
} Run;

static int64_t value_of(Run *run, const Node *node, int64_t n, int64_t m);

static int64_t call(Run *run, int function, int64_t n, int64_t m) {
  run->is_too_large |= ++run->steps > 60 || llabs(m) > 1000000;
  if (run->is_too_large) return 0;
  return value_of(run, n <= 0 ? run->sample->base[function] : run->sample->step[function], n, m);
}

static int64_t value_of(Run *run, const Node *node, int64_t n, int64_t m) {
  if (node->kind <= M) return node->kind == NUMBER ? node->number : node->kind == N ? n : m;
  int64_t first = value_of(run, node->args[0], n, m);
  switch (node->kind) {
  case PLUS: return first + value_of(run, node->args[1], n, m);
  case MINUS: return first - value_of(run, node->args[1], n, m);
  case IF_LESS: {
    bool is_less = first < value_of(run, node->args[1], n, m);
    return value_of(run, node->args[is_less ? 2 : 3], n, m);
  }
  case CALL: return call(run, node->number, n, first);
  case RECUR: return call(run, node->number, n - 1, first);
  case CAPTURED: return n >= 0 ? 0 : first;
  case BEHIND_AND: return m >= 0 ? 1 : first;
  case TWICE: return call(run, node->number, n, call(run, node->number, n, first));
  default: return value_of(run, node->args[1], n, value_of(run, node->args[1], n, first));
  }
}

// The parameter of a lambda is called m too, so that a wrong substitution would capture it.
static void write_node(FILE *out, const Node *node) {
  static const char *const openings[] = {[NUMBER] = " %d",
                                         [N] = " n",
                                         [M] = " m",
                                         [PLUS] = " (+",
                                         [MINUS] = " (-",
                                         [IF_LESS] = " (if (<",
                                         [CALL] = " (f%d n",
                                         [RECUR] = " (f%d (- n 1)",
                                         [TWICE] = " (twice (f%d n)",
                                         [CAPTURED] =
                                             " (twice (lam (m int) (if (>= n 0) (partial n) m))",
                                         [BEHIND_AND] = " (if (and (>= m 0) (= (partial m) 0)) 1",
                                         [LAMBDA] = " (twice (lam (m int)"};
  const char *opening = openings[node->kind];
  const char *hole = strstr(opening, "%d");
  if (hole)
    fprintf(out, "%.*s%d%s", (int)(hole - opening), opening, node->number, hole + 2);
  else
    fputs(opening, out);
  for (int i = 0; i < arity_of(node->kind); i++) {
    write_node(out, node->args[node->kind == LAMBDA ? 1 - i : i]);
    if ((node->kind == IF_LESS && i == 1) || (node->kind == LAMBDA && i == 0)) fputs(")", out);
  }
  if (arity_of(node->kind)) fputs(")", out);
}

// The claim is that `left` is `right` plus the offset, for this n and each m from low to high.
typedef struct {
  const Node *left, *right;
  int64_t offset;
  int n, low, high;
} Claim;

static void write_number(FILE *out, int64_t number) {
  fprintf(out, number < 0 ? " (- %" PRId64 ")" : " %" PRId64, number < 0 ? -number : number);
}

// From malloc.
static char *text_of(const Sample *sample, Claim claim) {
  char *text = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&text, &size);
  if (!out) abort();
  fputs("(fixpoint \"--rewrite\")\n(constant twice (func 1 ((func 0 (@(0)) @(0)) @(0)) @(0)))\n"
        "(define twice ((f (func 0 (a) a)) (x a)) a (f (f x)))\n"
        "(constant partial (func 0 (int) int)) (constant again (func 0 (int) int))\n"
        "(define partial ((x int)) int (if (>= x 0) 0 (+ 1 (again x))))\n"
        "(define again ((x int)) int (partial x))\n",
        out);
  for (int f = 0; f < FUNCTIONS; f++) {
    fprintf(out, "(constant f%d (func 0 (int int) int))\n", f);
    fprintf(out, "(define f%d ((n int) (m int)) int (if (<= n 0)", f);
    write_node(out, sample->base[f]);
    write_node(out, sample->step[f]);
    fputs("))\n", out);
  }
  fputs("(constraint (forall ((n int) ((= n", out);
  write_number(out, claim.n);
  fputs("))) (forall ((m int) ((and (>= m", out);
  write_number(out, claim.low);
  fputs(") (<= m", out);
  write_number(out, claim.high);
  fputs(")))) ((=", out);
  write_node(out, claim.left);
  fputs(" (+", out);
  write_node(out, claim.right);
  write_number(out, claim.offset);
  fputs("))))))\n", out);
  if (fclose(out)) abort();
  return text;
}

static int64_t difference(Run *run, Claim claim, int m) {
  run->steps = 0;
  return value_of(run, claim.left, claim.n, m) - value_of(run, claim.right, claim.n, m);
}

typedef struct {
  unsigned proved, refused;
} Tally;

// Most claims hold for the lowest m, so that only careful reasoning tells the false ones.
static void check_sample(uint64_t seed, Tally *tally) {
  static const char *const switches[] = {"", "ple-with-undecided-guards=on", "search=off"};
  Sample sample = {.state = seed};
  for (int f = 0; f < FUNCTIONS; f++) {
    sample.base[f] = random_node(&sample, 2, f, false);
    sample.step[f] = random_node(&sample, 2, f, true);
  }
  Node called = {CALL, FUNCTIONS - 1, {random_node(&sample, 1, FUNCTIONS, false)}};
  Claim claim = {&called, random_node(&sample, 1, FUNCTIONS, false), 0, 0, 0, 0};
  claim.n = pick(&sample, -1, 3);
  claim.low = pick(&sample, LOWEST, HIGHEST);
  claim.high = claim.low + pick(&sample, 0, 2);
  Run run = {&sample, 0, false};
  claim.offset = difference(&run, claim, claim.low) + (pick(&sample, 0, 4) == 0);
  bool is_true = true;
  for (int m = claim.low; m <= claim.high; m++)
    is_true &= difference(&run, claim, m) == claim.offset;
  if (run.is_too_large) return;

  char *text = text_of(&sample, claim);
  Outcome result = outcome(text, switches[seed % 3]);
  bool is_proved = !strcmp(result.text, "safe");
  bool must_be_proved = is_true && claim.low == claim.high;
  bool is_right = is_proved ? is_true : !must_be_proved && !strcmp(result.text, "unsafe 1");
  if (!is_right) fprintf(stderr, "seed %" PRIu64 " gives %s for\n%s", seed, result.text, text);
  CU_ASSERT_TRUE(is_right);
  tally->proved += is_proved;
  tally->refused += !is_true;
  free(text);
}

TEST(ple, no_false_equation_is_proved_and_closed_calls_are_evaluated) {
  Tally tally = {0};
  unsigned rounds = property_rounds(300);
  for (uint64_t seed = 1; seed <= rounds; seed++) check_sample(seed, &tally);
  CU_ASSERT(tally.proved > rounds / 4);
  CU_ASSERT(tally.refused > rounds / 4);
}

#define SUM                                                                                        \
  "(constant sum (func 0 (int) int))\n"                                                            \
  "(define sum ((n int)) int (if (<= n 0) 0 (+ n (sum (- n 1)))))\n"

TEST(ple, the_switches_override_the_file) {
  const char *silent = SUM "(constraint ((= (sum 3) 6)))";
  const char *asking = "(fixpoint \"--rewrite\")" SUM "(constraint ((= (sum 3) 6)))";
  expect_outcome("on", outcome(silent, "ple=on"), "safe");
  expect_outcome("off", outcome(asking, "ple=off"), "unsafe 1 exact");
  expect_outcome("enough fuel", outcome(asking, "fuel=3"), "safe");
  expect_outcome("too little fuel", outcome(asking, "fuel=2"), "unsafe 1");
  const char *long_sum = SUM "(constraint ((= (sum 300) 45150)))";
  expect_outcome("within the limit", outcome(long_sum, "ple=on"), "safe");
  expect_outcome("past it", outcome(long_sum, "ple=on ple-limit=100"), "unknown unfolding limit");
  const char *functions = "(constant f (func 0 (int) int)) (define f ((x int)) int (+ x x))"
                          "(constant g (func 0 (int) int)) (define g ((x int)) int (* 2 x))"
                          "(constraint ((= f g)))";
  expect_outcome("intensional", outcome(functions, "ple=on"), "unsafe 1");
  expect_outcome("extensional", outcome(functions, "ple=on extensionality=on"), "safe");
}

TEST(ple, goals_under_one_binder_share_its_unfoldings) {
  FusionProblem *problem = solved(
      SUM "(constraint (forall ((x int) ((= x (sum 3)))) (and ((= x 6)) ((< x 7)) ((> x 5)))))",
      "ple=on");
  expect_outcome("three goals", outcome_of(problem), "safe");
  CU_ASSERT_EQUAL(fusion_count_of(problem, "unfoldings"), 4);
  fusion_free(problem);
}

TEST(ple, a_certificate_needs_the_instances_that_it_lists) {
  FusionProblem *problem = solved(SUM "(constraint ((= (sum 1) 1)))", "ple=on");
  char *certificate = strdup(fusion_certificate(problem));
  char *printed = run_on_script("z3", certificate);
  CU_ASSERT_STRING_EQUAL(printed, "unsat\n");
  free(printed);

  char *line = strstr(certificate, "; unfolding\n");
  CU_ASSERT_PTR_NOT_NULL_FATAL(line);
  while (line && line[-1] != '\n') *--line = ' ';
  printed = run_on_script("z3", certificate);
  CU_ASSERT_STRING_EQUAL(printed, "sat\n");
  free(printed);
  free(certificate);
  fusion_free(problem);
}

TEST(ple, minimisation_keeps_the_qualifier_that_decides_a_guard) {
  FusionProblem *problem = solved(
      "(fixpoint \"--rewrite\") (var $k (int))"
      "(qualif Small ((v int)) (< v 0)) (qualif Positive ((v int)) (> v 0))"
      "(constant sign (func 0 (int) int)) (define sign ((n int)) int (if (< n 0) 0 1))"
      "(constraint (and ($k 1) (forall ((x int) ($k x)) (and ($k (+ x 1)) ((= (sign x) 1))))))",
      "");
  CU_ASSERT_EQUAL(fusion_minimize(problem), FUSION_SAFE);
  CU_ASSERT_EQUAL(fusion_result(problem)->needed_count, 1);
  fusion_free(problem);
}

TEST(ple, a_dump_has_no_definitions_and_so_gives_no_verdict_on_a_goal_that_needs_them) {
  FusionProblem *problem = solved(SUM "(constraint ((= (sum 1) 1)))", "ple=on");
  expect_outcome("horn", outcome(fusion_dump(problem, "horn", NULL), ""),
                 "unknown missing feature");
  expect_outcome("chc", outcome(fusion_dump(problem, "chc", NULL), ""), "unknown missing feature");
  fusion_free(problem);
}
