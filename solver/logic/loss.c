#include "logic/loss.h"

#include <assert.h>

// What the function of a loss is called in certificates and dumps.
static const char *const names[LOSS_COUNT] = {
    [LOSS_CONVERSION] = "cast", [LOSS_NARROWING] = "narrow", [LOSS_COERCION] = "coerce",
    [LOSS_ORDER] = "rank",      [LOSS_PRODUCT] = "times",    [LOSS_QUOTIENT] = "divide"};

void note_loss(Logic *logic, Loss loss) {
  logic->losses |= 1u << loss;
}

void discard_losses_since(Logic *logic, uint32_t earlier) {
  // An instance of a macro that was made meanwhile must note its losses again when it is next used.
  if (logic->losses != earlier) map_clear(&logic->macro_instances);
  logic->losses = earlier;
}

Term lose_meaning(Logic *logic, Loss loss, const char *detail, Sort result, const Term *args,
                  uint32_t count) {
  assert((detail == NULL) != (names[loss] == NULL));
  note_loss(logic, loss);
  Symbol name = symbol_of(&logic->symbols, detail ? detail : names[loss]);
  return logic_call(logic, FUNCTION_NAMED, name, result, args, count);
}

const char *loss_that_voids_proofs(const Logic *logic) {
  if (logic->losses & (1u << LOSS_NARROWING)) return "a real that is cast to an integer";
  if (logic->losses & (1u << LOSS_MIXED_SORT))
    return "a sort that is not the same kind of number everywhere";
  return NULL;
}

bool widens_an_integer(const Terms *terms) {
  for (Term term = 1; term < terms->nodes.len; term++)
    if (term_op(terms, term) == OP_TO_REAL) return true;
  return false;
}

Term recode(Logic *logic, Term term, Sort sort) {
  Terms *terms = &logic->terms;
  Sort from = term_sort(terms, term);
  if (from == sort) return term;
  if (from == SORT_BOOL && sort == SORT_INT)
    return term_ite(terms, term, term_int(terms, 1), term_int(terms, 0));
  return lose_meaning(logic, LOSS_CONVERSION, NULL, sort, &term, 1);
}

Term widen_or_recode(Logic *logic, Term term, Sort sort) {
  bool widens = term_sort(&logic->terms, term) == SORT_INT && sort == SORT_REAL;
  return widens ? term_unary(&logic->terms, OP_TO_REAL, sort, term) : recode(logic, term, sort);
}
