// Support for the harness's tests. SANDBOX_TEST runs its body with a pool, in an empty folder of
// its own. There `fusion-bench` is on the PATH, and `fusion` on the PATH is mock-fusion.sh.
#pragma once

#include "store/results.h"
#include "support/test.h"
#include "util/files.h"
#include "util/strings.h"

void sandbox_run(void (*body)(void *));

#define SANDBOX_TEST(suite, name)                                                                  \
  static void suite##_##name##_body(void *unused);                                                 \
  TEST(suite, name) {                                                                              \
    sandbox_run(suite##_##name##_body);                                                            \
  }                                                                                                \
  static void suite##_##name##_body(void *unused __attribute__((unused)))

// A path in the project's tree.
const char *in_tree(const char *path);

// Writes a file, and the folders above it.
void put(const char *path, const char *content);

// Writes x.ini: the corpus c, then `more`, then the variants L and F of the mock.
void put_config(const char *more);

// Runs a shell command and returns its exit status. What it printed on either stream is `output()`.
int sh(const char *command);
const char *output(void);

// The row of a run in a folder of results. The test ends if there is none.
Row row_in(const char *folder, const char *file, const char *variant);
uint32_t rows_in(const char *folder);

// A cell of o/table.csv. The column's name is in lower case, with _ for a space or a hyphen.
const char *table_cell_in(uint32_t row, const char *column);

// The files that the mock has been run on, a line for each call.
const char *calls(void);
uint32_t count_of(const char *text, const char *part);

// These show what there was instead when they fail.
bool check_status(const char *command, int expected);
bool check_contains(const char *text, const char *part);
#define ASSERT_EXIT(command, status) CU_ASSERT(check_status(command, status))
#define ASSERT_HAS(text, part) CU_ASSERT(check_contains(text, part))
#define ASSERT_LACKS(text, part) CU_ASSERT(!strstr(text, part))
#define ASSERT_SAYS(part) ASSERT_HAS(output(), part)

#define RUN "fusion-bench run x.ini --no-report --out o"

// Where only the tables matter, this is quicker.
#define REPORT_WITHOUT_GNUPLOT "PATH=bin fusion-bench report o"
