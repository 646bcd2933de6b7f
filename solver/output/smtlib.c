#include "output/smtlib.h"

#include "logic/erase.h"
#include "output/original.h"

#include <inttypes.h>
#include <string.h>

// The kinds of thing that have names.
enum { KEY_DECLARATION = 1, KEY_FUNCTION, KEY_SORT, KEY_KVAR, KEY_SHARED, KEY_BOUND, KEY_PART };
enum { WORTH_SHARING = 24 };

Smtlib smtlib_writer(Text *out, const Problem *problem) {
  return (Smtlib){out, problem, &problem->logic.terms, .names = {.taken = {.arena = out->arena}}};
}

void smtlib_keep_names(Smtlib *w) {
  const Logic *logic = &w->problem->logic;
  w->style = SMTLIB_MODEL;
  vec_each (declaration, &logic->declarations)
    if (declaration->name) symbol_of(&w->names.taken, logic_text(logic, declaration->name));
}

static const char *original_name(const Smtlib *w, Symbol name) {
  return smtlib_quoted(w->out->arena, logic_text(&w->problem->logic, name));
}

static void mention(Smtlib *w, Ids *list, uint32_t kind, uint32_t thing) {
  if (map_add(w->out->arena, &w->mentioned, key_pair(kind, thing)))
    vec_push(w->out->arena, list, thing);
}

const char *function_name(const Logic *logic, uint32_t index) {
  Function function = logic->functions.at[index];
  if (function.kind == FUNCTION_APPLY || function.kind == FUNCTION_MEMBER)
    return function.kind == FUNCTION_APPLY ? "apply" : "instance";
  if (function.kind == FUNCTION_DECLARED)
    return logic_text(logic, logic->declarations.at[function.origin].name);
  const char *name = logic_text(logic, function.origin);
  return strncmp(name, "lambda (", 8) ? name : "lambda";
}

Symbol datatype_part_name(const Logic *logic, const Terms *terms, TermNode node) {
  const Datatype *datatype =
      logic_datatype(logic, node.op == OP_CONSTRUCT ? node.sort : term_sort(terms, node.args[0]));
  if (node.op != OP_FIELD) return datatype->constructors[node.value].name;
  return datatype->constructors[node.value >> 32].fields[(uint32_t)node.value].name;
}

static const char *name_of(Smtlib *w, uint64_t key, Symbol wish) {
  return name_for(&w->names, key, logic_text(&w->problem->logic, wish), NAME_SMTLIB);
}

const char *smtlib_part(Smtlib *w, Sort instance, Symbol part) {
  if (w->style == SMTLIB_MODEL) return original_name(w, part);
  return name_of(w, key_pair(KEY_PART + instance, part), part);
}

const char *smtlib_declaration(Smtlib *w, uint32_t index) {
  const Declaration *declaration = &w->problem->logic.declarations.at[index];
  bool is_constant = declaration->kind == DECLARES_CONSTANT;
  if (is_constant && w->style == SMTLIB_MODEL) return original_name(w, declaration->name);
  if (is_constant) mention(w, &w->constants, KEY_DECLARATION, index);
  return name_of(w, key_pair(KEY_DECLARATION, index), declaration->name);
}

const char *smtlib_variable(Smtlib *w, Term variable) {
  uint32_t number = map_get(&w->renamed, variable);
  if (number) return w->spellings.at[number - 1];
  TermNode node = term_node(w->terms, variable);
  uint32_t declaration = (uint32_t)node.value;
  if (node.op != OP_BOUND) return smtlib_declaration(w, declaration);
  return name_of(w, key_pair(KEY_BOUND, variable),
                 w->problem->logic.declarations.at[declaration].name);
}

void smtlib_rename(Smtlib *w, Term variable, const char *name) {
  vec_push(w->out->arena, &w->spellings, name);
  map_put(w->out->arena, &w->renamed, variable, w->spellings.len);
}

const char *smtlib_kvar(Smtlib *w, uint32_t kvar) {
  const char *wish = logic_text(&w->problem->logic, w->problem->kvars.at[kvar].name);
  return name_for(&w->names, key_pair(KEY_KVAR, kvar), wish, NAME_KVAR);
}

const char *smtlib_function(Smtlib *w, uint32_t function) {
  const char *wish = function_name(&w->problem->logic, function);
  if (w->style == SMTLIB_MODEL) return smtlib_quoted(w->out->arena, wish);
  if (!map_get(&w->quantified, function)) mention(w, &w->functions, KEY_FUNCTION, function);
  return name_for(&w->names, key_pair(KEY_FUNCTION, function), wish, NAME_SMTLIB);
}

void smtlib_function_sort(Smtlib *w, uint32_t function) {
  const Logic *logic = &w->problem->logic;
  Sort sort = logic->functions.at[function].signature;
  uint32_t arity = sort_arity(&logic->sorts, sort);
  for (uint32_t i = 0; i < arity; i++) {
    text_add(w->out, "(Array ");
    smtlib_sort(w, sort_node(&logic->sorts, sort).a);
    text_add(w->out, " ");
    sort = sort_node(&logic->sorts, sort).b;
  }
  smtlib_sort(w, sort);
  for (uint32_t i = 0; i < arity; i++) text_add(w->out, ")");
}

void smtlib_sort(Smtlib *w, Sort erased) {
  const Logic *logic = &w->problem->logic;
  SortNode node = sort_node(&logic->sorts, erased);
  guard_check(w->out->arena->guard);
  if (w->style == SMTLIB_MODEL) {
    write_unerased_sort(w->out, logic, erased);
  } else if (node.kind == SORT_DATA) {
    mention(w, &w->datatypes, KEY_SORT, erased);
    text_add(w->out, name_of(w, key_pair(KEY_SORT, erased), logic_datatype(logic, erased)->name));
  } else if (node.kind == SORT_BITVEC) {
    text_printf(w->out, "(_ BitVec %u)", sort_node(&logic->sorts, node.b).a);
  } else if (node.kind == SORT_ARRAY) {
    text_add(w->out, "(Array ");
    smtlib_sort(w, node.a);
    text_add(w->out, " ");
    smtlib_sort(w, node.b);
    text_add(w->out, ")");
  } else if (erased == SORT_BOOL) {
    text_add(w->out, "Bool");
  } else if (erased == SORT_REAL) {
    text_add(w->out, "Real");
  } else {
    text_add(w->out, erased == SORT_STRING ? "String" : "Int");
  }
}

void smtlib_binder(Smtlib *w, const char *name, Sort erased) {
  text_printf(w->out, " (%s ", name);
  smtlib_sort(w, erased);
  text_add(w->out, ")");
}

void smtlib_variable_binder(Smtlib *w, Term variable) {
  const Logic *logic = &w->problem->logic;
  TermNode node = term_node(w->terms, variable);
  if (w->style != SMTLIB_MODEL) {
    smtlib_binder(w, smtlib_variable(w, variable), node.sort);
    return;
  }
  text_printf(w->out, " (%s ", smtlib_variable(w, variable));
  write_source_sort(w->out, logic, logic->declarations.at[(uint32_t)node.value].sort);
  text_add(w->out, ")");
}

void smtlib_operator(Text *out, TermNode node) {
  static const char *const spelling[] = {[OP_TRUE] = "true",
                                         [OP_FALSE] = "false",
                                         [OP_NOT] = "not",
                                         [OP_AND] = "and",
                                         [OP_OR] = "or",
                                         [OP_IFF] = "=",
                                         [OP_ITE] = "ite",
                                         [OP_LE] = "<=",
                                         [OP_INT_EQ] = "=",
                                         [OP_EQ] = "=",
                                         [OP_MUL] = "*",
                                         [OP_ADD] = "+",
                                         [OP_FORALL] = "forall",
                                         [OP_STORE] = "store",
                                         [OP_SHIFT] = "Map_shift",
                                         [OP_BITS_TO_INT] = "bv2nat",
                                         [OP_SUBSTRING] = "str.substr",
                                         [OP_STRING_CONCAT] = "str.++",
#define X(name, text, z3) [OP_##name] = (text),
                                         UNARY_OPERATORS(X) BINARY_OPERATORS(X) INDEXED_OPERATORS(X)
#undef X
  };
  if (node.op == OP_EXTRACT)
    text_printf(out, "(_ extract %" PRId64 " %u)", node.value >> 32, (unsigned)node.value);
  else if (node.op >= OP_REPEAT)
    text_printf(out, "(_ %s %" PRId64 ")", spelling[node.op], node.value);
  else if (node.op == OP_MAP && node.value == OP_ADD)
    text_add(out, "(_ map (+ (Int Int) Int))");
  else if (node.op == OP_MAP && node.value == OP_RAW_LE)
    text_add(out, "(_ map (<= (Int Int) Bool))");
  else if (node.op == OP_MAP && node.value == OP_ITE)
    text_add(out, "(_ map (ite (Bool Int Int) Int))");
  else if (node.op == OP_MAP)
    text_printf(out, "(_ map %s)", spelling[node.value]);
  else
    text_add(out, spelling[node.op]);
}

static void write_number(Smtlib *w, int64_t value) {
  if (value < 0)
    text_printf(w->out, "(- %" PRId64 ")", -value);
  else
    text_printf(w->out, "%" PRId64, value);
}

// A constructor of the file's own may need to be told its sort.
static void write_constructor(Smtlib *w, Sort instance, Symbol name) {
  const Logic *logic = &w->problem->logic;
  if (w->style != SMTLIB_MODEL || !logic_datatype(logic, instance)->arity) {
    text_add(w->out, smtlib_part(w, instance, name));
    return;
  }
  text_printf(w->out, "(as %s ", smtlib_part(w, instance, name));
  smtlib_sort(w, instance);
  text_add(w->out, ")");
}

static void write_datatype_part(Smtlib *w, TermNode node) {
  Sort instance = node.op == OP_CONSTRUCT ? node.sort : term_sort(w->terms, node.args[0]);
  Symbol name = datatype_part_name(&w->problem->logic, w->terms, node);
  mention(w, &w->datatypes, KEY_SORT, instance);
  if (node.op == OP_CONSTRUCT)
    write_constructor(w, instance, name);
  else if (node.op == OP_FIELD)
    text_add(w->out, smtlib_part(w, instance, name));
  else
    text_printf(w->out, w->style == SMTLIB_CLAUSES ? "is-%s" : "(_ is %s)",
                smtlib_part(w, instance, name));
}

void smtlib_head(Smtlib *w, TermNode node) {
  const Logic *logic = &w->problem->logic;
  if (node.op == OP_CALL) {
    text_add(w->out, smtlib_function(w, (uint32_t)node.value));
  } else if (node.op == OP_CONSTRUCT || node.op == OP_TEST || node.op == OP_FIELD) {
    write_datatype_part(w, node);
  } else if (node.op == OP_CONSTANT_ARRAY) {
    text_add(w->out, "(as const ");
    smtlib_sort(w, node.sort);
    text_add(w->out, ")");
  } else if (node.op == OP_LITERAL && node.sort == SORT_STRING) {
    text_add(w->out, "\"");
    logic_write_string(w->out, logic_text(logic, (Symbol)node.value));
    text_add(w->out, "\"");
  } else if (node.op == OP_LITERAL) {
    text_printf(w->out, node.sort > SORT_FRAC ? "#b%s" : "%s",
                logic_text(logic, (Symbol)node.value));
  } else {
    smtlib_operator(w->out, node);
  }
}

static void write_term(Smtlib *w, const char *before, Term term);

static void write_sum(Smtlib *w, TermNode node) {
  bool several = node.arity > 2 || node.value;
  if (several) text_add(w->out, "(+");
  for (uint32_t i = 0; i < node.arity; i += 2) {
    bool scaled = term_node(w->terms, node.args[i]).value != 1;
    if (scaled) write_term(w, several ? " (* " : "(* ", node.args[i]);
    write_term(w, " ", node.args[i + 1]);
    if (scaled) text_add(w->out, ")");
  }
  if (node.value) text_add(w->out, " ");
  if (node.value) write_number(w, node.value);
  if (several) text_add(w->out, ")");
}

// A function that is a variable is an array of arrays, with one index for each argument.
static void write_selection(Smtlib *w, TermNode call) {
  for (uint32_t i = 0; i < call.arity; i++) text_add(w->out, "(select ");
  text_add(w->out, smtlib_function(w, (uint32_t)call.value));
  for (uint32_t i = 0; i < call.arity; i++) {
    write_term(w, " ", call.args[i]);
    text_add(w->out, ")");
  }
}

// A value has a constructor if that constructor rebuilds it from its fields. Unlike either spelling
// of a test, every solver reads this in every logic.
static void write_rebuilding(Smtlib *w, TermNode test) {
  Sort instance = term_sort(w->terms, test.args[0]);
  const Constructor *constructor =
      &logic_datatype(&w->problem->logic, instance)->constructors[test.value];
  const char *value = name_for(&w->names, key_pair(KEY_BOUND, 0), "value", NAME_SMTLIB);
  text_printf(w->out, "(let ((%s", value);
  write_term(w, " ", test.args[0]);
  text_printf(w->out, ")) (= %s %s", value, constructor->field_count ? "(" : "");
  write_constructor(w, instance, constructor->name);
  for (uint32_t f = 0; f < constructor->field_count; f++)
    text_printf(w->out, " (%s %s)", smtlib_part(w, instance, constructor->fields[f].name), value);
  text_add(w->out, constructor->field_count ? ")))" : "))");
}

// Whether the atom is the normal form of `a = b`, which is `a - b = 0`.
static bool equates_two_leaves(const Smtlib *w, TermNode atom) {
  if (atom.op != OP_INT_EQ || atom.value) return false;
  TermNode sum = term_node(w->terms, atom.args[0]);
  if (sum.op != OP_SUM || sum.arity != 4) return false;
  return term_node(w->terms, sum.args[0]).value == 1 &&
         term_node(w->terms, sum.args[2]).value == -1;
}

// The two may be of a declared sort, which has no subtraction.
static void write_equal_leaves(Smtlib *w, TermNode atom) {
  TermNode sum = term_node(w->terms, atom.args[0]);
  write_term(w, "(= ", sum.args[1]);
  write_term(w, " ", sum.args[3]);
  text_add(w->out, ")");
}

// SMT-LIB has no operator that shifts the keys of an array, so this is a lambda, which Z3 reads.
static void write_shift(Smtlib *w, TermNode shift) {
  const char *key = name_for(&w->names, key_pair(KEY_BOUND, 0), "value", NAME_SMTLIB);
  text_printf(w->out, "(lambda ((%s Int)) (select", key);
  write_term(w, " ", shift.args[1]);
  text_printf(w->out, " (- %s", key);
  write_term(w, " ", shift.args[0]);
  text_add(w->out, ")))");
}

static void write_application(Smtlib *w, TermNode node) {
  bool as_integer = node.op == OP_CALL && node.sort == SORT_BOOL && w->style == SMTLIB_CLAUSES;
  if (as_integer) text_add(w->out, "(= 1 ");
  if (node.arity) text_add(w->out, "(");
  smtlib_head(w, node);
  if (node.op == OP_FORALL) {
    text_add(w->out, " (");
    smtlib_variable_binder(w, node.args[0]);
    text_add(w->out, ")");
  }
  for (uint32_t i = node.op == OP_FORALL; i < node.arity; i++) write_term(w, " ", node.args[i]);
  if (node.op == OP_LE || node.op == OP_INT_EQ) {
    text_add(w->out, " ");
    write_number(w, node.value);
  }
  if (node.arity) text_add(w->out, ")");
  if (as_integer) text_add(w->out, ")");
}

static void write_term(Smtlib *w, const char *before, Term term) {
  guard_check(w->out->arena->guard);
  TermNode node = term_node(w->terms, term);
  text_add(w->out, before);
  if (map_get(&w->shared, term))
    text_add(w->out, name_for(&w->names, key_pair(KEY_SHARED, term), "shared", NAME_SMTLIB));
  else if (node.op == OP_INT)
    write_number(w, node.value);
  else if (node.op == OP_VARIABLE || node.op == OP_BOUND)
    text_add(w->out, smtlib_variable(w, term));
  else if (node.op == OP_SUM)
    write_sum(w, node);
  else if (node.op == OP_KVAR)
    w->write_kvar(w, term);
  else if (node.op == OP_CALL && map_get(&w->quantified, (uint64_t)node.value))
    write_selection(w, node);
  else if (node.op == OP_TEST && w->style == SMTLIB_MODEL)
    write_rebuilding(w, node);
  else if (node.op == OP_SHIFT)
    write_shift(w, node);
  else if (equates_two_leaves(w, node))
    write_equal_leaves(w, node);
  else
    write_application(w, node);
}

// Lists the large parts that occur twice, each after its own parts.
static void find_repeats(Smtlib *w, Term term, Ids *repeats) {
  TermNode node = term_node(w->terms, term);
  if (node.size < WORTH_SHARING) return;
  guard_check(w->out->arena->guard);
  uint32_t uses = map_get(&w->uses, term);
  map_put(w->out->arena, &w->uses, term, uses + 1);
  if (uses == 1 && !(node.flags & HAS_BOUND)) vec_push(w->out->arena, repeats, term);
  for (uint32_t i = 0; !uses && i < node.arity; i++) find_repeats(w, node.args[i], repeats);
}

void smtlib_term(Smtlib *w, Term term) {
  if (w->nested) {
    write_term(w, "", term);
    return;
  }
  w->nested = true;
  Ids repeats = {0};
  map_clear(&w->uses);
  find_repeats(w, term, &repeats);
  ids_sort_unique(&repeats); // a term has a higher handle than its parts
  vec_each (part, &repeats) {
    text_printf(w->out, "(let ((%s",
                name_for(&w->names, key_pair(KEY_SHARED, *part), "shared", NAME_SMTLIB));
    write_term(w, " ", *part);
    text_add(w->out, ")) ");
    map_add(w->out->arena, &w->shared, *part);
  }
  write_term(w, "", term);
  for (uint32_t i = 0; i < repeats.len; i++) text_add(w->out, ")");
  vec_free(w->out->arena, &repeats);
  map_clear(&w->shared);
  w->nested = false;
}
