#include "plan/headings.h"

#include "store/row.h"
#include "util/strings.h"

static const char *const KNOWN[] = {"file", "suite", "expected", "code", "spec", "size"};

// Whether at most `edits` letters need to be added, removed, changed or swapped with the next.
static bool is_within(const char *a, const char *b, int edits) {
  while (*a && *a == *b) {
    a++;
    b++;
  }
  if (!*a && !*b) return true;
  if (!edits) return false;
  if (*a && is_within(a + 1, b, edits - 1)) return true;
  if (*b && is_within(a, b + 1, edits - 1)) return true;
  if (!*a || !*b) return false;
  bool is_swap = a[0] == b[1] && a[1] == b[0];
  return is_within(a + 1, b + 1, edits - 1) || (is_swap && is_within(a + 2, b + 2, edits - 1));
}

static bool is_known(const char *heading) {
  for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
    if (same(heading, KNOWN[i])) return true;
  return false;
}

// Some cell of the column is a verdict, and none is anything else.
static bool holds_verdicts(const Sheet *sheet, int column) {
  bool has_verdict = false;
  vec_each (record, &sheet->records) {
    Status status = status_named(trimmed(sheet_text(sheet, record, column)));
    if (status == STATUS_COUNT) return false;
    has_verdict |= status != STATUS_NONE;
  }
  return has_verdict;
}

static void check_for_expected(const Sheet *sheet, int column) {
  const char *heading = sheet->header.at[column];
  bool is_near = strstr(heading, "expect") || is_within(heading, "expected", 2);
  bool has_verdicts = holds_verdicts(sheet, column);
  if (is_near && has_verdicts)
    fail("%s: the column '%s' holds verdicts, but only one named 'expected' is checked; rename it",
         sheet->path, heading);
  if (is_near || has_verdicts)
    notice("%s: warning: the column '%s' is ignored, and there is no column 'expected', so no "
           "answer is checked",
           sheet->path, heading);
}

static void check_for(const Sheet *sheet, int column, const char *lacking) {
  const char *heading = sheet->header.at[column];
  if (same(lacking, "expected"))
    check_for_expected(sheet, column);
  else if (is_within(heading, lacking, 1))
    notice("%s: warning: the column '%s' is ignored; did you mean '%s'?", sheet->path, heading,
           lacking);
}

void check_headings(const Sheet *sheet) {
  for (uint32_t column = 0; column < sheet->header.len; column++) {
    if (is_known(sheet->header.at[column])) continue;
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
      if (sheet_column(sheet, KNOWN[i]) < 0) check_for(sheet, (int)column, KNOWN[i]);
  }
}
