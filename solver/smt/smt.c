// Assertions are kept on a stack of our own and reach Z3 at the next check. Most checks go to one
// incremental solver. A query that brings very many new facts, and one on which that solver gives
// up, goes to a fresh solver with Z3's preprocessing and its stronger nonlinear arithmetic.
#include "smt/smt.h"

#include "logic/rewrite.h"
#include "smt/translate.h"

#include <stdio.h>
#include <string.h>

enum { LARGE_QUERY = 4000, EXCERPT_LIMIT = 200 };

enum { COUNTING_PERIOD = 64 }; // in queries

typedef struct {
  uint32_t facts, constants;
} Scope;

struct Smt {
  Translator translator;
  Terms *terms;
  Term length_template;
  uint32_t limit;
  _Atomic(Z3_context) running;
  Z3_solver incremental, fresh, answered;
  Z3_model model;

  Ids facts, constants; // the distinct constants that the facts mention
  VEC(Scope) scopes;
  uint32_t sent_facts, sent_constants, sent_scopes;
  uint32_t checked_facts; // the first this many facts were part of an earlier query too
  Map seen;
  SmtCounts counts;
  uint64_t counted_work;
  uint64_t asked; // queries to this context
  const char *reason;
};

Smt *smt_new(Arena *arena, const Logic *logic, Terms *terms, Term length_template, uint32_t limit,
             SmtCounts counts) {
  Smt *smt = arena_new(arena, Smt);
  smt->translator = (Translator){.arena = arena, .logic = logic, .terms = terms};
  smt->terms = terms;
  smt->length_template = length_template;
  smt->limit = limit;
  smt->counts = counts;
  return smt;
}

static Z3_solver configured(Smt *smt, Z3_solver solver) {
  Z3_context z3 = smt->translator.z3;
  translate_check(&smt->translator);
  Z3_solver_inc_ref(z3, solver);
  Z3_params params = Z3_mk_params(z3);
  Z3_params_inc_ref(z3, params);
  Z3_params_set_uint(z3, params, Z3_mk_string_symbol(z3, "rlimit"), smt->limit);
  Z3_params_set_bool(z3, params, Z3_mk_string_symbol(z3, "ctrl_c"),
                     false); // signals are the caller's
  Z3_solver_set_params(z3, solver, params);
  Z3_params_dec_ref(z3, params);
  return solver;
}

static void start(Smt *smt) {
  Z3_config config = Z3_mk_config();
  if (config) Z3_set_param_value(config, "auto_config", "false");
  Z3_context z3 = config ? Z3_mk_context(config) : NULL;
  if (config) Z3_del_config(config);
  if (!z3) guard_give_up(smt->translator.arena->guard, "out of memory");
  Z3_set_error_handler(z3, NULL);
  smt->translator.z3 = z3;
  atomic_store(&smt->running, z3);
  smt->incremental = configured(smt, Z3_mk_simple_solver(z3));
}

static void forget_answer(Smt *smt) {
  if (smt->model) Z3_model_dec_ref(smt->translator.z3, smt->model);
  if (smt->fresh) Z3_solver_dec_ref(smt->translator.z3, smt->fresh);
  smt->model = NULL;
  smt->fresh = NULL;
}

void smt_free(Smt *smt) {
  if (!smt || !smt->translator.z3) return;
  forget_answer(smt);
  if (smt->incremental) Z3_solver_dec_ref(smt->translator.z3, smt->incremental);
  atomic_store(&smt->running, NULL);
  Z3_del_context(smt->translator.z3);
  smt->translator.z3 = NULL;
}

void smt_interrupt(Smt *smt) {
  Z3_context z3 = atomic_load(&smt->running);
  if (z3) Z3_interrupt(z3);
}

bool smt_is_empty(const Smt *smt) {
  return !smt->facts.len;
}

void smt_push(Smt *smt) {
  vec_push(smt->translator.arena, &smt->scopes, (Scope){smt->facts.len, smt->constants.len});
}

void smt_pop(Smt *smt) {
  Scope scope = vec_pop(&smt->scopes);
  smt->facts.len = scope.facts;
  smt->constants.len = scope.constants;
  if (smt->checked_facts > scope.facts) smt->checked_facts = scope.facts;
  if (smt->sent_scopes <= smt->scopes.len) return;
  Z3_solver_pop(smt->translator.z3, smt->incremental, 1);
  smt->sent_scopes--;
  smt->sent_facts = scope.facts;
  smt->sent_constants = scope.constants;
}

void smt_assert(Smt *smt, Term fact) {
  Arena *arena = smt->translator.arena;
  if (fact != TERM_TRUE) vec_push(arena, &smt->facts, fact);
  if (!term_has(smt->terms, fact, HAS_DISTINCT)) return;
  uint32_t known = smt->constants.len;
  map_clear(&smt->seen);
  vec_each (constant, &smt->constants) map_add(arena, &smt->seen, *constant);
  term_collect(smt->terms, fact, OP_VARIABLE, HAS_DISTINCT, arena, &smt->seen, &smt->constants);
  for (uint32_t i = known; i < smt->constants.len; i++) {
    Term length = logic_length_axiom(smt->translator.logic, smt->terms, smt->length_template,
                                     smt->constants.at[i], &smt->seen);
    if (length != TERM_TRUE) vec_push(arena, &smt->facts, length);
  }
}

static Sort source_sort(const Smt *smt, Term constant) {
  return smt->translator.logic->declarations.at[term_node(smt->terms, constant).value].sort;
}

// Asserts that constants differ, for each sort that has one at or after `from`.
static void send_distinct(Smt *smt, Z3_solver solver, uint32_t from, uint32_t to) {
  Translator *t = &smt->translator;
  map_clear(&smt->seen);
  for (uint32_t i = from; i < to; i++) {
    Sort sort = source_sort(smt, smt->constants.at[i]);
    if (!map_add(t->arena, &smt->seen, sort)) continue;
    for (uint32_t j = 0; j < to; j++)
      if (source_sort(smt, smt->constants.at[j]) == sort)
        vec_push(t->arena, &t->stack, translate(t, smt->constants.at[j]));
    if (t->stack.len > 1)
      Z3_solver_assert(t->z3, solver, Z3_mk_distinct(t->z3, t->stack.len, t->stack.at));
    t->stack.len = 0;
    translate_check(t);
  }
}

static void send(Smt *smt, Z3_solver solver, Scope from, Scope to) {
  Translator *t = &smt->translator;
  for (uint32_t i = from.facts; i < to.facts; i++) {
    Z3_solver_assert(t->z3, solver, translate(t, smt->facts.at[i]));
    translate_check(t);
  }
  send_distinct(smt, solver, from.constants, to.constants);
}

static void send_incrementally(Smt *smt) {
  for (;; smt->sent_scopes++) {
    bool last = smt->sent_scopes == smt->scopes.len;
    Scope to =
        last ? (Scope){smt->facts.len, smt->constants.len} : smt->scopes.at[smt->sent_scopes];
    send(smt, smt->incremental, (Scope){smt->sent_facts, smt->sent_constants}, to);
    smt->sent_facts = to.facts;
    smt->sent_constants = to.constants;
    if (last) return;
    Z3_solver_push(smt->translator.z3, smt->incremental);
    translate_check(&smt->translator);
  }
}

// The work is also counted during a run, for the answer after a query that never returns. Asking
// Z3 for it changes how Z3 goes on, so this must not depend on the clock, or no count would repeat.
static bool is_time_to_count(uint64_t asked) {
  bool is_power_of_two = asked && !(asked & (asked - 1));
  return is_power_of_two || (asked && asked % COUNTING_PERIOD == 0);
}

static SmtAnswer ask(Smt *smt, Z3_solver solver) {
  Translator *t = &smt->translator;
  if (is_time_to_count(smt->asked++)) smt_count_work(smt);
  ++*smt->counts.queries;
  smt->answered = solver;
  Z3_lbool answer = Z3_solver_check(t->z3, solver);
  translate_check(t);
  guard_check(t->arena->guard);
  if (answer != Z3_L_UNDEF) return answer == Z3_L_FALSE ? SMT_UNSAT : SMT_SAT;
  const char *reason = Z3_solver_get_reason_unknown(t->z3, solver);
  if (strstr(reason, "memout") || strstr(reason, "memory"))
    guard_give_up(t->arena->guard, "out of memory");
  bool limited = strstr(reason, "resource") || strstr(reason, "canceled");
  smt->reason = arena_format(t->arena, "%s", limited ? "a query reached --smt-limit" : reason);
  return SMT_UNKNOWN;
}

// Facts that an earlier query had do not count. They are the hypotheses of a series of queries,
// which the incremental solver takes in once, where a fresh one would take them in every time.
static bool brings_many_new_facts(const Smt *smt) {
  uint64_t atoms = 0;
  for (uint32_t i = smt->checked_facts; i < smt->facts.len; i++)
    atoms += 1 + term_node(smt->terms, smt->facts.at[i]).size / 16;
  return atoms > LARGE_QUERY;
}

SmtAnswer smt_check(Smt *smt) {
  if (!smt->translator.z3) start(smt);
  forget_answer(smt);
  bool is_large = brings_many_new_facts(smt);
  smt->checked_facts = smt->facts.len;
  if (!is_large) {
    send_incrementally(smt);
    SmtAnswer answer = ask(smt, smt->incremental);
    if (answer != SMT_UNKNOWN) return answer;
  }
  smt->fresh = configured(smt, Z3_mk_solver(smt->translator.z3));
  send(smt, smt->fresh, (Scope){0, 0}, (Scope){smt->facts.len, smt->constants.len});
  return ask(smt, smt->fresh);
}

// The value of a term in the model, or NULL if Z3 cannot tell.
static Z3_ast evaluate(Smt *smt, Term term) {
  Translator *t = &smt->translator;
  if (!smt->model) {
    Z3_model model = Z3_solver_get_model(t->z3, smt->answered);
    translate_check(t);
    Z3_model_inc_ref(t->z3, smt->model = model);
  }
  Z3_ast value = NULL;
  bool evaluated = Z3_model_eval(t->z3, smt->model, translate(t, term), true, &value);
  guard_check(t->arena->guard);
  return evaluated ? value : NULL;
}

bool smt_model_falsifies(Smt *smt, Term formula) {
  Z3_ast value = evaluate(smt, formula);
  return value && Z3_get_bool_value(smt->translator.z3, value) == Z3_L_FALSE;
}

const char *smt_model_value(Smt *smt, Term term) {
  Translator *t = &smt->translator;
  Z3_ast value = evaluate(smt, term);
  if (!value) return "?";
  Sort sort = term_sort(smt->terms, term);
  bool is_number = (sort == SORT_INT || sort == SORT_REAL) && Z3_is_numeral_ast(t->z3, value);
  const char *text =
      is_number ? Z3_get_numeral_string(t->z3, value) : Z3_ast_to_string(t->z3, value);
  Text out = {.arena = t->arena};
  for (; *text && out.bytes.len < EXCERPT_LIMIT; text++)
    if (!strchr(" \n", *text) || text[1] != ' ') text_write(&out, *text == '\n' ? " " : text, 1);
  if (*text) text_add(&out, "...");
  return text_string(&out);
}

const char *smt_reason(const Smt *smt) {
  return smt->reason;
}

// The count is the context's, so any of its solvers reports all of it.
static uint64_t work_so_far(Smt *smt) {
  Z3_context z3 = smt->translator.z3;
  Z3_stats stats = smt->incremental ? Z3_solver_get_statistics(z3, smt->incremental) : NULL;
  if (!stats) return 0;
  Z3_stats_inc_ref(z3, stats);
  uint64_t work = 0;
  for (unsigned i = 0; i < Z3_stats_size(z3, stats); i++)
    if (!strcmp(Z3_stats_get_key(z3, stats, i), "rlimit count"))
      work = Z3_stats_is_uint(z3, stats, i) ? Z3_stats_get_uint_value(z3, stats, i)
                                            : (uint64_t)Z3_stats_get_double_value(z3, stats, i);
  Z3_stats_dec_ref(z3, stats);
  return work;
}

void smt_count_work(Smt *smt) {
  uint64_t work = work_so_far(smt);
  if (work <= smt->counted_work) return;
  *smt->counts.work += work - smt->counted_work;
  smt->counted_work = work;
}

void smt_version(char *text, size_t size) {
  unsigned major;
  unsigned minor;
  unsigned build;
  unsigned revision;
  Z3_get_version(&major, &minor, &build, &revision);
  snprintf(text, size, "%u.%u.%u", major, minor, build);
}
