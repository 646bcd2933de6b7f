// Results, a history and a config that the release with format 1 wrote, in stored-format-1/. They
// must open in every later release, so never write them again.
#include "plan/config.h"
#include "sandbox.h"
#include "util/sheet.h"

static void copy_stored(void) {
  ASSERT_EXIT(format("cp -R '%s'/. . && mv results o", in_tree("tests/harness/stored-format-1")),
              0);
}

SANDBOX_TEST(stored, results_give_every_cell_of_the_table_that_they_gave) {
  copy_stored();
  ASSERT_EXIT(REPORT_WITHOUT_GNUPLOT, 0);
  ASSERT_LACKS(output(), "incomplete");
  Sheet then = sheet_read("table.csv", "suite");
  CU_ASSERT(then.header.len > 20);
  vec_each (column, &then.header)
    CU_ASSERT_STRING_EQUAL(table_cell_in(0, *column),
                           sheet_text_named(&then, then.records.at, *column));
}

SANDBOX_TEST(stored, results_serve_as_a_baseline_without_the_newer_gates) {
  copy_stored();
  ASSERT_EXIT("cp -R o new && sed -i '1s/$/,search_steps/; 2,$s/$/,999/' new/results.csv", 0);
  ASSERT_EXIT("fusion-bench compare o new && fusion-bench compare new o --config config.ini", 0);
  ASSERT_EXIT("sed -i 's/,F,\\(.\\),safe,/,F,\\1,unknown,/' new/results.csv", 0);
  ASSERT_EXIT("fusion-bench compare o new", 1);
  ASSERT_SAYS("lost proof");
}

SANDBOX_TEST(stored, a_history_grows_and_keeps_its_entries) {
  copy_stored();
  const char *before = read_text("history.jsonl");
  ASSERT_EXIT("fusion-bench history o history.jsonl --commit third", 0);
  ASSERT_HAS(read_text("history.jsonl"), before);
  ASSERT_EXIT("fusion-bench trend history.jsonl", 0);
  ASSERT_SAYS("first");
  ASSERT_SAYS("third");
}

SANDBOX_TEST(stored, a_config_means_what_it_meant) {
  copy_stored();
  Config config = config_read("config.ini");
  CU_ASSERT_STRING_EQUAL(config.title, "Stored with format 1");
  CU_ASSERT_EQUAL(config.variants.len, 3);
  CU_ASSERT_STRING_EQUAL(vec_last(&config.variants.at[2].command.words), "{file}");

  // The mock is another solver, so the rows of L and F are set aside, and none is lost.
  ASSERT_EXIT("cp o/results.csv then.csv; fusion-bench run config.ini --no-report --out o "
              "--filter mixed; cmp then.csv o/superseded/1/results.csv",
              0);
  Row row = row_in("o", "mixed-goal.fq", "grep");
  CU_ASSERT(row.status == STATUS_UNKNOWN && same(row.reason, "sat") && row.smt_queries >= 2);
}
