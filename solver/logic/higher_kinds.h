// Parameters of a datatype that are not sorts of values: a width, or something that is applied.
//
// An instance of a datatype is made from erased arguments, which no longer say what width or what
// constructor they were. A field that is built on one would be encoded as the integers, although it
// may have only a few values.
#pragma once

#include "logic/logic.h"

// Gives up if the datatype of this index builds a field on the argument at this position, and that
// field could be finite.
void check_datatype_argument(Logic *logic, uint32_t datatype, uint32_t position, Sort argument);
