// A history, shown: printed, as a chart, and as a page with a series for each file and suite.
#pragma once

// Prints the history, and writes trend.html, trend.svg and trend.pdf in `folder`.
void trend_write(const char *path, const char *folder);
