// Finds the programs that a variant runs, and what tells one build of them from another.
#pragma once

#include "plan/config.h"
#include "process/program.h"

// Fills in the rest of the variant, or fails with the place of what is missing.
void tools_find(Variant *variant, const Config *config);

// The version of Z3 in the fusion that goes with this program, or "".
const char *tools_default_z3(void);

// The command with the path of an input in place of {file}.
Words command_for(const Words *command, const char *path);
