#include "report/tally.h"

#include "util/number.h"
#include "util/strings.h"

Outcomes tally_outcomes(const Summary *summary, const Suite *suite, uint32_t variant) {
  Outcomes outcomes = {0};
  vec_each (file, &suite->files) {
    const Row *row = summary_row(summary, *file, variant);
    outcomes.by_status[row ? row->status : STATUS_NONE]++;
    outcomes.false_alarms += row && row_false_alarm(row);
    outcomes.wrong += row && row_wrong(row);
    outcomes.unanswered += !row || !row_answered(row);
  }
  return outcomes;
}

const char *tally_gaps(const Summary *summary, const Suite *suite, uint32_t variant) {
  uint32_t counts[STATUS_COUNT] = {0};
  vec_each (file, &suite->files) {
    const Row *row = summary_row(summary, *file, variant);
    if (!row || !row_answered(row)) counts[row ? row->status : STATUS_NONE]++;
  }
  Words parts = {0};
  for (Status status = STATUS_NONE; status < STATUS_COUNT; status++)
    if (counts[status])
      push(&parts, format("%u %s", counts[status], status ? status_name(status) : "not run"));
  return joined(&parts, ", ");
}

Total tally_total(const Summary *summary, const Suite *suite, uint32_t variant, Field field) {
  Total total = {0};
  vec_each (file, &suite->files) {
    double value = summary_value(summary, *file, variant, field);
    if (isnan(value)) continue;
    total.sum += value;
    total.most = fmax(total.most, value);
    total.files++;
  }
  if (!total.files) return (Total){NAN, NAN, NAN, 0};
  total.mean = total.sum / total.files;
  return total;
}

double tally_label(const Summary *summary, const Suite *suite, Field field) {
  double sum = NAN;
  vec_each (file, &suite->files) {
    double value = row_number(summary->files.at[*file], field);
    if (!isnan(value)) sum = isnan(sum) ? value : sum + value;
  }
  return sum;
}

bool tally_lines_differ(const Summary *summary) {
  vec_each (file, &summary->all.files) {
    double first = summary->files.at[*file]->input_lines;
    for (uint32_t v = 0; v < summary->variants.len; v++)
      if (islessgreater(summary_value(summary, *file, v, FIELD(input_lines)), first)) return true;
  }
  return false;
}

bool tally_has_unfoldings(const Summary *summary) {
  vec_each (cell, &summary->cells) {
    if (row_answered(&cell->row) && cell->row.unfoldings > 0) return true;
  }
  return false;
}

Duel tally_duel(const Summary *summary, const Suite *suite, Pair pair, Field field) {
  Duel duel = {0};
  vec_each (file, &suite->files) {
    double base = summary_value(summary, *file, pair.base, field);
    double other = summary_value(summary, *file, pair.other, field);
    if (isnan(base) || isnan(other)) continue;
    duel.base += base;
    duel.other += other;
    duel.other_larger += other > base;
    duel.files++;
  }
  return duel;
}

double ratio(double dividend, double divisor) {
  return divisor > 0 ? dividend / divisor : NAN;
}

const char *show_factor(double value) {
  if (value > 0 && value < 0.001) return format("%.1g", value);
  return value >= 0.1 && value < 1 ? format("%.2f", value) : show_real(value);
}

const char *show_ratio(double value) {
  return isnan(value) ? "-" : format("%sx", show_factor(value));
}

double tally_floor(const Summary *summary, uint32_t variant) {
  const json_t *description = sweep_variant(summary->results->sweep, summary->variants.at[variant]);
  const json_t *seconds = json_object_get(description, FLOOR_KEY);
  return json_is_number(seconds) ? json_number_value(seconds) : NAN;
}

bool tally_has_floor(const Summary *summary) {
  for (uint32_t variant = 0; variant < summary->variants.len; variant++)
    if (!isnan(tally_floor(summary, variant))) return true;
  return false;
}

bool is_mostly_floor(const Summary *summary, const Suite *suite, uint32_t variant) {
  Total time = tally_total(summary, suite, variant, FIELD(wall_s));
  return time.files * tally_floor(summary, variant) > time.sum / 2;
}

Field qualifier_field(const Summary *summary) {
  vec_each (cell, &summary->cells) {
    if (cell->row.minimize_status || !isnan(cell->row.qualifiers_needed))
      return FIELD(qualifiers_needed);
  }
  return FIELD(qualifiers);
}

const char *qualifier_label(Field field) {
  return field == FIELD(qualifiers) ? "Qualifiers given" : "Qualifiers needed";
}

const char *marked_time(const Summary *summary, const Suite *suite, uint32_t variant) {
  Outcomes outcomes = tally_outcomes(summary, suite, variant);
  if (outcomes.unanswered == suite->files.len) {
    Status worst = STATUS_CRASH;
    while (worst && !outcomes.by_status[worst]) worst--;
    return worst ? status_name(worst) : "-";
  }
  return format("%s%s%s%s%s", outcomes.wrong ? "!" : "", outcomes.false_alarms ? "*" : "",
                show_real(tally_total(summary, suite, variant, FIELD(wall_s)).sum),
                outcomes.unanswered ? "+" : "",
                is_mostly_floor(summary, suite, variant) ? FLOOR_MARK : "");
}

const char *marked_count(const Summary *summary, const Suite *suite, uint32_t variant,
                         Field field) {
  Total total = tally_total(summary, suite, variant, field);
  return format("%s%s", show_count(total.sum),
                total.files && total.files < suite->files.len ? "+" : "");
}

const char *marked_qualifiers(const Summary *summary, const Suite *suite, uint32_t variant,
                              Field field) {
  if (field == FIELD(qualifiers_needed) && tally_outcomes(summary, suite, variant).false_alarms)
    return "*";
  Total total = tally_total(summary, suite, variant, field);
  return total.files ? format("%s%.1f", total.files < suite->files.len ? "~" : "", total.mean)
                     : "-";
}

const char *marks_note(const Summary *summary) {
  return format("* a false alarm; ! a wrong answer; + leaves out files with no answer; ~ a mean of "
                "only some files%s.",
                tally_has_floor(summary) ? "; " FLOOR_MARK " over half is the floor" : "");
}
