// The files that make up a variant's tool. If one of them changes, the variant's results are stale.
#pragma once

#include "plan/variant.h"

// Adds the file to the variant's stamps and digest.
void depend_on(Variant *variant, const char *path);

// The same for each program and script that the command names, wherever in it. The real tool is
// often not the first word, as in `env X=1 tool` or `sh -c 'exec tool "$0"'`. The programs
// that those scripts name count too, except the system's.
void depend_on_programs(Variant *variant, const Words *command, const char *folder);
