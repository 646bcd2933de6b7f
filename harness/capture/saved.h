// Takes a file that the front end saved out of the working copy.
#pragma once

#include "util/digest.h"

// Copies `saved` to `staged` without `copy_root`, wherever that path stands in it, so that places
// in the source are relative to the sources. Returns a digest of what the file asks of a solver:
// it leaves out comments and the choice of mode, so it tells whether L needs a file of its own.
Digest saved_stage(const char *saved, const char *staged, const char *copy_root);
