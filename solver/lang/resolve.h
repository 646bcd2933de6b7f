// Name resolution: gives every name its Binder and every type its TypeName, turns records into
// plain applications, and sorts each block's definitions into groups.
//
// Invariant: after this pass every NODE_NAME has its one Binder, and no later pass looks a name up.
// Code is moved or copied (by an alias, `inline` or a measure) only as binders, or as variables of
// the logic, of which each has its own number. So nothing can be captured.
#pragma once

#include "lang/syntax.h"

void resolve_program(Program *program);

// groups.c: fills bindings->groups from the uses of its definitions.
void group_definitions(Program *program, Bindings *bindings);

// record.c: rewrites a NODE_RECORD in place. `subject` is what the name before the braces means,
// and `selector` is the first field's. Either may be NULL.
void expand_record(Program *program, Node *node, bool is_pattern, const Binder *subject,
                   const Binder *selector);
