// How the things of the logic are put in the words of a source program. The reader of programs
// fills this in, and messages read it. It has no bearing on a verdict.
#pragma once

#include "logic/logic.h"

typedef struct {
  Symbol selector; // or 0 while the logic has none
  Sort sort;       // over the variables of the datatype
} FieldWording;

typedef struct {
  const char *name; // as the program spells it, such as `Just`, `:` or `(,)`
  FieldWording *fields;
  uint32_t field_count;
} ConstructorWording;

typedef struct {
  Symbol tag; // the function that numbers the constructors, or 0
  ConstructorWording *constructors;
  uint32_t constructor_count;
} DatatypeWording;

typedef enum {
  WORD_NAME,        // `text` is its name in the program
  WORD_CONSTRUCTOR, // of `datatype`
  WORD_FIELD,       // the selector of a field that has no name
  WORD_TAG,         // of `datatype`
} WordKind;

// What a constant of the logic stands for.
typedef struct {
  WordKind kind;
  const char *text;
  const DatatypeWording *datatype;
  uint32_t constructor, field;
} Word;

typedef struct {
  bool is_program;
  VEC(Word) words;
  Map word_of_constant; // index + 1
  VEC(DatatypeWording *) datatypes;
  Map datatype_of_sort;         // from the name of the sort, index + 1
  VEC(const char *) kvar_roles; // for each kvar, the binder or expression that it refines
} Wording;

static inline const Word *wording_word(const Wording *wording, Symbol constant) {
  uint32_t number = map_get(&wording->word_of_constant, constant);
  return number ? &wording->words.at[number - 1] : NULL;
}

static inline const DatatypeWording *wording_datatype(const Wording *wording, Symbol sort_name) {
  uint32_t number = map_get(&wording->datatype_of_sort, sort_name);
  return number ? wording->datatypes.at[number - 1] : NULL;
}

// Whether the constructor is written between its two fields, or around them as a tuple is.
static inline bool constructor_is_infix(const ConstructorWording *constructor) {
  return constructor->name[0] == ':' && constructor->field_count == 2;
}
static inline bool constructor_is_tuple(const ConstructorWording *constructor) {
  return constructor->name[0] == '(' && constructor->name[1] == ',';
}
