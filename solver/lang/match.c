// Pattern matching and totality.
//
// The equations are tried in order. Each test splits the path in two: on one side the subject is
// opened, and its fields are bound at their refined types; on the other the constructor is ruled
// out. Both sides remember that, so no test is made twice on a path, and a body is checked once for
// each path that reaches it. A path that runs out of equations must be impossible.
#include "lang/cons.h"

#include "lang/data.h"
#include "lang/prelude.h"
#include "lang/reflect.h"

// A value that is being matched, and what the current path knows of it.
typedef struct Subject Subject;
struct Subject {
  Value value;
  uint32_t id;
  uint32_t form;      // the constructor or literal that it is, or 0
  Subject *fields;    // once it has been opened
  uint32_t ruled_out; // how many constructors it is not
};

// A list of patterns with their subjects.
typedef struct Pending Pending;
struct Pending {
  const Node *pattern;
  Subject *subject;
  const Pending *next;
};

typedef struct {
  Checker *checker;
  const Node *node;
  Subject *subjects;
  Type *expected;
  const char *about;
  uint32_t subject_count;
  Map ruled_out; // the set of key_pair(subject, form)
} Match;

// Where a path stands. `narrowed` lists the subjects of which a constructor was ruled out since the
// hypotheses were last told.
typedef struct {
  uint32_t equation;
  const Pending *narrowed;
  bool inside;              // the equation's patterns have matched, and its `where` is in scope
  uint32_t body, condition; // the next of its guards
} Path;

static void try_equation(Match *m, Path path);
static void test(Match *m, Path path, const Pending *pending);
static void fall_through(Match *m, Path path);

static Variant *variant_of(const Node *pattern) {
  const Binder *binder = node_head(pattern)->binder;
  return binder ? binder->variant : NULL;
}

static bool is_variable(const Node *pattern) {
  return pattern->binder && pattern->binder->kind == BINDS_LOCAL;
}

// A number for what the pattern tests, or 0 if it tests nothing.
static uint32_t form_of(const Node *pattern) {
  if (pattern->kind == NODE_WILDCARD || is_variable(pattern)) return 0;
  return variant_of(pattern) ? variant_of(pattern)->index + 1 : pattern->name;
}

static bool is_ruled_out(const Match *m, const Subject *subject, uint32_t form) {
  return subject->form ? subject->form != form
                       : map_get(&m->ruled_out, key_pair(subject->id, form));
}

static void bind_variable(const Node *pattern, Value value) {
  pattern->binder->term = value.term;
  pattern->binder->type = value.type;
}

// Binds the fields, and assumes that the value is made of them. They are named as in `pattern`, if
// there is one.
static Value *open_value(Checker *c, Value value, Variant *variant, const Node *pattern) {
  uint32_t count = variant->members.len;
  Value *fields = arena_array(c->arena, Value, count + 1);
  Expr **terms = arena_array(c->arena, Expr *, count + 1);
  Substitution s = {.checker = c};
  for (uint32_t i = 0; i < value.type->shape->count; i++)
    substitution_type(&s, variant->owner->variables.at[i], value.type->args[i]);
  const Type *rest = data_constructor_type(c, variant);
  for (uint32_t i = 0; i < count; i++, rest = rest->args[1]) {
    Symbol name = pattern && is_variable(pattern->args[i + 1]) ? pattern->args[i + 1]->name
                                                               : variant->members.at[i].name;
    if (!name) name = checker_symbol(c, arena_format(c->arena, "field%u", i + 1));
    fields[i] = checker_bind(c, name, (Value){NULL, substitute_in_type(&s, rest->args[0])});
    substitution_term(&s, rest->parameter, terms[i] = fields[i].term);
  }
  substitution_free(&s);
  checker_assume(c, data_built(c, variant, value.type->shape, value.term, terms));
  return fields;
}

static Subject *subjects_for(Match *m, const Value *values, uint32_t count) {
  Subject *subjects = arena_array(m->checker->arena, Subject, count + 1);
  for (uint32_t i = 0; i < count; i++) subjects[i] = (Subject){values[i], .id = ++m->subject_count};
  return subjects;
}

static void open_subject(Match *m, Subject *subject, Variant *variant, const Node *pattern) {
  subject->form = variant->index + 1;
  subject->fields = subjects_for(m, open_value(m->checker, subject->value, variant, pattern),
                                 variant->members.len);
}

static Expr *equals_literal(Checker *c, const Node *pattern, Expr *term) {
  Expr *literal = reflect_literal(c, pattern);
  if (pattern->kind == NODE_INTEGER) return formula_binary(c, EXPR_EQ, term, literal);
  return literal->kind == EXPR_TRUE ? term : formula_not(c, term);
}

static const Pending *push(Checker *c, const Node *pattern, Subject *subject, const Pending *next) {
  program_step(c->program);
  return arena_copy(c->arena, &(Pending){pattern, subject, next}, sizeof(Pending));
}

static void require_covered(Checker *c, Place place, const Variant *missing) {
  const char *about = missing ? arena_format(c->arena, "the missing case `%s` cannot happen",
                                             checker_text(c, missing->name))
                              : "no case is missing";
  checker_require(c, (Claim){formula_constant(c, false), NULL}, (Blame){place, about});
}

// Goes on through the guards of an equation whose patterns have matched.
static void proceed(Match *m, Path path) {
  Checker *c = m->checker;
  program_step(c->program);
  const Equation *equation = m->node->equations.at[path.equation];
  if (!path.inside && equation->where) cons_bindings(c, equation->where);
  path.inside = true;
  if (path.body == equation->bodies.len) {
    try_equation(m, (Path){.equation = path.equation + 1});
    return;
  }
  const Guarded *guarded = &equation->bodies.at[path.body];
  if (path.condition == guarded->conditions.len) {
    cons_against(c, guarded->body, m->expected, m->about);
    return;
  }
  Condition condition = guarded->conditions.at[path.condition++];
  Value value = anf(c, condition.subject);
  if (condition.pattern) {
    test(m, path, push(c, condition.pattern, subjects_for(m, &value, 1), NULL));
    return;
  }
  Env before = c->env;
  checker_assume(c, value.term);
  proceed(m, path);
  if (value.term->kind == EXPR_TRUE) return;
  c->env = before;
  checker_assume(c, formula_not(c, value.term));
  fall_through(m, path);
}

// Says what the narrowed subjects can still be, and then checks the body, or that there is no need
// of one. A subject with one constructor left is opened.
static void arrive(Match *m, Path path, const Variant *missing) {
  Checker *c = m->checker;
  program_step(c->program);
  if (!path.narrowed) {
    if (path.equation < m->node->equations.len)
      proceed(m, path);
    else
      require_covered(c, m->node->place, missing);
    return;
  }
  Subject *subject = path.narrowed->subject;
  path.narrowed = path.narrowed->next;
  Shape *shape = subject->value.type->shape;
  bool was_open = subject->form;
  Expr *possible = NULL;
  vec_each (item, &shape->head->variants) {
    if (was_open) break;
    Variant *variant = *item;
    if (is_ruled_out(m, subject, variant->index + 1)) continue;
    if (!missing) missing = variant;
    if (subject->ruled_out + 1 == shape->head->variants.len) {
      open_subject(m, subject, variant, NULL);
      break;
    }
    possible = formula_either(c, possible, data_opened(c, variant, shape, subject->value.term));
  }
  checker_assume(c, possible);
  arrive(m, path, missing);
  if (!was_open) subject->form = 0;
}

// After a test has failed: on to the next guard, or to the next equation.
static void fall_through(Match *m, Path path) {
  if (path.inside)
    arrive(m, (Path){path.equation, path.narrowed, true, path.body + 1, 0}, NULL);
  else
    try_equation(m, (Path){path.equation + 1, .narrowed = path.narrowed});
}

static void split(Match *m, Path path, const Pending *pending) {
  Checker *c = m->checker;
  Subject *subject = pending->subject;
  Variant *variant = variant_of(pending->pattern);
  Expr *condition = variant ? NULL : equals_literal(c, pending->pattern, subject->value.term);
  uint32_t form = subject->form = form_of(pending->pattern);
  Env outer = c->env;
  if (variant) open_subject(m, subject, variant, pending->pattern);
  checker_assume(c, condition);
  test(m, path, pending);
  c->env = outer;
  subject->form = 0;

  uint32_t forms = variant                               ? variant->owner->variants.len
                   : pending->pattern->kind == NODE_NAME ? 2
                                                         : 0;
  if (subject->ruled_out + 1 == forms) return;
  if (condition) checker_assume(c, formula_not(c, condition));
  if (variant && (!path.narrowed || path.narrowed->subject != subject))
    path.narrowed = push(c, NULL, subject, path.narrowed);
  map_put(c->arena, &m->ruled_out, key_pair(subject->id, form), true);
  subject->ruled_out++;
  fall_through(m, path);
  subject->ruled_out--;
  map_put(c->arena, &m->ruled_out, key_pair(subject->id, form), false);
}

// Goes through the patterns of one equation, which none of the path's knowledge contradicts.
static void test(Match *m, Path path, const Pending *pending) {
  Checker *c = m->checker;
  while (pending) {
    const Node *pattern = pending->pattern;
    Subject *subject = pending->subject;
    if (form_of(pattern) && !subject->form) {
      split(m, path, pending);
      return;
    }
    pending = pending->next;
    if (is_variable(pattern)) bind_variable(pattern, subject->value);
    if (pattern->kind == NODE_AS) pending = push(c, pattern->args[0], subject, pending);
    for (uint32_t i = pattern->count; pattern->kind == NODE_APPLY && i-- > 1;)
      pending = push(c, pattern->args[i], &subject->fields[i - 1], pending);
  }
  arrive(m, path, NULL);
}

static bool is_refuted(const Match *m, const Node *pattern, const Subject *subject) {
  program_step(m->checker->program);
  if (pattern->kind == NODE_AS) return is_refuted(m, pattern->args[0], subject);
  if (!form_of(pattern)) return false;
  if (is_ruled_out(m, subject, form_of(pattern))) return true;
  for (uint32_t i = 1; subject->form && i < pattern->count; i++)
    if (is_refuted(m, pattern->args[i], &subject->fields[i - 1])) return true;
  return false;
}

static void try_equation(Match *m, Path path) {
  const Pending *pending = NULL;
  for (; path.equation < m->node->equations.len; path.equation++) {
    const Nodes *patterns = &m->node->equations.at[path.equation]->patterns;
    bool refuted = false;
    for (uint32_t i = 0; i < patterns->len && !refuted; i++)
      refuted = is_refuted(m, patterns->at[i], &m->subjects[i]);
    if (refuted) continue;
    for (uint32_t i = patterns->len; i-- > 0;)
      pending = push(m->checker, patterns->at[i], &m->subjects[i], pending);
    break;
  }
  test(m, path, pending);
}

void cons_match(Checker *c, const Node *node, const Value *subjects, Type *expected,
                const char *about) {
  Env outer = c->env;
  Match m = {.checker = c, .node = node, .expected = expected, .about = about};
  m.subjects = subjects_for(&m, subjects, node->equations.at[0]->patterns.len);
  try_equation(&m, (Path){0});
  map_free(c->arena, &m.ruled_out);
  c->env = outer;
}

void cons_destructure(Checker *c, const Node *pattern, Value subject) {
  program_step(c->program);
  if (is_variable(pattern)) bind_variable(pattern, subject);
  if (pattern->kind == NODE_AS) cons_destructure(c, pattern->args[0], subject);
  if (!form_of(pattern)) return;
  Variant *variant = variant_of(pattern);
  if (!variant) {
    Claim equal = {equals_literal(c, pattern, subject.term), NULL};
    checker_require(c, equal, (Blame){pattern->place, "the value matches this pattern"});
    return;
  }
  Env outer = c->env;
  vec_each (other, &variant->owner->variants) {
    if (*other == variant) continue;
    open_value(c, subject, *other, NULL);
    require_covered(c, pattern->place, *other);
    c->env = outer;
  }
  const Value *fields = open_value(c, subject, variant, pattern);
  for (uint32_t i = 1; i < pattern->count; i++)
    cons_destructure(c, pattern->args[i], fields[i - 1]);
}
