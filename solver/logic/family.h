// A polymorphic value, such as `pi : func(1, [@(0)])`, is a family with one member for each sort.
//
// Where the members may differ in their erased sort, the value itself is only a handle of sort Int.
// Each use is an uninterpreted function of that handle, with one function for each instance. So
// nothing that is known of one member says anything of another.
#pragma once

#include "logic/logic.h"

// Whether a value that is declared with this sort is a handle.
bool sort_is_family(Logic *logic, Sort declared);

// The erased sort of the term that stands for a value of this sort.
Sort erase_value(Logic *logic, Sort declared);

// The outline of a sort keeps the parts that are not erased to Int, and where they stand. It is
// only ever compared with another outline.
//
// Lists of integers and lists of booleans have one erasure, so a function of lists is one symbol
// for both. If it has a definition, that is wrong: what the body says of three booleans is false of
// three integers. At two sorts with one outline, the body is the same term.
Sort sort_outline(Logic *logic, Sort sort);

// The member of a family at `instance`, which is its declared sort without variables or unknowns.
Term family_member(Logic *logic, Term handle, Sort declared, Sort instance);
