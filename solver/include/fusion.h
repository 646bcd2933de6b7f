// libfusion decides nested Horn constraints by local refinement typing (Cosman and Jhala, 2017).
//
// Make a problem, fill it by reading or by building, set options, solve, and read the result.
//
// The library never prints or exits, and has no global state. One thread at a time may use a
// problem, fusion_cancel aside; separate problems may be used from separate threads. Strings and
// structures that it returns belong to the problem, and last until the next fusion_solve,
// fusion_minimize or fusion_free. Only FusionResult, FusionSolution and FusionSuggestion may gain
// fields later.
//
// A failure to read or to build is final: later calls do nothing, and solving reports that failure.
#ifndef FUSION_H
#define FUSION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FUSION_API __attribute__((visibility("default")))

typedef struct FusionProblem FusionProblem;

// These are also the exit codes of the `fusion` command.
typedef enum {
  FUSION_SAFE = 0,    // every goal is proved
  FUSION_UNSAFE = 1,  // some goal fails
  FUSION_ERROR = 2,   // the input is at fault
  FUSION_UNKNOWN = 3, // a limit was hit, Z3 gave up, or a feature is missing
} FusionVerdict;

FUSION_API const char *fusion_version(void);
FUSION_API void fusion_z3_version(char *text, size_t size);
FUSION_API const char *fusion_verdict_name(FusionVerdict verdict);

// NULL if there is no memory.
FUSION_API FusionProblem *fusion_new(void);
FUSION_API void fusion_free(FusionProblem *problem);

// Why the last call failed, or why the verdict is FUSION_ERROR or FUSION_UNKNOWN. An error in the
// input reads `file:line:column: cause`, and its excerpt is that line with a caret under it.
FUSION_API const char *fusion_message(const FusionProblem *problem);
FUSION_API const char *fusion_excerpt(const FusionProblem *problem);

// ---- Options

// Names and values are those of the command line, without dashes: ("mode", "L").
FUSION_API bool fusion_set_option(FusionProblem *problem, const char *name, const char *value);

// Lists the options. False past the last one.
FUSION_API bool fusion_option(size_t index, const char **name, const char **values,
                              const char **help);

// ---- Reading

// Call before reading. The input is read as if it began with a `fixpoint "PRAGMA"` line, so its own
// such lines win. Examples are "--allowho", "--scrape=both" and "--as-fixpoint".
FUSION_API bool fusion_add_pragma(FusionProblem *problem, const char *pragma);

// Either fills an empty problem. The format is recognised from the content. The path "-" is
// standard input, and `name` is for messages.
FUSION_API bool fusion_read_file(FusionProblem *problem, const char *path);
FUSION_API bool fusion_read_text(FusionProblem *problem, const char *name, const char *text,
                                 size_t length);

// As fusion_read_file, but it maps a large file into memory, which is faster than copying it. The
// file must not be changed until the problem is freed: if it shrinks, the process gets SIGBUS.
FUSION_API bool fusion_map_file(FusionProblem *problem, const char *path);

// What the input was taken for, even if reading then failed: "fq", "horn", "chc" or "program". It
// is "" if there is no input, or nothing in it.
FUSION_API const char *fusion_format(const FusionProblem *problem);

// The text of the input, unzipped and in UTF-8, even if reading then failed. NULL if
// `fusion_format` gives "".
FUSION_API const char *fusion_input_text(const FusionProblem *problem);

// ---- Building
//
// Sorts are spelled as in the Horn format: "int", "(Set_Set a)", "(func 0 (int) bool)". A function
// that fails returns 0, which the others accept and pass on.

typedef uint32_t FusionTerm;
typedef uint32_t FusionKvar;

// A place in the tree of binders.
typedef uint32_t FusionScope;
#define FUSION_TOP 1u

FUSION_API FusionTerm fusion_bool(FusionProblem *problem, bool value);
FUSION_API FusionTerm fusion_int(FusionProblem *problem, int64_t value);

// A new variable, to be bound once by fusion_forall or to be a parameter of qualifiers.
FUSION_API FusionTerm fusion_variable(FusionProblem *problem, const char *name, const char *sort);

// Declares an uninterpreted constant or function.
FUSION_API FusionTerm fusion_constant(FusionProblem *problem, const char *name, const char *sort);

// An operator ("+", "<=", "and", "not", "=>", "if", ...), a theory function such as "Set_cup", or a
// declared function, applied to arguments.
FUSION_API FusionTerm fusion_apply(FusionProblem *problem, const char *function,
                                   const FusionTerm *args, size_t count);

// A new kvar. Qualifiers take its first parameter for the value. `cut` puts it in the cut set.
FUSION_API FusionKvar fusion_kvar(FusionProblem *problem, const char *name,
                                  const char *const *sorts, size_t count, bool cut);
FUSION_API FusionTerm fusion_kvar_apply(FusionProblem *problem, FusionKvar kvar,
                                        const FusionTerm *args, size_t count);

// The scope within `forall variable. fact`.
FUSION_API FusionScope fusion_forall(FusionProblem *problem, FusionScope scope, FusionTerm variable,
                                     FusionTerm fact);

// Requires `head`, a conjunction of goals and kvars, to hold in a scope. Failures report the id.
FUSION_API bool fusion_require(FusionProblem *problem, FusionScope scope, FusionTerm head,
                               int64_t id);

FUSION_API bool fusion_qualifier(FusionProblem *problem, const char *name,
                                 const FusionTerm *parameters, size_t count, FusionTerm body);

// ---- Solving

// A problem can be solved again, with other options. Nothing can be added to it any more.
FUSION_API FusionVerdict fusion_solve(FusionProblem *problem);

// Solves, and if the problem is safe finds a set of qualifiers from which none can be dropped.
FUSION_API FusionVerdict fusion_minimize(FusionProblem *problem);

// Ends the running call, or else the next one, as FUSION_UNKNOWN. May be called from any thread.
FUSION_API void fusion_cancel(FusionProblem *problem);

// ---- Results

typedef struct {
  const char *name, *value;
} FusionValue;

typedef struct {
  int64_t id;
  const char *where;   // its place in the program, if the input says, and otherwise `place`
  const char *place;   // file:line:column in the input
  const char *excerpt; // that line, with a caret under it
  const char *tag;     // what the goal is about, or NULL
  const char *required;
  const char *const *known; // the nearest facts that bear on it
  size_t known_count;
  const FusionValue *values; // that break it
  size_t value_count;
  bool exact;                   // no qualifier can help
  const char *const *cut_kvars; // that it depends on, the nearest first
  size_t cut_kvar_count;
} FusionFailure;

// Whether the input is a source program. Its results then speak the program's language: values are
// constructors, and a kvar is named by the binder or expression that it refines.
FUSION_API bool fusion_is_program(const FusionProblem *problem);

typedef struct {
  FusionVerdict verdict;
  const char *mode;              // "F" or "L"
  bool exact;                    // the verdict is definite
  const FusionFailure *failures; // by ascending id
  size_t failure_count;
  bool minimized;
  const char *const *needed; // the qualifiers that fusion_minimize kept
  size_t needed_count;
} FusionResult;

// Of the last fusion_solve or fusion_minimize. Never NULL.
FUSION_API const FusionResult *fusion_result(const FusionProblem *problem);

// These list the counts, and the seconds by phase, under their JSON names. False past the last one.
// Another thread may call them while the problem is being read or solved, for the figures so far.
FUSION_API bool fusion_count(const FusionProblem *problem, size_t index, const char **name,
                             uint64_t *value);
FUSION_API bool fusion_seconds(const FusionProblem *problem, size_t index, const char **name,
                               double *value);

// One count by its name, such as "smt_queries"; 0 if there is none.
FUSION_API uint64_t fusion_count_of(const FusionProblem *problem, const char *name);

typedef struct {
  const char *name, *parameters, *formula;
  bool cut;
} FusionKvarSolution;

typedef struct {
  const char *name, *place, *type;
} FusionLocalType;

typedef struct {
  const FusionKvarSolution *kvars;
  size_t kvar_count;
  const FusionLocalType *locals; // of a program
  size_t local_count;
} FusionSolution;

// After a verdict of safe or unsafe: what was inferred, and the same as an SMT-LIB script that
// checks it. NULL on failure.
FUSION_API const FusionSolution *fusion_solution(FusionProblem *problem);
FUSION_API const char *fusion_certificate(FusionProblem *problem);

// After a verdict of safe or unsafe on a Horn file: the solution that the verdict rests on, as Flux
// reads it. A name has no `$`, and a formula is `(lambda ((NAME SORT) ...) BODY)`. This solves
// nothing more, so a cut kvar that no goal needed is true. A kvar is left out if its solution is
// large, or is beyond Flux's grammar. NULL on failure.
FUSION_API const FusionSolution *fusion_flux_solution(FusionProblem *problem);

typedef struct {
  const char *line; // a declaration in the syntax of the input, to be added at its end
  const char *flux; // for a query from Flux, the same for the crate's `defs`; or NULL
} FusionSuggestedQualifier;

typedef struct {
  const FusionSuggestedQualifier *qualifiers; // none can be dropped
  size_t qualifier_count;
  const int64_t *proved; // the failures that go away with them, by ascending id
  size_t proved_count;
  bool makes_safe; // the whole problem is safe with them
} FusionSuggestion;

// After a verdict of unsafe: looks for qualifiers that prove goals whose failure is not exact. They
// are checked by solving the input again with their lines added. If none is found the lists are
// empty, as they always are for SMT-LIB clauses. The problem and its result stay as they were. NULL
// on failure, such as a timeout.
FUSION_API const FusionSuggestion *fusion_suggest(FusionProblem *problem);

// Whether the problem was read from SMT-LIB Horn clauses, and so can have a model.
FUSION_API bool fusion_is_smtlib(const FusionProblem *problem);

// After a verdict of safe on such a problem: a `define-fun` for each of its predicates, in the
// names and sorts of the input, which makes every assertion true. NULL on failure.
FUSION_API const char *fusion_model(FusionProblem *problem);

// The problem as "horn", "chc", "vc" or "dot". On failure NULL, and `why`, unless it is NULL, is
// set to FUSION_ERROR or FUSION_UNKNOWN.
FUSION_API const char *fusion_dump(FusionProblem *problem, const char *format, FusionVerdict *why);

#ifdef __cplusplus
}
#endif
#endif
