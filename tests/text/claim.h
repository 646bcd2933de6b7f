// A claim about the values of a term. A random goal is nearly always false by a wide margin, and
// then a misreading does not show. So a claim starts open, and a first evaluation only records the
// values that reach it. It is then settled as the tightest range that holds, or as a near miss.
#pragma once

#include "text/dice.h"

typedef enum {
  CLAIM_OPEN,
  CLAIM_ANYTHING,
  CLAIM_NOTHING, // false: no value reaches it
  CLAIM_RANGE,   // low <= value <= high
  CLAIM_EXCEPT,  // value != witness
} ClaimForm;

typedef struct Claim {
  ClaimForm form;
  double low, high, witness;
  unsigned reached; // how many values were recorded
  bool is_needed;   // as a precondition is: it is never settled as CLAIM_ANYTHING
  struct Claim *next;
} Claim;

// Puts a new open claim at the front of a list.
Claim *open_claim(Dice *dice, Claim **list);

// An open claim records the value, and holds.
bool claim_holds(Claim *claim, double value);

// In about half of the lists, one claim that was reached becomes a near miss.
void settle_claims(Dice *dice, Claim *list);
