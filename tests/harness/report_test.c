// Reports, from results that are written out in the test.
#include "sandbox.h"

#define HEADER                                                                                     \
  "suite,file,variant,status,expected,repeat,wall_s,smt_queries,qualifiers_needed,check_s,size,"   \
  "vc_nodes\n"

static const char sample[] = HEADER "Text,a,L,safe,safe,1,9,1000,8,1,1,10\n"
                                    "Text,a,L,safe,safe,2,4,1000,,1,1,10\n"
                                    "Text,a,L,safe,safe,3,3,1000,,1,1,10\n"
                                    "Text,a,F,safe,safe,1,1,200,2,0.5,1,20\n"
                                    "Text,b,L,timeout,safe,1,300,,,,2,\n"
                                    "Text,b,F,safe,safe,1,2.5,300,4,1,2,40\n"
                                    "Monad,c,L,unsafe,safe,1,0.5,7,,0.1,,\n"
                                    "Monad,c,F,safe,safe,1,0.25,0,0,0.1,,\n";

SANDBOX_TEST(report, the_table_has_medians_marks_and_no_time_for_a_timeout) {
  put("o/results.csv", sample);
  ASSERT_EXIT(REPORT_WITHOUT_GNUPLOT, 0);
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "time_s_l"), "4");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "unanswered_l"), "1");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "speedup_f_over_l"),
                         "4"); // on the one file that both answer
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "qualifiers_needed_f"), "3");
  CU_ASSERT_STRING_EQUAL(table_cell_in(1, "qualifiers_needed_l"), "*");
  ASSERT_HAS(read_text("o/table.md"),
             "| Text | 2 | \\~8.0 | 3.0 | 1,000+ | 500 | 4.00+ | 3.50 | 4.00x |");
  ASSERT_HAS(read_text("o/table.tex"),
             "Monad & 1 & {*} & 0.0 & 7 & 0 & {*}0.500 & 0.250 & 2.00x \\\\");
  ASSERT_SAYS("gnuplot is not on the PATH");
  ASSERT_HAS(read_text("o/report.html"), "gnuplot is not on the PATH");
  CU_ASSERT(is_file("o/time.gp") && !is_file("o/time.svg"));
}

SANDBOX_TEST(report, many_variants_are_each_measured_against_their_own_mode) {
  put("o/results.csv",
      HEADER "s,a,L,safe,,1,2\ns,a,F,safe,,1,1\ns,a,peer L,safe,,1,40\ns,a,peer F,safe,,1,10\n");
  ASSERT_EXIT(REPORT_WITHOUT_GNUPLOT, 0);
  const char *tables = read_text("o/table.md");
  ASSERT_HAS(tables, "| peer F | 10.0 | 0.10x | F |");
  ASSERT_HAS(tables, "| peer L | L | 1 | 40.0 | 2.00 | 20.0x | - | 0 |");
}

SANDBOX_TEST(report, every_chart_comes_with_its_script_and_data) {
  put("o/results.csv", sample);
  ASSERT_EXIT("fusion-bench report o", 0);
  ASSERT_LACKS(output(), "gnuplot");
  Words charts = split(
      "time queries qualifiers scatter cactus cactus-queries growth growth-nodes phases", ' ');
  vec_each (name, &charts)
    ASSERT_EXIT(format("cd o && test -s %s.svg -a -s %s.pdf -a -s %s.gp -a -s %s.dat", *name, *name,
                       *name, *name),
                0);
  CU_ASSERT_EQUAL(count_of(read_text("o/report.html"), "data:image/svg+xml;base64,"), charts.len);
  ASSERT_HAS(read_text("o/time.svg"), "4.00+ (1 timeout)");
  ASSERT_EXIT("grep -w 300 o/time.dat o/scatter.dat o/cactus.dat o/growth.dat", 1);
  ASSERT_EXIT("grep -o 'base64,[^\"]*' o/report.html | sed -n '1s/base64,//p' | base64 -d | cmp - "
              "o/time.svg",
              0);

  put("o/results.csv", HEADER "s,a,only,safe,,1,1,0\n");
  ASSERT_EXIT("fusion-bench report o", 0);
  ASSERT_LACKS(output(), "gnuplot");
  CU_ASSERT(is_file("o/time.svg") && !is_file("o/growth.svg"));
}

SANDBOX_TEST(report, names_stay_text) {
  const char *name = "=`touch pwned` $(touch pwned) \"a,b\" <i>_'\\ 100% }@x \xe6\x97\xa5";
  put(format("c/%s/%s.fq", name, name), "");
  put("x.ini", format("[experiment]\ncorpus = c\n[variant %s]\n[variant @tables@]\n", name));
  ASSERT_EXIT("fusion-bench run x.ini --out o", 0);
  ASSERT_LACKS(output(), "gnuplot");
  CU_ASSERT_EQUAL(row_in("o", format("%s/%s.fq", name, name), name).status, STATUS_SAFE);
  ASSERT_EXIT("find . -name pwned | grep .", 1);
  ASSERT_EXIT("grep -E '(^|,)\"?[=@]' o/results.csv o/table.csv", 1);
  ASSERT_EXIT("grep -F '<i>' o/report.html o/table.md o/table.tex o/*.svg", 1);
  ASSERT_HAS(read_text("o/cactus.svg"), "=`touch pwned` $(touch pwned) \"a,b\" &lt;i>_");
  ASSERT_HAS(read_text("o/table.tex"),
             "\\textless{}i\\textgreater{}\\_\\textquotesingle{}\\textbackslash{} 100\\% \\}");
  ASSERT_HAS(read_text("o/table.tex"), "\\fallback{\xe6\x97\xa5}{65E5}");
}

SANDBOX_TEST(report, results_from_a_spreadsheet_give_the_same_table) {
  put("o/results.csv", sample);
  ASSERT_EXIT(REPORT_WITHOUT_GNUPLOT, 0);
  const char *clean = read_text("o/table.csv");
  const char *mangled = replaced(replaced(replaced(sample, ",", ";"), ".", ","), "1000", "1.000");
  mangled =
      replaced(replaced(replaced(mangled, "safe", "Safe"), "wall_s", "Wall_S"), "\n", "\r\n;;\r\n");
  mangled = replaced(mangled, "Text;b", "TEXT;b");
  put("o/results.csv", format("\xef\xbb\xbfResults, May\r\n%s", mangled));
  ASSERT_EXIT(REPORT_WITHOUT_GNUPLOT, 0);
  CU_ASSERT_STRING_EQUAL(read_text("o/table.csv"), clean);
}

SANDBOX_TEST(report, bad_results_are_refused_with_the_place) {
  static const char *const cases[][2] = {
      {"", "results.csv:1: the file is empty"},
      {HEADER, "there are no results"},
      {"file,variant\na,F\n", "must have the columns"},
      {HEADER "s,a,F,fine\n", "results.csv:2: status: expected safe"},
      {HEADER "s,a,,safe\n", "results.csv:2: the row has no variant"},
      {HEADER "s,a,F,safe,,1,-2\n", "results.csv:2: wall_s: expected a number"},
      {HEADER "s,a,F,safe,,1\ns,a,F,safe,,1\n",
       "results.csv:3: a [F] repeat 1 is in the file twice"},
      {"file;variant;status;wall_s\na;F;safe;1,234\n",
       "results.csv:2: wall_s: '1,234' is ambiguous"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    put("o/results.csv", cases[i][0]);
    ASSERT_EXIT("fusion-bench report o", 2);
    ASSERT_SAYS(cases[i][1]);
  }
  put("o/results.csv", sample);
  put("o/sweep.json", "{\"format\": 2}");
  ASSERT_EXIT("fusion-bench report o", 2);
  ASSERT_SAYS("format version 2 needs a newer fusion-bench");
}
