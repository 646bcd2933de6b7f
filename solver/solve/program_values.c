// Decodes values from the outside in. A model may be cyclic, so a value has a limited size.
#include "solve/program_values.h"

#include "logic/rewrite.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_OBSERVATIONS = 2000, MOST_CONSTRUCTORS = 12, MOST_TYPE_ARGUMENTS = 8 };

// A sort, with what its variables stand for.
typedef struct Closed Closed;
struct Closed {
  Sort sort;
  uint32_t variable_count;
  const Closed *variables;
};

typedef struct {
  const ProgramValues *values;
  const Problem *problem;
  Text out;
  uint32_t constructors;
} Decoder;

ProgramValues program_values(Worker *w, Term goal) {
  const Logic *logic = &w->solver->plan.problem->logic;
  ProgramValues values = {.worker = w};
  Map seen = {0};
  Ids calls = {0};
  term_collect(&w->terms, goal, OP_CALL, HAS_CALL, &w->arena, &seen, &calls);
  vec_each (fact, &w->query.facts)
    term_collect(&w->terms, *fact, OP_CALL, HAS_CALL, &w->arena, &seen, &calls);
  for (uint32_t i = 0; i < calls.len && values.observations.len < MOST_OBSERVATIONS; i++) {
    TermNode call = term_node(&w->terms, calls.at[i]);
    Function function = logic->functions.at[call.value];
    if (call.arity != 1 || function.kind != FUNCTION_DECLARED || call.flags & HAS_BOUND) continue;
    Term argument = call.args[0];
    Observation observation = {.function = logic->declarations.at[function.origin].name};
    observation.argument = smt_model_value(w->smt, argument);
    observation.result = smt_model_value(w->smt, calls.at[i]);
    vec_push(&w->arena, &values.observations, observation);
  }
  vec_free(&w->arena, &calls);
  map_free(&w->arena, &seen);
  return values;
}

static const char *observe(const Decoder *d, Symbol function, const char *argument) {
  vec_each (observation, &d->values->observations)
    if (observation->function == function && !strcmp(observation->argument, argument))
      return observation->result;
  return NULL;
}

// The constructor of the value, or NULL if the model does not say.
static const ConstructorWording *constructor_of(const Decoder *d, const DatatypeWording *datatype,
                                                const char *encoded) {
  if (!datatype || !datatype->constructor_count) return NULL;
  if (datatype->constructor_count == 1) return &datatype->constructors[0];
  const char *tag = observe(d, datatype->tag, encoded);
  if (!tag) return NULL;
  long index = strtol(tag, NULL, 10);
  return 0 <= index && index < datatype->constructor_count ? &datatype->constructors[index] : NULL;
}

static void decode(Decoder *d, const char *encoded, Closed type, bool enclose);

static void decode_fields(Decoder *d, const ConstructorWording *constructor, const char *encoded,
                          Closed datatype, bool enclose) {
  bool is_tuple = constructor_is_tuple(constructor);
  bool is_infix = constructor_is_infix(constructor);
  bool parenthesised = is_tuple || (enclose && constructor->field_count);
  if (parenthesised) text_add(&d->out, "(");
  if (!is_tuple && !is_infix) text_add(&d->out, constructor->name);
  for (uint32_t i = 0; i < constructor->field_count; i++) {
    if (!is_tuple && !is_infix) text_add(&d->out, " ");
    if (i && is_tuple) text_add(&d->out, ", ");
    if (i && is_infix) text_printf(&d->out, " %s ", constructor->name);
    const FieldWording *field = &constructor->fields[i];
    Closed type = {field->sort, datatype.variable_count, datatype.variables};
    bool is_tail = i && !strcmp(constructor->name, ":");
    decode(d, observe(d, field->selector, encoded), type, !is_tuple && !is_tail);
  }
  if (parenthesised) text_add(&d->out, ")");
}

static void decode_datatype(Decoder *d, const char *encoded, Closed type, bool enclose) {
  const Sorts *sorts = &d->problem->logic.sorts;
  Closed arguments[MOST_TYPE_ARGUMENTS];
  uint32_t first = MOST_TYPE_ARGUMENTS;
  SortNode node = sort_node(sorts, type.sort);
  for (; node.kind == SORT_APPLY && first; node = sort_node(sorts, node.a))
    arguments[--first] = (Closed){node.b, type.variable_count, type.variables};
  const DatatypeWording *datatype =
      node.kind == SORT_CONSTRUCTOR ? wording_datatype(&d->problem->wording, node.a) : NULL;
  const ConstructorWording *constructor = constructor_of(d, datatype, encoded);
  if (!constructor || d->constructors++ >= MOST_CONSTRUCTORS) {
    text_add(&d->out, "_");
    return;
  }
  Closed applied = {type.sort, MOST_TYPE_ARGUMENTS - first, arguments + first};
  decode_fields(d, constructor, encoded, applied, enclose);
}

// A type variable may be any type, so an integer is a fair example of its values.
static void decode(Decoder *d, const char *encoded, Closed type, bool enclose) {
  SortNode node = sort_node(&d->problem->logic.sorts, type.sort);
  if (!encoded) {
    text_add(&d->out, "_");
  } else if (node.kind == SORT_VARIABLE && node.a < type.variable_count) {
    decode(d, encoded, type.variables[node.a], enclose);
  } else if (node.kind == SORT_BOOL) {
    bool is_true = !strcmp(encoded, "true");
    text_add(&d->out, is_true ? "True" : !strcmp(encoded, "false") ? "False" : "_");
  } else if (node.kind == SORT_INT || node.kind == SORT_NAME) {
    text_printf(&d->out, enclose && *encoded == '-' ? "(%s)" : "%s", encoded);
  } else {
    decode_datatype(d, encoded, type, enclose);
  }
}

const char *program_value(const ProgramValues *values, const char *encoded, Sort sort) {
  Worker *w = values->worker;
  Decoder d = {values, w->solver->plan.problem, .out = {.arena = &w->arena}};
  decode(&d, encoded, (Closed){.sort = sort}, false);
  const char *text = text_string(&d.out);
  return strcmp(text, "_") ? text : NULL;
}
