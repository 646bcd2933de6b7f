// The list of trend.html, which has a row for each series. reports/templates/trend.js reads its
// data.
#pragma once

#include "gate/series.h"
#include "report/page.h"

// `labels` has a short name for each commit.
void series_list_add(Page *page, const Trend *trend, const Words *labels);
