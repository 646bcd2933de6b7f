// examples/gate.sh, in a toy repository whose solver is a shell script.
#include "sandbox.h"

// No setting of the user's, and no variable of a CI server's, reaches these commands.
#define IN_REPO                                                                                    \
  "export GIT_CONFIG_GLOBAL=/dev/null GITHUB_STEP_SUMMARY=\"$PWD/step-summary\"; "                 \
  "export GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@invalid; "                                    \
  "export GIT_COMMITTER_NAME=test GIT_COMMITTER_EMAIL=test@invalid; "                              \
  "cd 'toy repo' && "
#define GATE "sh ci/gate.sh "
#define COMMIT "git add -A && git commit -q --allow-empty -m change"

// An input is shell code that sets the answer. `body` may then change it.
static void put_solver(int rounds, const char *body) {
  put("toy repo/solver.in",
      format("#!/bin/sh\nrounds=%d\n. \"$1\"\n%s\necho $answer\necho rounds: $rounds\n", rounds,
             body));
}

static void commit_solver(int rounds, const char *body) {
  put_solver(rounds, body);
  ASSERT_EXIT(IN_REPO COMMIT, 0);
}

// Makes the repository with its baseline, and tags that commit as `start`.
static void start_repository(void) {
  put("toy repo/.gitignore", "/out\n/solver\n");
  put("toy repo/ci/gate.conf", "build='sh -n solver.in; cp solver.in solver; chmod +x solver'\n"
                               "solver=solver\n"
                               "config=ci/toy.ini\n"
                               "corpora='tests/labelled loose=tests/other'\n");
  put("toy repo/ci/toy.ini", "[variant toy]\ncommand = ${SOLVER} {file}\n"
                             "safe = ^yes\nunsafe = ^no\nexact = yes\n"
                             "count rounds = ^rounds: (\\d+)\n"
                             "[gate]\nrounds = 5%\n");
  put("toy repo/tests/labelled/corpus.csv", "file,expected\ngood.fq,safe\nbad.fq,unsafe\n");
  put("toy repo/tests/labelled/good.fq", "answer=yes");
  put("toy repo/tests/labelled/bad.fq", "answer=no");
  put("toy repo/tests/other/open.fq", "answer=no");
  put_solver(100, "");
  ASSERT_EXIT(format("cp '%s' 'toy repo/ci/'", in_tree("examples/gate.sh")), 0);
  ASSERT_EXIT(IN_REPO "git init -q && " GATE "renew && " COMMIT " && git tag start", 0);
}

static const char *summary(void) {
  return read_text("toy repo/out/gate/summary.md");
}

SANDBOX_TEST(gate_script, no_change_passes_and_the_summary_names_each_corpus) {
  start_repository();
  commit_solver(100, "# only a comment");
  ASSERT_EXIT(IN_REPO GATE "check start", 0);
  ASSERT_HAS(summary(), "# tests/labelled against baseline/labelled\n\n## PASS");
  ASSERT_HAS(summary(), "# tests/other against baseline/loose\n\n## PASS");
  ASSERT_HAS(summary(), "# tests/labelled against commit ");
  ASSERT_HAS(summary(), "# tests/other against commit ");
  CU_ASSERT_STRING_EQUAL(read_text("step-summary"), summary());
  CU_ASSERT(is_file("toy repo/out/gate/loose.xml") && is_file("toy repo/out/gate/loose.html"));
  ASSERT_EXIT(IN_REPO "git worktree list && git status --porcelain", 0);
  CU_ASSERT_EQUAL(count_of(output(), "\n"), 1);

  // On a push, the workflow has no commit to name.
  ASSERT_EXIT(IN_REPO GATE "check ''", 0);
  ASSERT_LACKS(summary(), "against commit");
}

SANDBOX_TEST(gate_script, a_rise_fails_until_the_baseline_is_renewed) {
  start_repository();
  commit_solver(120, "");
  ASSERT_EXIT(IN_REPO GATE "check start", 1);
  ASSERT_HAS(read_text("step-summary"), "100 -&gt; 120");
  ASSERT_HAS(summary(), "The gate fails.");

  ASSERT_EXIT(IN_REPO GATE "renew && " COMMIT " && " GATE "check start", 0);
  ASSERT_HAS(summary(), "100 -&gt; 120");
  ASSERT_HAS(summary(), "renews the baseline of loose");

  // The renewal excuses the rise that it recorded, and no later one.
  commit_solver(140, "");
  ASSERT_EXIT(IN_REPO GATE "check start", 1);
  ASSERT_HAS(summary(), "120 -&gt; 140");
}

SANDBOX_TEST(gate_script, a_rise_that_only_the_other_commit_shows_fails_too) {
  start_repository();
  commit_solver(50, "");
  commit_solver(100, "");
  ASSERT_EXIT(IN_REPO GATE "check", 0);
  ASSERT_EXIT(IN_REPO GATE "check HEAD^", 1);
  ASSERT_HAS(summary(), "50 -&gt; 100");
}

SANDBOX_TEST(gate_script, a_wrong_answer_cannot_be_renewed_in) {
  static const char *const faults[] = {
      "case $1 in *bad.fq) answer=yes ;; esac", "case $1 in *open.fq) kill -KILL $$ ;; esac",
      "case $1 in *open.fq) answer=yes ;; esac", // no truth is stated, but it was exactly unsafe
  };
  start_repository();
  for (size_t i = 0; i < COUNT_OF(faults); i++) {
    ASSERT_EXIT(IN_REPO "git reset -q --hard start", 0);
    commit_solver(100, faults[i]);
    ASSERT_EXIT(IN_REPO GATE "renew", 1);
    ASSERT_EXIT(IN_REPO "git diff --exit-code", 0);

    // Nor does it help to copy the results over the baseline by hand.
    ASSERT_EXIT(IN_REPO GATE "check", 1);
    ASSERT_EXIT(IN_REPO "cp -R out/gate/labelled out/gate/loose baseline/ && " COMMIT, 0);
    ASSERT_EXIT(IN_REPO GATE "check start", 1);
  }
}

SANDBOX_TEST(gate_script, a_broken_build_fails_and_the_change_that_mends_it_passes) {
  start_repository();
  commit_solver(100, "if then");
  ASSERT_EXIT(IN_REPO GATE "check start", 2);
  ASSERT_HAS(read_text("step-summary"), "It failed");
  CU_ASSERT(!is_file("toy repo/out/gate/loose/results.csv"));
  commit_solver(100, "");
  ASSERT_EXIT(IN_REPO GATE "check HEAD^", 0);
  ASSERT_HAS(summary(), "Not compared");
}

SANDBOX_TEST(gate_script, a_setting_that_would_pass_everything_is_refused) {
  static const struct {
    const char *command, *message;
  } cases[] = {
      {"GATE_CORPORA= " GATE "check", "set corpora"},
      {"GATE_CORPORA=tests/none " GATE "check", "no folder tests/none"},
      {"GATE_CORPORA='tests/other other=tests/labelled' " GATE "check", "the name other is taken"},
      {"GATE_CORPORA=tests/other " GATE "check", "has no baseline"},
      {"GATE_OUT=./baseline/ " GATE "check", "the same folder"},
      {"GATE_SOLVER=$PWD/solver " GATE "check start", "inside the checkout"},
      {GATE "check nowhere", "no such commit"},
      {GATE "chek", "usage"},
      {"sed -i 's,${SOLVER},../solver,' ci/toy.ini && " GATE "check start", "as ${SOLVER}"},
  };
  start_repository();
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    ASSERT_EXIT(format(IN_REPO "%s", cases[i].command), 2);
    ASSERT_SAYS(cases[i].message);
  }
}

static uint32_t entries_in_history(void) {
  ASSERT_EXIT("git --git-dir=origin.git show gate-history:loose.jsonl", 0);
  return count_of(output(), "\n");
}

SANDBOX_TEST(gate_script, the_history_grows_by_one_entry_for_each_commit) {
  start_repository();
  ASSERT_EXIT(IN_REPO "git init -q --bare ../origin.git && git remote add origin ../origin.git", 0);
  ASSERT_EXIT(IN_REPO GATE "check && " GATE "record", 0);
  CU_ASSERT_EQUAL(entries_in_history(), 1);

  // Each run starts on a fresh machine, and one that fails is recorded too.
  commit_solver(120, "");
  ASSERT_EXIT(IN_REPO "rm -r out && " GATE "check", 1);
  ASSERT_EXIT(IN_REPO GATE "record", 0);
  CU_ASSERT_EQUAL(entries_in_history(), 2);
  CU_ASSERT(is_file("toy repo/out/gate/history/loose/trend.html"));

  // The job is run again, and the remote refuses its first push.
  put("origin.git/hooks/pre-receive", "#!/bin/sh\nrm \"$0\"\nexit 1\n");
  ASSERT_EXIT("chmod +x origin.git/hooks/pre-receive && " IN_REPO GATE "record", 0);
  CU_ASSERT(!is_file("origin.git/hooks/pre-receive"));
  CU_ASSERT_EQUAL(entries_in_history(), 2);
  ASSERT_EXIT(IN_REPO "git status --porcelain", 0);
  CU_ASSERT_STRING_EQUAL(output(), "");
}

// Of the seven commits after `start`, bisecting tries one of the two broken ones first.
SANDBOX_TEST(gate_script, bisecting_finds_the_rise_and_skips_what_does_not_build) {
  start_repository();
  commit_solver(100, "# 1");
  commit_solver(100, "# 2");
  commit_solver(100, "if then");
  commit_solver(100, "while done");
  commit_solver(100, "# 5");
  commit_solver(120, "# 6");
  commit_solver(120, "# 7");
  ASSERT_EXIT(IN_REPO GATE "bisect", 255);
  ASSERT_EXIT(IN_REPO "git tag rise HEAD^ && " GATE "mark start && "
                      "git worktree add -q --detach ../bisect && cd ../bisect && "
                      "git bisect start HEAD start && "
                      "git bisect run sh '../toy repo/ci/gate.sh' bisect && git bisect log && "
                      "test $(git rev-parse refs/bisect/bad) = $(git rev-parse rise)",
              0);
  ASSERT_SAYS("git bisect skip");
}
