// The declarations of a Horn file in today's dialect.
#include "formats/horn.h"
#include "formats/pragmas.h"
#include "formats/sexp.h"

#include <string.h>

// A call of a function with such a name would be read as the operator or the form.
static void note_if_reserved(const SexpReader *r, HornFile *file, NameAt function) {
  static const char *const forms[] = {"cast", "coerce", "lam", "let", "forall", "exists"};
  const char *text = logic_text(&r->problem->logic, function.name);
  bool is_reserved = sexp_is_operator(r, text);
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) is_reserved |= !strcmp(text, forms[i]);
  is_reserved |= r->has_literal_form && !strcmp(text, "lit");
  if (is_reserved && !file->reserved.name) file->reserved = function;
}

static void note_if_called(const SexpReader *r, HornFile *file, NameAt name) {
  if (map_get(&r->heads, name.name)) note_if_reserved(r, file, name);
}

static void note_reserved_parts(const SexpReader *r, HornFile *file, const Constructor *constructor,
                                Place place) {
  if (constructor->field_count) note_if_reserved(r, file, (NameAt){constructor->name, place});
  for (uint32_t f = 0; f < constructor->field_count; f++)
    note_if_called(r, file, (NameAt){constructor->fields[f].name, place});
}

static void note_reserved_functions(const SexpReader *r, HornFile *file) {
  const Sorts *sorts = &r->problem->logic.sorts;
  const Declarations *d = &file->declarations;
  vec_each (constant, &d->constants)
    if (sort_arity(sorts, constant->sort))
      note_if_reserved(r, file, (NameAt){constant->name, constant->place});
  vec_each (macro, &d->macros)
    if (macro->parameter_count)
      note_if_reserved(r, file, (NameAt){macro->name, macro->body->place});
  vec_each (data, &d->datatypes)
    for (uint32_t c = 0; c < data->constructor_count; c++)
      note_reserved_parts(r, file, &data->constructors[c], data->place);
  vec_each (local, &r->locals) note_if_called(r, file, *local);
}

// constraint = ("and" constraint*) | (("forall" | "exists") (field predicate) constraint)
//            | ("tag" predicate string) | predicate
static void constraint(SexpReader *r, HornFile *file, const Sexp *sexp) {
  Arena *arena = r->problem->arena;
  guard_check(arena->guard);
  if (sexp_starts(r, sexp, "and")) {
    for (uint32_t i = 1; i < sexp->count; i++) constraint(r, file, &sexp->items[i]);
  } else if (sexp_starts(r, sexp, "forall") || sexp_starts(r, sexp, "exists")) {
    const Sexp *items = sexp_items(r, sexp, 3, "(forall ((NAME SORT) PREDICATE) CONSTRAINT)");
    const Sexp *bind = sexp_items(r, &items[1], 2, "((NAME SORT) PREDICATE)");
    HornStep step = {HORN_FORALL, .binder = sexp_field(r, &bind[0])};
    if (sort_arity(&r->problem->logic.sorts, step.binder.sort))
      note_if_reserved(r, file, (NameAt){step.binder.name, bind->place});
    step.predicate = sexp_expression(r, &bind[1]);
    horn_enter(arena, file, step, sexp_is(r, items, "exists"));
    constraint(r, file, &items[2]);
    vec_push(arena, &file->steps, (HornStep){.kind = HORN_END});
  } else if (sexp_starts(r, sexp, "tag")) {
    const Sexp *items = sexp_items(r, sexp, 3, "(tag PREDICATE \"TEXT\")");
    if (items[2].kind != SEXP_STRING) sexp_expected(r, &items[2], "a string");
    vec_push(
        arena, &file->steps,
        (HornStep){HORN_HEAD, .predicate = sexp_expression(r, &items[1]), .tag = items[2].text});
  } else {
    sexp_list(r, sexp, "a constraint in parentheses");
    vec_push(arena, &file->steps, (HornStep){HORN_HEAD, .predicate = sexp_expression(r, sexp)});
  }
}

// datatype = ("datatype" (name number) ((name (field*))*))
static Datatype datatype(const SexpReader *r, const Sexp *sexp) {
  const Sexp *items = sexp_items(r, sexp, 3, "(datatype (NAME N) (CONSTRUCTOR ...))");
  const Sexp *head = sexp_items(r, &items[1], 2, "(NAME N)");
  const Sexp *listed = sexp_list(r, &items[2], "a list of constructors");
  Datatype data = {sexp_name(r, head, "a name"), head->place, .constructor_count = items[2].count};
  data.arity = sexp_index(r, &head[1], "the number of its parameters");
  data.constructors = arena_array(r->problem->arena, Constructor, data.constructor_count);
  for (uint32_t i = 0; i < data.constructor_count; i++) {
    const Sexp *parts = sexp_items(r, &listed[i], 2, "(CONSTRUCTOR (FIELD ...))");
    Symbol name = sexp_new_name(r, parts, "a constructor");
    data.constructors[i] = (Constructor){name, sexp_fields(r, &parts[1], 0), parts[1].count};
  }
  return data;
}

// qualifier = ("qualif" name (field*) expression)
static Qualifier qualifier(SexpReader *r, const Sexp *sexp) {
  const Sexp *items = sexp_items(r, sexp, 4, "(qualif NAME ((NAME SORT) ...) BODY)");
  NameAt name = {sexp_name(r, &items[1], "a name"), items[1].place};
  const Field *parameters = sexp_fields(r, &items[2], 0);
  return horn_qualifier(r->problem->arena, name, parameters, items[2].count,
                        sexp_expression(r, &items[3]));
}

// kvar = ("var" kvar_name (sort*))
static HornKvar kvar(const SexpReader *r, const Sexp *sexp) {
  const Sexp *items = sexp_items(r, sexp, 3, "(var $NAME (SORT ...))");
  NameAt name = sexp_kvar_name(r, &items[1]);
  return (HornKvar){name, sexp_sorts(r, &items[2]), items[2].count};
}

// constant = (("constant" | "distinct") name sort)
static Constant constant(const SexpReader *r, const Sexp *sexp) {
  const Sexp *items = sexp_items(r, sexp, 3, "a name and a sort");
  Symbol name = sexp_new_name(r, &items[1], "a name");
  return (Constant){name, items[1].place, sexp_sort(r, &items[2]), sexp_is(r, items, "distinct")};
}

// measure_equation = ("match" name (name name*) expression)
static StatedEquation measure_equation(SexpReader *r, const Sexp *sexp) {
  const Sexp *items = sexp_items(r, sexp, 4, "(match MEASURE (CONSTRUCTOR NAME ...) BODY)");
  StatedEquation matched = {EQUATION_MEASURE,
                            .name = sexp_name(r, &items[1], "the name of a measure")};
  const Sexp *pattern = &items[2];
  matched.constructor = sexp_name(r, pattern->count ? pattern->items : pattern, "a constructor");
  Field *parameters = arena_array(r->problem->arena, Field, pattern->count);
  for (uint32_t i = 1; i < pattern->count; i++)
    parameters[matched.parameter_count++].name = sexp_name(r, &pattern->items[i], "a name");
  matched.parameters = parameters;
  matched.body = sexp_expression(r, &items[3]);
  return matched;
}

// definition = ("define" name (field*) sort expression)
static StatedEquation definition(SexpReader *r, const Sexp *sexp) {
  Macro written = sexp_macro(r, sexp);
  return (StatedEquation){EQUATION_DEFINITION,
                          .name = written.name,
                          .parameters = written.parameters,
                          .parameter_count = written.parameter_count,
                          .result = written.result,
                          .body = written.body};
}

static const Sexp *only_operand(const SexpReader *r, const Sexp *sexp) {
  return &sexp_items(r, sexp, 2, "a keyword and one operand")[1];
}

static void declaration(SexpReader *r, HornFile *file, const Sexp *sexp) {
  Arena *arena = r->problem->arena;
  Declarations *d = &file->declarations;
  if (sexp_starts(r, sexp, "constraint")) {
    file->has_constraint = true;
    constraint(r, file, only_operand(r, sexp));
  } else if (sexp_starts(r, sexp, "var")) {
    vec_push(arena, &file->kvars, kvar(r, sexp));
  } else if (sexp_starts(r, sexp, "qualif")) {
    vec_push(arena, &d->qualifiers, qualifier(r, sexp));
  } else if (sexp_starts(r, sexp, "constant") || sexp_starts(r, sexp, "distinct")) {
    vec_push(arena, &d->constants, constant(r, sexp));
  } else if (sexp_starts(r, sexp, "datatype")) {
    vec_push(arena, &d->datatypes, datatype(r, sexp));
  } else if (sexp_starts(r, sexp, "define_fun")) {
    vec_push(arena, &d->macros, sexp_macro(r, sexp));
  } else if (sexp_starts(r, sexp, "cut")) {
    vec_push(arena, &d->cuts, sexp_kvar_name(r, only_operand(r, sexp)));
  } else if (sexp_starts(r, sexp, "numeric")) {
    vec_push(arena, &d->sort_names,
             (Field){sexp_name(r, only_operand(r, sexp), "a sort"), SORT_NUM});
  } else if (sexp_starts(r, sexp, "fixpoint")) {
    const Sexp *option = only_operand(r, sexp);
    if (option->kind != SEXP_STRING) sexp_expected(r, option, "a string");
    vec_push(arena, &d->options, (NameAt){option->text, option->place});
  } else if (sexp_starts(r, sexp, "define")) {
    vec_push(arena, &d->equations, definition(r, sexp));
  } else if (sexp_starts(r, sexp, "match")) {
    vec_push(arena, &d->equations, measure_equation(r, sexp));
  } else {
    sexp_expected(r, sexp->count ? sexp->items : sexp,
                  "a declaration such as `var`, `qualif` or `constraint`");
  }
}

// An option may bear on how a literal is read. Applying it again later does no harm.
static void apply_options_early(const SexpReader *r, const Sexp *all) {
  for (uint32_t i = 0; i < all->count; i++) {
    const Sexp *sexp = &all->items[i];
    if (!sexp_starts(r, sexp, "fixpoint") || sexp->count != 2) continue;
    const Sexp *option = &sexp->items[1];
    if (option->kind == SEXP_STRING) pragma_apply(r->problem, sexp_text(r, option), option->place);
  }
}

void horn_parse(Problem *problem, HornFile *file) {
  SexpReader r = {.problem = problem};
  Sexp all = sexp_read(problem, false);
  apply_options_early(&r, &all);
  for (uint32_t i = 0; i < all.count; i++) declaration(&r, file, &all.items[i]);
  note_reserved_functions(&r, file);
}
