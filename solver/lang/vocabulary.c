// Names stay as the program spells them wherever they can, because messages show them.
#include "lang/vocabulary.h"

#include <string.h>

// Words with a meaning of their own in the Horn format, SMT-LIB or liquid-fixpoint.
static const char RESERVED[] =
    " and or not if then else ite let in forall exists true false True False mod div abs min max "
    "int Int Integer real Real bool Bool num frac func Str String Char Array Set Map List BitVec "
    "Set_Set Map_t Bag_t Array_t lit lam app apply cast coerce as tag cut var qualif constant "
    "distinct data datatype constraint fixpoint define define_fun match rewrite expand bind ebind "
    "wf env lhs rhs reft id grd pack solution numeric SAT UNSAT xor select store is of with where "
    "case class import module type do rank Pred Obj to_real to_int func_t SMTSTRING ";

static bool is_reserved(Checker *c, const char *name) {
  return strstr(RESERVED, arena_format(c->arena, " %s ", name));
}

// An operator is spelled in words.
static const char *spelling(Checker *c, const char *name) {
  static const char signs[] = "!#$%&*+./<=>?@\\^|-~:";
  static const char *const words[] = {
      "Bang",  "Hash", "Dollar", "Percent", "And",  "Star",  "Plus", "Dot",   "Slash", "Less",
      "Equal", "More", "Query",  "At",      "Back", "Caret", "Bar",  "Minus", "Tilde", "Colon"};
  if (!strcmp(name, ":")) return "Cons";
  if (!strcmp(name, "[]")) return "Nil";
  if (!strcmp(name, "()")) return "Unit";
  if (*name == '(') return arena_format(c->arena, "Tuple%zu", strlen(name) - 1);
  bool is_operator =
      strchr(signs, *name) || (name[0] == '\xe2' && name[1] >= '\x86' && name[1] <= '\x8b');
  if (!is_operator) return name;
  Text text = {.arena = c->arena};
  text_add(&text, "op");
  for (; *name; name++) {
    const char *sign = strchr(signs, *name);
    if (sign)
      text_add(&text, words[sign - signs]);
    else
      text_printf(&text, "%02x", (unsigned char)*name);
  }
  return text_string(&text);
}

Symbol unused_name(Checker *c, const char *wanted) {
  const char *name = spelling(c, wanted);
  while (is_reserved(c, name) || logic_meaning(c->logic, checker_symbol(c, name)))
    name = arena_format(c->arena, "%s_", name);
  return checker_symbol(c, name);
}

static Symbol sort_name(Checker *c, TypeName *type) {
  for (const char *name = NULL; !type->sort_name;) {
    name = name ? arena_format(c->arena, "%s_", name) : spelling(c, checker_text(c, type->name));
    if (*name < 'A' || *name > 'Z') name = arena_format(c->arena, "T%s", name);
    Symbol symbol = checker_symbol(c, name);
    bool plain =
        sort_node(&c->logic->sorts, sort_named(&c->logic->sorts, symbol)).kind == SORT_CONSTRUCTOR;
    if (plain && !is_reserved(c, name) && map_add(c->arena, &c->sort_names, symbol))
      type->sort_name = symbol;
  }
  return type->sort_name;
}

Shape *shape_settle(Checker *c, Shape *shape) {
  shape = shape_find(shape);
  if (shape->kind == SHAPE_UNKNOWN)
    shape->link = shape_apply(c->program, c->program->integer, NULL, 0);
  return shape_find(shape);
}

// The variables of `scheme`, if there is one, become the variables of a polymorphic sort.
static Sort sort_in(Checker *c, Shape *shape, const Scheme *scheme) {
  Program *program = c->program;
  Sorts *sorts = &c->logic->sorts;
  program_step(program);
  shape = shape_settle(c, shape);
  for (uint32_t i = 0; scheme && shape->kind == SHAPE_RIGID && i < scheme->variables.len; i++)
    if (scheme->variables.at[i] == shape) return sort_make(sorts, SORT_VARIABLE, i, 0);
  if (shape->kind == SHAPE_RIGID) {
    const char *name = checker_text(c, shape->name);
    bool plain = *name >= 'a' && *name <= 'z' && !is_reserved(c, name);
    return sort_make(sorts, SORT_NAME,
                     plain ? shape->name : checker_symbol(c, arena_format(c->arena, "t_%s", name)),
                     0);
  }
  if (shape->head == program->integer) return SORT_INT;
  if (shape->head == program->boolean) return SORT_BOOL;
  if (shape->head == program->set)
    return sort_make(sorts, SORT_ARRAY, sort_in(c, shape->args[0], scheme), SORT_BOOL);
  if (shape->head == program->arrow) {
    Sort domain = sort_in(c, shape->args[0], scheme);
    return sort_make(sorts, SORT_FUNCTION, domain, sort_in(c, shape->args[1], scheme));
  }
  Sort sort = sort_make(sorts, SORT_CONSTRUCTOR, sort_name(c, shape->head), 0);
  for (uint32_t i = 0; i < shape->count; i++)
    sort = sort_make(sorts, SORT_APPLY, sort, sort_in(c, shape->args[i], scheme));
  return sort;
}

Sort sort_of_shape(Checker *c, Shape *shape) {
  return sort_in(c, shape, NULL);
}

static Symbol declare(Checker *c, const char *wanted, Scheme scheme) {
  Sort body = sort_in(c, scheme.shape, &scheme);
  Symbol name = unused_name(c, wanted);
  logic_constant(c->logic, name, sort_function(&c->logic->sorts, scheme.variables.len, &body, 1),
                 NOWHERE);
  return name;
}

Symbol declare_generic(Checker *c, const char *wanted, uint32_t arity) {
  Sort *parts = arena_array(c->arena, Sort, arity + 1);
  for (uint32_t i = 0; i <= arity; i++) parts[i] = sort_make(&c->logic->sorts, SORT_VARIABLE, i, 0);
  Symbol name = unused_name(c, wanted);
  logic_constant(c->logic, name, sort_function(&c->logic->sorts, arity + 1, parts, arity + 1),
                 NOWHERE);
  return name;
}

bool has_constant(const Checker *c, const Binder *binder) {
  if (!binder->top_level) return false;
  if (!binder->definition || definition_is_logical(binder->definition)) return true;
  return !binder->scheme.variables.len && !shape_is(binder->scheme.shape, c->program->arrow);
}

Expr *constant_of(Checker *c, Binder *binder) {
  if (!binder->constant)
    binder->constant = declare(c, checker_text(c, binder->name), binder->scheme);
  return expr_leaf(c->arena, EXPR_NAME, NOWHERE, binder->constant);
}

// The scheme of a function from the datatype to `result`.
static Scheme observer(Checker *c, TypeName *type, Shape *result) {
  Shape *self = shape_apply(c->program, type, type->variables.at, type->variables.len);
  return (Scheme){type->variables, shape_arrow(c->program, self, result)};
}

Expr *selector_of(Checker *c, Variant *variant, uint32_t field, Expr *value) {
  Member *member = &variant->members.at[field];
  if (member->selector) return formula_apply(c, constant_of(c, member->selector), &value, 1);
  if (!member->constant) {
    Shape *rest = variant->binder->scheme.shape;
    for (uint32_t i = 0; i < field; i++, rest = shape_arg(rest, 1)) program_step(c->program);
    const char *owner = checker_text(c, constant_of(c, variant->binder)->name);
    member->constant = declare(c, arena_format(c->arena, "%s.%u", owner, field + 1),
                               observer(c, variant->owner, shape_arg(rest, 0)));
  }
  return formula_apply(c, expr_leaf(c->arena, EXPR_NAME, NOWHERE, member->constant), &value, 1);
}

Expr *is_variant(Checker *c, const Variant *variant, Expr *value) {
  TypeName *type = variant->owner;
  if (type->variants.len == 1) return NULL;
  if (!type->tag) {
    Shape *integer = shape_apply(c->program, c->program->integer, NULL, 0);
    const char *name = arena_format(c->arena, "%s.tag", spelling(c, checker_text(c, type->name)));
    type->tag = declare(c, name, observer(c, type, integer));
  }
  Expr *tag = formula_apply(c, expr_leaf(c->arena, EXPR_NAME, NOWHERE, type->tag), &value, 1);
  return formula_binary(c, EXPR_EQ, tag, formula_number(c, variant->index));
}
