// Writes terms. Each format has a template for each kind of term, in which `%0` to `%3` are the
// parts, `%a` and `%b` the binders, `%s` the sort of the first binder, `%r` the sort of the term,
// `%k` the sort of a map's keys and `%i` the index.
#pragma once

#include "text/system.h"

typedef struct {
  FILE *out;
  const System *system;
  Style style;
} Writer;

const char *sort_name(const System *system, Sort sort);
void write_binder(const Writer *writer, const Binder *binder);
void write_term(const Writer *writer, const Term *term);
