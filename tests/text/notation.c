#include "text/notation.h"

#include <math.h>

// For each format, up to two equivalent templates.
static const char *const TEMPLATES[GOAL + 1][CHC + 1][2] = {
    [VARIABLE] = {{"%a"}, {"%a"}, {"%a"}},
    [WIDEN] = {{"%0"}, {"%0"}, {"(to_real %0)"}},
    [ADD] = {{"(%0 + %1)"}, {"(+ %0 %1)"}, {"(+ %0 %1)"}},
    [SUBTRACT] = {{"(%0 - %1)"}, {"(- %0 %1)"}, {"(- %0 %1)", "(+ %0 (- %1))"}},
    [MULTIPLY] = {{"(%0 * %1)"}, {"(* %0 %1)"}, {"(* %0 %1)", "(* %1 %0)"}},
    [DIVIDE] = {{"(%0 / %1)"}, {"(/ %0 %1)"}, {"(div %0 %1)"}},
    [MODULO] = {{"(%0 mod %1)"}, {"(mod %0 %1)"}, {"(mod %0 %1)"}},
    [EQUAL] = {{"(%0 = %1)", "(%0 == %1)"}, {"(= %0 %1)"}, {"(= %0 %1)"}},
    [UNEQUAL] = {{"(%0 != %1)", "(%0 /= %1)"}, {"(!= %0 %1)"}, {"(distinct %0 %1)"}},
    [LESS] = {{"(%0 < %1)", "(%1 > %0)"}, {"(< %0 %1)", "(> %1 %0)"}, {"(< %0 %1)", "(> %1 %0)"}},
    [AT_MOST] = {{"(%0 <= %1)", "(%1 >= %0)"},
                 {"(<= %0 %1)", "(>= %1 %0)"},
                 {"(<= %0 %1)", "(>= %1 %0)"}},
    [NOT] = {{"(not %0)", "(~ %0)"}, {"(not %0)"}, {"(not %0)", "(xor true %0)"}},
    [AND] = {{"(%0 && %1)", "(&& [%0; %1])"}, {"(and %0 %1)"}, {"(and %0 %1)"}},
    [OR] = {{"(%0 || %1)", "(|| [%0; %1])"}, {"(or %0 %1)"}, {"(or %0 %1)"}},
    [IMPLIES] = {{"(%0 => %1)"}, {"(=> %0 %1)"}, {"(=> %0 %1)"}},
    [IF] = {{"(if %0 then %1 else %2)"}, {"(if %0 %1 %2)"}, {"(ite %0 %1 %2)"}},
    [LET] = {{NULL}, {"(let ((%a %0)) %2)"}, {"(let ((%a %0)) %2)"}},
    [FORALL] = {{NULL}, {"(forall ((%a %s)) (=> %0 %1))"}, {"(forall ((%a %s)) (=> %0 %1))"}},
    [EXISTS] = {{NULL}, {"(exists ((%a %s)) (and %0 %1))"}, {"(exists ((%a %s)) (and %0 %1))"}},
    [CALL] = {{NULL}, {"(m%i %0 %1)"}, {"(m%i %0 %1)"}},
    [SOME] = {{"(Some %0)"}, {"(Some %0)"}, {"(Some %0)"}},
    [IS_SOME] = {{"(is$Some %0)", "(not (is$None %0))"},
                 {"(is$Some %0)", "(not (is$None %0))"},
                 {"((_ is Some) %0)", "(not ((_ is None) %0))"}},
    [CONTENT] = {{"(content %0)"}, {"(content %0)"}, {"(content %0)"}},
    [LOOKUP] = {{"(Map_select (Map_store (Map_default %0) %1 %2) %3)"},
                {"(Map_select (Map_store (Map_default %0) %1 %2) %3)"},
                {"(select (store ((as const (Array %k %r)) %0) %1 %2) %3)"}},
    [MEMBER] = {{"(Set_mem %0 (Set_cup (Set_sng %1) (Set_sng %2)))"},
                {"(Set_mem %0 (Set_cup (Set_sng %1) (Set_sng %2)))"}},
    [CONSTANT] = {{"any"}, {"any"}},
    [PICK] = {{"(pick %0 %1)"}, {"(pick %0 %1)"}},
    [WEIGHT] = {{"(weight %0)"}, {"(weight %0)"}},
    [KVAR] = {{NULL}, {"($k%i %0)"}, {"(k%i %0)"}},
    [GOAL] = {{"%0"}, {"%0"}, {"%0", "(=> (not %0) false)"}},
};

const char *sort_name(const System *system, Sort sort) {
  bool is_smtlib = system->format == CHC;
  switch (sort) {
  case INT: return is_smtlib ? "Int" : "int";
  case REAL: return is_smtlib ? "Real" : "real";
  case GENERIC: return system->format == FQ ? "a" : "@(0)";
  case DATA:
    if (!system->is_data_parametric) return "Opt";
    return is_smtlib ? "(Opt Int)" : "(Opt int)";
  default: return is_smtlib ? "Bool" : "bool";
  }
}

void write_binder(const Writer *writer, const Binder *binder) {
  write_name(writer->out, binder, writer->style == STYLE_RENAMED);
}

static void write_literal(const Writer *writer, const Term *term) {
  const System *system = writer->system;
  if (term->sort == BOOL) {
    fputs(term->value != 0 ? "true" : "false", writer->out);
  } else if (term->sort == DATA) {
    bool needs_sort = system->format == CHC && system->is_data_parametric;
    fputs(needs_sort ? "(as None (Opt Int))" : "None", writer->out);
  } else {
    int decimals = term->sort == REAL;
    fprintf(writer->out, term->value < 0 ? "(- %.*f)" : "%.*f", decimals, fabs(term->value));
  }
}

static const char *template_of(Format format, const Term *term) {
  if (term->kind == LET && term->binders[1]) return "(let ((%a %0) (%b %1)) %2)";
  if (term->kind == KVAR && term->parts[1]) return format == CHC ? "(k%i %0 %1)" : "($k%i %0 %1)";
  const char *const *templates = TEMPLATES[term->kind][format];
  return templates[1] && term->spelling % 3 == 0 ? templates[1] : templates[0];
}

static void write_hole(const Writer *writer, const Term *term, char hole) {
  switch (hole) {
  case 'a':
  case 'b': write_binder(writer, term->binders[hole - 'a']); break;
  case 's': fputs(sort_name(writer->system, term->binders[0]->sort), writer->out); break;
  case 'r': fputs(sort_name(writer->system, term->sort), writer->out); break;
  case 'k': fputs(sort_name(writer->system, (Sort)term->index), writer->out); break;
  case 'i': fprintf(writer->out, "%d", term->index); break;
  default: write_term(writer, term->parts[hole - '0']);
  }
}

void write_term(const Writer *writer, const Term *term) {
  if (term->kind == LITERAL) {
    write_literal(writer, term);
    return;
  }
  for (const char *next = template_of(writer->system->format, term); *next; next++) {
    if (*next == '%')
      write_hole(writer, term, *++next);
    else
      fputc(*next, writer->out);
  }
}
