// A column file_W of corpus.csv gives another input to each variant with the word W in its name.
#include "sandbox.h"

static void put_corpus(void) {
  put("c/a.fq", "queries=1");
  put("c/a.L.fq", "queries=2");
  put("c/b.fq", "queries=3");
  put("c/corpus.csv", "file,file_L\na.fq,a.L.fq\nb.fq,\n");
  put_config("");
}

SANDBOX_TEST(substitute, a_variant_with_the_word_gets_the_other_file) {
  put_corpus();
  put_config("[variant peer L]\n[variant Lazy]\n[variant mode=l]");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(rows_in("o"), 10);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "L").smt_queries, 2);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "peer L").smt_queries, 2);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "mode=l").smt_queries, 2);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "Lazy").smt_queries, 1);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "F").smt_queries, 1);
  CU_ASSERT_EQUAL(row_in("o", "b.fq", "L").smt_queries, 3);
  CU_ASSERT_STRING_EQUAL(row_in("o", "a.fq", "L").input, "a.L.fq");
  CU_ASSERT_STRING_EQUAL(row_in("o", "a.fq", "F").input, "");
}

SANDBOX_TEST(substitute, minimising_and_converting_get_it_too) {
  put_corpus();
  put_config("minimize = yes\n[variant other-tool]\nconvert = cat");
  put("c/corpus.csv", "file,file_L,File_Other-Tool\na.fq,a.L.fq,b.fq\n");
  ASSERT_EXIT(RUN, 0);
  ASSERT_HAS(calls(), "minimize a.L.fq --mode L");
  ASSERT_HAS(calls(), "minimize a.fq --mode F");
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "other-tool").smt_queries, 3);
}

SANDBOX_TEST(substitute, a_change_repeats_only_the_runs_that_got_the_file) {
  put_corpus();
  ASSERT_EXIT(RUN " && : >calls && " RUN, 0);
  CU_ASSERT_STRING_EQUAL(calls(), "");
  put("c/a.L.fq", "queries=20");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_STRING_EQUAL(calls(), "solve a.L.fq --mode L\n");
  put("c/a.fq", "queries=10");
  ASSERT_EXIT(": >calls && " RUN, 0);
  CU_ASSERT_STRING_EQUAL(calls(), "solve a.fq --mode F\n");
  put("c/corpus.csv", "file\na.fq\nb.fq\n");
  ASSERT_EXIT(": >calls && " RUN, 0);
  CU_ASSERT_STRING_EQUAL(calls(), "solve a.fq --mode L\n");
  CU_ASSERT_STRING_EQUAL(row_in("o", "a.fq", "L").input, "");
}

SANDBOX_TEST(substitute, shards_agree_on_the_other_file) {
  put_corpus();
  ASSERT_EXIT(RUN "1 --shard 1/2 && " RUN "2 --shard 2/2", 0);
  ASSERT_EXIT("fusion-bench merge --no-report --out all o1 o2", 0);
  CU_ASSERT_EQUAL(row_in("all", "a.fq", "L").smt_queries, 2);
  put("c/a.L.fq", "queries=20");
  ASSERT_EXIT(RUN "2 --shard 2/2 && fusion-bench merge --no-report --out all o1 o2", 2);
  ASSERT_SAYS("the input files differ");
}

SANDBOX_TEST(substitute, the_gate_sees_the_other_file) {
  put_corpus();
  ASSERT_EXIT(RUN "1", 0);
  put("c/a.L.fq", "verdict=unsafe");
  ASSERT_EXIT(RUN "2 && fusion-bench compare o1 o2", 1);
  ASSERT_SAYS("lost proof");
  ASSERT_SAYS("The content of 1 input changed (the first is a.fq)");
  put("c/corpus.csv", "file\na.fq\nb.fq\n");
  ASSERT_EXIT(RUN "3 && fusion-bench compare o1 o3", 0);
  ASSERT_SAYS("The two sides of L were given different inputs for 1 file");
}

SANDBOX_TEST(substitute, a_mistake_is_refused_with_its_place) {
  put_corpus();
  put("c/corpus.csv", "file,file_L\nb.fq,\na.fq,gone.fq\n");
  ASSERT_EXIT(RUN, 2);
  ASSERT_SAYS("corpus.csv:3: file_l: there is no file 'gone.fq'");
  put_config("[variant peer L]");
  put("c/corpus.csv", "file,file_L,file_peer\na.fq,a.L.fq,b.fq\n");
  ASSERT_EXIT(RUN, 2);
  ASSERT_SAYS("corpus.csv:2: file_peer: the variant 'peer L' would get both 'a.L.fq' and 'b.fq'");
}

SANDBOX_TEST(substitute, a_column_that_names_no_variant_is_ignored) {
  put_corpus();
  put("c/corpus.csv", "file,file_size,file_\na.fq,12 KB,x\n");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "L").smt_queries, 1);
}

// The mock reads a program as shell code, in which these lines do no harm.
SANDBOX_TEST(substitute, the_report_has_the_lines_and_unfoldings_of_what_was_run) {
  put("c/a.lam", "queries=1\nqueries=2\nqueries=3\n");
  put("c/short.lam", "unfoldings=40\n");
  put("c/corpus.csv", "file,file_F\na.lam,short.lam\n");
  put_config("");
  ASSERT_EXIT(RUN " && " REPORT_WITHOUT_GNUPLOT, 0);
  ASSERT_SAYS("Lines");
  ASSERT_SAYS("Unfoldings");
  CU_ASSERT_EQUAL(row_in("o", "a.lam", "F").code, 3);
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "input_lines_l"), "3");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "input_lines_f"), "1");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "unfoldings_l"), "0");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "unfoldings_f"), "40");

  put("c/corpus.csv", "file\na.lam\n");
  ASSERT_EXIT(RUN " && " REPORT_WITHOUT_GNUPLOT, 0);
  ASSERT_LACKS(output(), "Lines");
  ASSERT_LACKS(output(), "Unfoldings");
}
