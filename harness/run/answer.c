#include "run/answer.h"

#include "store/faults.h"
#include "store/results.h"
#include "util/number.h"
#include "util/strings.h"

#include <ctype.h>
#include <signal.h>

enum { LAST_VERDICT_EXIT = 3, SHELL_SIGNAL_EXIT = 128, LONGEST_ID_LIST = 2000 };

static void set_status(Row *row, Status status, const char *reason) {
  row->status = status;
  row->reason = reason;
}

static void set_crash(Row *row, Outcome *outcome, const char *what) {
  const char *message = outcome_message(outcome);
  set_status(row, STATUS_CRASH,
             format("%s and %s%s%s", outcome_end(outcome), what, *message ? ": " : "", message));
}

static void set_number(Row *row, const Column *column, double value) {
  if (value >= 0)
    ROW_AT(double, row, column->field) = column->kind == KIND_COUNT ? round(value) : value;
}

static void read_failed_goals(const json_t *failed, Row *row) {
  Words ids = {0};
  Words places = {0};
  for (size_t i = 0; i < json_array_size(failed); i++) {
    const json_t *goal = json_array_get(failed, i);
    const json_t *id = json_object_get(goal, "id");
    if (!json_is_number(id) && !json_is_string(id)) continue;
    push(&ids, json_is_number(id) ? store_number(json_number_value(id)) : json_string_value(id));
    const char *where = json_text(goal, "where");
    push(&places, *where ? format("%s at %s", vec_last(&ids), where) : vec_last(&ids));
  }
  row->failed = shortened(joined(&ids, " "), LONGEST_ID_LIST);
  row->failed_at = joined(&places, " | ");
}

static void read_json(Outcome *outcome, Row *row) {
  // vc_nodes may be too large for an integer.
  json_t *answer = json_loads(text_string(&outcome->out), JSON_DECODE_INT_AS_REAL, NULL);
  Status status = status_named(json_text(answer, "verdict"));
  if (status == STATUS_NONE || status > STATUS_ERROR) {
    set_crash(row, outcome, "no verdict in JSON");
    return;
  }
  if (outcome->usage.code > LAST_VERDICT_EXIT) {
    set_crash(row, outcome, format("the verdict %s", status_name(status)));
    return;
  }
  const char *reason = json_text(answer, "reason");
  if (status == STATUS_UNKNOWN && same(reason, "timeout")) status = STATUS_TIMEOUT;
  if (status == STATUS_UNKNOWN && same(reason, "out of memory")) status = STATUS_MEMOUT;
  set_status(row, status, !*reason && status == STATUS_ERROR ? outcome_message(outcome) : reason);
  const json_t *exact = json_object_get(answer, "exact");
  if (json_is_boolean(exact)) row->exact = json_is_true(exact) ? FLAG_YES : FLAG_NO;
  read_failed_goals(json_object_get(answer, "failed"), row);
  for (size_t i = 0; i < column_count(); i++) {
    const Column *column = column_at(i);
    const json_t *holder =
        column->kind == KIND_SECONDS ? json_object_get(answer, "seconds") : answer;
    const json_t *value = column->json ? json_object_get(holder, column->json) : NULL;
    if (json_is_number(value)) set_number(row, column, json_number_value(value));
  }
}

// The length of the terminal's control sequence at `text`, or 0. These set a colour, erase a line,
// move the cursor or reset the character set.
static size_t control_length(const char *text) {
  if (starts_with(text, "\033(B")) return strlen("\033(B");
  if (!starts_with(text, "\033[")) return 0;
  size_t length = 2 + strspn(text + 2, "0123456789;:?");
  return isalpha((unsigned char)text[length]) ? length + 1 : 0;
}

// Some tools colour their output even in a pipe, or print their answer over a progress bar. Either
// would defeat a pattern such as ^Safe.
static void remove_terminal_controls(Text *output) {
  const char *from = text_string(output);
  const char *end = from + output->bytes.len;
  char *to = output->bytes.at;
  while (from < end) {
    size_t length = control_length(from);
    bool restarts_line = from[0] == '\r' && from[1] != '\n';
    if (!length) *to++ = (char)(restarts_line ? '\n' : *from);
    from += length ? length : 1;
  }
  output->bytes.len = (uint32_t)(to - output->bytes.at);
}

// A shell around the tool exits with 128 and the number of the signal that ended it.
static bool shell_reports_crash(const Usage *usage) {
  static const int signals[] = {SIGILL, SIGABRT, SIGBUS, SIGFPE, SIGKILL, SIGSEGV};
  for (size_t i = 0; i < COUNT_OF(signals); i++)
    if (usage->code == SHELL_SIGNAL_EXIT + signals[i]) return true;
  return false;
}

// Reads the output of one run with patterns.
typedef struct {
  Outcome *outcome;
  const char *error; // of the first pattern that could not be matched
} Reader;

static const char *find(Reader *reader, const Pattern *pattern) {
  if (!pattern) return NULL;
  Search search = pattern_search(pattern, &reader->outcome->out);
  if (!search.found && !search.error) search = pattern_search(pattern, &reader->outcome->err);
  if (!reader->error) reader->error = search.error;
  return search.found;
}

// The worst status that matches wins: a tool may report an error and then answer all the same.
static void match_verdict(const Variant *variant, Reader *reader, Row *row) {
  for (Status status = STATUS_CRASH; status > STATUS_UNSAFE; status--) {
    const char *line = find(reader, variant->verdicts[status]);
    if (!line) continue;
    set_status(row, status, line);
    return;
  }
  vec_each (doubt, &variant->doubts) {
    if (!find(reader, doubt->sign)) continue;
    set_status(row, STATUS_UNKNOWN, doubt->reason);
    return;
  }
  bool safe = find(reader, variant->verdicts[STATUS_SAFE]);
  bool unsafe = find(reader, variant->verdicts[STATUS_UNSAFE]);
  if (safe != unsafe && shell_reports_crash(&reader->outcome->usage)) {
    set_crash(row, reader->outcome, safe ? "the verdict safe" : "the verdict unsafe");
  } else if (safe != unsafe) {
    row->status = safe ? STATUS_SAFE : STATUS_UNSAFE;
    row->exact = variant->exact ? FLAG_YES : FLAG_NO;
  } else if (safe) {
    set_status(row, STATUS_UNKNOWN, "the output matches both safe and unsafe");
  } else if (outcome_succeeded(reader->outcome)) {
    set_status(row, STATUS_UNKNOWN, NO_MATCH_REASON);
  } else {
    set_crash(row, reader->outcome, "no verdict");
  }
}

static void match_counters(const Variant *variant, Reader *reader, Row *row) {
  vec_each (counter, &variant->counters) {
    const char *text = find(reader, counter->pattern);
    double value;
    if (text && number_read(trimmed(text), '.', &value) == NUMBER_OK)
      set_number(row, counter->column, value);
  }
}

void answer_read(const Variant *variant, Outcome *outcome, Row *row) {
  const Usage *usage = &outcome->usage;
  row->wall_s = usage->wall_s;
  row->cpu_s = usage->cpu_s;
  row->peak_rss_kb = usage->peak_rss_kb;
  row->instructions = usage->instructions;
  if (usage->end != END_EXITED) {
    Status status = usage->end == END_TIMEOUT  ? STATUS_TIMEOUT
                    : usage->end == END_MEMOUT ? STATUS_MEMOUT
                                               : STATUS_CRASH;
    set_status(row, status, outcome_end(outcome));
    return;
  }
  remove_terminal_controls(&outcome->out);
  remove_terminal_controls(&outcome->err);
  Reader reader = {outcome, NULL};
  if (variant->has_patterns)
    match_verdict(variant, &reader, row);
  else
    read_json(outcome, row);
  match_counters(variant, &reader, row);
  if (!reader.error) return;
  set_status(row, STATUS_UNKNOWN, reader.error);
  row->exact = FLAG_UNSET;
}
