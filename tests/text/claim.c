#include "text/claim.h"

Claim *open_claim(Dice *dice, Claim **list) {
  Claim *claim = allocate(dice, sizeof *claim);
  claim->next = *list;
  *list = claim;
  return claim;
}

static void record(Claim *claim, double value) {
  claim->reached++;
  bool is_first = claim->reached == 1;
  if (is_first || value < claim->low) claim->low = value;
  if (is_first || value > claim->high) claim->high = value;
  bool is_chosen = scramble(claim->reached) % claim->reached == 0;
  if (is_chosen) claim->witness = value;
}

bool claim_holds(Claim *claim, double value) {
  switch (claim->form) {
  case CLAIM_OPEN: record(claim, value); return true;
  case CLAIM_NOTHING: return false;
  case CLAIM_RANGE: return claim->low <= value && value <= claim->high;
  case CLAIM_EXCEPT: return value != claim->witness;
  default: return true;
  }
}

static Claim *some_reached_claim(Dice *dice, Claim *list) {
  Claim *chosen = NULL;
  int candidates = 0;
  for (Claim *claim = list; claim; claim = claim->next) {
    if (!claim->reached) continue;
    candidates++;
    if (one_in(dice, candidates)) chosen = claim;
  }
  return chosen;
}

void settle_claims(Dice *dice, Claim *list) {
  Claim *miss = one_in(dice, 2) ? some_reached_claim(dice, list) : NULL;
  // A wrong proof of the miss is hidden by any other claim that cannot be proved.
  bool is_alone = miss && !one_in(dice, 3);
  for (Claim *claim = list; claim; claim = claim->next) {
    if (claim == miss)
      claim->form = CLAIM_EXCEPT;
    else if (is_alone && !claim->is_needed)
      claim->form = CLAIM_ANYTHING;
    else
      claim->form = claim->reached ? CLAIM_RANGE : CLAIM_NOTHING;
  }
}
