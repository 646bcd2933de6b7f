// Users' text, written so that it stays text in another language.
#pragma once

const char *escape_xml(const char *text); // also for HTML, in content and in attributes
const char *escape_markdown(const char *text);
const char *escape_latex(const char *text);
const char *quote_gnuplot(const char *text);
const char *quote_shell(const char *text);

// Text that gnuplot may draw, for a data file. quote_gnuplot includes this.
const char *gnuplot_text(const char *text);
