// Writes corpus.csv and missing.csv from the ledger.
#pragma once

#include "capture/jobs.h"

typedef struct {
  uint32_t files, files_l; // in corpus.csv
  Words missing;           // a line for each module that the filter selects and that gave no file
} Listing;

// Lists what is up to date, also from earlier captures with another filter.
Listing listing_write(const Worklist *worklist, const char *corpus);
