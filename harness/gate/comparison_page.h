// A comparison as a page in the form of report.html, with old beside new.
#pragma once

#include "gate/comparison.h"

void comparison_page_write(const Comparison *comparison, const char *path);
