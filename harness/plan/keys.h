// Tables that say which keys a section has, and where each value goes in a struct.
#pragma once

#include "plan/sections.h"

typedef enum {
  KEY_TEXT,    // const char *
  KEY_COMMAND, // Command
  KEY_PATTERN, // Pattern *
  KEY_FLAG,    // bool
  KEY_REAL,    // double
  KEY_WHOLE    // unsigned
} KeyKind;

typedef struct {
  Words words;
  const char *place; // NULL if the key was not given
} Command;

typedef struct {
  const char *name; // NULL ends the table
  KeyKind kind;
  size_t offset;
  double least, most;
} Key;

// Stores the setting in `target`. False if the table does not have its key.
bool key_store(const Key *keys, const Setting *setting, void *target);

// Fails, and lists the keys of the table and then `others`.
_Noreturn void key_unknown(const Key *keys, const Setting *setting, const char *others);
