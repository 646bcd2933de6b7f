#include "sandbox.h"

#include "util/sheet.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static char *tree, *folder;

const char *in_tree(const char *path) {
  return path_join(tree, path);
}

// fusion-bench is copied, so that the `fusion` beside it is the mock.
static void enter(void *data) {
  (void)data;
  const char *build = getenv("FUSION_BUILD");
  const char *program = path_absolute(path_join(build ? build : "build", "fusion-bench"));
  if (chdir(folder)) fail("cannot enter %s", folder);
  setenv("PROGRAM", program, 1);
  setenv("MOCK", in_tree("tests/harness/mock-fusion.sh"), 1);
  setenv("MOCK_CALLS", path_join(folder, "calls"), 1);
  if (sh("mkdir bin && cp \"$PROGRAM\" bin/ && cp \"$MOCK\" bin/fusion && : >calls"))
    fail("%s", output());
}

static bool passes(void (*step)(void *)) {
  Failure failure;
  bool done = pool_run(step, NULL, &failure);
  if (!done) fprintf(stderr, "\n%s\n", failure.message);
  return done;
}

void sandbox_run(void (*body)(void *)) {
  const char *temporary = getenv("TMPDIR");
  tree = getcwd(NULL, 0);
  if (!tree ||
      asprintf(&folder, "%s/fusion-bench-test-XXXXXX", temporary ? temporary : "/tmp") < 0 ||
      !mkdtemp(folder))
    abort();
  CU_ASSERT(passes(enter) && passes(body));
  if (chdir(tree)) abort();
  remove_tree(folder);
  free(folder);
  free(tree);
}

void put(const char *path, const char *content) {
  Text text = new_text();
  text_add(&text, content);
  make_folder(path_folder(path));
  write_file(path, &text);
}

void put_config(const char *more) {
  put("x.ini", format("[experiment]\ncorpus = c\n%s\n[variant L]\nargs = --mode L\n[variant "
                      "F]\nargs = --mode F\n",
                      more));
}

int sh(const char *command) {
  int status =
      system(format("PATH=\"$PWD/bin:$PATH\"\n{\n%s\n} >.output 2>&1 </dev/null", command));
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

const char *output(void) {
  Text text = read_bytes(".output");
  return text_string(&text);
}

Row row_in(const char *results_folder, const char *file, const char *variant) {
  Results results = results_read(results_folder);
  vec_each (row, &results.rows) {
    if (same(row->file, file) && same(row->variant, variant)) return *row;
  }
  fail("%s has no row for %s under %s", results_folder, file, variant);
}

uint32_t rows_in(const char *results_folder) {
  return results_read(results_folder).rows.len;
}

const char *table_cell_in(uint32_t row, const char *column) {
  Sheet table = sheet_read("o/table.csv", "suite");
  return sheet_text_named(&table, &table.records.at[row], column);
}

const char *calls(void) {
  return read_text("calls");
}

uint32_t count_of(const char *text, const char *part) {
  uint32_t count = 0;
  for (; (text = strstr(text, part)); text += strlen(part)) count++;
  return count;
}

bool check_status(const char *command, int expected) {
  int status = sh(command);
  if (status != expected)
    fprintf(stderr, "\n$ %s\n%sexit %d, not %d\n", command, output(), status, expected);
  return status == expected;
}

bool check_contains(const char *text, const char *part) {
  if (strstr(text, part)) return true;
  fprintf(stderr, "\n'%s' is not in:\n%.3000s\n", part, text);
  return false;
}
