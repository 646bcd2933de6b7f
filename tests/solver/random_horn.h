// Random nested constraints over the numbers 0, 1 and 2, and their meaning by brute force. Nothing
// here uses the solver.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { DOMAIN = 3, KVAR_COUNT = 4, MOST_NODES = 28, DEEPEST = 5 };

// An operand is the variable at that depth, or below 0 the number -1 - operand.
typedef struct {
  enum { ATOM_TRUE, ATOM_KVAR, ATOM_EQ, ATOM_NE, ATOM_LE, ATOM_NEXT } kind; // NEXT: a = b + 1
  int kvar, a, b;
} Atom;

// A binder, whose fact is both atoms, or a head, which is the first. Parents come first.
typedef struct {
  int parent, depth; // of a head, those of its binder; the root is -1, at depth 0
  bool is_head;
  Atom atoms[2];
} Node;

typedef struct {
  Node nodes[MOST_NODES];
  int count;
} RandomHorn;

uint32_t random_below(uint64_t *seed, uint32_t bound);
RandomHorn random_horn(uint64_t seed, bool acyclic);

// From malloc. Heads have the ids 1, 2, ... in the order of the nodes.
char *random_horn_text(const RandomHorn *h);

// The same as a .fq file whose binds are numbered in a shuffled order.
char *random_fq_text(const RandomHorn *h, uint64_t seed);

// Bit i is set if goal i fails in the least solution, where a kvar may depend on its scope.
uint64_t failing_goals(const RandomHorn *h);
