// Writes a system of nested constraints in the Horn format or in SMT-LIB.
#include "text/notation.h"

#include <stdlib.h>

static void write_field(const Writer *writer, const Binder *binder) {
  fputc('(', writer->out);
  write_binder(writer, binder);
  fprintf(writer->out, " %s)", sort_name(writer->system, binder->sort));
}

static void write_datatype(const Writer *writer) {
  static const char *const declarations[2][2] = {
      {"(datatype (Opt 0) ((None ()) (Some ((content int)))))\n",
       "(datatype (Opt 1) ((None ()) (Some ((content @(0))))))\n"},
      {"(declare-datatypes ((Opt 0)) (((None) (Some (content Int)))))\n",
       "(declare-datatypes ((Opt 1)) ((par (T) ((None) (Some (content T))))))\n"}};
  const System *system = writer->system;
  fputs(declarations[system->format == CHC][system->is_data_parametric], writer->out);
}

static void write_definitions(const Writer *writer) {
  const System *system = writer->system;
  FILE *out = writer->out;
  const char *keyword = system->format == CHC ? "define-fun" : "define_fun";
  if (system->global) {
    fprintf(out, "(%s ", keyword);
    write_binder(writer, system->global);
    fprintf(out, " () %s ", sort_name(system, system->global->sort));
    write_term(writer, system->global_value);
    fputs(")\n", out);
  }
  for (int i = 0; i < system->macro_count; i++) {
    const Macro *macro = &system->macros[i];
    fprintf(out, "(%s m%d (", keyword, i);
    write_field(writer, macro->parameters[0]);
    write_field(writer, macro->parameters[1]);
    fprintf(out, ") %s ", sort_name(system, macro->result));
    write_term(writer, macro->body);
    fputs(")\n", out);
  }
}

static void write_kvar(const Writer *writer, int index) {
  const System *system = writer->system;
  const Kvar *kvar = &system->kvars[index];
  FILE *out = writer->out;
  fprintf(out, system->format == CHC ? "(declare-fun k%d (" : "(var $k%d (", index);
  fputs(sort_name(system, kvar->parameters[0]->sort), out);
  if (kvar->parameters[1]) fprintf(out, " %s", sort_name(system, kvar->parameters[1]->sort));
  fputs(system->format == CHC ? ") Bool)\n" : "))\n", out);
  if (system->format == HORN && kvar->is_cut) fprintf(out, "(cut $k%d)\n", index);
}

// The Horn format puts a formula in parentheses of its own, and a kvar in none.
static void write_horn_predicate(const Writer *writer, const Term *term) {
  if (term->kind == AND) {
    fputs("(and ", writer->out);
    write_horn_predicate(writer, term->parts[0]);
    fputc(' ', writer->out);
    write_horn_predicate(writer, term->parts[1]);
    fputc(')', writer->out);
    return;
  }
  if (term->kind != KVAR) fputc('(', writer->out);
  write_term(writer, term);
  if (term->kind != KVAR) fputc(')', writer->out);
}

static void write_horn_constraint(const Writer *writer, const Term *term, int indent) {
  FILE *out = writer->out;
  fprintf(out, "\n%*s", indent, "");
  if (term->kind == AND) {
    bool is_swapped = writer->style == STYLE_REORDERED;
    fputs("(and", out);
    write_horn_constraint(writer, term->parts[is_swapped], indent + 1);
    write_horn_constraint(writer, term->parts[!is_swapped], indent + 1);
    fputc(')', out);
  } else if (term->kind == FORALL) {
    fputs("(forall (", out);
    write_field(writer, term->binders[0]);
    fputc(' ', out);
    write_horn_predicate(writer, term->parts[0]);
    fputc(')', out);
    write_horn_constraint(writer, term->parts[1], indent + 1);
    fputc(')', out);
  } else {
    write_horn_predicate(writer, term);
  }
}

static void write_horn(const Writer *writer) {
  const System *system = writer->system;
  FILE *out = writer->out;
  if (system->has.uninterpreted)
    fputs("(constant any (func 1 () @(0)))\n"
          "(constant pick (func 1 (@(0) @(0)) @(0)))\n"
          "(constant weight (func 1 (@(0)) int))\n",
          out);
  if (system->kvar_count && system->has_qualifiers)
    fputs("(qualif Natural ((x int)) (<= 0 x))\n"
          "(qualif Below ((y @(0)) (x @(0))) (<= y x))\n",
          out);
  if (writer->style == STYLE_PADDED)
    fputs("(constant spare (func 0 (real) bool))\n"
          "(var $spare (int))\n"
          "(define_fun idle ((x real)) real (+ x 0.5))\n",
          out);
  write_definitions(writer);
  fputs("(constraint", out);
  write_horn_constraint(writer, system->constraint, 1);
  fputs(")\n", out);
}

static void write_assertions(const Writer *writer, const Term *term) {
  if (term->kind == AND) {
    bool is_swapped = writer->style == STYLE_REORDERED;
    write_assertions(writer, term->parts[is_swapped]);
    write_assertions(writer, term->parts[!is_swapped]);
    return;
  }
  fputs("(assert ", writer->out);
  write_term(writer, term);
  fputs(")\n", writer->out);
}

static void write_smtlib(const Writer *writer) {
  if (writer->style == STYLE_PADDED)
    fputs("(declare-fun spare (Real) Bool)\n"
          "(define-fun idle ((x Real)) Real x)\n",
          writer->out);
  write_definitions(writer);
  write_assertions(writer, writer->system->constraint);
  fputs("(check-sat)\n", writer->out);
}

char *write_sexp_system(const System *system, Style style) {
  char *text = NULL;
  size_t length = 0;
  Writer writer = {open_memstream(&text, &length), system, style};
  if (!writer.out) abort();
  if (system->format == CHC) fputs("(set-logic HORN)\n", writer.out);
  if (system->has.data) write_datatype(&writer);
  for (int i = 0; i < system->kvar_count; i++)
    write_kvar(&writer, style == STYLE_REORDERED ? system->kvar_count - 1 - i : i);
  if (system->format == CHC)
    write_smtlib(&writer);
  else
    write_horn(&writer);
  fclose(writer.out);
  return text;
}
