// The paper's soundness theorem, on random programs: one that is found safe does not get stuck, and
// ends. With PLE, what is proved of its functions is also what they compute. FUSION_PROGRAMS sets
// how many are tried.
#include "solver/lang_random.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

TEST(lang_soundness, safe_programs_do_not_get_stuck) {
  const char *wanted = getenv("FUSION_PROGRAMS");
  unsigned long count = wanted ? strtoul(wanted, NULL, 10) : 250;
  unsigned long safe = 0;
  unsigned long outcomes[RUN_TOO_LARGE + 1] = {0};
  for (unsigned long seed = 1; seed <= count; seed++) {
    Guard guard = {0};
    Arena arena = {.guard = &guard};
    RandomProgram program = random_program(&arena, seed);
    Text text = {.arena = &arena};
    random_program_write(&text, &program);
    Run run = random_program_run(&program);
    bool goes_wrong = run == RUN_STUCK || run == RUN_DIVERGED;
    FusionVerdict f = verdict_in_mode(text_string(&text), "F");
    // F proves whatever L does, so L need only be asked where it must say no.
    bool sound =
        goes_wrong ? f == FUSION_UNSAFE && verdict_in_mode(text_string(&text), "L") == FUSION_UNSAFE
                   : f == FUSION_SAFE || f == FUSION_UNSAFE;
    if (!sound)
      fprintf(stderr, "seed %lu is %s in F:\n%s", seed, fusion_verdict_name(f), text_string(&text));
    CU_ASSERT_TRUE(sound);
    safe += f == FUSION_SAFE && run == RUN_FINISHED;
    outcomes[run]++;
    arena_free(&arena);
  }
  if (wanted)
    fprintf(stderr, "%lu safe of %lu that finished; %lu stuck, %lu diverged\n", safe,
            outcomes[RUN_FINISHED], outcomes[RUN_STUCK], outcomes[RUN_DIVERGED]);
  // The test shows nothing unless the programs are of every kind.
  CU_ASSERT(safe >= count / 10);
  CU_ASSERT(outcomes[RUN_STUCK] >= count / 10);
  CU_ASSERT(outcomes[RUN_DIVERGED] >= count / 100);
}

// A random program with PLE on and every function reflected, and what has been proved of such.
typedef struct {
  Arena *arena;
  RandomProgram program;
  const char *text;
  unsigned long true_claims, proved_claims, unspecified_calls;
} Trial;

// Many of the programs recur for ever, so PLE gets a low limit.
static FusionVerdict verdict_by_evaluation(const char *text) {
  FusionProblem *problem = fusion_new();
  if (!problem || !fusion_set_option(problem, "ple-limit", "400")) abort();
  fusion_read_text(problem, "test", text, strlen(text));
  fusion_solve(problem);
  FusionVerdict verdict = fusion_result(problem)->verdict;
  fusion_free(problem);
  return verdict;
}

// The logic cannot say a local recursion, so the text of a program that has one is NULL.
static const char *reflected_text(Arena *arena, const RandomProgram *program) {
  Text text = {.arena = arena};
  random_program_write(&text, program);
  if (strstr(text_string(&text), "let go")) return NULL;
  text_add(&text, "ple\nreflect feed, map, foldr");
  for (int i = 0; i < program->count; i++) text_printf(&text, ", f%d", i);
  text_add(&text, "\n");
  return text_string(&text);
}

static const char *call_text(Trial *trial, RandomCall call, const char *x) {
  Text text = {.arena = trial->arena};
  random_call_write(&text, call, x ? x : arena_format(trial->arena, "%ld", call.x));
  return text_string(&text);
}

// The claim may mention `n`, which is the first argument of the call or the number after that.
static bool is_proved(Trial *trial, RandomCall call, const char *claim) {
  const char *text = arena_format(
      trial->arena, "%sclaim :: {n:Int | %ld <= n && n <= %ld} -> {%s}\nclaim n = ()\n",
      trial->text, call.x, call.x + 1, claim);
  FusionVerdict verdict = verdict_by_evaluation(text);
  CU_ASSERT_NOT_EQUAL(verdict, FUSION_ERROR);
  return verdict == FUSION_SAFE;
}

static void expect_unproved(Trial *trial, RandomCall call, const char *claim) {
  bool proved = is_proved(trial, call, claim);
  if (proved) fprintf(stderr, "%s is proved of:\n%s", claim, trial->text);
  CU_ASSERT_FALSE(proved);
}

// Sets a call against the evaluator's value for it, and against another call.
static void check_call(Trial *trial, RandomCall call, RandomCall other) {
  Arena *arena = trial->arena;
  const char *left = call_text(trial, call, NULL);
  long value = 0;
  long other_value = 0;
  if (!random_call_evaluate(&trial->program, call, &value)) {
    // Whatever the call stands for, it cannot be two things.
    expect_unproved(trial, call, arena_format(arena, "%s = 0 && %s = 1", left, left));
    trial->unspecified_calls++;
    return;
  }
  trial->true_claims++;
  trial->proved_claims += is_proved(trial, call, arena_format(arena, "%s = %ld", left, value));
  const char *open_call = call_text(trial, call, "n");
  const char *wrong = arena_format(arena, "%s /= %ld || %s /= %ld", left, value, open_call, value);
  if (random_call_evaluate(&trial->program, other, &other_value)) {
    const char *relation = value == other_value ? "/=" : "=";
    const char *right = call_text(trial, other, NULL);
    wrong = arena_format(arena, "%s || %s %s %s", wrong, left, relation, right);
  }
  expect_unproved(trial, call, wrong);
}

TEST(lang_soundness, evaluation_proves_no_false_equation) {
  const char *wanted = getenv("FUSION_PROGRAMS");
  unsigned long count = wanted ? strtoul(wanted, NULL, 10) : 150;
  Trial trial = {0};
  for (unsigned long seed = 1; seed <= count; seed++) {
    Guard guard = {0};
    Arena arena = {.guard = &guard};
    trial.arena = &arena;
    trial.program = random_program(&arena, seed);
    if (seed % 2) random_program_add_traps(&arena, &trial.program);
    trial.text = reflected_text(&arena, &trial.program);
    if (trial.text && verdict_by_evaluation(trial.text) == FUSION_SAFE) {
      Run run = random_program_run(&trial.program);
      bool goes_wrong = run == RUN_STUCK || run == RUN_DIVERGED;
      if (goes_wrong) fprintf(stderr, "seed %lu is safe with PLE:\n%s", seed, trial.text);
      CU_ASSERT_FALSE(goes_wrong);
      RandomCall first = random_call(&trial.program, 2 * seed);
      RandomCall second = random_call(&trial.program, 2 * seed + 1);
      check_call(&trial, first, second);
      check_call(&trial, second, first);
    }
    trial.arena = NULL;
    arena_free(&arena);
  }
  if (wanted)
    fprintf(stderr, "%lu proved of %lu true claims; %lu calls without a value\n",
            trial.proved_claims, trial.true_claims, trial.unspecified_calls);
  // The test shows nothing unless PLE does evaluate the calls, and some are outside their domain.
  CU_ASSERT(trial.true_claims >= count / 10);
  CU_ASSERT(trial.proved_claims >= trial.true_claims * 3 / 4);
  CU_ASSERT(trial.unspecified_calls >= count / 20);
}
