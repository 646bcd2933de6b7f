// Constructors are written as the program writes them, and a field without a name as a `case`.
#include "output/infix_program.h"

#include <string.h>

static const Word *word_of(const InfixWriter *w, Symbol constant) {
  return wording_word(&w->problem->wording, constant);
}

static const ConstructorWording *constructor_of(const Word *word) {
  return &word->datatype->constructors[word->constructor];
}

static void write_text(InfixWriter *w, const char *text) {
  text_write_printable(w->out, text, strlen(text));
}

static void write_constructor_name(InfixWriter *w, const ConstructorWording *constructor) {
  bool is_operator = constructor->name[0] == ':';
  text_add(w->out, is_operator ? "(" : "");
  write_text(w, constructor->name);
  text_add(w->out, is_operator ? ")" : "");
}

// The constructor with all of its fields, which are the operands of `call`.
static void write_construction(InfixWriter *w, const ConstructorWording *constructor, Call call) {
  if (constructor_is_infix(constructor)) {
    call.write(w, call.operands, 0, SUM);
    text_add(w->out, " ");
    write_text(w, constructor->name);
    text_add(w->out, " ");
    call.write(w, call.operands, 1, SUM);
    return;
  }
  bool is_tuple = constructor_is_tuple(constructor);
  if (!is_tuple) write_constructor_name(w, constructor);
  for (uint32_t i = 0; i < constructor->field_count; i++) {
    text_add(w->out, !is_tuple ? " " : i ? ", " : "(");
    call.write(w, call.operands, i, is_tuple ? LOOSEST : ATOM);
  }
  if (is_tuple) text_add(w->out, ")");
}

static void write_hole(InfixWriter *w, const void *named, uint32_t index, Precedence context) {
  (void)context;
  text_add(w->out, index == *(const uint32_t *)named ? "it" : "_");
}

// A pattern in which the field `named` is called `it`, if there is such a field.
static void write_pattern(InfixWriter *w, const ConstructorWording *constructor, uint32_t named) {
  write_construction(w, constructor, (Call){.operands = &named, .write = write_hole});
}

bool program_has_notation(const InfixWriter *w, Call call) {
  const Word *word = word_of(w, call.function);
  if (!word) return false;
  if (word->kind == WORD_CONSTRUCTOR) return call.count == constructor_of(word)->field_count;
  if (word->kind == WORD_NAME) return !strcmp(word->text, "empty"); // whose operand says nothing
  return word->kind == WORD_FIELD && call.count == 1;
}

Precedence program_call_precedence(const InfixWriter *w, Call call) {
  const Word *word = word_of(w, call.function);
  if (word->kind == WORD_NAME) return ATOM;
  if (word->kind == WORD_FIELD) return LOOSEST;
  if (constructor_is_infix(constructor_of(word))) return RELATION;
  return !call.count || constructor_is_tuple(constructor_of(word)) ? ATOM : APPLICATION;
}

void program_write_call(InfixWriter *w, Call call) {
  const Word *word = word_of(w, call.function);
  if (word->kind == WORD_NAME) {
    write_text(w, word->text);
  } else if (word->kind == WORD_CONSTRUCTOR) {
    write_construction(w, constructor_of(word), call);
  } else {
    text_add(w->out, "case ");
    call.write(w, call.operands, 0, IMPLICATION);
    text_add(w->out, " of ");
    write_pattern(w, constructor_of(word), word->field);
    text_add(w->out, " -> it");
  }
}

bool program_is_test(const InfixWriter *w, Call call, int64_t index) {
  const Word *word = word_of(w, call.function);
  if (!word || word->kind != WORD_TAG || call.count != 1) return false;
  return 0 <= index && index < word->datatype->constructor_count;
}

void program_write_test(InfixWriter *w, Call call, int64_t index, bool negated) {
  call.write(w, call.operands, 0, SUM);
  text_add(w->out, negated ? " is not " : " is ");
  write_pattern(w, &word_of(w, call.function)->datatype->constructors[index], UINT32_MAX);
}

bool program_write_name(InfixWriter *w, Symbol constant) {
  const Word *word = word_of(w, constant);
  if (!word) return false;
  if (word->kind == WORD_NAME) {
    write_text(w, word->text);
  } else if (word->kind == WORD_CONSTRUCTOR) {
    write_constructor_name(w, constructor_of(word));
  } else if (word->kind == WORD_TAG) {
    text_add(w->out, "<the constructor of>");
  } else {
    text_add(w->out, "(\\(");
    write_pattern(w, constructor_of(word), word->field);
    text_add(w->out, ") -> it)");
  }
  return true;
}

void infix_kvar(InfixWriter *w, uint32_t kvar) {
  const Wording *wording = &w->problem->wording;
  if (!wording->is_program) {
    text_add(w->out, "$");
    infix_symbol(w, w->problem->kvars.at[kvar].name);
    return;
  }
  text_add(w->out, "<inferred for ");
  write_text(w, wording->kvar_roles.at[kvar]);
  text_add(w->out, ">");
}
