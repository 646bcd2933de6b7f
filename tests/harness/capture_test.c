// `fusion-bench capture`, with mock-liquid.sh for a front end.
#include "capture/recipe.h"
#include "capture/source_lines.h"
#include "sandbox.h"
#include "util/escape.h"
#include "util/sheet.h"

#define CAPTURE "fusion-bench capture x.ini --from s --out c"
#define HEADER "file,suite,expected,code,spec,file_L\n"
#define WITH_SIGN "sign = .prettified"
#define LIST_SOURCES "find s elsewhere -type f -exec cksum {} + -o -print | sort"

static void install_front_end(void) {
  ASSERT_EXIT(format("cp %s bin/liquid", quote_shell(in_tree("tests/harness/mock-liquid.sh"))), 0);
}

// Writes x.ini, which captures every module of s. `more` goes into its suite.
static void put_recipe(const char *more) {
  install_front_end();
  put("x.ini", format("[capture]\n"
                      "program = liquid\n"
                      "version = {program} --numeric-version\n"
                      "command = {program} {flags} {mode} {file}\n"
                      "mode_L = --eliminate=none\n"
                      "saved = {dir}/.liquid/{base}.fq\n"
                      "[suite My Suite]\n"
                      "modules = *.hs\n"
                      "%s\n",
                      more));
}

static const char *listed(void) {
  return read_text("c/corpus.csv");
}

// How often the front end runs in a capture after the change.
static uint32_t runs_after(const char *change) {
  ASSERT_EXIT(format("%s && : >calls && " CAPTURE, change), 0);
  return count_of(calls(), "\n");
}

SANDBOX_TEST(capture, writes_a_corpus_that_a_sweep_reads) {
  put("s/Data/Plain.hs", "{-@ one :: Nat @-}\none = 1\ntwo = 2\n-- saves: : plain\n");
  put("s/Proof.hs", "qed = ()\n-- saves: : proof\n-- saves for L: : qualifier\n");
  put_recipe("expected = SAFE");
  ASSERT_EXIT(CAPTURE, 0);
  ASSERT_SAYS("c has 2 files, and 1 more for mode L");
  CU_ASSERT_STRING_EQUAL(listed(), HEADER "my-suite/Data.Plain.fq,My Suite,safe,2,1,\n"
                                          "my-suite/Proof.fq,My Suite,safe,1,0,"
                                          "my-suite/Proof.L.fq\n");
  CU_ASSERT_STRING_EQUAL(read_text("c/my-suite/Proof.fq"),
                         "// Config {srcFile = \"Proof.hs\", eliminate = some}\n: proof\n");
  ASSERT_HAS(read_text("c/my-suite/Proof.L.fq"), "eliminate = none}\n: proof\n: qualifier\n");
  CU_ASSERT(!is_file("c/my-suite/Data.Plain.L.fq"));
  put_config("");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(row_in("o", "my-suite/Data.Plain.fq", "F").spec, 1);
}

SANDBOX_TEST(capture, no_file_tells_where_the_copy_was) {
  put("s/A.hs", "-- before: echo \"constant lit\\$$(pwd -P)/A.hs\" | "
                "sed 's,/,$47$,g; s,-,$45$,g' >\"$saved\"\n");
  put_recipe("");
  ASSERT_EXIT(CAPTURE, 0);
  CU_ASSERT_STRING_EQUAL(read_text("c/my-suite/A.fq"), "constant lit$A.hs\n");
}

SANDBOX_TEST(capture, another_option_in_the_config_comment_is_a_difference) {
  put("s/A.hs", "-- before: echo \"// Config {allowHO = $mode}\" >\"$saved\"\n");
  put("s/B.hs", "-- before: echo \"// made in mode $mode\" >>\"$saved\"\n");
  put_recipe("");
  ASSERT_EXIT(CAPTURE, 0);
  ASSERT_HAS(listed(), "A.L.fq");
  ASSERT_LACKS(listed(), "B.L.fq");
}

SANDBOX_TEST(capture, leaves_the_sources_alone_also_through_links) {
  put("elsewhere/B.hs", "-- after: echo spoilt >>\"$module\"; touch linked/new\n");
  put("s/A.hs", "-- after: echo spoilt >>\"$module\"\n");
  ASSERT_EXIT("ln -s \"$PWD/elsewhere\" s/linked && ln -s ../elsewhere/B.hs s/C.hs && "
              "ln -s . s/circle && ln -s .. s/up && ln -s nowhere s/D.hs && mkfifo s/pipe",
              0);
  put_recipe("setup = sed -i s/spoilt/edited/ A.hs C.hs");
  ASSERT_EXIT(LIST_SOURCES " >before && " CAPTURE " && " LIST_SOURCES " | cmp - before", 0);
  ASSERT_SAYS("c has 3 files");
  ASSERT_EXIT("fusion-bench capture x.ini --from s --out s/linked/../s/new/c", 2);
  ASSERT_SAYS("must not be one inside the other");
  ASSERT_EXIT(LIST_SOURCES " | cmp - before", 0);
}

SANDBOX_TEST(capture, never_takes_a_stale_file) {
  put("s/Old.hs", "-- before: rm \"$saved\"; exit 0\n");
  put("s/.liquid/Old.hs.fq", "stale");
  put("s/.liquid/Old.hs.fq.prettified", "");
  put_recipe("reuse = yes\nprepare = sh -c 'mkdir -p .liquid; echo stale >.liquid/Old.hs.fq'");
  ASSERT_EXIT("sed -i 's/^command = .*/command = true {mode} {file}/' x.ini && " CAPTURE, 1);
  ASSERT_SAYS("Old.hs: nothing was saved: exit status 0");
  CU_ASSERT_STRING_EQUAL(listed(), HEADER);
}

SANDBOX_TEST(capture, mode_l_never_gets_the_file_of_f_by_accident) {
  put("s/A.hs", "");
  put_recipe("reuse = yes\n"
             "command = sh -c 'test $# = 2 || liquid \"$@\"' sh {mode} {file}");
  ASSERT_EXIT(CAPTURE, 1);
  ASSERT_SAYS("A.hs: in mode L, nothing was saved");
  CU_ASSERT_STRING_EQUAL(listed(), HEADER);
}

SANDBOX_TEST(capture, keeps_a_refuted_module_and_no_file_that_is_cut_off) {
  put("s/Crash.hs", "-- before: echo about to crash; kill -ABRT $$\n");
  put("s/Empty.hs", "-- after: : >\"$saved\"\n");
  put("s/Panic.hs", "-- before: exit 70\n");
  put("s/Unsafe.hs", "-- after: exit 1\n");
  put_recipe("modules = Absent.hs");
  ASSERT_EXIT(CAPTURE, 1);
  CU_ASSERT_STRING_EQUAL(listed(), HEADER "my-suite/Unsafe.fq,My Suite,,0,0,\n");
  ASSERT_SAYS("4 modules gave no file");
  ASSERT_SAYS("Absent.hs: the sources have no such file");
  ASSERT_SAYS("Empty.hs: the saved file is empty");
  ASSERT_SAYS("Panic.hs: the saved file may be cut off: exit status 70; see "
              "c/logs/my-suite/Panic.fq.log");
  ASSERT_HAS(read_text("c/logs/my-suite/Crash.fq.log"), "about to crash");
  ASSERT_HAS(read_text("c/missing.csv"), "Crash.hs,My Suite,");
  ASSERT_EXIT("ls c/my-suite", 0);
  CU_ASSERT_STRING_EQUAL(output(), "Unsafe.fq\n");
}

SANDBOX_TEST(capture, holds_the_front_end_to_its_limits) {
  put("s/Slow.hs", "-- before: sleep 100\n");
  put("s/Large.hs", "-- before: tail /dev/zero\n");
  put_recipe(WITH_SIGN);
  ASSERT_EXIT(CAPTURE " --filter Slow --timeout 0.2", 1);
  ASSERT_SAYS("over the time limit");
  ASSERT_EXIT(CAPTURE " --filter Large --memory 50", 1);
  ASSERT_SAYS("over the memory limit");
  CU_ASSERT_STRING_EQUAL(listed(), HEADER);
}

SANDBOX_TEST(capture, a_sign_decides_what_is_whole_and_ends_the_run) {
  put("s/Solving.hs", "-- saves: whole\n-- after: sleep 100; echo solved >>\"$MOCK_CALLS\"\n");
  put("s/Torn.hs", "-- before: exit 1\n");
  put_recipe(WITH_SIGN);
  ASSERT_EXIT(CAPTURE, 1);
  ASSERT_SAYS("Torn.hs: the saved file may be cut off: exit status 1");
  ASSERT_HAS(read_text("c/my-suite/Solving.fq"), "whole");
  ASSERT_LACKS(calls(), "solved");
}

SANDBOX_TEST(capture, runs_again_only_what_has_changed) {
  put("s/A.hs", "-- saves for L: more\n");
  put("s/B.hs", "");
  put_recipe("");
  CU_ASSERT_EQUAL(runs_after("true"), 4);
  CU_ASSERT_EQUAL(runs_after("touch s/A.hs && echo 'expected = unsafe' >>x.ini"), 0);
  ASSERT_HAS(listed(), "B.fq,My Suite,unsafe");
  CU_ASSERT_EQUAL(runs_after("rm c/my-suite/B.fq"), 2);
  CU_ASSERT_EQUAL(runs_after("echo >>c/my-suite/A.L.fq"), 2);
  CU_ASSERT_EQUAL(runs_after("echo 'flags = --short-names' >>x.ini"), 4);
  CU_ASSERT_EQUAL(runs_after("echo '# new' >>bin/liquid"), 4);
  CU_ASSERT_EQUAL(runs_after("echo 2 >calls.version"), 4);
  CU_ASSERT_EQUAL(runs_after("echo imported >s/header.h"), 4);
  CU_ASSERT_EQUAL(runs_after("echo 'x = 1' >s/A.hs"), 4);
  ASSERT_LACKS(listed(), "A.L.fq");
  CU_ASSERT(!is_file("c/my-suite/A.L.fq"));
  ASSERT_EXIT("echo '-- before: exit 3' >s/A.hs && " CAPTURE, 1);
  ASSERT_LACKS(listed(), "A.fq");
  CU_ASSERT(is_file("c/.capture/superseded/my-suite/A.fq"));
}

SANDBOX_TEST(capture, a_filter_adds_to_what_is_there) {
  put("s/A.hs", "");
  put("s/B.hs", "");
  put_recipe("");
  ASSERT_EXIT(CAPTURE " --filter '^my-suite/B'", 0);
  ASSERT_LACKS(listed(), "A.fq");
  ASSERT_EXIT(CAPTURE " --filter 'A.hs$'", 0);
  ASSERT_SAYS("c has 2 files");
  ASSERT_EXIT(CAPTURE " --filter Z", 2);
  ASSERT_SAYS("the filter matches no module");
}

// While the file `block` exists, the second of three modules waits with half of its file saved.
static void stop_midway(const char *how) {
  put("s/A.hs", "");
  put("s/B.hs", "-- saves: whole\n-- before: top=${MOCK_CALLS%/*}; "
                "if [ -e \"$top/block\" ]; then echo $$ >\"$top/pid\"; sleep 100; fi\n");
  put("s/C.hs", "");
  put("block", "");
  put_recipe("");
  ASSERT_EXIT(format(CAPTURE " --jobs 1 & capture=$!; until [ -s pid ]; do sleep 0.01; done; "
                             "%s; wait $capture && exit 9; for i in $(seq 2000); do "
                             "kill -0 $(cat pid) || exit 0; sleep 0.01; done; exit 1",
                     how),
              0);
}

static void check_resumes(void) {
  CU_ASSERT(!is_file("c/my-suite/B.fq"));
  CU_ASSERT_EQUAL(runs_after("rm block"), 4);
  ASSERT_SAYS("Resuming: 1 of 3 jobs done");
  ASSERT_SAYS("c has 3 files");
  ASSERT_HAS(read_text("c/my-suite/B.fq"), "whole");
}

SANDBOX_TEST(capture, locks_the_corpus_and_resumes_after_ctrl_c) {
  stop_midway(CAPTURE "; kill -INT $capture");
  ASSERT_SAYS("another fusion-bench is running in this folder");
  ASSERT_HAS(listed(), "A.fq");
  check_resumes();
}

SANDBOX_TEST(capture, resumes_after_kill_9) {
  stop_midway("kill -KILL $capture");
  check_resumes();
}

SANDBOX_TEST(capture, odd_names_stay_text) {
  const char *names[] = {"-rf",  "$(touch ran)", "a,\"b\" c", "{mode}",
                         "=1+1", "two\nlines",   "\xff"};
  for (size_t i = 0; i < COUNT_OF(names); i++) put(format("s/%s.hs", names[i]), "x = 1\n");
  put_recipe(WITH_SIGN "\nreuse = yes\nprepare = test ! -e ran");
  ASSERT_EXIT(CAPTURE " --jobs 1", 0);
  Sheet sheet = sheet_read("c/corpus.csv", "file");
  CU_ASSERT_EQUAL(sheet.records.len, COUNT_OF(names));
  vec_each (record, &sheet.records)
    CU_ASSERT(is_file(path_join("c", sheet_text_named(&sheet, record, "file"))));
  CU_ASSERT_EQUAL(runs_after("true"), 0);
}

SANDBOX_TEST(capture, one_command_can_save_every_module) {
  put("s/A.hs", "x = 1\n-- saves for L: more\n");
  put("s/B.hs", "-- after: exit 1\n");
  put("s/C.hs", "");
  put_recipe(WITH_SIGN "\ncommand = {program} {mode} A.hs B.hs C.hs");
  ASSERT_EXIT(CAPTURE, 1);
  ASSERT_SAYS("C.hs: nothing was saved: exit status 1; see c/logs/my-suite.log");
  CU_ASSERT_STRING_EQUAL(listed(), HEADER "my-suite/A.fq,My Suite,,1,0,my-suite/A.L.fq\n"
                                          "my-suite/B.fq,My Suite,,0,0,\n");
}

static void put_cargo(const char *ending) {
  put("bin/cargo",
      format("#!/bin/sh\ntest \"$2\" = --version && exit\nmkdir log\n"
             "echo \"$FLUXFLAGS\" | tee log/k.f.smt2 log/k.f.fluxc >log/k.g.smt2\n%s\n",
             ending));
  ASSERT_EXIT("chmod +x bin/cargo", 0);
}

SANDBOX_TEST(capture, a_flux_crate_gives_a_file_for_each_function) {
  const char *capture = format("fusion-bench capture %s --from s --out c",
                               quote_shell(in_tree("configs/capture/flux.ini")));
  put("s/src/lib.rs", "#[flux::sig(fn() -> i32[1])]\nfn f() -> i32 { 1 }\n");
  put("s/src/more/g.rs", "fn g() {}\n");
  put("s/log/k.stale.smt2", "stale");
  put_cargo("exit 101");
  ASSERT_EXIT(capture, 0);
  CU_ASSERT_STRING_EQUAL(listed(), HEADER "crate/k.f.smt2,Crate,,2,1,\n"
                                          "crate/k.g.smt2,Crate,,0,0,\n");
  CU_ASSERT_STRING_EQUAL(read_text("c/crate/k.f.smt2"), "-Fdump-constraint\n");
  put_cargo("kill -KILL $$");
  ASSERT_EXIT(capture, 1);
  CU_ASSERT_STRING_EQUAL(listed(), HEADER);
  put_cargo("rm -r log");
  ASSERT_EXIT(capture, 1);
  ASSERT_SAYS("log/*.smt2: nothing was saved: exit status 0");
}

SANDBOX_TEST(capture, the_config_for_a_package_works) {
  install_front_end();
  put("s/src/Data/Tree.hs", "x = 1\n");
  ASSERT_EXIT(format("fusion-bench capture %s --from s --out c",
                     quote_shell(in_tree("configs/capture/liquidhaskell.ini"))),
              0);
  CU_ASSERT_STRING_EQUAL(listed(), HEADER "package/Data.Tree.fq,Package,,1,0,\n");
  Recipe cabal = recipe_read(in_tree("configs/capture/liquidhaskell-cabal.ini"));
  CU_ASSERT(suite_has_modes(cabal.suites.at) && !suite_runs_each_module(cabal.suites.at));
}

SANDBOX_TEST(capture, the_config_of_the_paper_has_the_published_number_of_files) {
  Recipe recipe = recipe_read(in_tree("configs/capture/paper.ini"));
  Sheet published = sheet_read(in_tree("configs/published.csv"), "suite");
  uint32_t total = 0;
  vec_each (record, &published.records) {
    uint32_t modules = 0;
    vec_each (suite, &recipe.suites) {
      if (same(suite->name, sheet_text_named(&published, record, "suite")))
        modules += suite->modules.words.len;
    }
    if (modules) CU_ASSERT_EQUAL(modules, sheet_number_named(&published, record, "files"));
    total += modules;
  }
  CU_ASSERT_EQUAL(total, 62);
}

SANDBOX_TEST(capture, says_what_is_wrong_with_a_config) {
  static const struct {
    const char *more, *message;
  } cases[] = {
      {"colour = red", "x.ini:9: colour: unknown key"},
      {"folder = ../s", "x.ini:9: folder: '../s' must be a relative path"},
      {"folder = t", "x.ini:9: folder: there is no folder t in"},
      {"modules = /etc/A.hs", "x.ini:9: modules: '/etc/A.hs' must be a relative path"},
      {"saved = {name}.fq", "x.ini:9: saved: unknown placeholder {name}"},
      {"saved = out.fq", "'saved' must name the module"},
      {"command = liquid x{flags} {file}", "x.ini:9: command: {flags} must be a word of its own"},
      {"command = liquid {file}", "x.ini:5: mode_l: the command at x.ini:9: command has no {mode}"},
      {"setup = cat {file}", "x.ini:9: setup: '{file}' names a module"},
      {"setup = no-such-editor", "x.ini:9: setup: the program 'no-such-editor' is not on the PATH"},
      {"exits = 0 one", "x.ini:9: exits:"},
      {"expected = maybe", "x.ini:9: expected: must be safe or unsafe"},
      {"sign = a\nsign = b", "x.ini:10: sign: the key is given twice"},
      {"modules = A.L.hs", "A.L.hs would be saved as my-suite/A.L.fq, and so would another"},
      {"[suite]", "x.ini:9: the suite has no name"},
      {"[suite B]", "x.ini:9: [suite B] needs the key 'modules'"},
      {"[suite B]\nmodules = *.rs", "x.ini:10: modules: no file in"},
      {"[variant F]", "x.ini:9: unknown section [variant F]"},
  };
  put("s/A.hs", "");
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    put_recipe(cases[i].more);
    ASSERT_EXIT(CAPTURE, 2);
    ASSERT_SAYS(cases[i].message);
  }
}

SANDBOX_TEST(capture, says_what_is_not_there_and_spares_another_corpus) {
  put_recipe("");
  ASSERT_EXIT(CAPTURE, 2);
  ASSERT_SAYS("--from: there is no folder s");
  put("s/A.hs", "");
  ASSERT_EXIT(CAPTURE " --program no-liquid", 2);
  ASSERT_SAYS("the front end 'no-liquid' is not found: it is not on the PATH");
  ASSERT_EXIT(CAPTURE " --program false", 2);
  ASSERT_SAYS("x.ini:3: version: the front end does not work");
  put("c/corpus.csv", "file\nmine.fq\n");
  ASSERT_EXIT(CAPTURE, 2);
  CU_ASSERT_STRING_EQUAL(listed(), "file\nmine.fq\n");
}

static bool counts_are(const char *name, const char *text, unsigned code, unsigned spec) {
  LineCounts counts;
  return source_lines_count(name, text, &counts) && counts.code == code && counts.spec == spec;
}

SANDBOX_TEST(capture, counts_lines_of_haskell) {
  CU_ASSERT(counts_are("A.hs", "{-@ f :: Nat\n\n   -> Nat @-}\nf x = x -- why\n\n-- note\n", 1, 2));
  CU_ASSERT(counts_are("A.hs", "{- a {- b -}\n{-@ c @-}\n-}\n-- {-@ d @-}\ne\n", 1, 0));
  CU_ASSERT(counts_are("A.hs", "{-@ LIQUID \"--reflection\" @-}\n{-# INLINE f #-}\n", 1, 0));
  CU_ASSERT(counts_are("A.hs", "a = \"{-\"\nb' = '\"' {-@ c @-}\n  --> d\n", 3, 1));
  CU_ASSERT(counts_are("A.hs", "a\n{-@ never closed\nb", 1, 2));
  CU_ASSERT(counts_are("A.lhs", "Prose\n> a\n\\begin{code}\n{-@ b @-}\n\\end{code}\nc\n", 1, 1));
  CU_ASSERT(!counts_are("A.ml", "", 0, 0));
}

SANDBOX_TEST(capture, counts_lines_of_rust) {
  CU_ASSERT(counts_are("a.rs", "#[flux_rs::sig(fn(i32[@n])\n -> i32[n])]\n#[inline]\nfn f", 2, 2));
  CU_ASSERT(counts_are("a.rs", "#[cfg_attr(flux, flux::opaque)]\n#[spec(fn())]\n#[signal]", 1, 2));
  CU_ASSERT(counts_are("a.rs", "flux_rs::defs! {\n fn p(x: int) -> bool { x > 0 }\n}\nx", 1, 3));
  CU_ASSERT(counts_are("a.rs", "/* a /* b */\n*/ // #[sig]\n/// c\nfn f<'a>() {}\n", 1, 0));
  CU_ASSERT(counts_are("a.rs", "r#\"a\"\n#[sig()]\"#;\n\"/*\";\nb\n", 4, 0));
}
