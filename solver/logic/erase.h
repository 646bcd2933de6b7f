// Datatypes, and the erasure of source sorts to the sorts of terms.
#pragma once

#include "logic/logic.h"

// Declares datatypes, which may refer to each other, with their constructors, their fields as
// functions, and a test `is$C` for each constructor C. The arrays must outlive the logic.
void logic_datatypes(Logic *logic, const Datatype *datatypes, uint32_t count);

// Says that the sort `name` is numeric (SORT_NUM, SORT_FRAC) or is another sort. That holds in the
// whole problem, so a name that is said to be both integers and reals is *mixed*. It is encoded as
// the reals, and the problem is never safe.
void logic_sort_name(Logic *logic, Symbol name, Sort meaning);

// Every sort that no theory interprets becomes Int, so `<` is a total order on it.
Sort erase(Logic *logic, Sort sort);

// The instance that an erased SORT_DATA stands for, and its datatype.
const DataInstance *logic_instance(const Logic *logic, Sort sort);
const Datatype *logic_datatype(const Logic *logic, Sort sort);

// Whether `name` occurs anywhere in a source sort.
bool sort_mentions(const Logic *logic, Sort sort, Symbol name);
