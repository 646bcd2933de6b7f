// Names stay as the program spells them wherever they can, because messages show them.
#include "lang/vocabulary.h"

#include "lang/lexer.h"

#include <string.h>

static const char *spelling(Checker *c, const char *name) {
  if (!strcmp(name, ":")) return "Cons";
  if (!strcmp(name, "[]")) return "Nil";
  if (!strcmp(name, "()")) return "Unit";
  if (*name == '(') return arena_format(c->arena, "Tuple%zu", strlen(name) - 1);
  return is_operator_name(name) ? arena_format(c->arena, "(%s)", name) : name;
}

Symbol unused_name(Checker *c, const char *wanted) {
  const char *name = spelling(c, wanted);
  while (logic_meaning(c->logic, checker_symbol(c, name)))
    name = arena_format(c->arena, "%s'", name);
  return checker_symbol(c, name);
}

static Symbol sort_name(Checker *c, TypeName *type) {
  Sorts *sorts = &c->logic->sorts;
  for (const char *name = NULL; !type->sort_name;) {
    name = name ? arena_format(c->arena, "%s'", name) : spelling(c, checker_text(c, type->name));
    if (!is_capitalised(name)) name = arena_format(c->arena, "T%s", name);
    Symbol symbol = checker_symbol(c, name);
    // Names such as `Str` and `Set_Set` mean something to the logic.
    bool plain = sort_node(sorts, sort_named(sorts, symbol)).kind == SORT_CONSTRUCTOR &&
                 (!strchr(name, '_') || strchr(name, '\''));
    if (plain && map_add(c->arena, &c->sort_names, symbol)) type->sort_name = symbol;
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
  if (shape->kind == SHAPE_RIGID) return sort_make(sorts, SORT_NAME, shape->name, 0);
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

Symbol declare_constant(Checker *c, const char *wanted, Scheme scheme) {
  Sort body = sort_in(c, scheme.shape, &scheme);
  Symbol name = unused_name(c, wanted);
  logic_constant(c->logic, name, sort_function(&c->logic->sorts, scheme.variables.len, &body, 1),
                 NOWHERE);
  return name;
}

void separate_by_outline(Checker *c, Symbol constant) {
  Declaration *declaration = &c->logic->declarations.at[logic_meaning(c->logic, constant)];
  declaration->by_outline = c->program->uses_ple;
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

static void add_word(Checker *c, Symbol constant, Word word) {
  Wording *wording = &c->problem->wording;
  vec_push(c->arena, &wording->words, word);
  map_put(c->arena, &wording->word_of_constant, constant, wording->words.len);
}

void show_constant_as(Checker *c, Symbol constant, const char *text) {
  add_word(c, constant, (Word){WORD_NAME, .text = text});
}

// The selectors of its fields are filled in as they are declared.
static DatatypeWording *wording_of(Checker *c, TypeName *type) {
  if (type->wording) return type->wording;
  DatatypeWording *datatype = type->wording = arena_new(c->arena, DatatypeWording);
  datatype->constructor_count = type->variants.len;
  datatype->constructors = arena_array(c->arena, ConstructorWording, type->variants.len);
  for (uint32_t i = 0; i < type->variants.len; i++) {
    const Variant *variant = type->variants.at[i];
    uint32_t count = variant->members.len;
    FieldWording *fields = arena_array(c->arena, FieldWording, count + 1);
    datatype->constructors[i] = (ConstructorWording){checker_text(c, variant->name), fields, count};
  }
  Wording *wording = &c->problem->wording;
  vec_push(c->arena, &wording->datatypes, datatype);
  map_put(c->arena, &wording->datatype_of_sort, sort_name(c, type), wording->datatypes.len);
  return datatype;
}

Symbol declare_another(Checker *c, const Binder *binder) {
  const char *name = checker_text(c, binder->name);
  Symbol constant = declare_constant(c, name, binder->scheme);
  bool has_equation = binder->definition && (binder->definition->body || binder->primitive);
  if (has_equation && binder->scheme.variables.len) separate_by_outline(c, constant);
  if (binder->kind == BINDS_CONSTRUCTOR) {
    const DatatypeWording *datatype = wording_of(c, binder->variant->owner);
    add_word(c, constant, (Word){WORD_CONSTRUCTOR, name, datatype, binder->variant->index, 0});
  } else if (binder->scheme.variables.len && strcmp(name, "empty") != 0) {
    show_constant_as(c, constant, spelling(c, name)); // its instances all have one name
  }
  return constant;
}

Expr *constant_of(Checker *c, Binder *binder) {
  if (!binder->constant) binder->constant = declare_another(c, binder);
  return expr_leaf(c->arena, EXPR_NAME, NOWHERE, binder->constant);
}

// The scheme of a function from the datatype to `result`.
static Scheme observer(Checker *c, TypeName *type, Shape *result) {
  Shape *self = shape_apply(c->program, type, type->variables.at, type->variables.len);
  return (Scheme){type->variables, shape_arrow(c->program, self, result)};
}

Expr *selector_of(Checker *c, Variant *variant, uint32_t field, Expr *value) {
  Member *member = &variant->members.at[field];
  if (!member->constant) {
    Shape *rest = variant->binder->scheme.shape;
    for (uint32_t i = 0; i < field; i++, rest = shape_arg(rest, 1)) program_step(c->program);
    Scheme scheme = observer(c, variant->owner, shape_arg(rest, 0));
    DatatypeWording *datatype = wording_of(c, variant->owner);
    if (member->selector) {
      member->constant = constant_of(c, member->selector)->name;
    } else {
      const char *owner = checker_text(c, constant_of(c, variant->binder)->name);
      member->constant =
          declare_constant(c, arena_format(c->arena, "%s.%u", owner, field + 1), scheme);
      add_word(c, member->constant, (Word){WORD_FIELD, NULL, datatype, variant->index, field});
    }
    datatype->constructors[variant->index].fields[field] =
        (FieldWording){member->constant, sort_in(c, shape_arg(rest, 0), &scheme)};
  }
  return formula_apply(c, expr_leaf(c->arena, EXPR_NAME, NOWHERE, member->constant), &value, 1);
}

Expr *is_variant(Checker *c, const Variant *variant, Expr *value) {
  TypeName *type = variant->owner;
  if (type->variants.len == 1) return NULL;
  if (!type->tag) {
    Shape *integer = shape_apply(c->program, c->program->integer, NULL, 0);
    const char *name = arena_format(c->arena, "%s.tag", spelling(c, checker_text(c, type->name)));
    type->tag = declare_constant(c, name, observer(c, type, integer));
    DatatypeWording *datatype = wording_of(c, type);
    datatype->tag = type->tag;
    add_word(c, type->tag, (Word){WORD_TAG, .datatype = datatype});
  }
  Expr *tag = formula_apply(c, expr_leaf(c->arena, EXPR_NAME, NOWHERE, type->tag), &value, 1);
  return formula_binary(c, EXPR_EQ, tag, formula_number(c, variant->index));
}

void vocabulary_init(Checker *c) {
  static const char *const set_functions[][2] = {
      {"Set_empty", "empty"},   {"Set_sng", "singleton"},    {"Set_mem", "member"},
      {"Set_cup", "union"},     {"Set_cap", "intersection"}, {"Set_dif", "difference"},
      {"Set_sub", "isSubsetOf"}};
  c->problem->wording.is_program = true;
  for (size_t i = 0; i < sizeof set_functions / sizeof *set_functions; i++)
    show_constant_as(c, checker_symbol(c, set_functions[i][0]), set_functions[i][1]);
}
