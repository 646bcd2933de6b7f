// Unification and substitution on shapes.
#include "lang/shape.h"

enum { LONGEST_TEXT = 200 };

Shape *shape_variable(Program *program, ShapeKind kind, Symbol name, uint32_t level) {
  program_step(program);
  Shape *shape = arena_new(program->arena, Shape);
  *shape = (Shape){kind, ++program->shape_count, level, .name = name};
  return shape;
}

Shape *shape_apply(Program *program, TypeName *head, Shape *const *args, uint32_t count) {
  Shape *shape = shape_variable(program, SHAPE_APPLY, 0, 0);
  shape->head = head;
  shape->count = count;
  if (count) shape->args = arena_copy(program->arena, args, count * sizeof *args);
  return shape;
}

Shape *shape_arrow(Program *program, Shape *domain, Shape *range) {
  return shape_apply(program, program->arrow, (Shape *[]){domain, range}, 2);
}

Shape *shape_find(Shape *shape) {
  Shape *root = shape;
  while (root->link) root = root->link;
  while (shape != root) {
    Shape *next = shape->link;
    shape->link = root;
    shape = next;
  }
  return root;
}

// Prepares `shape` to be the solution of `unknown`.
static Unification admit(Program *program, const Shape *unknown, Shape *shape) {
  program_step(program);
  shape = shape_find(shape);
  if (shape == unknown) return UNIFY_INFINITE;
  if (shape->level > unknown->level) {
    if (shape->kind == SHAPE_RIGID) return UNIFY_ESCAPES;
    shape->level = unknown->level;
  }
  Unification result = UNIFIED;
  for (uint32_t i = 0; i < shape->count && !result; i++)
    result = admit(program, unknown, shape->args[i]);
  return result;
}

Unification shape_unify(Program *program, Shape *a, Shape *b) {
  program_step(program);
  a = shape_find(a);
  b = shape_find(b);
  if (a == b) return UNIFIED;
  if (a->kind != SHAPE_UNKNOWN && b->kind == SHAPE_UNKNOWN) return shape_unify(program, b, a);
  Unification result = UNIFIED;
  if (a->kind == SHAPE_UNKNOWN) {
    result = admit(program, a, b);
    if (!result) a->link = b;
    return result;
  }
  if (!a->head || a->head != b->head) return UNIFY_DIFFERENT;
  for (uint32_t i = 0; i < a->count && !result; i++)
    result = shape_unify(program, a->args[i], b->args[i]);
  return result;
}

void shape_generalise(Program *program, Shape *shape, uint32_t level, Shapes *variables) {
  program_step(program);
  shape = shape_find(shape);
  for (uint32_t i = 0; i < shape->count; i++)
    shape_generalise(program, shape->args[i], level, variables);
  if (shape->kind != SHAPE_UNKNOWN || shape->level <= level) return;
  shape->kind = SHAPE_RIGID;
  shape->generalised = true;
  shape->name =
      symbol_of(program->symbols, arena_format(program->arena, "t%u", variables->len + 1));
  list_push(program, variables, shape);
}

static Shape *copy_with_images(Program *program, Shape *shape) {
  program_step(program);
  shape = shape_find(shape);
  if (shape->image) return shape->image;
  if (!shape->count) return shape;
  Shape *copy = shape_apply(program, shape->head, shape->args, shape->count);
  for (uint32_t i = 0; i < shape->count; i++)
    copy->args[i] = copy_with_images(program, shape->args[i]);
  return copy;
}

Shape *shape_substitute(Program *program, Shape *shape, const Shapes *variables,
                        Shape *const *images) {
  if (!variables->len) return shape;
  for (uint32_t i = 0; i < variables->len; i++) variables->at[i]->image = images[i];
  shape = copy_with_images(program, shape);
  vec_each (variable, variables) (*variable)->image = NULL;
  return shape;
}

// A variable of the pattern has `open` for its image until it is first met. With no `open`, this
// is equality.
static bool match(Program *program, Shape *pattern, Shape *shape, const Shape *open) {
  program_step(program);
  pattern = shape_find(pattern);
  shape = shape_find(shape);
  if (open && pattern->image == open) {
    pattern->image = shape;
    return true;
  }
  if (open && pattern->image) return match(program, pattern->image, shape, NULL);
  if (pattern->kind != SHAPE_APPLY || pattern->head != shape->head) return pattern == shape;
  for (uint32_t i = 0; i < shape->count; i++)
    if (!match(program, pattern->args[i], shape->args[i], open)) return false;
  return true;
}

bool shape_matches(Program *program, const Shapes *variables, Shape *pattern, Shape *shape) {
  Shape *open = shape_variable(program, SHAPE_UNKNOWN, 0, 0);
  vec_each (variable, variables) (*variable)->image = open;
  bool matches = match(program, pattern, shape, open);
  vec_each (variable, variables) (*variable)->image = NULL;
  return matches;
}

typedef enum { ALONE, BEFORE_ARROW, AS_ARGUMENT } Setting;

static void write_shape(Program *program, Text *out, Shape *shape, Setting setting,
                        uint32_t depth) {
  shape = shape_find(shape);
  if (out->bytes.len + depth > LONGEST_TEXT) {
    text_add(out, "...");
    return;
  }
  if (shape->kind != SHAPE_APPLY) {
    text_add(out, shape->name ? program_text(program, shape->name) : "_");
    return;
  }
  const char *name = program_text(program, shape->head->name);
  bool is_arrow = shape->head == program->arrow, is_tuple = *name == '(';
  bool parentheses = is_tuple || (shape->count && setting > (is_arrow ? ALONE : BEFORE_ARROW));
  text_printf(out, "%s%s", parentheses ? "(" : "", is_tuple ? "" : name);
  for (uint32_t i = 0; i < shape->count; i++) {
    text_add(out, !is_arrow && !is_tuple ? " " : !i ? "" : is_arrow ? " -> " : ", ");
    Setting inner = is_tuple || (is_arrow && i) ? ALONE : is_arrow ? BEFORE_ARROW : AS_ARGUMENT;
    write_shape(program, out, shape->args[i], inner, depth + 1);
  }
  if (parentheses) text_add(out, ")");
}

const char *shape_text(Program *program, Shape *shape) {
  Text text = {.arena = program->arena};
  write_shape(program, &text, shape, ALONE, 0);
  return text_string(&text);
}
