// liquid-fixpoint's options, as files carry them.
#pragma once

#include "horn/problem.h"

// The text of a `fixpoint "--option=value"` line. Options that cannot change a verdict are ignored.
void pragma_apply(Problem *problem, const char *options, Place place);

// The `// Config {name = value, ...}` comment at this place. It lists every option, used or not, so
// PLE counts as asked for only if there are equations for it.
void pragma_apply_config(Problem *problem, Place place);

// Adds the qualifiers that the options ask for, after those of the input.
void pragma_add_qualifiers(Problem *problem);
