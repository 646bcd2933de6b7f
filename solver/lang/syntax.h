// The tree of a program. The parser builds it, and each later pass fills in its own fields:
//
//   parse -> resolve (binders, groups) -> infer (shapes) -> cons (refined types, constraints)
//
// Patterns and refinements are Nodes too, so one parser and one inference serve all three.
#pragma once

#include "horn/problem.h"

typedef struct Annotation Annotation;
typedef struct Binder Binder;
typedef struct Bindings Bindings;
typedef struct Definition Definition;
typedef struct Group Group;
typedef struct Node Node;
typedef struct Primitive Primitive;
typedef struct Shape Shape;
typedef struct Type Type;
typedef struct TypeName TypeName;
typedef struct Variant Variant;

typedef VEC(Annotation *) Annotations;
typedef VEC(Binder *) Binders;
typedef VEC(Definition *) Definitions;
typedef VEC(Node *) Nodes;
typedef VEC(Shape *) Shapes;

// The top-level names in the text of a declaration, be it in code or in a refinement.
typedef struct {
  Definitions definitions;
  VEC(TypeName *) types;
  bool followed; // see groups.c
} Mentions;

// A shape for all values of some rigid variables.
typedef struct {
  Shapes variables;
  Shape *shape;
} Scheme;

// `pattern <- subject`, or with no pattern a truth value.
typedef struct {
  Node *pattern, *subject;
} Condition;

// `| conditions = body`. A right-hand side without guards has one, with no conditions.
typedef struct {
  VEC(Condition) conditions;
  Node *body;
} Guarded;

// One clause of a function, or one alternative of a `case`.
typedef struct {
  Place place;
  Nodes patterns;
  Bindings *where; // or NULL
  VEC(Guarded) bodies;
  bool may_shadow; // the patterns come from nested lambdas, so a name may repeat
} Equation;

typedef enum {
  NODE_NAME,     // name, binder
  NODE_INTEGER,  // name: its decimal digits, after a `-` if it is negative
  NODE_STRING,   // only ever a message, so its text is dropped
  NODE_APPLY,    // args: the function, then its arguments
  NODE_IF,       // args: the condition and both branches
  NODE_LET,      // bindings, and args: the body
  NODE_CASE,     // equations, and args: the subject, or none for a value with guards
  NODE_LAMBDA,   // equations
  NODE_WILDCARD, // in patterns
  NODE_AS,       // in patterns: `name@args[0]`
  NODE_RECORD,   // until resolved. args: a constructor or a value to update, then NODE_FIELDs
  NODE_FIELD,    // `name = args[0]`
} NodeKind;

struct Node {
  NodeKind kind;
  Place place;      // where a message points
  Place start, end; // the text of an application or a lambda, or both 0
  Symbol name;
  bool builtin; // the name means the prelude's, whatever shadows it
  uint32_t count;
  Node **args;
  VEC(Equation *) equations;
  Bindings *bindings;

  Binder *binder;
  Shape *shape;
  Shape **instances; // of the variables of the binder's scheme, or NULL if it is used as it is
};

typedef enum {
  ANNOTATION_VARIABLE, // name
  ANNOTATION_NAMED,    // name applied to args
  ANNOTATION_FUNCTION, // `name:args[0] -> args[1]`; the name may be 0
  ANNOTATION_REFINED,  // `{name:args[0] | node}`
  ANNOTATION_VALUE,    // node, as the argument of an alias
} AnnotationKind;

// A refined type as it is written.
struct Annotation {
  AnnotationKind kind;
  Place place;
  Symbol name;
  uint32_t count;
  Annotation **args;
  Node *node;
  bool names_value; // of a refinement: its `name:` is written out
  Symbol label;     // the `x` of `x:T`, where no arrow follows at once
  bool holds_label; // one of its parts has a label, at any depth

  Binder *binder;
  TypeName *head;
  Shape *shape;
};

typedef enum { COVARIANT = 1, CONTRAVARIANT = 2, INVARIANT = 3 } Variance;

typedef struct {
  Symbol name;
  Place place;
  bool is_value; // an alias may take values as well as types
  Binder *binder;
  Shape *rigid;
  unsigned variance;
  bool consumed; // it stands to the left of an arrow somewhere in the datatype
} TypeParameter;

typedef struct {
  Symbol name; // or 0
  Place place;
  Binder *selector; // of a record field
  Symbol constant;  // its selector in the logic
} Member;

// A constructor. Its signature is `field -> ... -> Owner parameters`.
struct Variant {
  Symbol name;
  Place place;
  TypeName *owner;
  uint32_t index;
  VEC(Member) members;
  bool is_record;
  Annotation *signature;
  Binder *binder;
};

// A datatype, or an alias if it has a body. A datatype without constructors is abstract.
struct TypeName {
  Symbol name;
  Place place;
  bool builtin;
  VEC(TypeParameter) parameters;
  VEC(Variant *) variants;
  Annotation *body;

  Mentions mentions;
  Shapes variables; // the rigid parameters; in an alias, also those that its values need
  uint32_t visit;
  bool depends_on_types; // what is known of its values does: see instance.h
  Type *expansion;
  Definitions measures;
  Symbol sort_name, tag;
  DatatypeWording *wording;
};

typedef enum { BINDS_LOCAL, BINDS_DEFINITION, BINDS_CONSTRUCTOR, BINDS_SELECTOR } BinderKind;

// What a pattern is known to match: a part of some function's argument, `depth` constructors down.
typedef struct {
  const Node *function; // or NULL
  uint32_t argument, depth;
  const Node *parent; // the constructor pattern directly around it
} Origin;

struct Binder {
  BinderKind kind;
  Symbol name;
  Place place;
  uint32_t serial; // binders are numbered as they are met
  bool top_level;
  bool is_label; // it only hides an outer name, and cannot be mentioned
  Definition *definition;
  Variant *variant; // a constructor, or the first one with this field
  const Primitive *primitive;
  Origin origin;

  Scheme scheme;

  Type *type;
  Expr *term;    // its value where it is being checked, if the logic has a name for that
  Expr *meaning; // its value while the code around it is being turned into a formula
  Symbol constant;
};

typedef enum { ROLE_PLAIN, ROLE_ASSUME, ROLE_MEASURE, ROLE_REFLECT, ROLE_INLINE } Role;

// A mention of a definition inside one of the same block.
typedef struct {
  Definition *target;
  const Node *call; // the application that it is the function of, or NULL
  bool in_lambda;   // it is in a lambda or a local function, inside a top-level function
} Use;

// A formula, with true statements about constructors that help to reason about it.
typedef struct {
  Expr *formula, *given;
} Claim;

// A measure's value at one constructor. The formula is NULL if no clause covers it.
typedef struct {
  Exprs fields;
  Claim value;
} Unfolding;

struct Definition {
  Symbol name; // 0 for a pattern binding
  Place place;
  Role role;
  Annotation *signature;
  Nodes metric;
  Node *pattern;
  Node *body;     // NULL for a primitive
  bool evaluates; // a `ple` declaration names it

  Mentions mentions; // of a top-level definition
  Binder *binder;
  Bindings *block;
  VEC(Use) uses;
  bool closed;        // it mentions no local variable from outside
  bool mentioned;     // it is assumed, and a refinement or a reflected function mentions it
  bool named_by_file; // the file, and not only the prelude, has a use of it
  uint32_t number, lowest;
  Group *group;

  Type *declared;         // its signature, or its template
  Exprs size;             // its metric, over the parameters of `declared`
  Unfolding **unfoldings; // of a measure, by constructor
  bool holds_globally;    // a measure's result refinement may now be assumed of every value
};

// Definitions that depend on each other.
struct Group {
  Definitions members;
  bool recursive;
  bool used; // by another group

  bool searched, depends_on_types; // see instance.h

  bool open;         // its bodies are being checked
  bool structural;   // it ends because every call is on a part of an argument
  Expr *checked;     // a fact that holds once they have been: see evaluation.h
  Exprs caller_size; // the metric of the call that is being checked
};

typedef enum { ASSOCIATES_LEFT, ASSOCIATES_RIGHT, ASSOCIATES_NOT } Associativity;

typedef struct {
  uint32_t precedence;
  Associativity associativity;
} Fixity;

typedef struct {
  Symbol name;
  Place place;
  Fixity fixity;
} FixityDeclaration;

typedef VEC(FixityDeclaration) FixityDeclarations;

// The definitions of a file, a `let` or a `where`.
struct Bindings {
  Definitions definitions;
  FixityDeclarations fixities;
  bool top_level;
  Definition *current; // being resolved
  VEC(Group *) groups; // each after those that it uses
};

// `qualif name(parameters) = body`, as the type `parameters -> {body}`.
typedef struct {
  Symbol name;
  Place place;
  Annotation *signature;
} Hint;

typedef struct {
  Bindings *bindings;
  VEC(TypeName *) types;
  VEC(Hint) hints;
  bool evaluates; // PLE is on for all its definitions
} Module;

// What all passes share.
typedef struct {
  Problem *problem;
  Arena *arena;
  Guard *guard;
  Symbols *symbols;
  uint64_t budget;
  uint32_t shape_count;
  Module prelude, module;
  bool uses_ple;          // it is on for some definition
  Nodes refinement_nodes; // every expression inside a refinement of the file
  TypeName *arrow, *integer, *boolean, *string, *set;
} Program;

// Called for each step of work. Types, patterns and reflected code can all grow exponentially, so
// there is a budget, in proportion to the length of the text.
static inline void program_step(Program *program) {
  guard_check(program->guard);
  if (!program->budget--)
    guard_give_up(program->guard, "size limit: the types or cases of the program grow too large");
}

static inline const char *program_text(const Program *program, Symbol name) {
  return symbol_text(program->symbols, name);
}

// Appends to one of the tree's lists. Most are tiny and none is ever freed, so they grow in place
// in the arena, without a block of their own.
#define list_push(program, list, ...)                                                              \
  do {                                                                                             \
    __typeof__(*(list)->at) listed_ = __VA_ARGS__;                                                 \
    (list)->at = list_grow(program, (list)->at, (list)->len, &(list)->cap, sizeof listed_);        \
    (list)->at[(list)->len++] = listed_;                                                           \
  } while (0)
void *list_grow(Program *program, void *at, uint32_t len, uint32_t *cap, size_t element_size)
    __attribute__((returns_nonnull));

Node *node_new(Program *program, NodeKind kind, Place place, Node *const *args, uint32_t count);
Node *node_name(Program *program, Place place, Symbol name);

// A use of the prelude's `name`.
Node *node_builtin(Program *program, Place place, const char *name);

// The function applied to more arguments. Applications are flat: `(f x) y` is `f x y`.
Node *node_apply(Program *program, Node *function, Node *const *args, uint32_t count);

// The equation `patterns = body`.
Equation *equation_new(Program *program, Place place, Nodes patterns, Node *body);

// The body of an equation without guards or `where` whose patterns cannot fail, or NULL.
Node *equation_plain_body(const Equation *equation);

static inline const Node *node_head(const Node *node) {
  return node->kind == NODE_APPLY ? node->args[0] : node;
}

// How many parameters a definition names.
static inline uint32_t definition_arity(const Definition *definition) {
  const Node *body = definition->body;
  return body && body->kind == NODE_LAMBDA ? body->equations.at[0]->patterns.len : 0;
}

// Whether refinements may call it.
static inline bool definition_is_logical(const Definition *definition) {
  return definition && (definition->role >= ROLE_MEASURE || definition->mentioned);
}
