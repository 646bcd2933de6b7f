// The list of a page that has a row for each file, with the variants side by side. It embeds every
// run, so that the page can show one in full. reports/templates/files.js reads the data.
#pragma once

#include "report/page.h"
#include "report/summary.h"

// Where the runs of a column come from.
typedef struct {
  const Results *results;
  const char *variant; // its name there
} Origin;

typedef struct {
  const Summary *summary;
  VEC(Origin) origins; // one for each variant of the summary
  Pairs pairs;         // the ratios and differences that the list shows
  const char *measure; // the column of results.csv that it shows at first
  Words *findings;     // for each file, what a comparison found; NULL outside a comparison
} FileList;

// The list of one sweep.
FileList file_list_of(const Summary *summary);

void file_list_add(Page *page, const FileList *list);
