// The machines of a sweep, as sweep.json lists them.
#pragma once

#include <jansson.h>
#include <stdbool.h>

json_t *machine_here(void);

// Appends to the array `machines` those of `more` that it lacks.
void machines_add(json_t *machines, const json_t *more);

// Both sweeps ran on one machine, and the same one.
bool machines_agree(const json_t *left, const json_t *right);

const char *machines_text(const json_t *machines);
