// The vocabulary of one problem: its sorts, terms, and what its names mean.
//
// Declare datatypes first, then constants, then anything that mentions them. Once solving begins,
// threads only read a Logic.
#pragma once

#include "logic/expr.h"

typedef enum {
  DECLARES_VARIABLE,
  DECLARES_CONSTANT,    // one value, or function, for the whole problem
  DECLARES_CONSTRUCTOR, // index: its position in the datatype
  DECLARES_TEST,        // likewise
  DECLARES_FIELD,       // index: key_pair(constructor, field)
  DECLARES_BUILTIN,     // index: see builtin.h
  DECLARES_MACRO,       // index: its position in `macros`. term: its body, as a template
  DECLARES_LOCAL,       // a name bound inside an expression
} DeclarationKind;

typedef struct {
  DeclarationKind kind;
  Symbol name;
  Sort sort; // a source sort
  Term term;
  uint64_t index;
  bool curried;        // a function that is also used as a value, so it is called through `apply`
  bool called;         // it was called directly before that was known
  bool by_source_sort; // it is another symbol at each source sort: see equations.c
  bool by_outline;     // it is another symbol at each outline of its sort: see family.h
  bool distinct;       // it differs from the other distinct constants of its sort
  bool is_numeral;     // a local that a `let` binds to a numeral
  Symbol text;         // of a string literal
} Declaration;

typedef struct {
  Symbol name;
  Sort sort; // over @(0), @(1), ... for the parameters of the datatype
} Field;

typedef struct {
  Symbol name;
  Field *fields;
  uint32_t field_count;
} Constructor;

typedef struct {
  Symbol name;
  Place place;
  uint32_t arity;
  Constructor *constructors;
  uint32_t constructor_count;
} Datatype;

// A datatype at erased arguments. field_sorts[constructor][field] is erased.
typedef struct {
  uint32_t datatype;
  Sort **field_sorts;
  Sort applied; // the datatype's name, applied to those arguments
} DataInstance;

typedef enum {
  FUNCTION_DECLARED, // origin: the declaration
  FUNCTION_APPLY,    // applies a function that is a value to one argument
  FUNCTION_MEMBER,   // origin: the sort of an instance; see family.h
  FUNCTION_NAMED,    // origin: a Symbol. It stands for an operation that was lost; see loss.h
} FunctionKind;

// An uninterpreted function over erased sorts.
typedef struct {
  FunctionKind kind;
  uint32_t origin;
  Sort signature; // a chain of SORT_FUNCTION
} Function;

// A `define_fun` as it was written.
typedef struct {
  Symbol name;
  const Field *parameters;
  uint32_t parameter_count;
  Sort result;
  Expr *body;
  Ids meanings; // if it is polymorphic: pairs of a name in the body and its declaration
} Macro;

typedef struct {
  Symbol name;
  uint32_t declaration;
} Shadowed;

typedef struct {
  Guard *guard;
  Arena *arena;
  Symbols symbols;
  Sorts sorts;
  Terms terms;

  VEC(Declaration) declarations; // 0 is none
  Ids meanings;                  // the declaration that each Symbol stands for now
  VEC(Shadowed) shadowed;
  Ids constants; // the declarations of all constants, in order

  VEC(Macro) macros;
  Map macro_instances; // from key_pair(declaration, sort) to the declaration of that instance
  VEC(Datatype) datatypes;
  VEC(DataInstance) instances;
  Map datatype_of_name; // index + 1
  Map instance_of_sort;
  Map selected_sort;       // from an instance with open fields to the first sort it is selected at
  bool shares_open_fields; // such an instance is selected at two sorts, which erasure has merged
  Map string_of_name;      // the declaration of each `lit$...`
  Ids sort_names;          // the keys of:
  Map sort_of_name;        // what a binder such as `a : num` says of the sort name `a`

  VEC(Function) functions;
  Map function_of_key;

  // For dumps: the erased sort of each actual of a kvar that is not that of its parameter, by the
  // address of its place among the args of the EXPR_KVAR.
  Map converted_actuals;

  struct Rulebook *rulebook; // NULL without PLE: see equations.h

  Term length_template; // `strLen` of a placeholder

  bool linear;           // * and / on integers are uninterpreted
  bool string_theory;    // strings are SMT-LIB's, and not integers
  bool extensional;      // functions may be proved equal by their results
  bool loose_kvar_sorts; // a kvar's argument may have any sort

  // The input does not say which sort constructors are numeric. So one that is used as a number is
  // taken for one, where that would otherwise be a sort error.
  bool presumes_numbers;

  bool smtlib_sorts; // the input is SMT-LIB, where only numbers have an order

  uint32_t losses;     // a bit for each Loss that has occurred. If any has, a failure is not exact
  bool recurry_needed; // a function became curried after it was called: see logic_recurry

  Arena scratch; // of one elaboration
  Ids metas;     // what each unknown sort has been found to be
  Map memo;
} Logic;

void logic_init(Logic *logic, Arena *arena);
void logic_free(Logic *logic);

static inline const char *logic_text(const Logic *logic, Symbol symbol) {
  return symbol_text(&logic->symbols, symbol);
}

// The declaration of an OP_VARIABLE of logic->terms. Valid until the next declaration.
static inline Declaration *logic_declaration_of(const Logic *logic, Term variable) {
  return &logic->declarations.at[term_node(&logic->terms, variable).value];
}

static inline uint32_t logic_meaning(const Logic *logic, Symbol name) {
  return name < logic->meanings.len ? logic->meanings.at[name] : 0;
}

uint32_t logic_declare(Logic *logic, Declaration declaration);

// Makes `name` stand for a declaration, until logic_unbind with an earlier logic->shadowed.len.
void logic_bind(Logic *logic, Symbol name, uint32_t declaration);
void logic_bind_variable(Logic *logic, Symbol name, Term variable);
void logic_unbind(Logic *logic, uint32_t mark);

// A new variable. Its name is for display and need not be unique: refer to it by EXPR_VARIABLE,
// or bind the name.
Term logic_variable(Logic *logic, Symbol name, Sort sort);

// Declares and binds an uninterpreted constant or function, which may be polymorphic. A name that
// a theory or a datatype has already keeps that meaning. Returns the declaration.
uint32_t logic_constant(Logic *logic, Symbol name, Sort sort, Place place);
void logic_distinct(Logic *logic, Symbol name, Sort sort, Place place);

// The constant that stands for a string, where there is no string theory.
Term logic_string(Logic *logic, Symbol text);
bool logic_is_literal(const Logic *logic, const Declaration *constant);

uint32_t logic_text_length(const Logic *logic, Symbol text);

// That a string literal has its length, or true for another constant. The constant and the length
// template are terms of `terms`.
Term logic_length_axiom(const Logic *logic, Terms *terms, Term length_template, Term constant,
                        Map *memo);

// The inside of an SMT-LIB string literal with this text.
void logic_write_string(Text *out, const char *text);

// Takes a character off a string literal, which is UTF-8 with surrogates, and C0 80 for NUL.
uint32_t logic_next_character(const char **text);

// An uninterpreted function at the erased sorts of its arguments.
Term logic_call(Logic *logic, FunctionKind kind, uint32_t origin, Sort result, const Term *args,
                uint32_t count);

void logic_make_curried(Logic *logic, uint32_t declaration);

// The term with every direct call of a curried function made through `apply`.
Term logic_recurry(Logic *logic, Term term, Map *memo);

// A source sort as text for a message.
const char *logic_sort_text(Logic *logic, Sort sort);
