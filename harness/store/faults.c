#include "store/faults.h"

#include "base/symbol.h"
#include "util/files.h"
#include "util/strings.h"

enum { MOST_NAMED = 20 };

static bool is_exactly_unsafe(const Row *row) {
  return row->status == STATUS_UNSAFE && row->exact == FLAG_YES;
}

bool rows_contradict(const Row *one, const Row *other) {
  return (one->status == STATUS_SAFE && is_exactly_unsafe(other)) ||
         (other->status == STATUS_SAFE && is_exactly_unsafe(one));
}

Contradictions find_contradictions(const Results *results) {
  Symbols inputs = {.arena = pool};
  Contradictions by_input = {0};
  Contradictions found = {0};
  vec_each (row, &results->rows) {
    bool is_definite = row->status == STATUS_SAFE || is_exactly_unsafe(row);
    if (!is_definite || row->expected != STATUS_NONE) continue;
    Symbol input = symbol_of(&inputs, format("%s\n%s\n%s", row->suite, row->file, row->input));
    vec_extend(pool, &by_input, input);
    Contradiction *answers = &by_input.at[input - 1];
    const Row **first = row->status == STATUS_SAFE ? &answers->safe : &answers->unsafe;
    if (!*first) *first = row;
  }
  vec_each (answers, &by_input) {
    if (answers->safe && answers->unsafe) push(&found, *answers);
  }
  return found;
}

const char *contradiction_text(Contradiction contradiction) {
  return format("%s is safe for %s, and exactly unsafe for %s", contradiction.safe->file,
                contradiction.safe->variant, contradiction.unsafe->variant);
}

static bool is_unexpected_error(const Row *row) {
  return row->status == STATUS_ERROR && row->expected != STATUS_ERROR;
}

static bool is_refusal(const Row *row) {
  return is_unexpected_error(row) ||
         (row->status == STATUS_UNKNOWN && same(row->reason, NO_MATCH_REASON));
}

const Row *refuses_everything(const Results *results, const char *variant) {
  const Row *first = NULL;
  bool has_several_files = false;
  vec_each (row, &results->rows) {
    if (!same(row->variant, variant)) continue;
    if (!is_refusal(row)) return NULL;
    if (!first) first = row;
    has_several_files |= !same(row->file, first->file);
  }
  return has_several_files ? first : NULL;
}

static const char *run_text(const Results *results, const Row *row, const char *cause) {
  const char *log = *row->log ? format(" (see %s)", path_join(results->folder, row->log)) : "";
  return format("%s: %s%s", run_name(row->file, row->variant, row->repeat), cause, log);
}

static void describe_runs(const Results *results, Words *faults) {
  vec_each (row, &results->rows) {
    if (row_wrong(row)) {
      const char *cause =
          format("%s, but the file is %s", status_name(row->status), status_name(row->expected));
      push(faults, format("wrong answer: %s", run_text(results, row, cause)));
    } else if (row_crashed(row)) {
      push(faults, format("crash: %s", run_text(results, row, row->reason)));
    }
  }
}

static void describe_variants(const Results *results, Words *faults) {
  Words tried = {0};
  vec_each (row, &results->rows) {
    if (!is_refusal(row) || words_find(&tried, row->variant) >= 0) continue;
    push(&tried, row->variant);
    if (refuses_everything(results, row->variant))
      push(faults, format("the variant %s refuses every file, so check its command: %s",
                          row->variant, run_text(results, row, row->reason)));
  }
}

Words describe_faults(const Results *results) {
  Words faults = {0};
  Contradictions contradictions = find_contradictions(results);
  vec_each (contradiction, &contradictions)
    push(&faults, format("contradiction: %s", contradiction_text(*contradiction)));
  describe_variants(results, &faults);
  describe_runs(results, &faults);
  return faults;
}

static void print_some(const Words *lines) {
  for (uint32_t i = 0; i < lines->len && i < MOST_NAMED; i++) notice("%s", lines->at[i]);
  if (lines->len > MOST_NAMED) notice("and %u more", lines->len - MOST_NAMED);
}

bool results_name_faults(const Results *results) {
  Words refusals = {0};
  vec_each (row, &results->rows) {
    bool is_first_repeat = !(row->repeat > 1);
    if (is_unexpected_error(row) && is_first_repeat)
      push(&refusals, format("error: %s", run_text(results, row, row->reason)));
  }
  print_some(&refusals);
  Words faults = describe_faults(results);
  print_some(&faults);
  return faults.len > 0;
}
