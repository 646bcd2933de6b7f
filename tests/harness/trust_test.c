// The harness records and passes nothing that is not true.
#include "sandbox.h"

#define EXPERIMENT "[experiment]\ncorpus = c\n"
#define HEADER "file,variant,status,expected,exact\n"

static Row answer_to(const char *printed, const char *patterns) {
  put("c/a.fq", printed);
  put("x.ini", format(EXPERIMENT "[variant t]\ncommand = cat\n%s\n", patterns));
  ASSERT_EXIT("rm -rf o; " RUN, 0);
  return row_in("o", "a.fq", "t");
}

SANDBOX_TEST(trust, a_semicolon_in_a_pattern_never_makes_a_wrong_safe) {
  static const struct {
    const char *printed, *patterns;
    Status status;
  } cases[] = {
      {"result ; unsat", "safe = \"result ; sat\"\nunsafe = 'result ; unsat' ; why", STATUS_UNSAFE},
      {"result ; sat", "safe = \"result ; sat\"", STATUS_SAFE},
      {"result ; unsat", "safe = ^result ; sat$\nunsafe = ^result ; unsat$", STATUS_UNSAFE},
      {"result ; unsat", "safe = result ; sat", STATUS_UNKNOWN},
      {"say \"a ; b\"", "safe = ^say \"a ; b\"$ ; a comment", STATUS_SAFE},
      {"Safe (3)", "safe = ^Safe ; a comment", STATUS_SAFE},
      {"sat", "safe = \"^sat$\"", STATUS_SAFE},
      {"\"unsafe\"", "safe = \"safe\"\nunsafe = \"unsafe\"", STATUS_UNSAFE},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    CU_ASSERT_EQUAL(answer_to(cases[i].printed, cases[i].patterns).status, cases[i].status);
}

SANDBOX_TEST(trust, a_pattern_that_cannot_be_matched_gives_no_verdict) {
  Row row = answer_to("ok\naaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab!",
                      "safe = ^ok\nunsafe = (*LIMIT_MATCH=1000)^(a|aa)+$");
  CU_ASSERT_EQUAL(row.status, STATUS_UNKNOWN);
  ASSERT_HAS(row.reason, "x.ini:6: unsafe: the regular expression could not be matched");
}

SANDBOX_TEST(trust, a_rebuilt_tool_is_run_again_wherever_the_command_names_it) {
  static const char *const commands[] = {"env X=1 tool {file}",
                                         "X=1 tool",
                                         "timeout 60 tool",
                                         "sh -c 'exec tool \"$0\"'",
                                         "env\nargs = tool",
                                         "env PATH=own:/bin:/usr/bin hidden",
                                         "sh -c 'true && own/hidden'",
                                         "sh -c \"'a b/spaced' {file}\"",
                                         "sh wrapper.sh",
                                         "own/outer"};
  put("c/a.fq", "");
  put("wrapper.sh", "exec tool \"$@\" # wrapper.sh\n");
  put("own/outer", "#!/bin/sh\nsh own/inner.sh\n");
  put("own/inner.sh", "exec \"$(dirname \"$0\")/hidden\"\n");
  for (size_t i = 0; i < COUNT_OF(commands); i++) {
    put("x.ini",
        format(EXPERIMENT "[variant t]\nsafe = ^yes\nunsafe = ^no\ncommand = %s\n", commands[i]));
    for (Status status = STATUS_SAFE; status <= STATUS_UNSAFE; status++) {
      const char *tool = format("#!/bin/sh\necho %s\n", status == STATUS_SAFE ? "yes" : "no");
      put("bin/tool", tool);
      put("own/hidden", tool);
      put("a b/spaced", tool);
      ASSERT_EXIT("chmod +x bin/tool own/* 'a b/spaced' && " RUN, 0);
      CU_ASSERT_EQUAL(row_in("o", "a.fq", "t").status, status);
    }
  }
}

#define GIT "git -c user.name=test -c user.email=test@localhost "

SANDBOX_TEST(trust, a_sweep_has_the_commit_of_the_users_repository) {
  put("theirs/c/a.fq", "");
  put("theirs/x.ini", EXPERIMENT "[variant F]\n");
  ASSERT_EXIT("for r in bin theirs; do git init -q $r && git -C $r add . && " GIT
              "-C $r commit -qm $r || exit; done",
              0);
  ASSERT_EXIT("git -C theirs rev-parse --short=12 HEAD", 0);
  const char *commit = trimmed(output());
  ASSERT_EXIT("cd theirs && fusion-bench run x.ini --no-report --out ../inside", 0);
  CU_ASSERT_STRING_EQUAL(json_text(results_read("inside").sweep, "commit"), commit);
  ASSERT_EXIT("cd bin && fusion-bench run ../theirs/x.ini --no-report --out ../ours", 0);
  CU_ASSERT_STRING_EQUAL(json_text(results_read("ours").sweep, "commit"), commit);

  // Another tool, outside any repository, has nothing to do with the checkout of the harness.
  put("x.ini", "[experiment]\ncorpus = theirs/c\n[variant t]\ncommand = echo\nsafe = .\n");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_STRING_EQUAL(json_text(results_read("o").sweep, "commit"), "");
}

SANDBOX_TEST(trust, variants_that_contradict_each_other_are_a_fault) {
  put("c/a.fq", "[ $mode = F ] || verdict=unsafe exact=${EXACT:-false}");
  put_config("");
  ASSERT_EXIT(RUN "1", 0);
  ASSERT_EXIT("EXACT=true " RUN, 1);
  ASSERT_SAYS("contradiction: a.fq is safe for F, and exactly unsafe for L");
  ASSERT_EXIT("fusion-bench compare o1 o", 1);
  ASSERT_SAYS("contradiction");
  ASSERT_EXIT(REPORT_WITHOUT_GNUPLOT, 0);
  ASSERT_HAS(read_text("o/report.html"), "contradiction: a.fq");

  // Different inputs may have different answers.
  put("c/b.fq", "verdict=unsafe exact=true");
  put("c/corpus.csv", "file,file_L\na.fq,b.fq\n");
  ASSERT_EXIT(RUN, 0);
}

SANDBOX_TEST(trust, sweeps_that_contradict_each_other_fail_the_gate) {
  put("old/results.csv", HEADER "a.fq,F,unsafe,,yes\n");
  put("new/results.csv", HEADER "a.fq,F,safe,,yes\n");
  ASSERT_EXIT("fusion-bench compare old new", 1);
  ASSERT_SAYS("contradiction  a.fq  F        unsafe (exact) -> safe");
  ASSERT_EXIT("fusion-bench compare new old", 1);

  // If the file was mended in between, both can be right.
  put("old/sweep.json", "{\"format\": 1, \"files\": {\"a.fq\": \"k1\"}}");
  put("new/sweep.json", "{\"format\": 1, \"files\": {\"a.fq\": \"k2\"}}");
  ASSERT_EXIT("fusion-bench compare old new", 0);
  ASSERT_SAYS("new proof");
}

SANDBOX_TEST(trust, a_misspelt_switch_stops_the_sweep_with_its_place) {
  put("c/a.fq", "verdict=error reason='fusion: there is no option --scop'");
  put("x.ini", EXPERIMENT "[variant F]\nargs = --scop off\n");
  ASSERT_EXIT(RUN, 2);
  ASSERT_SAYS("x.ini:4: args: the solver refuses the switches of the variant F: there is no "
              "option --scop");
  ASSERT_EXIT("fusion-bench compare o o", 2);
}

SANDBOX_TEST(trust, a_variant_that_refuses_every_file_is_a_fault) {
  put("c/a.fq", "verdict=error reason=nonsense");
  put("c/b.fq", "[ $mode = F ] || verdict=error reason=nonsense");
  put_config("");
  ASSERT_EXIT(RUN, 1);
  ASSERT_SAYS("the variant L refuses every file");
  ASSERT_SAYS("error: a.fq [F] repeat 1: nonsense");
  ASSERT_LACKS(output(), "the variant F refuses");
  ASSERT_EXIT("fusion-bench compare o o", 1);
  ASSERT_SAYS("refuses every file");
  put("c/corpus.csv", "file,expected\na.fq,error\nb.fq,\n");
  ASSERT_EXIT(RUN, 0);
}

SANDBOX_TEST(trust, patterns_that_match_on_no_file_are_a_fault) {
  put("c/a.fq", "Proved");
  put("c/b.fq", "Proved");
  put("x.ini", EXPERIMENT "[variant t]\ncommand = cat\nsafe = ^Safe\n");
  ASSERT_EXIT(RUN, 1);
  ASSERT_SAYS("no pattern matches");
  ASSERT_EXIT("fusion-bench compare o o", 1);
  put("c/b.fq", "Safe");
  ASSERT_EXIT(RUN, 0);
}

SANDBOX_TEST(trust, an_answer_is_read_as_a_terminal_shows_it) {
  static const char *const outputs[] = {"50%\r100%\rSafe\n", "\033[?25l\033[2K\033[1GSafe\r\n",
                                        "\033[1mSafe\033(B\033[m\n"};
  for (size_t i = 0; i < COUNT_OF(outputs); i++)
    CU_ASSERT_EQUAL(answer_to(outputs[i], "safe = ^Safe$").status, STATUS_SAFE);
}

SANDBOX_TEST(trust, a_crash_after_the_answer_is_a_crash_behind_a_shell_too) {
  put("c/crashes.fq", "sh -c 'echo Safe; kill -KILL $$'; exit $?");
  put("c/own-status.fq", "echo Safe; exit 10");
  put("x.ini", EXPERIMENT "[variant t]\ncommand = sh\nsafe = ^Safe\n");
  ASSERT_EXIT(RUN, 1);
  CU_ASSERT_EQUAL(row_in("o", "crashes.fq", "t").status, STATUS_CRASH);
  CU_ASSERT_EQUAL(row_in("o", "own-status.fq", "t").status, STATUS_SAFE);
}

SANDBOX_TEST(trust, a_list_that_would_not_be_read_is_refused) {
  static const char *const names[] = {"Corpus.csv", "corpus.CSV", "corpus.tsv", "corpus.csv.gz"};
  put("c/a.fq", "");
  put_config("");
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    put(path_join("c", names[i]), "file,expected\na.fq,unsafe\n");
    ASSERT_EXIT(RUN, 2);
    ASSERT_SAYS(format("%s: only a list named corpus.csv is read", names[i]));
    remove_tree(path_join("c", names[i]));
  }
  ASSERT_EXIT("ln -s nowhere c/corpus.csv && " RUN, 2);
  ASSERT_EXIT("mv c/corpus.csv c/gone.fq && " RUN, 0);
  ASSERT_SAYS("gone.fq: warning: the link leads nowhere");
}

SANDBOX_TEST(trust, a_number_with_an_exponent_has_no_thousands) {
  put("c/a.fq", "");
  put("c/b.fq", "");
  put_config("");
  put("c/corpus.csv", "file;size\na.fq;1.200E+03\nb.fq;1,200E+03\n");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "F").size, 1200);
  CU_ASSERT_EQUAL(row_in("o", "b.fq", "F").size, 1200);
}

SANDBOX_TEST(trust, a_cross_between_quotes_is_not_taken_for_one_value) {
  put("c/a.fq", "");
  put("x.ini", EXPERIMENT "[variant]\ncross = \"--eliminate=none some\"\n");
  ASSERT_EXIT(RUN, 2);
  ASSERT_SAYS("x.ini:4: cross: the quotes");
}

SANDBOX_TEST(trust, an_unfinished_sweep_says_so_everywhere) {
  put("c/Text/a.fq", "");
  put_config("repeat = 3");
  ASSERT_EXIT(RUN " && cp -r o whole && sed -i '$d' o/results.csv && fusion-bench report o", 0);
  const char *sentence = "incomplete: 1 of 6 runs missing (Text/a.fq [F] repeat 3)";
  ASSERT_SAYS(sentence);
  ASSERT_HAS(read_text("o/report.html"), sentence);
  ASSERT_HAS(read_text("o/table.md"), "| 1 of 1 | incomplete |");
  ASSERT_LACKS(read_text("o/table.md"), "| holds |");
  ASSERT_HAS(read_text("o/tabular.tex"), "incomplete");
  ASSERT_HAS(read_text("o/time.svg"), "(incomplete)");
  CU_ASSERT_STRING_EQUAL(table_cell_in(0, "complete"), "no");
  ASSERT_EXIT("fusion-bench compare whole o", 1);
  ASSERT_SAYS(sentence);
  ASSERT_EXIT("fusion-bench compare o whole", 1);
  ASSERT_SAYS("The old sweep is incomplete");
  ASSERT_EXIT("fusion-bench history o h.jsonl --commit c", 2);
  ASSERT_SAYS(sentence);
  CU_ASSERT(!is_file("h.jsonl"));
  ASSERT_EXIT(RUN " && " REPORT_WITHOUT_GNUPLOT, 0);
  ASSERT_LACKS(output(), "incomplete");
}

SANDBOX_TEST(trust, a_shard_is_not_a_whole_sweep_but_compares_with_its_like) {
  put("c/a.fq", "");
  put("c/b.fq", "");
  put_config("");
  ASSERT_EXIT(RUN " --shard 1/2 && " REPORT_WITHOUT_GNUPLOT, 0);
  ASSERT_SAYS("incomplete: this is shard 1/2");
  ASSERT_EXIT("fusion-bench history o h.jsonl --commit c", 2);
  ASSERT_EXIT("cp -r o p && fusion-bench compare o p", 0);
}

static const char *stored(const char *key) {
  return json_dumps(json_object_get(results_read("o").sweep, key), JSON_ENCODE_ANY);
}

SANDBOX_TEST(trust, a_resumed_sweep_states_the_method_of_all_its_rows) {
  put("c/a.fq", "");
  put_config("");
  ASSERT_EXIT(RUN " --jobs 1 --repeat 3 && " RUN " --jobs 2 --repeat 1", 0);
  CU_ASSERT_STRING_EQUAL(stored("jobs"), "1");
  CU_ASSERT_STRING_EQUAL(stored("repeat"), "3");
  ASSERT_EXIT("cp -r o before && " RUN " --jobs 2 --repeat 4 && " REPORT_WITHOUT_GNUPLOT, 0);
  CU_ASSERT_STRING_EQUAL(stored("jobs"), "[1, 2]");
  ASSERT_HAS(read_text("o/report.html"), "1 for some runs, 2 for others");
  ASSERT_EXIT("fusion-bench compare before o", 0);
  ASSERT_SAYS("resumed with other --jobs");
}

SANDBOX_TEST(trust, openmps_variables_change_neither_the_tool_nor_the_record) {
  put("c/a.fq", "grep Cpus_allowed_list /proc/self/status >>cpus");
  put_config("jobs = 2");
  ASSERT_EXIT("OMP_PROC_BIND=true OMP_PLACES=threads " RUN "1 && . c/a.fq && sort -u cpus", 0);
  CU_ASSERT_EQUAL(count_of(output(), "Cpus_allowed_list"), 1);
  ASSERT_EXIT("OMP_THREAD_LIMIT=1 " RUN, 0);
  CU_ASSERT_STRING_EQUAL(stored("jobs"), "1");
}

SANDBOX_TEST(trust, pages_that_forks_share_count_once) {
  put("c/a.fq", "");
  put("tool.pl", "my $text = 'x'; $text x= 60e6;\n"
                 "for (1 .. 3) { if (!fork) { sleep 100; exit } }\n"
                 "select undef, undef, undef, 0.3; print \"sat\\n\";\n");
  put("x.ini", EXPERIMENT "memory = 150\n[variant t]\ncommand = perl tool.pl\nsafe = ^sat\n");
  ASSERT_EXIT(RUN, 0);
  Row row = row_in("o", "a.fq", "t");
  CU_ASSERT_EQUAL(row.status, STATUS_SAFE);
  CU_ASSERT(row.peak_rss_kb > 55 * 1024);
}

SANDBOX_TEST(trust, no_name_breaks_an_xml_file) {
  put("o/results.csv", "suite,file,variant,status,wall_s\n&#x1;,a\xef\xbf\xbe.fq,&#x,safe,1\n");
  ASSERT_EXIT("fusion-bench report o && fusion-bench compare o o --junit gate.xml", 0);
  ASSERT_EXIT("xmllint --noout gate.xml o/*.svg", 0);
}
