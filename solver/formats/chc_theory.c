#include "formats/chc_theory.h"

#include "logic/builtin.h"

#include <string.h>

// `words` are separated by spaces. One that ends in `*` stands for every name that starts so.
typedef struct {
  const char *feature;
  const char *words;
} Missing;

static const Missing missing_functions[] = {
    {"floating point", "fp fp.* to_fp to_fp_unsigned RNE RNA RTP RTN RTZ roundNearest* "
                       "roundToward* +oo -oo +zero -zero NaN"},
    {"regular expressions", "re.* str.in_re str.to_re str.in.re str.to.re"},
    {"this operation on strings", "str.* int.to.str char char.*"},
    {"sequences", "seq.*"},
    {"sets and bags in SMT-LIB", "set.* bag.* union intersection setminus complement subset"},
    {"this operation on bit-vectors", "ubv_to_int sbv_to_int int_to_bv nat2bv ext_rotate_*"},
    {"this operation on numbers", "^ ** rem exp sin cos tan sqrt real.pi root-obj"},
    {"this operation on arrays", "lambda as-array default eqrange map"},
    {"this operation on datatypes", "update-field update tuple tuple.*"},
    {"cardinality constraints", "at-most at-least pble pbge pbeq"},
};

static const Missing missing_sorts[] = {
    {"floating point", "FloatingPoint Float16 Float32 Float64 Float128 RoundingMode"},
    {"regular expressions", "RegLan RegEx"},
    {"sequences", "Seq Unicode"},
    {"sets and bags in SMT-LIB", "Set Bag"},
    {"this sort", "List Tuple FiniteDomain FiniteField ->"},
};

static bool is_among(const char *words, const char *name) {
  for (const char *word = words; *word; word += strspn(word, " ")) {
    size_t length = strcspn(word, " ");
    bool is_prefix = length > 2 && word[length - 1] == '*';
    size_t compared = length - is_prefix;
    if (!strncmp(word, name, compared) && (is_prefix || !name[compared])) return true;
    word += length;
  }
  return false;
}

static void give_up_if_listed(Guard *guard, const Missing *table, size_t count, const char *name) {
  for (size_t i = 0; i < count; i++)
    if (is_among(table[i].words, name))
      guard_give_up(guard, "missing feature: %s (`%s`)", table[i].feature, name);
}

static _Noreturn void unknown_function(const SexpReader *r, const Sexp *name, bool is_applied) {
  Guard *guard = r->problem->guard;
  const char *text = sexp_text(r, name);
  size_t count = sizeof missing_functions / sizeof *missing_functions;
  // Of these symbols only the capitalised ones and those with a dot stand alone.
  bool may_be_constant = *text == 'R' || strchr(text, '.') || !strncmp(text, "round", 5);
  if (is_applied || may_be_constant) give_up_if_listed(guard, missing_functions, count, text);
  if (is_applied && !strncmp(text, "bv", 2))
    guard_give_up(guard, "missing feature: this operation on bit-vectors (`%s`)", text);
  guard_error(guard, name->place, "unbound name `%s`", text);
}

void chc_unknown_sort(const SexpReader *r, const Sexp *name) {
  const char *text = sexp_text(r, name);
  size_t count = sizeof missing_sorts / sizeof *missing_sorts;
  give_up_if_listed(r->problem->guard, missing_sorts, count, text);
  guard_error(r->problem->guard, name->place, "unknown sort `%s`", text);
}

static const Declaration *builtin_named(const SexpReader *r, const char *text) {
  Logic *logic = &r->problem->logic;
  uint32_t meaning = logic_meaning(logic, symbol_of(&logic->symbols, text));
  const Declaration *declaration = &logic->declarations.at[meaning];
  return declaration->kind == DECLARES_BUILTIN ? declaration : NULL;
}

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

Sexp chc_theory_symbol(const SexpReader *r, const Sexp *name, bool is_applied) {
  static const char *const synonyms[][2] = {{"implies", "=>"}, {"iff", "="}, {"if", "ite"}};
  const char *text = sexp_text(r, name);
  for (size_t i = 0; is_applied && i < sizeof synonyms / sizeof *synonyms; i++)
    if (!strcmp(text, synonyms[i][0])) return sexp_word(r, name->place, synonyms[i][1]);

  bool is_negative_number = name->kind == SEXP_ATOM && text[0] == '-' && is_digit(text[1]);
  bool is_function = sexp_is_operator(r, text) || !strcmp(text, "to_real");
  bool is_known = is_among("true false", text) || is_negative_number ||
                  (is_applied && is_function) || builtin_named(r, text);
  if (!is_known) unknown_function(r, name, is_applied);
  return sexp_word(r, name->place, text);
}

Sexp chc_theory_indexed(const SexpReader *r, const Sexp *term) {
  const Sexp *name = &term->items[1];
  sexp_name(r, name, "the name of an indexed symbol");
  const char *text = sexp_text(r, name);
  if (!strcmp(text, "map")) {
    const Sexp *index = &sexp_items(r, term, 3, "(_ map FUNCTION)")[2];
    const char *mapped = sexp_text(r, index->count ? index->items : index);
    if (!builtin_named(r, arena_format(r->problem->arena, "map %s", mapped)))
      unknown_function(r, name, true);
  } else {
    const Declaration *builtin = builtin_named(r, text);
    bool is_literal =
        !strncmp(text, "bv", 2) && is_digit(text[2]) && !text[2 + strspn(text + 2, "0123456789")];
    if (!builtin && !is_literal) unknown_function(r, name, true);
    uint32_t wanted = builtin ? builtin_index_count((uint32_t)builtin->index) : 1;
    sexp_items(r, term, 2 + wanted, "as many indices as the symbol has");
    for (uint32_t i = 2; i < term->count; i++) sexp_index(r, &term->items[i], "an index");
  }
  Sexp checked = sexp_make_list(r, term->place, term->items, term->count);
  checked.items[1] = sexp_word(r, name->place, text);
  return checked;
}

static bool has_field_of_applied_sort(const Sorts *sorts, const Constructor *constructor) {
  for (uint32_t i = 0; i < constructor->field_count; i++)
    if (sort_node(sorts, constructor->fields[i].sort).kind == SORT_APPLY) return true;
  return false;
}

void chc_refuse_ambiguous_constructor(const SexpReader *r, const Sexp *name,
                                      const Constructor *constructor) {
  const char *text = sexp_text(r, name);
  bool is_in_theory = sexp_is_operator(r, text) || builtin_named(r, text) ||
                      is_among("true false to_real implies iff if rem ^", text);
  if (!is_in_theory) return;
  bool takes_declared_sorts = is_among("= distinct ite if select store", text);
  if (!takes_declared_sorts && has_field_of_applied_sort(&r->problem->logic.sorts, constructor))
    return;
  guard_give_up(r->problem->guard,
                "missing feature: the theory's `%s` as a constructor of a datatype with parameters",
                text);
}
