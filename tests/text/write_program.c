// Writes a random program. Operators get only the parentheses that their fixities ask for.
#include "text/program.h"

#include <stdlib.h>

typedef struct {
  FILE *out;
  const Program *program;
  Style style;
} Writer;

static void write_expression(const Writer *writer, const Expression *expression);
static void write_function(const Writer *writer, const Function *function, const char *separator);

static void write_binder(const Writer *writer, const Binder *binder) {
  bool is_renamed = writer->style == STYLE_RENAMED;
  if (!binder) {
    fputc('_', writer->out);
  } else if (binder->sort == OPERATOR && binder->function && is_renamed) {
    // A symbol of its own spells the binder's id in binary.
    fputc('<', writer->out);
    for (int bits = binder->id; bits; bits /= 2) fputc(bits % 2 ? '+' : '%', writer->out);
    fputs("%>", writer->out);
  } else {
    write_name(writer->out, binder, is_renamed && binder->sort != OPERATOR);
  }
}

static void write_constant(const Writer *writer, Sort sort, int value) {
  static const char *const colours[COLOURS] = {"Red", "Green", "Blue"};
  if (sort == INT)
    fprintf(writer->out, value < 0 ? "(%d)" : "%d", value);
  else
    fputs(sort == DATA ? colours[value] : value ? "True" : "False", writer->out);
}

// ---- Claims

// What a claim is about: an expression, a parameter, a theorem's call, or else the value `v`.
typedef struct {
  Sort sort;
  const Expression *expression;
  const Binder *parameter;
  const Function *theorem;
  const Binder *anchor; // is added to the claim's numbers
} Subject;

static void write_theorem_call(const Writer *writer, const Function *function) {
  write_binder(writer, function->name);
  for (int i = 0; i < function->arity; i++) {
    fputc(' ', writer->out);
    write_constant(writer, function->parameters[i]->sort, function->theorem_arguments[i]);
  }
}

static void write_comparison(const Writer *writer, const Subject *subject, const char *relation,
                             double value) {
  if (subject->expression)
    write_expression(writer, subject->expression);
  else if (subject->parameter)
    write_binder(writer, subject->parameter);
  else if (subject->theorem)
    write_theorem_call(writer, subject->theorem);
  else
    fputc('v', writer->out);
  fprintf(writer->out, " %s ", relation);
  if (subject->anchor) {
    write_binder(writer, subject->anchor);
    fputs(" + ", writer->out);
  }
  write_constant(writer, subject->sort, (int)value);
}

static void write_claim(const Writer *writer, const Claim *claim, const Subject *subject) {
  fputc('(', writer->out);
  if (claim->form == CLAIM_EXCEPT) {
    write_comparison(writer, subject, "/=", claim->witness);
  } else if (claim->form != CLAIM_RANGE) {
    fputs(claim->form == CLAIM_ANYTHING ? "True" : "False", writer->out);
  } else if (subject->sort == INT && claim->low < claim->high) {
    write_comparison(writer, subject, ">=", claim->low);
    fputs(" && ", writer->out);
    write_comparison(writer, subject, "<=", claim->high);
  } else {
    for (int value = (int)claim->low; value <= (int)claim->high; value++) {
      if (value > claim->low) fputs(" || ", writer->out);
      write_comparison(writer, subject, "==", value);
    }
  }
  fputc(')', writer->out);
}

// ---- Expressions

static Fixity fixity_of(const Expression *infix) {
  return infix->binder->function ? infix->binder->function->fixity : (Fixity){LEFT, 6};
}

static void write_operand(const Writer *writer, const Expression *infix, Associativity side) {
  const Expression *operand = infix->parts[side == RIGHT];
  bool is_bare = true;
  if (operand->kind == INFIX) {
    Fixity outer = fixity_of(infix);
    Fixity inner = fixity_of(operand);
    bool associates = outer.associativity == side && inner.associativity == side;
    is_bare =
        inner.precedence > outer.precedence || (inner.precedence == outer.precedence && associates);
  }
  if (!is_bare) fputc('(', writer->out);
  write_expression(writer, operand);
  if (!is_bare) fputc(')', writer->out);
}

static void write_pattern(const Writer *writer, const Function *function, const Clause *clause) {
  if (clause->is_constant)
    write_constant(writer, function->parameters[0]->sort, clause->constant);
  else
    write_binder(writer, clause->variables[0]);
}

static void write_alternatives(const Writer *writer, const Function *function) {
  for (int i = 0; i < function->clause_count; i++) {
    if (i > 0) fputs("; ", writer->out);
    write_pattern(writer, function, &function->clauses[i]);
    fputs(" -> ", writer->out);
    write_expression(writer, function->clauses[i].body);
  }
}

// In a template, `%0` to `%2` are the parts, `%l` and `%r` the operands, `%b` the binder, `%c` the
// claim, `%f` the local function, `%a` the alternatives and `%v` the value.
static const char *template_of(const Expression *expression) {
  static const char *const firsts[] = {"(const (%0) (%1))", "(fst (%0, %1))", "(snd (%1, id (%0)))",
                                       "(let {keep a b = a} in keep (%0) (keep (%1) ()))"};
  switch (expression->kind) {
  case LITERAL: return "%v";
  case VARIABLE: return "%b";
  case INFIX: return "%l %b %r";
  case LESS: return "(%0 < %1)";
  case EQUAL: return "(%0 == %1)";
  case IF: return "(if %0 then %1 else %2)";
  case LET:
    return expression->spelling % 3 ? "(let %b = %0 in %1)" : "(let (%b, _) = (%0, ()) in %1)";
  case DEFINE: return "(let {%f} in %0)";
  case CALL: return expression->parts[1] ? "(%b (%0) (%1))" : "(%b (%0))";
  case CASE: return "(case %0 of {%a})";
  case ASSERT: return "(assert %c (%1))";
  case GUARDED: return "(if %c then %1 else error \"no\")";
  case FIRST: return firsts[expression->spelling % 4];
  default: return expression->value ? "(size1 sample1)" : "(size0 sample0)";
  }
}

static void write_hole(const Writer *writer, const Expression *expression, char hole) {
  switch (hole) {
  case 'l': write_operand(writer, expression, LEFT); break;
  case 'r': write_operand(writer, expression, RIGHT); break;
  case 'b': write_binder(writer, expression->binder); break;
  case 'f': write_function(writer, expression->function, "; "); break;
  case 'a': write_alternatives(writer, expression->function); break;
  case 'v': write_constant(writer, expression->sort, expression->value); break;
  case 'c': {
    Subject subject = {expression->parts[0]->sort, .expression = expression->parts[0]};
    write_claim(writer, expression->claim, &subject);
    break;
  }
  default: write_expression(writer, expression->parts[hole - '0']);
  }
}

static void write_expression(const Writer *writer, const Expression *expression) {
  for (const char *next = template_of(expression); *next; next++) {
    if (*next == '%')
      write_hole(writer, expression, *++next);
    else
      fputc(*next, writer->out);
  }
}

// ---- Declarations

static void write_precondition(const Writer *writer, const Function *function, int index) {
  const Binder *parameter = function->parameters[index];
  Subject subject = {parameter->sort, .parameter = parameter};
  write_claim(writer, function->preconditions[index], &subject);
}

static void write_signature(const Writer *writer, const Function *function) {
  FILE *out = writer->out;
  if (function->lifting) fprintf(out, "%s ", function->lifting);
  write_binder(writer, function->name);
  fputs(" :: ", out);
  for (int i = 0; i < function->arity; i++) {
    const Binder *parameter = function->parameters[i];
    const char *type = parameter->sort == INT ? "Int" : parameter->sort == BOOL ? "Bool" : "Colour";
    bool is_unrefined = function->is_precondition_late && i == 0;
    if (!is_unrefined) fputc('{', out);
    write_binder(writer, parameter);
    fprintf(out, is_unrefined ? ":%s -> " : ":%s | ", type);
    if (is_unrefined) continue;
    if (function->is_precondition_late) {
      write_precondition(writer, function, 0);
      fputs(" && ", out);
    }
    write_precondition(writer, function, i);
    fputs("} -> ", out);
  }
  fputs("{v:Int | ", out);
  write_claim(writer, function->postcondition, &(Subject){INT, .anchor = function->anchor});
  fputc('}', out);
}

static void write_clause(const Writer *writer, const Function *function, const Clause *clause,
                         bool is_top_level) {
  FILE *out = writer->out;
  bool is_operator = function->name->sort == OPERATOR;
  write_binder(writer, is_operator ? clause->variables[0] : function->name);
  fputc(' ', out);
  if (is_operator)
    write_binder(writer, function->name);
  else
    write_pattern(writer, function, clause);
  if (function->arity == 2) {
    fputs(function->ends_in_lambda ? " = \\" : " ", out);
    write_binder(writer, clause->variables[1]);
  }
  fputs(function->ends_in_lambda ? " -> " : " = ", out);
  const Expression *body = clause->body;
  // A `where` would be outside the lambda.
  bool has_where = is_top_level && body->kind == DEFINE && !function->ends_in_lambda;
  write_expression(writer, has_where ? body->parts[0] : body);
  if (!has_where) return;
  fputs("\n  where\n    ", out);
  write_function(writer, body->function, "\n    ");
}

// The separator goes between declarations. It is a bare line end at the top level.
static void write_function(const Writer *writer, const Function *function, const char *separator) {
  static const char *const keywords[] = {"infixl", "infixr", "infix"};
  if (function->has_fixity) {
    Fixity fixity = function->fixity;
    fprintf(writer->out, "%s %d ", keywords[fixity.associativity], fixity.precedence);
    write_binder(writer, function->name);
    fputs(separator, writer->out);
  }
  if (function->has_signature) {
    write_signature(writer, function);
    fputs(separator, writer->out);
  }
  for (int i = 0; i < function->clause_count; i++) {
    if (i > 0) fputs(separator, writer->out);
    write_clause(writer, function, &function->clauses[i], separator[1] == '\0');
  }
}

// A reflected function's equation is known only where the code calls it.
static void write_theorem(const Writer *writer, const Function *function) {
  FILE *out = writer->out;
  fprintf(out, "theorem%d :: {", function->name->id);
  write_claim(writer, function->theorem, &(Subject){INT, .theorem = function});
  fprintf(out, "}\ntheorem%d = ", function->name->id);
  if (function->lifting[0] == 'r') {
    write_theorem_call(writer, function);
    fputs(" *** QED\n", out);
  } else {
    fputs("()\n", out);
  }
}

// One polymorphic function is assumed to be 0 at one type and 1 at another.
static void write_instances(const Writer *writer) {
  static const char *const types[] = {"Int", "Bool", "()", "(List Int)", "(Int, Int)"};
  static const char *const carriers[][2] = {{"Proxy", "Proxy"}, {"List", "[]"}, {"Set", "empty"}};
  const char *const *carrier = carriers[writer->program->carrier % 3];
  FILE *out = writer->out;
  fprintf(out, "data Proxy a = Proxy\nassume sizeOf :: %s a -> Int\n", carrier[0]);
  for (int i = 0; i < INSTANCES; i++) {
    const char *type = types[(writer->program->first_type + i) % 5];
    fprintf(out, "assume size%d :: p:%s %s -> {v:Int | v = sizeOf p && v = %d}\n", i, carrier[0],
            type, i);
    fprintf(out, "sample%d :: {v:%s %s | v = %s}\n", i, carrier[0], type, carrier[1]);
    fprintf(out, "sample%d = %s\n", i, carrier[1]);
  }
}

char *write_program(const Program *program, Style style) {
  static const char *const headers[] = {
      [NO_HEADER] = "",
      [MODULE_HEADER] = "module Main (f) where\n",
      [IMPORTS] = "import Data.List (map, (++))\nimport qualified Data.Set as S\n",
      [HEADER_WITHOUT_WHERE] = "module Main\n",
      [IMPORT_RUNS_ON] = "import Data.List\n  "};
  char *text = NULL;
  size_t length = 0;
  Writer writer = {open_memstream(&text, &length), program, style};
  if (!writer.out) abort();
  fputs(headers[program->header], writer.out);
  for (int i = 0; i < program->function_count; i++) {
    int index = style == STYLE_REORDERED ? program->function_count - 1 - i : i;
    const Function *function = program->functions[index];
    write_function(&writer, function, "\n");
    fputc('\n', writer.out);
    if (function->theorem) write_theorem(&writer, function);
    if (function->name->sort != OPERATOR) continue;
    fputs("inline (", writer.out);
    write_binder(&writer, function->name);
    fputs(")\n", writer.out);
  }
  if (program->has_colours) fputs("data Colour = Red | Green | Blue\n", writer.out);
  if (program->has_instances) write_instances(&writer);
  if (style == STYLE_PADDED)
    fputs("data Spare = Spare Int\nx :: Int\nx = 7 - 1\n  where\n    infixr 6 -\n    a - b = a\n",
          writer.out);
  fclose(writer.out);
  return text;
}
