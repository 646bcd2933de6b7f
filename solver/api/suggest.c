// fusion_suggest: the search of suggest/, and then the test that a user would make of its result.
#include "suggest/suggest.h"

#include "api/handle.h"
#include "formats/pragmas.h"
#include "formats/read.h"
#include "formats/scanner.h"
#include "solve/proof.h"
#include "suggest/notation.h"

#include <string.h>

// The input with the suggested lines at its end, read and solved from the start.
typedef struct {
  FusionProblem *handle;
  const char *lines;
  Arena arena;
  Source source;
  Problem problem;
  Solver solver;
  Result result;
} Pasted;

static void solve_pasted(void *data) {
  Pasted *pasted = data;
  FusionProblem *h = pasted->handle;
  Text text = {.arena = &pasted->arena};
  text_write(&text, h->source.text, h->source.length);
  text_add(&text, "\n");
  text_add(&text, pasted->lines);
  source_copy(&pasted->source, &h->guard, text.bytes.at, text.bytes.len);
  vec_free(&pasted->arena, &text.bytes);

  problem_init(&pasted->problem, &pasted->arena, &pasted->source);
  vec_each (pragma, &h->pragmas) pragma_apply(&pasted->problem, *pragma, NOWHERE);
  read_problem(&pasted->problem);
  problem_finish(&pasted->problem);
  solver_init(&pasted->solver, &pasted->problem, &pasted->arena, h->options,
              &pasted->result.counts);
  decide(&pasted->solver, &pasted->result);
}

static int64_t id_of(const Problem *problem, uint32_t clause) {
  return problem->labels.at[problem->clauses.at[clause].label].id;
}

// The ids of the goals that are not proved. Those in `excused` do not count; it may be NULL.
static Map unproved_ids(Arena *arena, const Solver *solver, const Ids *excused) {
  Map ids = {0};
  vec_each (goal, &solver->goals) {
    if (proof_status(solver, *goal) == GOAL_PROVED) continue;
    if (!excused || !ids_contain(excused, *goal))
      map_add(arena, &ids, (uint64_t)id_of(solver->plan.problem, *goal));
  }
  return ids;
}

// Lists the failures of the last run whose ids are not among `unproved`.
static void list_proved(FusionProblem *h, const Map *unproved, FusionSuggestion *suggestion) {
  int64_t *proved = arena_array(&h->run, int64_t, h->shown.failure_count);
  for (size_t i = 0; i < h->shown.failure_count; i++) {
    int64_t id = h->shown.failures[i].id;
    if (!map_get(unproved, (uint64_t)id)) proved[suggestion->proved_count++] = id;
  }
  suggestion->proved = proved;
}

typedef struct {
  Pasted pasted;
  FusionSuggestion *suggestion;
} Check;

static void check_pasted(void *data) {
  Check *check = data;
  FusionProblem *h = check->pasted.handle;
  solve_pasted(&check->pasted);
  Map unproved = unproved_ids(&h->run, &check->pasted.solver, NULL);
  list_proved(h, &unproved, check->suggestion);
  check->suggestion->makes_safe = check->pasted.result.verdict == VERDICT_SAFE;
}

// Fills in what the lines prove. That is nothing if the input cannot be read or solved with them.
static void check_by_pasting(FusionProblem *h, FusionSuggestion *suggestion) {
  Text lines = {.arena = &h->run};
  for (size_t i = 0; i < suggestion->qualifier_count; i++)
    text_printf(&lines, "%s\n", suggestion->qualifiers[i].line);
  Check check = {.suggestion = suggestion};
  check.pasted = (Pasted){h, text_string(&lines), .arena = {.guard = &h->guard},
                          .source = {.name = h->source.name}};
  guard_try(&h->guard, check_pasted, &check);
  solver_free(&check.pasted.solver);
  logic_free(&check.pasted.problem.logic);
  arena_free(&check.pasted.arena);
  source_free(&check.pasted.source);
  guard_check(&h->guard);
}

// A problem that was built has no text to add to, so the search's own proofs must do.
static void take_proofs_of_search(FusionProblem *h, const Ids *proved,
                                  FusionSuggestion *suggestion) {
  Map unproved = unproved_ids(&h->run, &h->solver, proved);
  list_proved(h, &unproved, suggestion);
  suggestion->makes_safe = !unproved.len;
}

// Flux tags each of its goals with a number.
static bool is_from_flux(const Problem *problem) {
  vec_each (label, &problem->labels)
    if (label->tag && *label->tag && !label->tag[strspn(label->tag, DIGITS)])
      return notation_of(problem) == NOTATION_HORN;
  return false;
}

static const char *line_in(FusionProblem *h, Notation notation, const Qualifier *qualifier) {
  Text line = {.arena = &h->run};
  return notation_write(&line, &h->problem, notation, qualifier) ? text_string(&line) : NULL;
}

static void make_suggestion(FusionProblem *h, void *result) {
  if (h->shown.verdict != FUSION_UNSAFE)
    guard_error(&h->guard, NOWHERE, "there is no suggestion without a verdict of unsafe");
  FusionSuggestion *suggestion = arena_new(&h->run, FusionSuggestion);
  Suggestion found = fusion_is_smtlib(h) ? (Suggestion){0} : suggest(&h->solver);

  FusionSuggestedQualifier *qualifiers =
      arena_array(&h->run, FusionSuggestedQualifier, found.qualifiers.len);
  vec_each (qualifier, &found.qualifiers) {
    FusionSuggestedQualifier *shown = &qualifiers[suggestion->qualifier_count++];
    shown->line = line_in(h, notation_of(&h->problem), qualifier);
    shown->flux = is_from_flux(&h->problem) ? line_in(h, NOTATION_FLUX, qualifier) : NULL;
  }
  suggestion->qualifiers = qualifiers;

  if (found.qualifiers.len && h->source.text)
    check_by_pasting(h, suggestion);
  else if (found.qualifiers.len)
    take_proofs_of_search(h, &found.proved, suggestion);
  if (!suggestion->proved_count) *suggestion = (FusionSuggestion){0};
  *(const FusionSuggestion **)result = suggestion;
}

const FusionSuggestion *fusion_suggest(FusionProblem *h) {
  const FusionSuggestion *suggestion = NULL;
  handle_run(h, make_suggestion, (void *)&suggestion);
  return suggestion;
}
