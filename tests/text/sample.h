// A random input, with what an evaluator knows of it. Nothing here shares code with the solver.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Ways to write one sample, all with the same meaning.
typedef enum {
  STYLE_PLAIN,
  STYLE_RENAMED,   // every binder has a name of its own
  STYLE_REORDERED, // declarations come in another order, and .fq binds have other numbers
  STYLE_PADDED,    // there are declarations that nothing uses
} Style;

typedef struct {
  char *text, *restyled; // the caller frees both
  bool has_counter_example;
  bool is_complete;    // the evaluator has tried every value, so it misses no counter-example
  bool may_be_refused; // the text takes a liberty that a reader need not allow
} Sample;

// The seed alone decides `text`, and `style` is that of `restyled`.
Sample fq_sample(uint64_t seed, Style style);
Sample horn_sample(uint64_t seed, Style style);
Sample chc_sample(uint64_t seed, Style style);
Sample program_sample(uint64_t seed, Style style);
