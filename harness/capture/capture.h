// Runs the jobs of a capture that are still to be done, several at a time.
#pragma once

#include "capture/listing.h"

// A job is done if it gave all of its files and its key is the same, so one that failed is tried
// again. Fails if it is interrupted or cannot write, and then too the finished jobs are listed.
Listing capture_run(const Worklist *worklist, const char *corpus);
