// Writes a .fq file.
#include "text/fq.h"
#include "text/notation.h"

#include <stdlib.h>
#include <string.h>

// After the binds of the names come those of the sort `a`, and one that nothing uses.
enum { NUM_BIND = MOST_BINDS, FRAC_BIND, SPARE_BIND, ALL_BINDS };

typedef struct {
  Writer text;
  const FqFile *file;
  Dice dice;
  int numbers[ALL_BINDS];
} FqWriter;

// A parameter that is not substituted stands for the variable of its name.
static void write_kvar(const Writer *writer, const Term *term) {
  const Kvar *kvar = &writer->system->kvars[term->index];
  fprintf(writer->out, "$k%d", term->index);
  for (int i = 0; i < 2 && term->parts[i]; i++) {
    const Binder *parameter = kvar->parameters[i];
    const Binder *argument = term->parts[i]->binders[0];
    bool is_namesake = writer->style == STYLE_RENAMED ? parameter == argument
                                                      : !strcmp(parameter->name, argument->name);
    if (is_namesake && term->spelling % 4) continue;
    fputc('[', writer->out);
    write_binder(writer, parameter);
    fputs(":=", writer->out);
    write_binder(writer, argument);
    fputc(']', writer->out);
  }
}

static void write_refinement(const Writer *writer, const Refinement *refinement) {
  FILE *out = writer->out;
  fputc('{', out);
  write_binder(writer, refinement->value);
  fprintf(out, " : %s | [", sort_name(writer->system, refinement->value->sort));
  if (refinement->fact) write_term(writer, refinement->fact);
  if (refinement->fact && refinement->kvar) fputs("; ", out);
  if (refinement->kvar) write_kvar(writer, refinement->kvar);
  fputs("]}", out);
}

static void write_environment(FqWriter *writer, unsigned environment) {
  int order[ALL_BINDS];
  shuffle(&writer->dice, order, ALL_BINDS);
  const char *separator = "";
  fputs("env [", writer->text.out);
  for (int i = 0; i < ALL_BINDS; i++) {
    if (!(environment >> order[i] & 1)) continue;
    fprintf(writer->text.out, "%s%d", separator, writer->numbers[order[i]]);
    separator = "; ";
  }
  fputs("]", writer->text.out);
}

static void write_bind(const FqWriter *writer, int index) {
  const FqFile *file = writer->file;
  FILE *out = writer->text.out;
  int number = writer->numbers[index];
  if (index < file->bind_count) {
    fprintf(out, "bind %d ", number);
    write_binder(&writer->text, file->names[file->binds[index].rank]);
    fputs(" : ", out);
    write_refinement(&writer->text, &file->binds[index].refinement);
    fputc('\n', out);
  } else if ((index == NUM_BIND || index == FRAC_BIND) && file->system.has.generics) {
    fprintf(out, "bind %d a : {v : %s | []}\n", number, index == NUM_BIND ? "num" : "frac");
  } else if (index == SPARE_BIND && writer->text.style == STYLE_PADDED) {
    fprintf(out, "bind %d x : {v : real | [false]}\n", number);
  }
}

static void write_constraint(FqWriter *writer, int index) {
  const FqConstraint *constraint = &writer->file->constraints[index];
  FILE *out = writer->text.out;
  unsigned environment = constraint->environment;
  if (constraint->left.value->sort == GENERIC)
    environment |= 1u << (constraint->is_fractional ? FRAC_BIND : NUM_BIND);
  fputs("constraint: ", out);
  write_environment(writer, environment);
  fputs("\n  lhs ", out);
  write_refinement(&writer->text, &constraint->left);
  fputs("\n  rhs ", out);
  write_refinement(&writer->text, &constraint->right);
  fprintf(out, " id %d tag []\n", index + 1);
}

static void write_wf(FqWriter *writer, int index) {
  const FqFile *file = writer->file;
  const Kvar *kvar = &file->system.kvars[index];
  FILE *out = writer->text.out;
  unsigned environment = 0;
  for (int i = 0; i < file->bind_count; i++)
    if (file->names[file->binds[i].rank] == kvar->parameters[1]) environment = 1u << i;
  fputs("wf: ", out);
  write_environment(writer, environment);
  fputs(" reft {", out);
  write_binder(&writer->text, kvar->parameters[0]);
  const char *sort = file->has_open_wf ? "b" : sort_name(&file->system, kvar->parameters[0]->sort);
  fprintf(out, " : %s | [$k%d]}\n", sort, index);
  if (kvar->is_cut) fprintf(out, "cut $k%d\n", index);
}

static void write_declarations(const Writer *writer) {
  const System *system = writer->system;
  if (system->has.data)
    fprintf(writer->out, "data Opt %d = [ | None {} | Some {content : %s} ]\n",
            system->is_data_parametric, system->is_data_parametric ? "@(0)" : "int");
  if (system->has.uninterpreted)
    fputs("constant any : (func(1, [@(0)]))\n"
          "constant pick : (func(1, [@(0); @(0); @(0)]))\n"
          "constant weight : (func(1, [@(0); int]))\n",
          writer->out);
  if (system->kvar_count && system->has_qualifiers)
    fputs("qualif Natural(x : int) : (0 <= x)\n"
          "qualif Below(y : @(0), x : @(0)) : (y <= x)\n",
          writer->out);
  if (writer->style == STYLE_PADDED)
    fputs("constant spare : (func(0, [real; bool]))\n", writer->out);
}

char *write_fq(const FqFile *file, Style style) {
  char *text = NULL;
  size_t length = 0;
  FqWriter writer = {.text = {open_memstream(&text, &length), &file->system, style}, .file = file};
  if (!writer.text.out) abort();
  writer.dice.state = scramble(file->system.dice.state + (style == STYLE_REORDERED));
  shuffle(&writer.dice, writer.numbers, ALL_BINDS);
  write_declarations(&writer.text);
  int order[ALL_BINDS];
  shuffle(&writer.dice, order, ALL_BINDS);
  for (int i = 0; i < ALL_BINDS; i++) write_bind(&writer, order[i]);
  shuffle(&writer.dice, order, file->constraint_count);
  for (int i = 0; i < file->constraint_count; i++) write_constraint(&writer, order[i]);
  for (int i = 0; i < file->system.kvar_count; i++) write_wf(&writer, i);
  fclose(writer.text.out);
  return text;
}
