// Sums and counts over the files of a suite.
#pragma once

#include "report/summary.h"

typedef struct {
  uint32_t by_status[STATUS_COUNT]; // STATUS_NONE: not run
  uint32_t false_alarms, wrong, unanswered;
} Outcomes;

Outcomes tally_outcomes(const Summary *summary, const Suite *suite, uint32_t variant);

// "2 timeout, 1 crash": why some files have no answer.
const char *tally_gaps(const Summary *summary, const Suite *suite, uint32_t variant);

// Over the runs that answered and have the field. NAN if there are none.
typedef struct {
  double sum, mean, most;
  uint32_t files;
} Total;

Total tally_total(const Summary *summary, const Suite *suite, uint32_t variant, Field field);

// The sum of a field that belongs to the file, such as its lines of code.
double tally_label(const Summary *summary, const Suite *suite, Field field);

// Whether two variants were given programs of different lengths for some file.
bool tally_lines_differ(const Summary *summary);

// Whether PLE unfolded anything in some run.
bool tally_has_unfoldings(const Summary *summary);

// Over the files where both variants answered and have the field.
typedef struct {
  double base, other;
  uint32_t files, other_larger;
} Duel;

Duel tally_duel(const Summary *summary, const Suite *suite, Pair pair, Field field);

// NAN if the divisor is zero or missing.
double ratio(double dividend, double divisor);

// A ratio for people, as "1.42x", and the same without its x.
const char *show_ratio(double value);
const char *show_factor(double value);

// The variant's seconds for an empty problem, or NAN if the sweep did not measure them.
double tally_floor(const Summary *summary, uint32_t variant);
bool tally_has_floor(const Summary *summary);

// As many empty problems as the suite has answers would take over half of the suite's time.
bool is_mostly_floor(const Summary *summary, const Suite *suite, uint32_t variant);

#define FLOOR_LABEL "Floor: an empty problem"
#define FLOOR_MARK "^"

// The qualifiers needed if the sweep counted them, and else the qualifiers given.
Field qualifier_field(const Summary *summary);
const char *qualifier_label(Field field);

// Cells with the marks that marks_note explains.
const char *marked_time(const Summary *summary, const Suite *suite, uint32_t variant);
const char *marked_count(const Summary *summary, const Suite *suite, uint32_t variant, Field field);
const char *marked_qualifiers(const Summary *summary, const Suite *suite, uint32_t variant,
                              Field field);

const char *marks_note(const Summary *summary);

#define TIME_NOTE "Time is the sum of each file's median wall time."
