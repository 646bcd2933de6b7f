// A comparison, written for a terminal, a pull request or a CI server.
#pragma once

#include "gate/comparison.h"

size_t findings_count(const Comparison *comparison, bool regressions);

void findings_write_text(Text *out, const Comparison *comparison);
void findings_write_markdown(Text *out, const Comparison *comparison);
void findings_write_junit(Text *out, const Comparison *comparison);
