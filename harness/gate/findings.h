// A comparison, written for a terminal, a pull request or a CI server.
#pragma once

#include "gate/comparison.h"
#include "report/table.h"

size_t findings_count(const Comparison *comparison, bool regressions);

// PASS or FAIL, with the numbers of findings and cases.
const char *findings_headline(const Comparison *comparison);

// The regressions or the improvements. A note counts those past `most_lines`.
Table findings_table(const Comparison *comparison, bool regressions, uint32_t most_lines);

void findings_write_text(Text *out, const Comparison *comparison);
void findings_write_markdown(Text *out, const Comparison *comparison);
void findings_write_junit(Text *out, const Comparison *comparison);
