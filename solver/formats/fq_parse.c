// The declarations of a .fq file.
#include "formats/fq.h"
#include "formats/infix.h"
#include "formats/pragmas.h"

#include <stdlib.h>
#include <string.h>

// One number of the latest environment list.
typedef struct {
  uint32_t number;
  uint32_t end;  // where the text after its `;` starts, from the start of the list
  uint32_t node; // of the list up to here
} Entry;

typedef struct {
  Infix infix;
  FqFile *file;
  Map bind_of_number, constraint_of_id, child_of; // indices are stored plus one
  VEC(Entry) list;
  const char *list_text;
  uint32_t listed;     // the entries of `expand`
  uint32_t local_bind; // of the latest `defineLocal`
} Parser;

static size_t common_prefix(const char *a, const char *b, size_t limit) {
  enum { STRIDE = 256 };
  size_t same = 0;
  while (same + STRIDE <= limit && !memcmp(a + same, b + same, STRIDE)) same += STRIDE;
  while (same < limit && a[same] == b[same]) same++;
  return same;
}

// Most of a large file is lists that start like the one before. That part is compared, not parsed.
static void skip_repeated_prefix(Parser *p) {
  Scanner *s = &p->infix.s;
  const char *start = s->at;
  size_t left = s->problem->source->length - scan_place(s);
  size_t length = p->list.len ? vec_last(&p->list).end : 0;
  size_t same = length ? common_prefix(p->list_text, start, length < left ? length : left) : 0;
  p->list.len -= p->list.len > 0; // the last number has no `;`
  while (p->list.len && vec_last(&p->list).end > same) p->list.len--;
  p->list_text = start;
  if (p->list.len) s->at += vec_last(&p->list).end;
  scan_space(s);
}

static uint32_t child(Parser *p, uint32_t parent, uint32_t number, Place place) {
  Arena *arena = p->infix.s.arena;
  uint32_t node = map_get(&p->child_of, key_pair(parent, number));
  if (node) return node;
  vec_push(arena, &p->file->nodes, (FqNode){parent, number, place});
  map_put(arena, &p->child_of, key_pair(parent, number), p->file->nodes.len - 1);
  return p->file->nodes.len - 1;
}

static uint32_t node_of_unsorted_list(Parser *p, Place place) {
  Arena *arena = p->infix.s.arena;
  Ids numbers = {0};
  vec_each (entry, &p->list) vec_push(arena, &numbers, entry->number);
  ids_sort_unique(&numbers);
  uint32_t node = 0;
  vec_each (number, &numbers) node = child(p, node, *number, place);
  vec_free(arena, &numbers);
  p->list.len = 0;
  return node;
}

// environment = "env" "[" (number (";" number)*)? "]"
static uint32_t environment(Parser *p) {
  Scanner *s = &p->infix.s;
  expect_word(s, "env");
  Place place = scan_place(s);
  expect(s, "[");
  if (accept(s, "]")) return 0;
  skip_repeated_prefix(p);
  bool ascending = true;
  for (bool more = true; more;) {
    Entry last = p->list.len ? vec_last(&p->list) : (Entry){0};
    Place at = scan_place(s);
    Entry entry = {.number = scan_index(s, "the number of a bind")};
    entry.end = (uint32_t)(s->at + 1 - p->list_text);
    ascending &= !p->list.len || last.number < entry.number;
    if (ascending) entry.node = child(p, last.node, entry.number, at);
    vec_push(s->arena, &p->list, entry);
    more = accept(s, ";");
  }
  expect(s, "]");
  return ascending ? vec_last(&p->list).node : node_of_unsorted_list(p, place);
}

// refinement = "{" field "|" (list | expression) "}"
static Refinement refinement(Parser *p) {
  Scanner *s = &p->infix.s;
  expect(s, "{");
  Field value = infix_field(&p->infix);
  expect(s, "|");
  p->infix.brackets++;
  Expr *fact = *s->at == '[' ? infix_conjunction(&p->infix) : infix_expression(&p->infix);
  p->infix.brackets--;
  expect(s, "}");
  return (Refinement){value.name, value.sort, fact};
}

// Consumes "[" (item (";" item)*)? "]".
static void list(Parser *p, void (*item)(Parser *)) {
  Scanner *s = &p->infix.s;
  expect(s, "[");
  if (*s->at != ']') do
      item(p);
    while (accept(s, ";"));
  expect(s, "]");
}

static void tag_item(Parser *p) {
  scan_index(&p->infix.s, "a number");
}

// constraint = ":" environment "lhs" refinement "rhs" refinement "id" number "tag" "[" ... "]"
static void constraint(Parser *p) {
  Scanner *s = &p->infix.s;
  expect(s, ":");
  FqConstraint c = {.node = environment(p)};
  expect_word(s, "lhs");
  c.lhs = refinement(p);
  c.label.place = scan_place(s);
  expect_word(s, "rhs");
  c.rhs = refinement(p);
  expect_word(s, "id");
  Place place = scan_place(s);
  uint32_t id = scan_index(s, "the id of the constraint");
  if (map_get(&p->constraint_of_id, id))
    guard_error(s->problem->guard, place, "duplicate id: there is a constraint %u already", id);
  c.label.id = id;
  expect_word(s, "tag");
  list(p, tag_item);
  vec_push(s->arena, &p->file->constraints, c);
  map_put(s->arena, &p->constraint_of_id, id, p->file->constraints.len);
}

// well_formed = ":" environment "reft" refinement
static void well_formed(Parser *p) {
  expect(&p->infix.s, ":");
  FqWellFormed wf = {.node = environment(p)};
  expect_word(&p->infix.s, "reft");
  wf.refinement = refinement(p);
  vec_push(p->infix.s.arena, &p->file->wfs, wf);
}

// bind = number name ":" refinement
// ebind = number name ":" "{" sort "}"
static void bind(Parser *p, bool existential) {
  Scanner *s = &p->infix.s;
  Place place = scan_place(s);
  uint32_t number = scan_index(s, "the number of the bind");
  if (map_get(&p->bind_of_number, number))
    guard_error(s->problem->guard, place, "duplicate id: there is a bind %u already", number);
  FqBind b = {.name = scan_new_name(s, "a name")};
  expect(s, ":");
  if (existential) {
    // What holds for every value holds for some.
    s->problem->pragmas.missing_feature = "existential binders (ebind)";
    expect(s, "{");
    b.refinement =
        (Refinement){b.name, infix_sort(&p->infix), expr_leaf(s->arena, EXPR_TRUE, place, 0)};
    expect(s, "}");
  } else {
    b.refinement = refinement(p);
  }
  vec_push(s->arena, &p->file->binds, b);
  map_put(s->arena, &p->bind_of_number, number, p->file->binds.len);
}

// pattern = name | "(" name "." "$" number ")" | "(" "$" number "." name ")"
static void pattern(Scanner *s, QualifierParameter *parameter) {
  bool open = accept(s, "(");
  parameter->pattern = !open ? PATTERN_EXACT : *s->at == '$' ? PATTERN_SUFFIX : PATTERN_PREFIX;
  if (parameter->pattern != PATTERN_SUFFIX) parameter->pattern_text = scan_name(s, "a name");
  if (!open) return;
  if (parameter->pattern == PATTERN_PREFIX) expect(s, ".");
  expect(s, "$");
  parameter->pattern_hole = scan_index(s, "a number");
  if (parameter->pattern == PATTERN_SUFFIX) {
    expect(s, ".");
    parameter->pattern_text = scan_name(s, "a name");
  }
  expect(s, ")");
}

// qualifier = name "(" parameter ("," parameter)* ")" ":" expression
// parameter = name ("as" pattern)? ":" sort
static void qualifier(Parser *p) {
  Scanner *s = &p->infix.s;
  Qualifier q = {.place = scan_place(s)};
  q.name = scan_name(s, "the name of the qualifier");
  VEC(QualifierParameter) parameters = {0};
  expect(s, "(");
  p->infix.brackets++;
  do {
    QualifierParameter parameter = {.name = scan_name(s, "a parameter")};
    if (accept_word(s, "as")) pattern(s, &parameter);
    expect(s, ":");
    parameter.sort = infix_sort(&p->infix);
    vec_push(s->arena, &parameters, parameter);
  } while (accept(s, ","));
  p->infix.brackets--;
  expect(s, ")");
  expect(s, ":");
  q.parameters = parameters.at;
  q.parameter_count = parameters.len;
  q.body = infix_expression(&p->infix);
  vec_push(s->arena, &p->file->declarations.qualifiers, q);
}

// expansion = number ":" ("True" | "False")
static void expansion(Parser *p) {
  Scanner *s = &p->infix.s;
  uint32_t id = scan_index(s, "a number");
  expect(s, ":");
  if (accept_word(s, "True"))
    map_add(s->arena, &p->file->expanded, id);
  else if (!accept_word(s, "False"))
    expected(s, "`True` or `False`");
  p->listed++;
}

// rewrite_use = number ":" number
static void rewrite_use(Parser *p) {
  Scanner *s = &p->infix.s;
  FqRewrite use = {.constraint = scan_index(s, "a number")};
  expect(s, ":");
  use.rule = scan_hash(s, "the id of a rule");
  vec_push(s->arena, &p->file->rewrites, use);
}

// local_rewrite = name ":=" expression
static void local_rewrite(Parser *p) {
  Scanner *s = &p->infix.s;
  Place place = scan_place(s);
  Expr *name = expr_leaf(s->arena, EXPR_NAME, place, scan_name(s, "a name"));
  expect(s, ":=");
  Expr *equation = expr_binary(s->arena, EXPR_EQ, place, name, infix_expression(&p->infix));
  vec_push(s->arena, &p->file->locals, (FqLocal){p->local_bind, equation});
}

// autorewrite = number refinement* "=" "{" expression "=" expression "}"
static void autorewrite(Parser *p) {
  Scanner *s = &p->infix.s;
  Declarations *d = &p->file->declarations;
  FqRule rule = {scan_hash(s, "the id of the rule"), d->equations.len};
  VEC(Field) parameters = {0};
  Exprs conditions = {0};
  while (*s->at == '{') {
    Refinement parameter = refinement(p);
    vec_push(s->arena, &parameters, (Field){parameter.value, parameter.sort});
    vec_push(s->arena, &conditions, parameter.fact);
  }
  expect(s, "=");
  expect(s, "{");
  p->infix.brackets++;
  Expr *stated = infix_expression(&p->infix);
  p->infix.brackets--;
  expect(s, "}");
  if (stated->kind != EXPR_EQ && stated->kind != EXPR_IFF) return;
  StatedEquation equation = {EQUATION_REWRITE, .parameters = parameters.at,
                             .parameter_count = parameters.len, .left = stated->args[0],
                             .body = stated->args[1]};
  equation.precondition = expr_from_stack(s->arena, EXPR_AND, stated->place, &conditions, 0);
  vec_push(s->arena, &d->equations, equation);
  vec_push(s->arena, &p->file->rules, rule);
}

// These mean nothing without PLE, or nothing at all.
static bool minor_declaration(Parser *p) {
  Scanner *s = &p->infix.s;
  if (accept_word(s, "expand")) {
    list(p, expansion);
  } else if (accept_word(s, "rewrite")) {
    list(p, rewrite_use);
  } else if (accept_word(s, "autorewrite")) {
    autorewrite(p);
  } else if (accept_word(s, "defineLocal")) {
    p->local_bind = scan_index(s, "the number of a bind");
    list(p, local_rewrite);
  } else if (accept_word(s, "pack")) {
    expect(s, "$");
    scan_name(s, "a kvar");
    expect(s, ":");
    scan_index(s, "a number");
  } else if (accept_word(s, "sort")) {
    expect(s, ":");
    infix_sort(&p->infix);
  } else {
    return false;
  }
  return true;
}

static void declaration(Parser *p) {
  Scanner *s = &p->infix.s;
  guard_check(s->problem->guard);
  if (accept_word(s, "bind"))
    bind(p, false);
  else if (accept_word(s, "ebind"))
    bind(p, true);
  else if (accept_word(s, "constraint"))
    constraint(p);
  else if (accept_word(s, "wf"))
    well_formed(p);
  else if (accept_word(s, "qualif"))
    qualifier(p);
  else if (!infix_shared_declaration(&p->infix, &p->file->declarations) && !minor_declaration(p))
    expected(s, "a declaration such as `bind`, `constraint:` or `wf:`");
}

// `// META constraint id N : place`, and `// Config {...}` in a file without `fixpoint` lines.
static void read_note(Parser *p, Place place, bool first) {
  Scanner *s = &p->infix.s;
  const char *text = s->text + place;
  const char *end = strchrnul(text, '\n');
  if (text[3] == 'C') {
    if (first && !p->file->declarations.options.len) pragma_apply_config(s->problem, place);
    return;
  }
  char *after;
  uint32_t number =
      map_get(&p->constraint_of_id, strtoull(text + strcspn(text, "0123456789\n"), &after, 10));
  after += strspn(after, " :");
  while (end > after && end[-1] == ' ') end--;
  if (number && after < end && strncmp(after, "()", 2) != 0)
    p->file->constraints.at[number - 1].label.where =
        arena_string(s->arena, after, (size_t)(end - after));
}

void fq_parse(Problem *problem, FqFile *file) {
  Parser p = {.infix = {.s = scanner_start(problem, COMMENTS_INFIX)}, .file = file};
  Scanner *s = &p.infix.s;
  vec_extend(s->arena, &file->nodes, 1);
  p.infix.is_saved = s->notes.len && s->text[s->notes.at[0] + 3] == 'C';
  while (*s->at) declaration(&p);
  file->saved = s->notes.len && s->text[s->notes.at[0] + 3] == 'C';
  // `liquid --save` lists the constraints near the top, which shows when a file is cut off.
  if (file->saved && p.listed > file->constraints.len)
    expected(s, arena_format(s->arena, "the %u constraints that `expand` lists", p.listed));
  vec_each (note, &s->notes) read_note(&p, *note, note == s->notes.at);
  for (uint32_t i = 1; i < file->nodes.len; i++) {
    FqNode *node = &file->nodes.at[i];
    uint32_t number = map_get(&p.bind_of_number, node->bind);
    if (!number) guard_error(problem->guard, node->place, "there is no bind %u", node->bind);
    node->bind = number - 1;
  }
  uint32_t kept = 0;
  vec_each (local, &file->locals) {
    uint32_t number = map_get(&p.bind_of_number, local->bind);
    if (number) file->locals.at[kept++] = (FqLocal){number - 1, local->equation};
  }
  file->locals.len = kept;
  map_free(s->arena, &p.child_of);
}
