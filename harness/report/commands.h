// What a page needs to write the command of a run. reports/templates/command.js puts it together.
#pragma once

#include "store/results.h"

// An object with the places of the sweep, and what is known of the variant's commands.
json_t *commands_of(const Results *results, const char *variant);
