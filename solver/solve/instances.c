// A qualifier is matched one parameter at a time, as liquid-fixpoint does: a parameter whose sort
// is already fixed takes only that sort, and any other takes every sort that unifies. Each sequence
// of sorts is tried once for the whole problem, and remembered as a path in a trie.
#include "solve/instances.h"

#include "logic/elaborate.h"
#include "logic/unify.h"

#include <string.h>

typedef struct {
  uint32_t qualifier, parent, depth;
  Sort sort;      // chosen for the parameter before this one
  Sort fixed;     // the only sort that the next parameter can have, if there is just one
  uint32_t shape; // of the next parameter's sort
  Term template;  // once all are chosen
} Match;
enum { NO_MATCH = 1 }; // the first real Match is 2

// The values of one sort that parameters can stand for.
typedef struct {
  Sort sort;
  uint32_t shape;
  Ids choices;
} Candidates;

struct Instantiator {
  Plan *plan;
  Logic *logic;
  Sort **patterns; // by qualifier: its parameters' sorts, with a variable for each name
  Ids roots;       // the first Match of each distinct qualifier, fewer parameters first
  VEC(Match) matches;
  Map next_match;
  Ids constants; // those that a parameter can stand for

  uint32_t kvar;
  VEC(Candidates) candidates;
  Map candidates_of_sort; // plus one
  Map shapes;             // of the candidates
  Ids chosen[MOST_QUALIFIER_PARAMETERS];
  InstanceGroups groups;
  uint64_t total;
};

// Writes the body with parameters by position, so that equal qualifiers have equal text.
static void describe(Text *out, const Qualifier *q, const Expr *expr) {
  guard_check(out->arena->guard);
  uint32_t words[] = {expr->kind, expr->name, expr->sort, expr->count,
                      expr->kind == EXPR_VARIABLE ? expr->variable : 0};
  for (uint32_t i = 0; i < q->parameter_count; i++)
    if (expr->name == q->parameters[i].name && expr->kind >= EXPR_NAME) words[1] = ~i;
  text_write(out, (const char *)words, sizeof words);
  for (uint32_t i = 0; i < expr->count; i++) describe(out, q, expr->args[i]);
}

static bool is_new(Instantiator *in, uint32_t index, Symbols *seen, Text *text) {
  const Qualifier *q = &in->plan->problem->qualifiers.at[index];
  Ids leaves = {0};
  in->patterns[index] = arena_array(in->plan->arena, Sort, q->parameter_count + 1);
  text->bytes.len = 0;
  for (uint32_t i = 0; i < q->parameter_count; i++) {
    const QualifierParameter *p = &q->parameters[i];
    in->patterns[index][i] = sort_number_leaves(&in->logic->sorts, p->sort, &leaves);
    uint32_t words[] = {in->patterns[index][i], p->pattern, p->pattern_text, p->pattern_hole,
                        q->parameter_count};
    text_write(text, (const char *)words, sizeof words);
  }
  describe(text, q, q->body);
  vec_free(in->logic->sorts.arena, &leaves);
  return !symbol_find(seen, text->bytes.at, text->bytes.len) &&
         symbol_intern(seen, text->bytes.at, text->bytes.len);
}

static void expect_next(const Instantiator *in, Match *match, Sort sort) {
  SortNode node = sort_node(&in->logic->sorts, sort);
  match->fixed = node.has_variable || node.has_meta ? SORT_NONE : sort;
  match->shape = unify_shape(in->logic, sort);
}

static bool may_stand_in(const Instantiator *in, Sort sort) {
  return in->plan->problem->pragmas.higher_order_qualifiers ||
         !sort_is_function(&in->logic->sorts, sort);
}

Instantiator *instantiator_new(Plan *plan) {
  Problem *problem = plan->problem;
  Instantiator *in = arena_new(plan->arena, Instantiator);
  *in = (Instantiator){plan, &problem->logic,
                       .patterns = arena_array(plan->arena, Sort *, problem->qualifiers.len)};
  vec_extend(plan->arena, &in->matches, NO_MATCH + 1);
  Symbols seen = {.arena = plan->arena};
  Text text = {.arena = plan->arena};
  vec_each (q, &problem->qualifiers)
    if (q->parameter_count > MOST_QUALIFIER_PARAMETERS)
      guard_give_up(plan->arena->guard, "size limit: a qualifier has over %d parameters",
                    MOST_QUALIFIER_PARAMETERS);
  for (uint32_t arity = 1; arity <= MOST_QUALIFIER_PARAMETERS; arity++)
    for (uint32_t i = 0; i < problem->qualifiers.len; i++) {
      if (problem->qualifiers.at[i].parameter_count != arity || !is_new(in, i, &seen, &text))
        continue;
      vec_push(plan->arena, &in->roots, in->matches.len);
      vec_push(plan->arena, &in->matches, (Match){.qualifier = i});
      expect_next(in, &vec_last(&in->matches), in->patterns[i][0]);
    }
  vec_each (index, &in->logic->constants) {
    const Declaration *constant = &in->logic->declarations.at[*index];
    if (may_stand_in(in, constant->sort) && !logic_is_literal(in->logic, constant))
      vec_push(plan->arena, &in->constants, constant->term);
  }
  return in;
}

// The Match after giving the next parameter this sort.
static uint32_t new_match(Instantiator *in, uint32_t parent, Sort sort) {
  Logic *logic = in->logic;
  Match match = {in->matches.at[parent].qualifier, parent, in->matches.at[parent].depth + 1,
                 .sort = sort};
  const Qualifier *q = &in->plan->problem->qualifiers.at[match.qualifier];
  Sort sorts[MOST_QUALIFIER_PARAMETERS];
  Symbol names[MOST_QUALIFIER_PARAMETERS];
  for (Match m = match; m.depth; m = in->matches.at[m.parent]) sorts[m.depth - 1] = m.sort;
  // As the parts of one function sort, the parameters share their unknowns.
  Sort *patterns = in->patterns[match.qualifier];
  patterns[q->parameter_count] = SORT_BOOL;
  logic->metas.len = 0;
  Sort rest =
      unify_instantiate(logic, sort_function(&logic->sorts, 0, patterns, q->parameter_count + 1));
  for (uint32_t i = 0; i < match.depth; i++, rest = sort_node(&logic->sorts, rest).b) {
    if (!unify(logic, sort_node(&logic->sorts, rest).a, unify_instantiate(logic, sorts[i])))
      return NO_MATCH;
    names[i] = q->parameters[i].name;
  }
  if (match.depth < q->parameter_count) {
    expect_next(in, &match, unify_resolve(logic, sort_node(&logic->sorts, rest).a));
  } else {
    match.template = elaborate_template(logic, q->body, names, sorts, match.depth);
    if (!match.template || match.template == TERM_TRUE) return NO_MATCH;
  }
  vec_push(in->plan->arena, &in->matches, match);
  return in->matches.len - 1;
}

static uint32_t next_match(Instantiator *in, uint32_t match, Sort sort) {
  uint32_t next = map_get(&in->next_match, key_pair(match, sort));
  if (next) return next;
  next = new_match(in, match, sort);
  map_put(in->plan->arena, &in->next_match, key_pair(match, sort), next);
  return next;
}

static void add_group(Instantiator *in, const Match *match) {
  Arena *arena = in->plan->arena;
  uint64_t count = 1;
  for (uint32_t i = 0; i < match->depth && count <= MOST_INSTANCES; i++) count *= in->chosen[i].len;
  if ((in->total += count) > MOST_INSTANCES)
    guard_give_up(arena->guard, "size limit: the kvar $%s has more than %d qualifier instances",
                  logic_text(in->logic, in->plan->problem->kvars.at[in->kvar].name),
                  MOST_INSTANCES);
  const Ids *choices = arena_copy(arena, in->chosen, match->depth * sizeof(Ids));
  vec_push(
      arena, &in->groups,
      (InstanceGroup){match->template, match->qualifier, match->depth, (uint32_t)count, choices});
}

static const Declaration *chosen_value(const Instantiator *in, uint32_t choice) {
  Term term = choice & CONSTANT_CHOICE ? choice & ~CONSTANT_CHOICE
                                       : in->plan->parameters[in->kvar].at[choice];
  return logic_declaration_of(in->logic, term);
}

// The part of a name that a pattern's `$1` stands for.
typedef struct {
  const char *text; // NULL if the name does not fit the pattern
  size_t length;
} Hole;

static Hole hole_of(const Instantiator *in, const QualifierParameter *p, uint32_t choice) {
  const char *name = logic_text(in->logic, chosen_value(in, choice)->name);
  const char *fixed = logic_text(in->logic, p->pattern_text);
  size_t fixed_length = strlen(fixed);
  if (strlen(name) < fixed_length) return (Hole){0};
  size_t length = strlen(name) - fixed_length;
  if (p->pattern == PATTERN_EXACT && length) return (Hole){0};
  bool is_suffix = p->pattern == PATTERN_SUFFIX;
  if (memcmp(is_suffix ? name + length : name, fixed, fixed_length) != 0) return (Hole){0};
  return (Hole){is_suffix ? name : name + fixed_length, length};
}

// Whether the name fits the parameter's pattern, and gives its hole the same text as the parameters
// before it did.
static bool fits_pattern(const Instantiator *in, const Qualifier *q, uint32_t position,
                         uint32_t choice) {
  const QualifierParameter *p = &q->parameters[position];
  Hole hole = hole_of(in, p, choice);
  if (!hole.text) return false;
  for (uint32_t i = 1; p->pattern != PATTERN_EXACT && i < position; i++) {
    const QualifierParameter *earlier = &q->parameters[i];
    if (earlier->pattern < PATTERN_PREFIX || earlier->pattern_hole != p->pattern_hole) continue;
    Hole other = hole_of(in, earlier, in->chosen[i].at[0]);
    if (!other.text || other.length != hole.length) return false;
    if (memcmp(hole.text, other.text, hole.length) != 0) return false;
  }
  return true;
}

static bool may_match(const Match *match, const Candidates *candidates) {
  if (match->fixed) return match->fixed == candidates->sort;
  return !match->shape || !candidates->shape || match->shape == candidates->shape;
}

static void choose_rest(Instantiator *in, uint32_t match);

static void choose(Instantiator *in, uint32_t match, const Candidates *candidates) {
  uint32_t next = next_match(in, match, candidates->sort);
  uint32_t position = in->matches.at[match].depth;
  if (next == NO_MATCH) return;
  const Qualifier *q = &in->plan->problem->qualifiers.at[in->matches.at[match].qualifier];
  if (!position || q->parameters[position].pattern == PATTERN_ANY) {
    in->chosen[position] = candidates->choices;
    choose_rest(in, next);
    return;
  }
  vec_each (choice, &candidates->choices) {
    in->chosen[position] = (Ids){choice, 1, 0};
    if (fits_pattern(in, q, position, *choice)) choose_rest(in, next);
  }
}

static void choose_rest(Instantiator *in, uint32_t match) {
  guard_check(in->plan->arena->guard);
  Match at = in->matches.at[match];
  if (at.template) {
    add_group(in, &at);
  } else if (at.fixed) {
    uint32_t number = map_get(&in->candidates_of_sort, at.fixed);
    if (number) choose(in, match, &in->candidates.at[number - 1]);
  } else {
    vec_each (candidates, &in->candidates)
      if (may_match(&at, candidates)) choose(in, match, candidates);
  }
}

static void add_candidate(Instantiator *in, uint32_t choice) {
  Arena *arena = in->plan->arena;
  Sort sort = chosen_value(in, choice)->sort;
  if (!may_stand_in(in, sort)) return;
  if (!map_get(&in->candidates_of_sort, sort)) {
    vec_push(arena, &in->candidates, (Candidates){sort, .shape = unify_shape(in->logic, sort)});
    map_put(arena, &in->candidates_of_sort, sort, in->candidates.len);
    map_add(arena, &in->shapes, vec_last(&in->candidates).shape);
  }
  vec_push(arena, &in->candidates.at[map_get(&in->candidates_of_sort, sort) - 1].choices, choice);
}

// Spares trying every choice for the early parameters when nothing can stand for a late one.
static bool can_complete(const Instantiator *in, uint32_t root) {
  uint32_t qualifier = in->matches.at[root].qualifier;
  for (uint32_t i = 1; i < in->plan->problem->qualifiers.at[qualifier].parameter_count; i++) {
    uint32_t shape = unify_shape(in->logic, in->patterns[qualifier][i]);
    if (shape && !map_get(&in->shapes, shape) && !map_get(&in->shapes, 0)) return false;
  }
  return true;
}

InstanceGroups instantiate(Instantiator *in, uint32_t kvar) {
  static uint32_t value_position[] = {0};
  bool any_value = in->plan->problem->pragmas.any_value;
  plan_list_parameters(in->plan, kvar);
  in->kvar = kvar;
  in->groups = (InstanceGroups){0};
  in->total = in->candidates.len = 0;
  map_clear(&in->candidates_of_sort);
  map_clear(&in->shapes);
  for (uint32_t i = !any_value; i < in->plan->parameters[kvar].len; i++) add_candidate(in, i);
  vec_each (constant, &in->constants) add_candidate(in, *constant | CONSTANT_CHOICE);
  Candidates value = {chosen_value(in, 0)->sort,
                      unify_shape(in->logic, chosen_value(in, 0)->sort),
                      {value_position, 1, 0}};
  vec_each (root, &in->roots) {
    if (any_value)
      choose_rest(in, *root);
    else if (may_match(&in->matches.at[*root], &value) && can_complete(in, *root))
      choose(in, *root, &value);
  }
  return in->groups;
}
