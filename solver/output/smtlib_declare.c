// The declarations and axioms of what an SMT-LIB writer has mentioned.
#include "logic/erase.h"
#include "output/smtlib.h"

static void write_length(Smtlib *w, uint32_t constant) {
  const Logic *logic = &w->problem->logic;
  TermNode length = term_node(&logic->terms, logic->length_template);
  text_add(w->out, "(= (");
  smtlib_head(w, length);
  text_printf(w->out, " %s) %u)", smtlib_declaration(w, constant),
              logic_text_length(logic, logic->declarations.at[constant].text));
}

void smtlib_axioms(Smtlib *w, const Ids *constants, const char *before, const char *after) {
  const Declaration *declarations = w->problem->logic.declarations.at;
  Map first_of_sort = {0};
  vec_each (constant, constants) {
    const Declaration *c = &declarations[*constant];
    if (c->text) {
      text_add(w->out, before);
      write_length(w, *constant);
      text_add(w->out, after);
    }
    uint32_t first = c->distinct ? map_get(&first_of_sort, c->sort) : UINT32_MAX;
    if (!first) map_put(w->out->arena, &first_of_sort, c->sort, *constant);
    if (!first || first == UINT32_MAX) continue;
    map_put(w->out->arena, &first_of_sort, c->sort, UINT32_MAX);
    text_printf(w->out, "%s(distinct", before);
    vec_each (other, constants)
      if (declarations[*other].distinct && declarations[*other].sort == c->sort)
        text_printf(w->out, " %s", smtlib_declaration(w, *other));
    text_printf(w->out, ")%s", after);
  }
  map_free(w->out->arena, &first_of_sort);
}

static void declare_function(Smtlib *w, uint32_t function) {
  const Logic *logic = &w->problem->logic;
  Sort sort = logic->functions.at[function].signature;
  text_printf(w->out, "(declare-fun %s (", smtlib_function(w, function));
  for (const char *gap = ""; sort_node(&logic->sorts, sort).kind == SORT_FUNCTION; gap = " ") {
    text_add(w->out, gap);
    smtlib_sort(w, sort_node(&logic->sorts, sort).a);
    sort = sort_node(&logic->sorts, sort).b;
  }
  text_add(w->out, ") ");
  smtlib_sort(w, sort == SORT_BOOL && w->style == SMTLIB_CLAUSES ? SORT_INT : sort);
  text_add(w->out, ")\n");
}

// Writing the constructors may mention further datatypes, which join the list.
static void write_constructors(Smtlib *w) {
  const Logic *logic = &w->problem->logic;
  for (uint32_t i = 0; i < w->datatypes.len; i++) {
    Sort sort = w->datatypes.at[i];
    const Datatype *datatype = logic_datatype(logic, sort);
    text_add(w->out, "\n  (");
    for (uint32_t c = 0; c < datatype->constructor_count; c++) {
      const Constructor *constructor = &datatype->constructors[c];
      text_printf(w->out, "(%s", smtlib_part(w, sort, constructor->name));
      for (uint32_t f = 0; f < constructor->field_count; f++)
        smtlib_binder(w, smtlib_part(w, sort, constructor->fields[f].name),
                      logic_instance(logic, sort)->field_sorts[c][f]);
      text_add(w->out, ")");
    }
    text_add(w->out, ")");
  }
}

void smtlib_declarations(Smtlib *w, bool constants) {
  const Logic *logic = &w->problem->logic;
  Text *out = w->out;
  Text symbols = {.arena = out->arena};
  Text constructors = {.arena = out->arena};
  w->out = &symbols;
  vec_each (function, &w->functions) declare_function(w, *function);
  for (uint32_t i = 0; constants && i < w->constants.len; i++) {
    text_printf(w->out, "(declare-const %s ", smtlib_declaration(w, w->constants.at[i]));
    smtlib_sort(w, term_sort(&logic->terms, logic->declarations.at[w->constants.at[i]].term));
    text_add(w->out, ")\n");
  }
  w->out = &constructors;
  write_constructors(w);
  w->out = out;
  for (uint32_t i = 0; i < w->datatypes.len; i++) {
    text_add(out, i ? " (" : "(declare-datatypes ((");
    smtlib_sort(w, w->datatypes.at[i]);
    text_add(out, " 0)");
  }
  if (w->datatypes.len) text_printf(out, ") (%s))\n", text_string(&constructors));
  text_add(out, text_string(&symbols));
}
