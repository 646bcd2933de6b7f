// The placeholders in the commands and paths of a capture config. What is put in for one is never
// searched for placeholders again, nor split into words.
#pragma once

#include "plan/keys.h"

typedef struct {
  const char *program; // {program}
  const char *module;  // may be NULL; its path gives {file}, {dir}, {base} and {stem}
  Words flags, mode;   // {flags} and {mode}, each of which must be a word of its own
} Filling;

// Fails with `place` if the word has an unknown placeholder, or a list inside a longer word.
void placeholders_check(const char *word, const char *place);

bool word_names_module(const char *word);

const char *placeholders_fill(const char *word, const Filling *filling);

// Also finds the program on the PATH, or fails. One with a slash in its name is left as it is, and
// so starts from the folder in which the command runs.
Words placeholders_fill_command(const Command *command, const Filling *filling);

// The path without the last extension of its name.
const char *path_without_extension(const char *path);
