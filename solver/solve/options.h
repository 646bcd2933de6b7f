// The options of a run. Each is one line here, from which parsing and help follow.
#pragma once

#include "base/text.h"

// Field, name, values, default, help. The values are words, of which the field holds the position,
// or N for a whole number, or SECONDS, which the field holds as milliseconds.
// clang-format off
#define OPTIONS(X)                                                                                 \
  X(mode, "mode", "auto|F|L", MODE_AUTO,                                                           \
    "F eliminates what it can, L cuts every kvar; auto is as the file says, or F")                 \
  X(timeout, "timeout", "SECONDS", 0, "answer unknown after this long; 0 for never")               \
  X(threads, "threads", "N", 1, "solve independent parts at the same time")                        \
  X(parallel_from, "parallel-from", "N", 1000,                                                     \
    "a problem with fewer binders and clauses gets one thread")                                    \
  X(scope, "scope", "off|on", 1, "leave the hypotheses in a kvar's scope out of its solution")     \
  X(cut, "cut", "first|degree|dfs|random|exact", CUT_FIRST, "which kvar of a cycle to cut")        \
  X(seed, "seed", "N", 1, "of --cut random")                                                       \
  X(declared_cuts, "declared-cuts", "off|on|auto", AUTO, "cut the kvars that the file marks")      \
  X(nonlinear_cuts, "nonlinear-cuts", "off|on|auto|file", AUTO,                                    \
    "cut the kvars that one clause assumes twice; file is as the file says")                      \
  X(elim_depth, "elim-depth", "N", 0, "cut a kvar whose solution nests more kvars; 0 for no bound") \
  X(elim_size, "elim-size", "N", 0, "cut a kvar whose solution has more nodes; 0 for no bound")    \
  X(elim_budget, "elim-budget", "N", 200000,                                                       \
    "cut kvars where one use would copy more binders; 0 for never")                                \
  X(elimination, "elimination", "tuned|printed", ELIMINATION_TUNED,                                \
    "unfold each use on demand, or follow the paper's figures")                                    \
  X(fixpoint, "fixpoint", "model|classical", FIXPOINT_MODEL,                                       \
    "drop instances by counter-models, or ask Z3 about each one")                                  \
  X(search, "search", "off|on", 1, "find counter-models without Z3 where possible")                \
  X(slice, "slice", "off|on", 1, "try the hypotheses that can reach the goal first")               \
  X(demand, "demand", "off|on", 1, "solve only the kvars that some goal cannot do without")        \
  X(explain, "explain", "off|on", 1, "show the facts and the values that bear on each failure")    \
  X(ple, "ple", "off|on|auto", AUTO,                                                               \
    "prove goals by unfolding definitions; auto is as the file says")                              \
  X(fuel, "fuel", "N", UINT32_MAX, "unfold each function at most N more times after the first")    \
  X(undecided_guards, "ple-with-undecided-guards", "off|on|auto", AUTO,                            \
    "unfold a call once although its guard is open")                                               \
  X(extensionality, "extensionality", "off|on|auto", AUTO,                                         \
    "functions that agree on every argument are equal")                                            \
  X(ple_limit, "ple-limit", "N", 5000, "answer unknown after this many steps of PLE on a goal")            \
  X(size_limit, "size-limit", "N", 5000000, "answer unknown if elimination builds more nodes")     \
  X(smt_limit, "smt-limit", "N", 50000000, "Z3's resource units for one query; 0 for no bound")
// clang-format on

enum { MODE_AUTO, MODE_F, MODE_L };
enum { CUT_FIRST, CUT_DEGREE, CUT_DFS, CUT_RANDOM, CUT_EXACT };
enum { ELIMINATION_TUNED, ELIMINATION_PRINTED };
enum { FIXPOINT_MODEL, FIXPOINT_CLASSICAL };
enum { AUTO = 2, AS_FILE_SAYS = 3, MOST_THREADS = 256 };

typedef struct {
#define X(field, name, values, initial, help) uint32_t field;
  OPTIONS(X)
#undef X
} Options;

Options options_default(void);

// False, with the reason in `error`, if there is no such option or value.
bool options_set(Options *options, const char *name, const char *value, char *error, size_t size);

// False past the last option.
bool options_describe(size_t index, const char **name, const char **values, const char **help);
