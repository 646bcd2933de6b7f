// Records are notation. With `data P = P {x :: Int, y :: Int}`:
//
//   P {y = 2, x = 1}   is   P 1 2
//   P {y = b}          is   P _ b                                  as a pattern
//   p {y = 2}          is   let new = 2 in case p of P x _ -> P x new
#include "lang/resolve.h"

// The position of a field in a constructor, or -1.
static int64_t position_of(Program *program, const Variant *variant, Symbol field) {
  for (uint32_t i = 0; variant->is_record && i < variant->members.len; i++) {
    program_step(program);
    if (variant->members.at[i].name == field) return i;
  }
  return -1;
}

// The NODE_FIELDs of the record by position, with NULL for those that it leaves out.
static Node **arrange(Program *program, const Node *record, const Variant *variant) {
  Node **fields = arena_array(program->arena, Node *, variant->members.len + 1);
  for (uint32_t i = 1; i < record->count; i++) {
    Node *field = record->args[i];
    const char *name = program_text(program, field->name);
    int64_t position = position_of(program, variant, field->name);
    if (position < 0)
      guard_error(program->guard, field->place, "`%s` has no field `%s`",
                  program_text(program, variant->name), name);
    if (fields[position]) guard_error(program->guard, field->place, "`%s` is given twice", name);
    fields[position] = field;
  }
  return fields;
}

static Node *construction(Program *program, const Node *record, const Variant *variant,
                          bool is_pattern) {
  Node **fields = arrange(program, record, variant);
  for (uint32_t i = 0; i < variant->members.len; i++) {
    if (!fields[i] && !is_pattern)
      guard_error(program->guard, record->place, "field %u of `%s` is missing", i + 1,
                  program_text(program, variant->name));
    fields[i] =
        fields[i] ? fields[i]->args[0] : node_new(program, NODE_WILDCARD, record->place, NULL, 0);
  }
  return node_apply(program, record->args[0], fields, variant->members.len);
}

// A name that no program can spell.
static Symbol hidden_name(Program *program, const char *age, Symbol field) {
  const char *name = arena_format(program->arena, "(%s %s)", age, program_text(program, field));
  return symbol_of(program->symbols, name);
}

static Equation *rebuilding(Program *program, const Node *record, const Variant *variant) {
  Place place = record->place;
  uint32_t count = variant->members.len;
  Node **after = arrange(program, record, variant);
  Node **before = arena_array(program->arena, Node *, count);
  for (uint32_t i = 0; i < count; i++) {
    Symbol field = variant->members.at[i].name;
    Symbol old = hidden_name(program, "old", field);
    before[i] = node_name(program, place, old);
    after[i] = after[i] ? node_name(program, after[i]->place, hidden_name(program, "new", field))
                        : node_name(program, place, old);
  }
  Nodes patterns = {0};
  list_push(program, &patterns,
            node_apply(program, node_name(program, place, variant->name), before, count));
  Node *body = node_apply(program, node_name(program, place, variant->name), after, count);
  return equation_new(program, place, patterns, body);
}

static Node *update(Program *program, const Node *record, const Binder *selector) {
  Node *choice = node_new(program, NODE_CASE, record->place, record->args, 1);
  vec_each (variant, &selector->variant->owner->variants) {
    bool has_all = true;
    for (uint32_t i = 1; i < record->count; i++)
      has_all &= position_of(program, *variant, record->args[i]->name) >= 0;
    if (has_all) list_push(program, &choice->equations, rebuilding(program, record, *variant));
  }
  if (!choice->equations.len)
    guard_error(program->guard, record->place, "no constructor has all of these fields");
  Node *node = node_new(program, NODE_LET, record->place, &choice, 1);
  node->bindings = arena_new(program->arena, Bindings);
  for (uint32_t i = 1; i < record->count; i++) {
    const Node *field = record->args[i];
    Definition *d = arena_new(program->arena, Definition);
    *d = (Definition){hidden_name(program, "new", field->name), field->place,
                      .body = field->args[0]};
    list_push(program, &node->bindings->definitions, d);
  }
  return node;
}

void expand_record(Program *program, Node *node, bool is_pattern, const Binder *subject,
                   const Binder *selector) {
  if (subject && subject->kind == BINDS_CONSTRUCTOR) {
    *node = *construction(program, node, subject->variant, is_pattern);
    return;
  }
  if (is_pattern || node->count == 1)
    guard_error(program->guard, node->place, "expected a constructor before `{`");
  const Node *field = node->args[1];
  if (!selector)
    guard_error(program->guard, field->place, "`%s` is not a field",
                program_text(program, field->name));
  *node = *update(program, node, selector);
}
