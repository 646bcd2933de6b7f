// Compares the solver's verdicts on random text with those of the evaluators, and with its own
// verdicts on the same input in another form. docs/testing.md describes the checks.
#include "fusion.h"
#include "support/test.h"
#include "text/sample.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *name, *file;
  Sample (*make)(uint64_t seed, Style style);
} Generator;

// The second form of a sample is its text in another style, or a dump.
typedef struct {
  const char *name;
  Style style;
  const char *dump;
} Change;

static const Change CHANGES[] = {
    {"renamed", STYLE_RENAMED, NULL},      {"reordered", STYLE_REORDERED, NULL},
    {"padded", STYLE_PADDED, NULL},        {"dumped as horn", STYLE_PLAIN, "horn"},
    {"dumped as chc", STYLE_PLAIN, "chc"},
};
enum { CHANGE_COUNT = sizeof CHANGES / sizeof *CHANGES, DEFAULT_CASES = 200 };

typedef struct {
  FusionProblem *problem;
  FusionVerdict verdict;
  bool is_exact;
} Answer;

typedef struct {
  unsigned long verdicts[FUSION_UNKNOWN + 1];
  unsigned long counter_examples, compared, faults;
} Tally;

// Most of a small solve is the start of Z3, and most of that is page faults unless freed memory
// stays in the heap.
static void keep_heap(void) {
  enum { NEVER_TRIM = 1 << 30 };
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, NEVER_TRIM);
}

static unsigned long setting(const char *name, unsigned long otherwise) {
  const char *value = getenv(name);
  return value && *value ? strtoul(value, NULL, 10) : otherwise;
}

static Answer solve(const char *file, const char *text, const char *mode) {
  FusionProblem *problem = fusion_new();
  if (!problem) abort();
  fusion_set_option(problem, "mode", mode);
  // Z3 need not end on a quantifier. No check depends on when it is stopped.
  fusion_set_option(problem, "timeout", "20");
  fusion_read_text(problem, file, text, strlen(text));
  FusionVerdict verdict = fusion_solve(problem);
  return (Answer){problem, verdict, fusion_result(problem)->exact};
}

// What is wrong with an answer in the light of the evaluator, or NULL.
static const char *fault_of(const Answer *answer, const Sample *sample) {
  if (answer->verdict == FUSION_SAFE && sample->has_counter_example)
    return "safe, but there is a counter-example";
  bool is_refuted = answer->verdict == FUSION_UNSAFE && answer->is_exact;
  if (is_refuted && sample->is_complete && !sample->has_counter_example)
    return "exactly unsafe, but there is no counter-example";
  if (answer->verdict == FUSION_ERROR && !sample->may_be_refused) return "valid, but refused";
  return NULL;
}

static bool is_decided(const Answer *answer) {
  return answer->verdict == FUSION_SAFE || answer->verdict == FUSION_UNSAFE;
}

// What is wrong with the answer for a second form, or NULL.
static const char *fault_of_change(const Answer *first, const Answer *second,
                                   const Change *change) {
  if (second->verdict == FUSION_ERROR) return "refused, though the first form is read";
  if (!is_decided(second) || second->verdict == first->verdict) return NULL;
  // A dump may change the qualifiers, and the order of the constraints decides which kvar of a
  // cycle is cut. Either may change the fate of a goal that depends on a cut kvar.
  bool may_change_cuts = change->dump || change->style == STYLE_REORDERED;
  const Answer *unsafe = first->verdict == FUSION_UNSAFE ? first : second;
  const FusionResult *result = fusion_result(unsafe->problem);
  bool needs_qualifiers = true;
  for (size_t i = 0; i < result->failure_count; i++)
    if (result->failures[i].cut_kvar_count == 0) needs_qualifiers = false;
  return may_change_cuts && needs_qualifiers ? NULL : "the verdict changes";
}

// The z3 command skips an assertion that it cannot read, answers for the rest, and exits with 1.
// Its library would not show that, since it ignores the logic of a script.
static bool z3_reads(const char *script) {
  const char *end = strstr(script, "(check-sat)");
  if (!end) return false;
  FILE *z3 = popen("z3 -in >/dev/null", "w");
  if (!z3) abort();
  fwrite(script, 1, (size_t)(end - script), z3);
  return pclose(z3) == 0;
}

typedef struct {
  const Generator *generator;
  unsigned long seed;
  const char *mode;
  const Change *change;
  Sample sample;
  Tally *tally;
} Trial;

// `second` is the text of the second form if the fault is in that, and otherwise NULL.
static void report(const Trial *trial, const char *fault, const Answer *answer,
                   const char *second) {
  trial->tally->faults++;
  fprintf(stderr, "\n==== %s, seed %lu, mode %s, %s: %s\n", trial->generator->name, trial->seed,
          trial->mode, second ? trial->change->name : "as written", fault);
  fprintf(stderr, "verdict: %s\n", fusion_verdict_name(answer->verdict));
  if (!is_decided(answer)) fprintf(stderr, "message: %s\n", fusion_message(answer->problem));
  fputs(trial->sample.text, stderr);
  if (second) fprintf(stderr, "---- %s\n%s", trial->change->name, second);
}

static void check_change(const Trial *trial, const Answer *first) {
  const char *dump = trial->change->dump;
  FusionVerdict why = FUSION_UNKNOWN;
  const char *text = dump ? fusion_dump(first->problem, dump, &why) : trial->sample.restyled;
  if (!text) {
    if (why == FUSION_ERROR) report(trial, "there is no dump", first, "");
    return;
  }
  Answer second = solve(dump ? "dump.smt2" : trial->generator->file, text, trial->mode);
  const char *fault = fault_of(&second, &trial->sample);
  if (!fault) fault = fault_of_change(first, &second, trial->change);
  if (!fault && dump && !strcmp(dump, "chc") && !z3_reads(text)) fault = "Z3 cannot read it";
  if (fault) report(trial, fault, &second, text);
  trial->tally->compared += is_decided(&second);
  fusion_free(second.problem);
}

static void check_seed(const Generator *generator, unsigned long seed, bool has_second_form,
                       Tally *tally) {
  Trial trial = {.generator = generator, .seed = seed, .tally = tally};
  trial.mode = seed % 7 ? "F" : "L";
  trial.change = &CHANGES[seed % CHANGE_COUNT];
  trial.sample = generator->make(seed, trial.change->style);
  Answer answer = solve(generator->file, trial.sample.text, trial.mode);
  tally->verdicts[answer.verdict]++;
  tally->counter_examples += trial.sample.has_counter_example;
  const char *fault = fault_of(&answer, &trial.sample);
  if (fault)
    report(&trial, fault, &answer, NULL);
  else if (has_second_form && is_decided(&answer))
    check_change(&trial, &answer);
  fusion_free(answer.problem);
  free(trial.sample.text);
  free(trial.sample.restyled);
}

static void check_generator(const Generator *generator) {
  keep_heap();
  unsigned long first = setting("FUSION_SEED", 1);
  unsigned long cases = setting("FUSION_CASES", DEFAULT_CASES);
  unsigned long stride = setting("FUSION_STRIDE", 1);
  if (stride == 0) stride = 1;
  Tally tally = {0};
  for (unsigned long seed = first; seed < first + cases; seed++)
    check_seed(generator, seed, seed / CHANGE_COUNT % stride == 0, &tally);
  const unsigned long *verdicts = tally.verdicts;
  if (cases != DEFAULT_CASES)
    fprintf(stderr,
            "\n%s: %lu cases, %lu with a counter-example; %lu safe, %lu unsafe, %lu refused, "
            "%lu unknown; %lu compared with a second form; %lu faults\n",
            generator->name, cases, tally.counter_examples, verdicts[FUSION_SAFE],
            verdicts[FUSION_UNSAFE], verdicts[FUSION_ERROR], verdicts[FUSION_UNKNOWN],
            tally.compared, tally.faults);
  CU_ASSERT_EQUAL(tally.faults, 0);

  // The test shows nothing unless the cases are of every kind. A few are too few to tell.
  if (cases < DEFAULT_CASES) return;
  CU_ASSERT(verdicts[FUSION_SAFE] >= cases / 6);
  CU_ASSERT(tally.counter_examples >= cases / 6);
  CU_ASSERT(tally.compared >= cases / stride * 2 / 3);
}

TEST(text, fq) {
  check_generator(&(Generator){"fq", "sample.fq", fq_sample});
}

TEST(text, horn) {
  check_generator(&(Generator){"horn", "sample.smt2", horn_sample});
}

TEST(text, chc) {
  check_generator(&(Generator){"chc", "sample.smt2", chc_sample});
}

TEST(text, program) {
  check_generator(&(Generator){"program", "sample.lam", program_sample});
}
