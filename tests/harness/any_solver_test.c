// Gating a solver that is not ours: its own counters, any column, and instructions.
#include "process/hardware_count.h"
#include "sandbox.h"

#define COMPARE "fusion-bench compare o1 o2"

static void put_tool_config(const char *experiment, const char *gate) {
  put("x.ini", format("[experiment]\ncorpus = c\n%s\n"
                      "[variant t]\ncommand = sh {file}\nsafe = ^ok\n"
                      "count rounds = ^rounds: (\\d+)\ncount heap_mb = ^heap: (\\S+)\n"
                      "[gate]\n%s\n",
                      experiment, gate));
}

static double cell_of(const char *folder, const char *column) {
  Row row = row_in(folder, "a.fq", "t");
  return row_number(&row, column_named(column)->field);
}

SANDBOX_TEST(any_solver, a_counter_is_recorded_and_gated_under_its_own_name) {
  put("c/a.fq", "echo ok; echo $LABEL: $ROUNDS; echo heap: 1.25");
  put_tool_config("", "rounds = 10%");
  ASSERT_EXIT("LABEL=rounds ROUNDS=100 " RUN "1 && LABEL=rounds ROUNDS=111 " RUN "2", 0);
  CU_ASSERT_EQUAL(cell_of("o1", "rounds"), 100);
  CU_ASSERT_EQUAL(cell_of("o1", "heap_mb"), 1.25);
  ASSERT_EXIT(COMPARE, 1);
  ASSERT_SAYS("more rounds  a.fq  t        100 -> 111 (+11.0%)");
  put("lax.ini", "[gate]\nrounds = off\n");
  ASSERT_EXIT(COMPARE " --config lax.ini", 0);
  put("typo.ini", "[gate]\nround = 5%\n");
  ASSERT_EXIT(COMPARE " --config typo.ini", 2);

  // Resuming keeps the column, and a tool that stops printing it does not pass.
  ASSERT_EXIT(RUN "1", 0);
  CU_ASSERT(cell_of("o1", "rounds") == 100 && !is_folder("o1/superseded"));
  ASSERT_EXIT("rm -r o2; LABEL=laps ROUNDS=100 " RUN "2 && " COMPARE, 1);
  ASSERT_SAYS("no rounds");
}

SANDBOX_TEST(any_solver, a_new_gate_is_off_until_a_config_names_it) {
  static const struct {
    const char *column, *gate;
    int status;
  } cases[] = {
      {"search_steps", "", 0},
      {"search_steps", "search_steps = 5%", 1},
      {"clause_visits", "clause_visits = 5%", 1},
      {"peak_rss_kb", "", 0},
      {"peak_rss_kb", "peak_rss_kb = 50%", 1},
      {"peak_rss_kb", "peak_rss_kb = 150%", 0},
      {"unfoldings", "", 1},
      {"unfoldings", "unfoldings = off", 0},
      {"smt_queries", "", 1},
      {"smt_queries", "smt_queries = off", 0},
      {"wall_s", "", 1},
      {"wall_s", "time = off", 0},
      {"wall_s", "wall_s = 150%", 0},
      {"fixpoint_s", "", 0},
      {"fixpoint_s", "fixpoint_s = 10%", 1},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    const char *header = format("file,variant,status,%s\n", cases[i].column);
    put("o1/results.csv", format("%sa,F,safe,100\na,F,safe,101\na,F,safe,102\n", header));
    put("o2/results.csv", format("%sa,F,safe,200\na,F,safe,201\na,F,safe,202\n", header));
    put("gate.ini", format("[gate]\n%s\n", cases[i].gate));
    ASSERT_EXIT(COMPARE " --config gate.ini", cases[i].status);
  }
}

SANDBOX_TEST(any_solver, our_own_gate_sees_the_work_of_the_search) {
  put("c/a.fq", "steps=$STEPS");
  const char *run = format("fusion-bench run '%s' --corpus c --no-report --out o",
                           in_tree("configs/regress.ini"));
  ASSERT_EXIT(format("STEPS=700 %s1 && STEPS=1400 %s2 && " COMPARE, run, run), 1);
  ASSERT_SAYS("more search_steps");
}

#define LOOP "i=0; while [ $i -lt $TURNS ]; do i=$((i + 1)); done; echo ok"

SANDBOX_TEST(any_solver, valgrind_counts_the_instructions_of_any_tool) {
  put("c/a.fq", LOOP);
  put_tool_config("instructions = valgrind", "instructions = 2%");
  ASSERT_EXIT("TURNS=400 " RUN "1 && TURNS=400 " RUN "2 && " COMPARE, 0);
  CU_ASSERT(cell_of("o1", "instructions") > 1e6);
  CU_ASSERT(isnan(cell_of("o1", "parse_instructions")));
  CU_ASSERT_STRING_EQUAL(json_text(results_read("o1").sweep, "instructions"), "valgrind");
  ASSERT_EXIT("rm -r o2; TURNS=420 " RUN "2 && " COMPARE, 1);
  ASSERT_SAYS("more instructions");

  ASSERT_EXIT("sed -i s/valgrind/hardware/ o2/sweep.json && " COMPARE, 0);
  ASSERT_SAYS("counted in different ways");
  ASSERT_EXIT("ln -s \"$(command -v sh)\" bin/; PATH=bin " RUN, 2);
  ASSERT_SAYS("needs valgrind on the PATH");
}

// liquid-fixpoint closes the pipe that is Z3's standard error, so a word from Valgrind would end
// Z3.
SANDBOX_TEST(any_solver, valgrind_writes_nothing_to_the_streams_of_a_child) {
  put("c/a.fq", "[ -z \"$(sh -c : 2>&1)\" ] && echo ok");
  put_tool_config("instructions = valgrind", "");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT(cell_of("o", "instructions") > 0);
}

SANDBOX_TEST(any_solver, a_gate_on_instructions_that_could_not_be_counted_fails) {
  put("bin/valgrind", "#!/bin/sh\nexit 1\n");
  put("c/a.fq", "echo ok");
  put_tool_config("instructions = valgrind", "instructions = 2%");
  ASSERT_EXIT("chmod +x bin/valgrind && " RUN "1 && " RUN "2", 0);
  ASSERT_EXIT(COMPARE, 1);
  ASSERT_SAYS("no instructions");
}

SANDBOX_TEST(any_solver, a_tool_that_marks_its_phases_gets_a_count_for_each) {
  put("tool.c", "#include <stdio.h>\n"
                "static volatile int sink;\n"
                "static void work(int n) { while (n--) sink++; }\n"
                "void phase_begins_parse(void) {}\n"
                "void phase_begins_check(void) {}\n"
                "void phase_begins_none(void) {}\n"
                "int main(void) {\n"
                "  phase_begins_parse(); work(10000);\n"
                "  phase_begins_check(); work(40000);\n"
                "  phase_begins_parse(); work(10000);\n"
                "  phase_begins_none(); puts(\"ok\");\n"
                "}\n");
  put("c/a.fq", "./tool");
  put_tool_config("instructions = valgrind", "");
  ASSERT_EXIT("cc -O0 -o tool tool.c && " RUN, 0);
  double parse = cell_of("o", "parse_instructions");
  double check = cell_of("o", "check_instructions");
  CU_ASSERT_DOUBLE_EQUAL(check / parse, 2, 0.01);
  CU_ASSERT(cell_of("o", "instructions") > parse + check);
  CU_ASSERT(isnan(cell_of("o", "fixpoint_instructions")));
}

SANDBOX_TEST(any_solver, the_hardware_counts_where_it_can_and_says_where_it_cannot) {
  put("c/a.fq", LOOP);
  put_tool_config("instructions = hardware", "");
  bool works = hardware_count_works();
  ASSERT_EXIT("TURNS=400 " RUN, works ? 0 : 2);
  if (works)
    CU_ASSERT(cell_of("o", "instructions") > 1e6)
  else
    ASSERT_SAYS("no hardware counter of instructions");
  ASSERT_EXIT("TURNS=400 " RUN " --instructions yes", 0);
  CU_ASSERT_STRING_EQUAL(json_text(results_read("o").sweep, "instructions"),
                         works ? "hardware" : "valgrind");
}
