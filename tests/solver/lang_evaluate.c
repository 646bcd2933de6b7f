// A call-by-value evaluator for random programs. It checks every signature at every call.
#include "solver/lang_random.h"

#include <setjmp.h>
#include <stdlib.h>

// A recursion that starts from at most LARGEST, and ends, is not as deep as DEEPEST.
enum { LARGEST = 40, DEEPEST = 150, FUEL = 20000 };

typedef struct Cell Cell;
typedef struct Frame Frame;

typedef struct {
  long number; // an integer, a truth value, or the length of a list
  const Cell *list;
  const Tree *code; // a LAMBDA or LOOP with its frame, or a COMPOSE with a list of two functions
  const Frame *frame;
} Datum;

struct Cell {
  Datum head, tail;
};

struct Frame {
  TreeName name;
  Datum value;
  const Frame *outer;
  int depth; // of the recursion through NAME_GO
};

typedef struct {
  const RandomProgram *program;
  Arena arena;
  int fuel, depths[MOST_FUNCTIONS];
  jmp_buf end;
  Run outcome;
  bool has_result;
  long result;
} Machine;

static Datum evaluate(Machine *m, const Tree *tree, const Frame *frame);

static _Noreturn void end(Machine *m, Run outcome) {
  m->outcome = outcome;
  longjmp(m->end, 1);
}

static void require(Machine *m, bool condition) {
  if (!condition) end(m, RUN_STUCK);
}

static const Frame *extend(Machine *m, const Frame *outer, TreeName name, Datum value) {
  return arena_copy(&m->arena, &(Frame){name, value, outer, 0}, sizeof(Frame));
}

static const Frame *find(const Frame *frame, TreeName name) {
  while (frame->name != name) frame = frame->outer;
  return frame;
}

static Datum prepend(Machine *m, Datum head, Datum tail) {
  return (Datum){tail.number + 1, .list = arena_copy(&m->arena, &(Cell){head, tail}, sizeof(Cell))};
}

static Datum apply(Machine *m, Datum function, Datum argument) {
  if (!function.code) abort();
  if (function.list) return apply(m, function.list->head, apply(m, function.list->tail, argument));
  return evaluate(m, function.code->parts[0],
                  extend(m, function.frame, function.code->first, argument));
}

static void descend(Machine *m, int depth, long size) {
  if (!depth && size > LARGEST) end(m, RUN_TOO_LARGE);
  if (depth > DEEPEST) end(m, RUN_DIVERGED);
}

static Datum iterate(Machine *m, Datum loop, int depth, Datum argument) {
  descend(m, depth, argument.number);
  Frame self = {NAME_GO, loop, loop.frame, depth};
  loop.frame = arena_copy(&m->arena, &self, sizeof self);
  return apply(m, loop, argument);
}

static bool holds(Bound bound, long v, long x, long length) {
  const bool truths[] = {true, 0 <= v, 0 < v, v != 0, v <= 3, x <= v, v <= x, length <= v};
  return truths[bound];
}

static bool accepts(const RandomFunction *f, Datum x, Datum xs) {
  for (; xs.list; xs = xs.list->tail)
    if (!holds(f->element, xs.list->head.number, 0, 0)) return false;
  return holds(f->argument, x.number, 0, 0);
}

static Datum call(Machine *m, int index, Datum x, Datum xs) {
  const RandomFunction *f = &m->program->functions[index];
  require(m, accepts(f, x, xs));
  descend(m, m->depths[index]++, x.number > xs.number ? x.number : xs.number);
  Datum result = evaluate(m, f->body, extend(m, extend(m, NULL, NAME_X, x), NAME_XS, xs));
  m->depths[index]--;
  require(m, holds(f->result, result.number, x.number, xs.number));
  return result;
}

static Datum map(Machine *m, Datum function, Datum xs) {
  if (!xs.list) return xs;
  Datum head = apply(m, function, xs.list->head);
  return prepend(m, head, map(m, function, xs.list->tail));
}

static Datum with_both(Machine *m, const Tree *tree, const Frame *frame, Datum first,
                       Datum second) {
  return evaluate(m, tree->parts[1],
                  extend(m, extend(m, frame, tree->first, first), tree->second, second));
}

static Datum fold(Machine *m, const Tree *tree, const Frame *frame, Datum xs) {
  if (!xs.list) return evaluate(m, tree->parts[2], frame);
  return with_both(m, tree, frame, xs.list->head, fold(m, tree, frame, xs.list->tail));
}

static Datum number(Machine *m, long value) {
  if (labs(value) > 1000000) end(m, RUN_TOO_LARGE);
  return (Datum){.number = value};
}

// The kinds whose two parts are both evaluated first.
static Datum combine(Machine *m, const Tree *tree, Datum a, Datum b) {
  switch (tree->kind) {
  case ADD: return number(m, a.number + b.number);
  case SUBTRACT: return number(m, a.number - b.number);
  case DIVIDE:
  case REMAINDER: {
    if (!b.number) end(m, RUN_STUCK);
    long remainder = (a.number % b.number + labs(b.number)) % b.number;
    return number(m, tree->kind == DIVIDE ? (a.number - remainder) / b.number : remainder);
  }
  case LESS: return number(m, a.number < b.number);
  case AT_MOST: return number(m, a.number <= b.number);
  case EQUAL: return number(m, a.number == b.number);
  case CALL: return call(m, tree->number, a, b);
  case ASSERT: require(m, b.number); return a;
  case CONS: return prepend(m, a, b);
  case MAP: return map(m, a, b);
  case COMPOSE: return (Datum){.code = tree, .list = prepend(m, a, b).list};
  default: return apply(m, a, b);
  }
}

static Datum evaluate(Machine *m, const Tree *tree, const Frame *frame) {
  if (!m->fuel--) end(m, RUN_TOO_LARGE);
  const Tree *const *parts = tree->parts;
  switch (tree->kind) {
  case NUMBER: return number(m, tree->number);
  case NIL: return number(m, 0);
  case VARIABLE: return find(frame, tree->first)->value;
  case LAMBDA: return (Datum){.code = tree, .frame = frame};
  case UNREACHABLE: end(m, RUN_STUCK);
  case LOOP:
    return iterate(m, (Datum){.code = tree, .frame = frame}, 0, evaluate(m, parts[1], frame));
  default: break;
  }
  Datum first = evaluate(m, parts[0], frame);
  switch (tree->kind) {
  case IF: return evaluate(m, parts[first.number ? 1 : 2], frame);
  case LET: return evaluate(m, parts[1], extend(m, frame, tree->first, first));
  case CASE:
  case CASE_WITHOUT_NIL:
    require(m, first.list || tree->kind == CASE);
    return first.list ? with_both(m, tree, frame, first.list->head, first.list->tail)
                      : evaluate(m, parts[2], frame);
  case AGAIN:
    return iterate(m, find(frame, NAME_GO)->value, find(frame, NAME_GO)->depth + 1, first);
  case FOLD: return fold(m, tree, frame, first);
  case BOTH: return first.number ? evaluate(m, parts[1], frame) : first;
  case EITHER: return first.number ? first : evaluate(m, parts[1], frame);
  case NOT: return number(m, !first.number);
  default: return combine(m, tree, first, evaluate(m, parts[1], frame));
  }
}

// The list is spelled by the digits of `code` in base 8, each less 3.
static void run(Machine *m, int index, long x, int code) {
  if (setjmp(m->end)) return;
  Datum xs = {0};
  for (int rest = code; rest; rest /= 8) xs = prepend(m, number(m, rest % 8 - 3), xs);
  if (!accepts(&m->program->functions[index], number(m, x), xs)) return;
  m->result = call(m, index, number(m, x), xs).number;
  m->has_result = true;
}

bool random_call_evaluate(const RandomProgram *program, RandomCall call, long *value) {
  Guard guard = {0};
  Machine m = {.program = program, .arena = {.guard = &guard}, .fuel = FUEL};
  run(&m, call.function, call.x, call.list_code);
  arena_free(&m.arena);
  *value = m.result;
  return m.has_result;
}

Run random_program_run(const RandomProgram *program) {
  static const int lists[] = {0, 2, 3, 4, 5, 7, 034, 043, 045, 026, 0456, 0742};
  Guard guard = {0};
  Run worst = RUN_FINISHED;
  for (int index = 0; index < program->count; index++) {
    for (long x = -3; x <= 5 && program->functions[index].has_signature; x++) {
      for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        Machine m = {.program = program, .arena = {.guard = &guard}, .fuel = FUEL};
        run(&m, index, x, lists[i]);
        arena_free(&m.arena);
        if (m.outcome == RUN_STUCK || m.outcome == RUN_DIVERGED) return m.outcome;
        if (m.outcome) worst = m.outcome;
      }
    }
  }
  return worst;
}
