// Expressions and source sorts in the Horn format.
#pragma once

#include "horn/problem.h"
#include "output/names.h"

typedef struct {
  Text *out;
  const Problem *problem;
  Names *names;
  Sorts *sorts; // the problem's, to which the writer may add
  Map locals;   // how many enclosing binders of the expression have each name

  Map applied; // the sort names that are applied, which liquid-fixpoint allows only of constructors
  Ids *parameters; // by kvar, with its shared variables last
  Map temporaries; // from the address of an actual to the number of the variable that holds it
} HornWriter;

// The kinds of thing that have names.
enum { HORN_DECLARATION = 1, HORN_LOCAL, HORN_SORT, HORN_KVAR, HORN_QUALIFIER, HORN_TEMPORARY };

const char *horn_declaration(HornWriter *w, uint32_t declaration);
const char *horn_variable(HornWriter *w, Term variable);
const char *horn_kvar(HornWriter *w, uint32_t kvar);
const char *horn_temporary(HornWriter *w, uint32_t number);
void horn_sort(HornWriter *w, const char *before, Sort sort);

// Whether a constant is written as the string that it stands for, since its name cannot be kept.
bool horn_spells_out(const Logic *logic, const Declaration *constant);

// The position among the args of an EXPR_KVAR of the actual for one of its `parameters`, or 0.
uint32_t horn_actual_position(const HornWriter *w, const Expr *kvar, uint32_t parameter);

// The erased sort of the actual at a position, or SORT_NONE if it is that of the parameter.
Sort horn_converted_from(const HornWriter *w, const Expr *kvar, uint32_t position);

// Writes that actual, converted as elaboration converted it.
void horn_actual(HornWriter *w, const Expr *kvar, uint32_t position);

void horn_string(HornWriter *w, const char *text);
void horn_expr(HornWriter *w, const char *before, const Expr *expr);

// Writes `(name sort)` and binds the name, until horn_unbind.
void horn_bind(HornWriter *w, Symbol name, Sort sort);
void horn_unbind(HornWriter *w, Symbol name);

// Writes all that comes before the constraint, and lists the `parameters` of each kvar.
void horn_declarations(HornWriter *w);
