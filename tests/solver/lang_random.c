// Makes and prints random programs. They are well typed, and about a quarter of them are safe.
#include "solver/lang_random.h"

typedef enum { OF_INTEGER, OF_LIST, OF_FUNCTION, OF_CONDITION } TreeType;

typedef struct {
  Arena *arena;
  uint64_t state;
  int function; // the one being made: it may call itself, and those before it
} Maker;

// The set of names in scope.
typedef unsigned Scope;

static int below(Maker *m, int limit) {
  m->state = m->state * 6364136223846793005u + 1442695040888963407u;
  return (int)((m->state >> 33) % (uint64_t)limit);
}

static TreeName name_for(Maker *m, TreeType type) {
  if (type == OF_INTEGER) return (TreeName)(NAME_X + below(m, 3));
  return (TreeName)((type == OF_LIST ? NAME_XS : NAME_F) + below(m, 2));
}

static TreeKind kind_for(Maker *m, TreeType type, int depth) {
  static const TreeKind integers[] = {
      ADD,  ADD,  SUBTRACT, DIVIDE, REMAINDER,        IF,       IF,      IF,   LET,
      LET,  LET,  CASE,     CASE,   CASE_WITHOUT_NIL, APPLY,    APPLY,   FEED, CALL,
      CALL, LOOP, AGAIN,    FOLD,   ASSERT,           VARIABLE, VARIABLE};
  static const TreeKind lists[] = {VARIABLE, CONS, CONS, MAP, IF, LET};
  static const TreeKind functions[] = {VARIABLE, LAMBDA, LAMBDA, COMPOSE, IF, LET};
  static const TreeKind conditions[] = {LESS, AT_MOST, EQUAL, LESS, AT_MOST, BOTH, EITHER, NOT};
  if (type == OF_CONDITION) return conditions[below(m, depth > 0 ? 8 : 3)];
  if (depth <= 0)
    return type != OF_INTEGER || below(m, 3) ? VARIABLE : below(m, 24) ? NUMBER : UNREACHABLE;
  if (type == OF_INTEGER) return integers[below(m, sizeof integers / sizeof *integers)];
  return (type == OF_LIST ? lists : functions)[below(m, 6)];
}

static const Tree *make(Maker *m, TreeType type, Scope scope, int depth);

static const Tree *node(Maker *m, Tree tree) {
  return arena_copy(m->arena, &tree, sizeof tree);
}

// `if name <= n then ... else go (name - k) + ...`, which ends for most n and k.
static const Tree *loop_body(Maker *m, TreeName name, Scope scope, int depth) {
  const Tree *counter = node(m, (Tree){VARIABLE, .first = name});
  const Tree *limit = node(m, (Tree){NUMBER, .number = below(m, 3) - 1});
  const Tree *stride = node(m, (Tree){NUMBER, .number = (below(m, 6) + 1) / 2});
  const Tree *again =
      node(m, (Tree){AGAIN, .parts = {node(m, (Tree){SUBTRACT, .parts = {counter, stride}})}});
  const Tree *stop = node(m, (Tree){below(m, 4) ? AT_MOST : EQUAL, .parts = {counter, limit}});
  const Tree *base = make(m, OF_INTEGER, scope, depth - 1);
  const Tree *step = node(m, (Tree){ADD, .parts = {again, make(m, OF_INTEGER, scope, depth - 1)}});
  return node(m, (Tree){IF, .parts = {stop, base, step}});
}

// The types of the parts of each kind: i, l, f, c, or = for that of the whole. A capital is in the
// scope of the names that the tree binds.
static const char *const PARTS[] = {[NUMBER] = "",    [VARIABLE] = "",
                                    [ADD] = "ii",     [SUBTRACT] = "ii",
                                    [DIVIDE] = "ii",  [REMAINDER] = "ii",
                                    [IF] = "c==",     [LET] = "",
                                    [CASE] = "lIi",   [CASE_WITHOUT_NIL] = "lI",
                                    [APPLY] = "fi",   [FEED] = "fi",
                                    [CALL] = "il",    [LOOP] = "",
                                    [AGAIN] = "i",    [FOLD] = "lIi",
                                    [ASSERT] = "ic",  [UNREACHABLE] = "",
                                    [NIL] = "",       [CONS] = "il",
                                    [MAP] = "fl",     [LAMBDA] = "I",
                                    [COMPOSE] = "ff", [LESS] = "ii",
                                    [AT_MOST] = "ii", [EQUAL] = "ii",
                                    [BOTH] = "cc",    [EITHER] = "cc",
                                    [NOT] = "c"};

static TreeType type_of_part(char letter, TreeType whole) {
  if (letter == '=') return whole;
  return letter == 'l'   ? OF_LIST
         : letter == 'f' ? OF_FUNCTION
         : letter == 'c' ? OF_CONDITION
                         : OF_INTEGER;
}

// A function that fails on one argument, so that it matters what reaches it.
static const Tree *partial_body(Maker *m, TreeName name) {
  const Tree *parameter = node(m, (Tree){VARIABLE, .first = name});
  const Tree *pole = node(m, (Tree){NUMBER, .number = below(m, 4) - 1});
  return node(
      m, (Tree){DIVIDE, .parts = {pole, node(m, (Tree){SUBTRACT, .parts = {parameter, pole}})}});
}

static const Tree *make(Maker *m, TreeType type, Scope scope, int depth) {
  static const TreeKind leaves[] = {NUMBER, NIL, LAMBDA};
  Tree tree = {kind_for(m, type, depth), .number = below(m, 6) - 1};
  tree.first = name_for(m, tree.kind == VARIABLE ? type : OF_INTEGER);
  if (tree.kind == VARIABLE && !(scope >> tree.first & 1)) {
    tree.first = type == OF_LIST ? NAME_XS : NAME_X;
    if (type == OF_FUNCTION || !(scope >> tree.first & 1)) tree.kind = leaves[type];
  }
  if (tree.kind == AGAIN && !(scope >> NAME_GO & 1)) tree.kind = NUMBER;
  if (tree.kind == CALL)
    tree.number = m->function && below(m, 4) ? below(m, m->function) : m->function;
  tree.second = tree.kind == FOLD     ? (TreeName)((tree.first + 1) % 3)
                : tree.kind == LAMBDA ? tree.first
                                      : name_for(m, OF_LIST);
  if (tree.kind == LET) { // a `let` is recursive, so its value must not mention its name
    TreeType bound = (TreeType)below(m, 3);
    tree.first = name_for(m, bound);
    tree.parts[0] = make(m, bound, scope & ~(1u << tree.first), depth - 1);
    tree.parts[1] = make(m, type, scope | 1u << tree.first, depth - 1);
  } else if (tree.kind == LOOP) {
    tree.parts[0] = loop_body(m, tree.first, scope | 1u << tree.first | 1u << NAME_GO, depth);
    tree.parts[1] = make(m, OF_INTEGER, scope & ~(1u << NAME_GO), depth - 1);
  }
  if (tree.kind == LAMBDA && below(m, 2)) tree.parts[0] = partial_body(m, tree.first);
  for (int i = 0; PARTS[tree.kind][i] && !tree.parts[i]; i++) {
    char letter = PARTS[tree.kind][i];
    Scope inner = letter == 'I' ? scope | 1u << tree.first | 1u << tree.second : scope;
    tree.parts[i] = make(m, type_of_part(letter, type), inner, depth - 1 - below(m, 2));
  }
  return node(m, tree);
}

RandomProgram random_program(Arena *arena, uint64_t seed) {
  Maker m = {arena, seed * 0x9e3779b97f4a7c15u, 0};
  RandomProgram program = {.count = 1 + below(&m, 2) * below(&m, MOST_FUNCTIONS)};
  for (; m.function < program.count; m.function++) {
    RandomFunction *f = &program.functions[m.function];
    f->has_signature = m.function + 1 == program.count || below(&m, 3);
    if (f->has_signature) {
      f->argument = (Bound)below(&m, AT_LEAST_X);
      f->element = (Bound)below(&m, AT_LEAST_X);
      f->result = below(&m, 3) ? (Bound)below(&m, AT_LEAST_LENGTH + 1) : ANY;
    }
    f->body = make(&m, OF_INTEGER, 1u << NAME_X | 1u << NAME_XS, 1 + below(&m, 3));
  }
  return program;
}

// `if x breaks its bound then mod (f x xs + 1) 2 else body`
void random_program_add_traps(Arena *arena, RandomProgram *program) {
  Maker m = {.arena = arena};
  const Tree *x = node(&m, (Tree){VARIABLE, .first = NAME_X});
  const Tree *xs = node(&m, (Tree){VARIABLE, .first = NAME_XS});
  const Tree *zero = node(&m, (Tree){NUMBER, .number = 0});
  const Tree *one = node(&m, (Tree){NUMBER, .number = 1});
  const Tree *two = node(&m, (Tree){NUMBER, .number = 2});
  const Tree *three = node(&m, (Tree){NUMBER, .number = 3});
  const Tree breaks[] = {[NATURAL] = {LESS, .parts = {x, zero}},
                         [POSITIVE] = {AT_MOST, .parts = {x, zero}},
                         [NONZERO] = {EQUAL, .parts = {x, zero}},
                         [SMALL] = {LESS, .parts = {three, x}}};
  for (int i = 0; i < program->count; i++) {
    RandomFunction *f = &program->functions[i];
    if (f->argument == ANY) continue;
    const Tree *again = node(&m, (Tree){CALL, .number = i, .parts = {x, xs}});
    const Tree *next = node(&m, (Tree){ADD, .parts = {again, one}});
    const Tree *trap = node(&m, (Tree){REMAINDER, .parts = {next, two}});
    f->body = node(&m, (Tree){IF, .parts = {node(&m, breaks[f->argument]), trap, f->body}});
    f->element = ANY; // or else PLE would not unfold the function at all
  }
}

// %0, %1 and %2 are the parts, %a and %b the names, and %n the number.
static const char *const FORMS[] = {
    [NUMBER] = "(%n)",
    [VARIABLE] = "%a",
    [ADD] = "(%0 + %1)",
    [SUBTRACT] = "(%0 - %1)",
    [DIVIDE] = "(%0 / %1)",
    [REMAINDER] = "(mod %0 %1)",
    [IF] = "(if %0 then %1 else %2)",
    [LET] = "(let %a = %0 in %1)",
    [CASE] = "(case %0 of { %a : %b -> %1; _ -> %2 })",
    [CASE_WITHOUT_NIL] = "(case %0 of { %a : %b -> %1 })",
    [APPLY] = "(%0 %1)",
    [FEED] = "(feed (Sink %0) %1)",
    [CALL] = "(f%n %0 %1)",
    [LOOP] = "(let go %a = %0 in go %1)",
    [AGAIN] = "(go %0)",
    [FOLD] = "(foldr (\\%a %b -> %1) %2 %0)",
    [ASSERT] = "(%0 ? assert %1)",
    [UNREACHABLE] = "(unreachable ())",
    [NIL] = "[]",
    [CONS] = "(%0 : %1)",
    [MAP] = "(map %0 %1)",
    [LAMBDA] = "(\\%a -> %0)",
    [COMPOSE] = "(%0 . %1)",
    [LESS] = "(%0 < %1)",
    [AT_MOST] = "(%0 <= %1)",
    [EQUAL] = "(%0 == %1)",
    [BOTH] = "(%0 && %1)",
    [EITHER] = "(%0 || %1)",
    [NOT] = "(not %0)",
};

static void write_tree(Text *out, const Tree *tree) {
  static const char *const names[] = {"x", "y", "z", "xs", "ys", "f", "g"};
  for (const char *at = FORMS[tree->kind]; *at; at++) {
    if (*at != '%')
      text_write(out, at, 1);
    else if (*++at == 'n')
      text_printf(out, "%d", tree->number);
    else if (*at == 'a' || *at == 'b')
      text_add(out, names[*at == 'a' ? tree->first : tree->second]);
    else
      write_tree(out, tree->parts[*at - '0']);
  }
}

void random_program_write(Text *out, const RandomProgram *program) {
  static const char *const bounds[] = {"true",   "0 <= v", "0 < v",  "v /= 0",
                                       "v <= 3", "x <= v", "v <= x", "len xs <= v"};
  text_add(out, "data Sink a = Sink (a -> Int)\n"
                "feed :: Sink a -> a -> Int\n"
                "feed (Sink f) x = f x\n"
                "measure len :: List a -> {v:Int | 0 <= v}\n"
                "len [] = 0\n"
                "len (_ : xs) = 1 + len xs\n"
                "map :: (a -> b) -> xs:List a -> {v:List b | len v = len xs}\n"
                "map f [] = []\n"
                "map f (x : xs) = f x : map f xs\n"
                "foldr :: (a -> b -> b) -> b -> List a -> b\n"
                "foldr f z [] = z\n"
                "foldr f z (x : xs) = f x (foldr f z xs)\n");
  for (int i = 0; i < program->count; i++) {
    const RandomFunction *f = &program->functions[i];
    if (f->has_signature) {
      text_printf(out, "f%d :: x:{v:Int | %s} -> xs:List ", i, bounds[f->argument]);
      if (f->element == ANY)
        text_add(out, "Int");
      else
        text_printf(out, "{v:Int | %s}", bounds[f->element]);
      text_printf(out, " -> {v:Int | %s}\n", bounds[f->result]);
    }
    text_printf(out, "f%d x xs = ", i);
    write_tree(out, f->body);
    text_add(out, "\n");
  }
}

RandomCall random_call(const RandomProgram *program, uint64_t seed) {
  static const int lists[] = {0, 4, 2, 045, 034, 0456};
  Maker m = {NULL, ~seed * 0x9e3779b97f4a7c15u, 0};
  RandomCall call = {.function = below(&m, program->count)};
  call.x = below(&m, 6) - 1;
  call.list_code = lists[below(&m, sizeof lists / sizeof *lists)];
  return call;
}

static void write_list(Text *out, int code) {
  if (!code) return;
  write_list(out, code / 8);
  text_printf(out, "(%d) : ", code % 8 - 3);
}

void random_call_write(Text *out, RandomCall call, const char *x) {
  text_printf(out, "f%d (%s) (", call.function, x);
  write_list(out, call.list_code);
  text_add(out, "[])");
}
