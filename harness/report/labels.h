// Names cut to fit a chart, so that they can still be told apart.
#pragma once

#include "util/pool.h"

// A label of at most `limit` characters for each name, no two of them equal. A long name loses its
// end. If that makes it like another, it loses its middle instead, and failing that it is numbered.
Words distinct_labels(const Words *names, size_t limit);
