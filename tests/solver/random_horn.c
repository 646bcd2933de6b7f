#include "solver/random_horn.h"

#include <stdio.h>
#include <string.h>

uint32_t random_below(uint64_t *seed, uint32_t bound) {
  *seed = *seed * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)(*seed >> 33) % bound;
}

static int pick(uint64_t *seed, int bound) {
  return (int)random_below(seed, (uint32_t)bound);
}

static int highest_kvar_above(const RandomHorn *h, int node) {
  int highest = -1;
  for (; node >= 0; node = h->nodes[node].parent)
    for (int i = 0; i < 2; i++)
      if (h->nodes[node].atoms[i].kind == ATOM_KVAR && h->nodes[node].atoms[i].kvar > highest)
        highest = h->nodes[node].atoms[i].kvar;
  return highest;
}

// Mostly about the innermost variable. A kvar has a number from `lowest` on, and only variables.
static Atom random_atom(uint64_t *seed, int depth, int kvar_percent, int lowest) {
  int a = pick(seed, 4) ? depth - 1 : pick(seed, depth);
  int b = pick(seed, depth);
  if (lowest < KVAR_COUNT && pick(seed, 100) < kvar_percent)
    return (Atom){ATOM_KVAR, lowest + pick(seed, KVAR_COUNT - lowest), a, b};
  return (Atom){ATOM_EQ + pick(seed, 4), 0, a,
                a == b || !pick(seed, 4) ? -1 - pick(seed, DOMAIN) : b};
}

static uint64_t failing_if(const RandomHorn *h, bool kvars_start_true);

// Nodes are made in depth-first order, so each goes under the last binder or one of its ancestors.
RandomHorn random_horn(uint64_t seed, bool acyclic) {
  RandomHorn h = {.count = 0};
  int count = 10 + pick(&seed, MOST_NODES - 9);
  for (int binder = -1; h.count < count; h.count++) {
    Node *node = &h.nodes[h.count];
    bool after_head = h.count && node[-1].is_head;
    while (after_head && binder >= 0 && pick(&seed, 5) < 3) binder = h.nodes[binder].parent;
    int depth = binder < 0 ? 0 : h.nodes[binder].depth;
    bool is_head =
        depth && (depth == DEEPEST || h.count == count - 1 || !pick(&seed, after_head ? 4 : 2));
    *node = (Node){binder, depth + !is_head, is_head, .atoms = {{ATOM_TRUE, 0, 0, 0}}};
    node->atoms[0] = random_atom(&seed, node->depth, is_head ? 60 : 45,
                                 is_head && acyclic ? highest_kvar_above(&h, binder) + 1 : 0);
    if (!is_head && !pick(&seed, 4))
      node->atoms[pick(&seed, 2)] =
          pick(&seed, 2) ? random_atom(&seed, node->depth, 30, 0) : node->atoms[1];
    if (!is_head) binder = h.count;
  }
  // A random goal nearly always fails, or holds whatever the kvars are. Such goals are drawn again.
  for (int round = pick(&seed, 40); round > 0; round--) {
    uint64_t dull = failing_goals(&h) | ~failing_if(&h, true);
    for (Node *node = h.nodes; node < h.nodes + h.count; node++)
      if (node->is_head && (dull >>= 1) & 1 && node->atoms[0].kind != ATOM_KVAR &&
          (round > 4 || failing_goals(&h)))
        node->atoms[0] = random_atom(&seed, node->depth, 0, 0);
  }
  return h;
}

static const char *const QUALIFIERS[][2] = {{"(= v w)", "v = w"},   {"(<= v w)", "v <= w"},
                                            {"(!= v w)", "v != w"}, {"(= v (+ w 1))", "v = w + 1"},
                                            {"(= v 0)", "v = 0"},   {"(< 0 v)", "0 < v"},
                                            {"(<= v 1)", "v <= 1"}, {"(<= w v)", "w <= v"}};

static int binder_at(const RandomHorn *h, int node, int depth) {
  while (h->nodes[node].is_head || h->nodes[node].depth > depth + 1) node = h->nodes[node].parent;
  return node;
}

static void write_operand(FILE *out, const RandomHorn *h, int node, int operand) {
  fprintf(out, operand < 0 ? " %d" : " x%d",
          operand < 0 ? -1 - operand : binder_at(h, node, operand));
}

static void write_atom(FILE *out, const RandomHorn *h, int node, Atom atom, bool infix) {
  static const char *const relations[] = {
      [ATOM_EQ] = "=", [ATOM_NE] = "!=", [ATOM_LE] = "<=", [ATOM_NEXT] = "="};
  if (atom.kind == ATOM_TRUE) {
    fputs(" true", out);
    return;
  }
  if (atom.kind == ATOM_KVAR)
    fprintf(out, infix ? " $k%d[first:=" : " ($k%d", atom.kvar);
  else
    fprintf(out, " (%s", infix ? "" : relations[atom.kind]);
  write_operand(out, h, node, atom.a);
  if (infix) fprintf(out, " %s", atom.kind == ATOM_KVAR ? "][second:=" : relations[atom.kind]);
  if (atom.kind == ATOM_NEXT) fputs(infix ? " (1 +" : " (+ 1", out);
  write_operand(out, h, node, atom.b);
  fputs(atom.kind == ATOM_NEXT ? "))" : infix && atom.kind == ATOM_KVAR ? "]" : ")", out);
}

char *random_horn_text(const RandomHorn *h) {
  char *text;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  for (size_t i = 0; i < sizeof QUALIFIERS / sizeof *QUALIFIERS; i++)
    fprintf(out, "(qualif Q ((v int) (w int)) %s)\n", QUALIFIERS[i][0]);
  for (int k = 0; k < KVAR_COUNT; k++) fprintf(out, "(var $k%d (int int))\n", k);
  fputs("(constraint (and", out);
  int open = 0;
  for (int i = 0; i < h->count; i++) {
    const Node *node = &h->nodes[i];
    for (; open > node->depth - !node->is_head; open--) fputs("))", out);
    fprintf(out, "\n%*s", 2 * open, "");
    if (!node->is_head) fprintf(out, "(forall ((x%d int) (and (<= 0 x%d %d)", i, i, DOMAIN - 1);
    for (int a = 0; a < 2 - node->is_head; a++) write_atom(out, h, i, node->atoms[a], false);
    if (!node->is_head) fputs(")) (and", out);
    open += !node->is_head;
  }
  for (open++; open > 0; open--) fputs("))", out);
  fclose(out);
  return text;
}

char *random_fq_text(const RandomHorn *h, uint64_t seed) {
  char *text;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  int number[MOST_NODES] = {0};
  int id = 0;
  for (int i = 0; i < h->count; i++) {
    int j = pick(&seed, i + 1);
    number[i] = number[j];
    number[j] = i;
  }
  for (size_t i = 0; i < sizeof QUALIFIERS / sizeof *QUALIFIERS; i++)
    fprintf(out, "qualif Q(v : int, w : int) : (%s)\n", QUALIFIERS[i][1]);
  fprintf(out, "bind %d second : {v : int | []}\n", MOST_NODES);
  for (int k = 0; k < KVAR_COUNT; k++)
    fprintf(out, "wf: env [%d] reft {first : int | [$k%d]}\n", MOST_NODES, k);
  for (int i = 0; i < h->count; i++) {
    const Node *node = &h->nodes[i];
    if (node->is_head) {
      fputs("constraint: env [", out);
      for (int up = node->parent; up >= 0; up = h->nodes[up].parent)
        fprintf(out, "%d%s", number[up], h->nodes[up].parent < 0 ? "" : "; ");
      fputs("] lhs {v : int | []} rhs {v : int | [", out);
    } else {
      fprintf(out, "bind %d x%d : {v : int | [0 <= v; v < %d;", number[i], i, DOMAIN);
      write_atom(out, h, i, node->atoms[1], true);
      fputs(";", out);
    }
    write_atom(out, h, i, node->atoms[0], true);
    fprintf(out, node->is_head ? "]} id %d tag []\n" : "]}\n", id += node->is_head);
  }
  fclose(out);
  return text;
}

enum { MOST_TUPLES = 2187 }; // DOMAIN to the power DEEPEST + 2

typedef struct {
  const RandomHorn *h;
  int scope_depth[KVAR_COUNT];
  bool relation[KVAR_COUNT][MOST_TUPLES];
  int values[DEEPEST];
  bool changed;
  uint64_t failing;
} Oracle;

static bool is_within(const RandomHorn *h, int node, int ancestor) {
  while (node > ancestor) node = h->nodes[node].parent;
  return node == ancestor;
}

static bool has_head_below(const RandomHorn *h, int node) {
  for (int i = node; i < h->count; i++)
    if (h->nodes[i].is_head && is_within(h, i, node)) return true;
  return false;
}

// How many binders enclose every occurrence that matters.
static int scope_depth(const RandomHorn *h, int kvar) {
  int scope = MOST_NODES;
  for (int i = 0; i < h->count; i++)
    for (int a = 0; a < 2; a++) {
      if (h->nodes[i].atoms[a].kind != ATOM_KVAR || h->nodes[i].atoms[a].kvar != kvar ||
          !has_head_below(h, i))
        continue;
      if (scope == MOST_NODES) scope = h->nodes[i].parent;
      while (!is_within(h, h->nodes[i].parent, scope)) scope = h->nodes[scope].parent;
    }
  return scope < 0 || scope == MOST_NODES ? 0 : h->nodes[scope].depth;
}

static bool *tuple(Oracle *o, Atom atom) {
  int index = o->values[atom.a] * DOMAIN + o->values[atom.b];
  for (int depth = 0; depth < o->scope_depth[atom.kvar]; depth++)
    index = index * DOMAIN + o->values[depth];
  return &o->relation[atom.kvar][index];
}

static bool holds(Oracle *o, Atom atom) {
  int a = o->values[atom.a];
  int b = atom.b < 0 ? -1 - atom.b : o->values[atom.b];
  switch (atom.kind) {
  case ATOM_KVAR: return *tuple(o, atom);
  case ATOM_EQ: return a == b;
  case ATOM_NE: return a != b;
  case ATOM_LE: return a <= b;
  case ATOM_NEXT: return a == b + 1;
  default: return true;
  }
}

// Runs everything under a binder, for each value of each variable that its fact allows.
static void run(Oracle *o, int binder) {
  for (int i = 0, id = 0; i < o->h->count; i++) {
    const Node *node = &o->h->nodes[i];
    id += node->is_head;
    if (node->parent != binder) continue;
    for (int value = 0; !node->is_head && value < DOMAIN; value++) {
      o->values[node->depth - 1] = value;
      if (holds(o, node->atoms[0]) && holds(o, node->atoms[1])) run(o, i);
    }
    if (!node->is_head || holds(o, node->atoms[0])) continue;
    if (node->atoms[0].kind == ATOM_KVAR)
      o->changed = *tuple(o, node->atoms[0]) = true;
    else
      o->failing |= (uint64_t)1 << id;
  }
}

static uint64_t failing_if(const RandomHorn *h, bool kvars_start_true) {
  Oracle o = {h, .changed = true};
  memset(o.relation, kvars_start_true, sizeof o.relation);
  for (int k = 0; k < KVAR_COUNT; k++) o.scope_depth[k] = scope_depth(h, k);
  while (o.changed) {
    o.changed = false;
    run(&o, -1);
  }
  return o.failing;
}

uint64_t failing_goals(const RandomHorn *h) {
  return failing_if(h, false);
}
