// Gives every node its shape and every binder its scheme, or reports a type error.
#pragma once

#include "lang/shape.h"

void infer_shapes(Program *program);

// variance.c: finds the variance of each datatype's parameters, and refuses a datatype that would
// allow a loop without recursion.
void infer_variances(Program *program, Module *module);
