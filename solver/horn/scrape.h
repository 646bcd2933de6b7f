// Qualifiers taken from the constraint itself, as pragmas.scrape asks.
#pragma once

#include "horn/problem.h"

void scrape_qualifiers(Problem *problem);
