// The files that are built into the program, so that a report needs nothing but stored results.
#pragma once

#include "util/pool.h"

extern const char page_template[], latex_template[], chart_template[]; // reports/templates/
extern const char published_figures[], published_claims[];             // configs/

typedef struct {
  const char *name; // NULL ends the list
  const char *text;
} Slot;

// Appends the template with each @name@ replaced. What is put in is not searched again.
void template_fill(Text *out, const char *template, const Slot *slots);
