// The files that are built into the program, so that a report needs nothing but stored results.
#pragma once

#include "util/pool.h"

// From reports/templates/.
extern const char page_template[], list_template[], page_style[];
extern const char list_script[], files_script[], run_script[], command_script[], trend_script[];
extern const char latex_template[], chart_template[];

// From configs/.
extern const char published_figures[], published_claims[];

typedef struct {
  const char *name; // NULL ends the list
  const char *text;
} Slot;

// Appends the template with each @name@ replaced. What is put in is not searched again.
void template_fill(Text *out, const char *template, const Slot *slots);
