// Counts the instructions of a run with Valgrind's Callgrind, where the hardware cannot.
//
// A program that calls a function named phase_begins_NAME as it enters each phase, as fusion does,
// also gets its count for each phase that has a column NAME_instructions.
#pragma once

#include "store/row.h"

// How many times slower a run may be under Callgrind, and how much more memory it may take.
enum { CALLGRIND_SLOWDOWN = 200, CALLGRIND_EXTRA_MB = 1024 };

// The command under Callgrind, which writes its profiles into `folder`.
Words callgrind_command(const char *valgrind, const Words *command, const char *folder);

// Sums the profiles of all the run's processes into the row.
void callgrind_read(const char *folder, Row *row);

// What Valgrind itself said, which is kept apart from the tool's output.
Text callgrind_messages(const char *folder);
