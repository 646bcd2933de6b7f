// Extensionality: two functions that differ, differ at some argument.
//
// A goal gets an instance of that law for each two functions of one sort that it compares or passes
// as arguments. The argument is an uninterpreted function of the two, so the instance holds for
// some meaning of it whatever they are.
#pragma once

#include "logic/typed.h"

// Notes an operand or an argument of the goal that is being elaborated, if it is a function.
void extensionality_note(Logic *logic, const Typed *operand, Term term);

// Elaborates a goal, and puts it under those instances. Needs equations_enable.
Term elaborate_extensional_goal(Logic *logic, Expr *goal);
