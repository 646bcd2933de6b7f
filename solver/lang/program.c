// Runs the passes in order.
#include "lang/program.h"

#include "lang/cons.h"
#include "lang/data.h"
#include "lang/evaluation.h"
#include "lang/hindley_milner.h"
#include "lang/instance.h"
#include "lang/parser.h"
#include "lang/prelude.h"
#include "lang/resolve.h"
#include "lang/vocabulary.h"
#include "logic/builtin.h"
#include "logic/equations.h"

enum { BASE_BUDGET = 4000000, BUDGET_PER_BYTE = 64 };

static void scrape_types(Checker *c, const Module *module) {
  vec_each (item, &module->types) {
    TypeName *type = *item;
    if (type->body) qualifiers_scrape(c, type_of_alias(c, type), type->name, type->place);
    vec_each (variant, &type->variants)
      qualifiers_scrape(c, data_constructor_type(c, *variant), type->name, type->place);
  }
}

static void generate(Program *program) {
  Problem *problem = program->problem;
  Checker c = {
      .program = program, .problem = problem, .logic = &problem->logic, .arena = problem->arena};
  problem->pragmas.higher_order = true;
  problem->logic.loose_kvar_sorts = true; // a template may be polymorphic
  builtins_declare(c.logic, BUILTINS_FIXPOINT);
  c.self =
      expr_variable(c.arena, NOWHERE, logic_variable(c.logic, checker_symbol(&c, "v"), SORT_INT));
  if (program->uses_ple) equations_enable(c.logic);
  vocabulary_init(&c);
  data_register_measures(&c);
  instances_find(&c);
  cons_bindings(&c, program->module.bindings);
  scrape_types(&c, &program->module);
  vec_each (hint, &program->module.hints) qualifiers_hint(&c, hint);
  qualifiers_finish(&c);
  if (program->uses_ple) evaluation_state_equations(&c);
}

void read_program(Problem *problem) {
  Program program = {.problem = problem,
                     .arena = problem->arena,
                     .guard = problem->guard,
                     .symbols = &problem->logic.symbols,
                     .budget = BASE_BUDGET + (uint64_t)BUDGET_PER_BYTE * problem->source->length};
  program.prelude = parse_module(&program, prelude_text(), true);
  program.module = parse_module(&program, problem->source->text, false);
  program.module.evaluates |= problem->pragmas.ple;
  program.uses_ple |= problem->pragmas.ple;
  resolve_program(&program);
  infer_shapes(&program);
  generate(&program);
}
