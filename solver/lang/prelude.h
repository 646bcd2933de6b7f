// What every program may use without declaring it.
#pragma once

#include "lang/syntax.h"

typedef enum {
  PRIMITIVE_OPERATOR, // the logic has it: `kind`, or the theory's `function`
  PRIMITIVE_ABSURD,   // it is never reached
  PRIMITIVE_FIRST,    // its value is its first argument
  PRIMITIVE_CHECK,    // only its precondition is special
} PrimitiveForm;

// What the checker knows of a name of the prelude, beyond its signature.
struct Primitive {
  const char *name;
  PrimitiveForm form;
  uint32_t arity;
  ExprKind kind;
  const char *function;
  const char *requirement; // its precondition in words
};

const char *prelude_text(void);
const Primitive *prelude_primitive(const char *name);

static inline bool binder_is_operator(const Binder *binder) {
  return binder && binder->primitive && binder->primitive->form == PRIMITIVE_OPERATOR;
}
