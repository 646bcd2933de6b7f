// The parts of a formula that a source program has its own notation for. Both writers use these.
#pragma once

#include "output/infix.h"

// A constant applied to operands, which the writer that asks knows how to write.
typedef struct {
  Symbol function;
  uint32_t count;
  const void *operands;
  void (*write)(InfixWriter *w, const void *operands, uint32_t index, Precedence context);
} Call;

// Whether the program has a notation for the call, other than a name before its operands.
bool program_has_notation(const InfixWriter *w, Call call);
Precedence program_call_precedence(const InfixWriter *w, Call call);
void program_write_call(InfixWriter *w, Call call);

// Whether `call = index` tests for a constructor. If so, it is written as `xs is _ : _`.
bool program_is_test(const InfixWriter *w, Call call, int64_t index);
void program_write_test(InfixWriter *w, Call call, int64_t index, bool negated);

// Writes the name that the program has for a constant, if it has one.
bool program_write_name(InfixWriter *w, Symbol constant);

// Writes `$k1`, or for a program what that kvar refines.
void infix_kvar(InfixWriter *w, uint32_t kvar);
