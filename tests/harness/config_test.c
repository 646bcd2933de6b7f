// Configs and corpora: what they mean, and how they are refused.
#include "plan/config.h"
#include "plan/lines.h"
#include "sandbox.h"

#include <glob.h>
#include <stdlib.h>

#define HEAD "[experiment]\ncorpus = c\n"

static void refused(const char *message) {
  ASSERT_EXIT(RUN, 2);
  ASSERT_SAYS(message);
  CU_ASSERT(!*calls() && !is_folder("o"));
}

SANDBOX_TEST(config, a_mistake_is_reported_with_its_place_before_anything_runs) {
  static const char *const cases[][2] = {
      {HEAD "timout = 3\n[variant F]\n", "x.ini:3: timout: unknown key"},
      {HEAD "timeout = soon\n", "x.ini:3: timeout: expected a number"},
      {HEAD "memory = 4,096\n", "x.ini:3: memory: '4,096' is ambiguous"},
      {HEAD "repeat = 1.5\n", "x.ini:3: repeat: expected a whole number"},
      {HEAD "minimize = maybe\n", "x.ini:3: minimize: expected yes or no"},
      {HEAD "corpus = d\n", "x.ini:3: corpus: the key is given twice"},
      {HEAD "format = 2\n", "x.ini:3: format: version 2 needs a newer"},
      {HEAD "title = caf\xe9\n", "save the file as UTF-8"},
      {HEAD "nonsense\n", "x.ini:3: expected 'key = value'"},
      {HEAD "[variant F\n", "x.ini:3: the heading does not end"},
      {HEAD "[varient F]\n", "x.ini:3: unknown section"},
      {HEAD "[variant]\n", "x.ini:3: the variant needs a name"},
      {HEAD "[variant F]\n[variant F]\n", "x.ini:4: the variant 'F' is already defined at x.ini:3"},
      {HEAD "[variant F]\nargs = 'a\n", "x.ini:4: args: the quote ' is not closed"},
      {HEAD "[variant F]\ncross = scope\n", "x.ini:4: cross: expected a switch"},
      {HEAD "[variant t]\ncommand = cat\nsafe = (\n", "x.ini:5: safe: bad regular expression"},
      {HEAD "[variant t]\ncommand = cat\nsmt_work = \\d+\n",
       "x.ini:5: smt_work: the expression needs a group"},
      {HEAD "[variant F]\n[variant t]\ncommand = no-such-tool\n",
       "x.ini:5: command: the program 'no-such-tool'"},
      {HEAD "[variant F]\n[gate]\nsmt_work = 0.05\n", "x.ini:5: smt_work: expected a percentage"},
      {HEAD "[variant F]\n[gate]\nsmt_wrok = 5%\n", "x.ini:5: smt_wrok: unknown key"},
      {HEAD "[variant F]\n[gate]\nstatus = 5%\n", "x.ini:5: status: unknown key"},
      {HEAD "instructions = many\n",
       "x.ini:3: instructions: expected yes, no, hardware or valgrind"},
      {HEAD "[variant t]\ncommand = ${NOT_SET_AT_ALL}\n",
       "x.ini:4: command: the environment variable NOT_SET_AT_ALL is not set"},
      {HEAD "[variant t]\ncommand = A=1\n", "x.ini:4: command: the command sets variables, but"},
      {HEAD "[variant t]\ncommand = cat\ncount wall_s = (.)\n",
       "x.ini:5: count wall_s: 'wall_s' is a column that the harness fills"},
      {HEAD "[variant t]\ncommand = cat\ncount a,b = (.)\n",
       "x.ini:5: count a,b: a counter's name"},
      {HEAD "filter = zzz\n[variant F]\n", "no file of the corpus matches"},
      {HEAD, "there is no [variant NAME]"},
      {"corpus = c\n", "x.ini:1: 'corpus = c' stands before any"},
      {"[experiment]\ncorpus = none\n[variant F]\n", "x.ini:2: corpus: there is no folder"},
      {"[experiment]\ncorpus = bin\n[variant F]\n", "x.ini:2: corpus: the corpus is empty"},
  };
  put("c/a.fq", "");
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    put("x.ini", cases[i][0]);
    refused(cases[i][1]);
  }
}

SANDBOX_TEST(config, a_bad_corpus_list_is_reported_with_its_line) {
  static const char *const cases[][2] = {
      {"file\na.fq\n\nb.fq\n", "corpus.csv:4: there is no file 'b.fq'"},
      {"file\na.fq\n./a.fq\n", "corpus.csv:3: 'a.fq' is listed twice"},
      {"file,expected\na.fq,sat\n", "corpus.csv:2: expected: must be safe"},
      {"file,code\na.fq,many\n", "corpus.csv:2: code: expected a whole number"},
      {"file,suite\na.fq,x,y\n", "corpus.csv:2: the row has 3 cells"},
      {"file,suite\na.fq,\"x\n", "corpus.csv:2: a quote is not closed"},
      {"file,suite\na.fq,caf\xe9\n", "save the file as UTF-8"},
      {"file,expect\na.fq,safe\n", "the column 'expect' holds verdicts"},
      {"file,Exepcted\na.fq,unsafe\n", "the column 'exepcted' holds verdicts"},
      {"name\na.fq\n", "no header row with the column 'file'"},
      {"file\n", "the corpus is empty"},
  };
  put("c/a.fq", "");
  put_config("");
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    put("c/corpus.csv", cases[i][0]);
    refused(cases[i][1]);
  }
}

SANDBOX_TEST(config, files_as_windows_and_spreadsheets_save_them) {
  put("c/s/a.fq", "");
  put("list",
      "My corpus\r\n\r\nFile;Suite;Expected;Code;Note\r\n;;;;\r\ns\\a.fq; Big ;SAFE;1.262;x");
  put("ini", "; caf\xe9\r\n[Experiment]\r\n  Corpus = \"c\"\r\n  Timeout = 2,5 # "
             "seconds\r\n[Variant F]\r\n");
  ASSERT_EXIT("iconv -t UTF-16 list >c/corpus.csv && gzip <ini >x.ini && " RUN, 0);
  Row row = row_in("o", "s/a.fq", "F");
  CU_ASSERT(same(row.suite, "Big") && row.expected == STATUS_SAFE && row.code == 1262);
  CU_ASSERT_EQUAL(config_read("x.ini").timeout, 2.5);
}

SANDBOX_TEST(config, switches_cross_into_variants) {
  put("x.ini", "[variant]\nargs = --seed 1\ncross = --mode L F\ncross = --cut first dfs\n");
  Variants variants = config_read("x.ini").variants;
  Words names = {0};
  vec_each (variant, &variants) push(&names, variant->name);
  CU_ASSERT_STRING_EQUAL(joined(&names, "|"), "L cut=first|L cut=dfs|F cut=first|F cut=dfs");
  CU_ASSERT_STRING_EQUAL(joined(&variants.at[3].args.words, " "), "--seed 1 --mode F --cut dfs");
}

SANDBOX_TEST(config, a_switch_can_be_joined_to_its_values) {
  static const char *const lines[] = {"--eliminate=none some", "--eliminate= none some",
                                      "--eliminate=none --eliminate=some"};
  for (size_t i = 0; i < COUNT_OF(lines); i++) {
    put("x.ini", format("[variant]\ncross = %s\n", lines[i]));
    Variants variants = config_read("x.ini").variants;
    CU_ASSERT_EQUAL(variants.len, 2);
    CU_ASSERT_STRING_EQUAL(variants.at[0].name, "eliminate=none");
    CU_ASSERT_STRING_EQUAL(joined(&variants.at[1].args.words, " "), "--eliminate=some");
  }
}

SANDBOX_TEST(config, variables_are_expanded_but_never_split) {
  setenv("TWO_WORDS", "a b", 1);
  setenv("NOTHING", "", 1);
  put("x.ini", "[variant t]\ncommand = x${TWO_WORDS}y \"${TWO_WORDS}\" '${TWO_WORDS}' $TWO_WORDS "
               "\\${TWO_WORDS} ${NOTHING} ${UNSET:-c d} \"${UNSET}\"\n");
  CU_ASSERT_STRING_EQUAL(joined(&config_read("x.ini").variants.at[0].command.words, "|"),
                         "xa by|a b|${TWO_WORDS}|$TWO_WORDS|${TWO_WORDS}|c d|${UNSET}");
}

SANDBOX_TEST(config, a_column_that_looks_misspelt_gets_a_warning) {
  put("c/a.fq", "");
  put_config("");
  put("c/corpus.csv", "file,siute,verdict\na.fq,x,safe\n");
  ASSERT_EXIT(RUN, 0);
  ASSERT_SAYS("the column 'siute' is ignored; did you mean 'suite'?");
  ASSERT_SAYS("the column 'verdict' is ignored, and there is no column 'expected'");
  put("c/corpus.csv", "file,expected,expected_seconds,F,note\na.fq,safe,3,safe,x\n");
  ASSERT_EXIT(RUN, 0);
  ASSERT_LACKS(output(), "warning");
}

SANDBOX_TEST(config, hidden_folders_hold_inputs) {
  Words files = split(".liquid/A.hs.fq .liquid/A.hs.smt2 src/.liquid/B.hs.fq .saved/c.smt2 "
                      ".git/d.fq src/._B.hs.fq",
                      ' ');
  vec_each (file, &files) put(path_join("c", *file), "");
  put_config("");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(rows_in("o"), 6);
  CU_ASSERT_STRING_EQUAL(row_in("o", ".liquid/A.hs.fq", "F").suite, "c");
  CU_ASSERT_STRING_EQUAL(row_in("o", "src/.liquid/B.hs.fq", "F").suite, "src");
  CU_ASSERT_STRING_EQUAL(row_in("o", ".saved/c.smt2", "F").suite, ".saved");
}

SANDBOX_TEST(config, long_names_and_quoted_words_stay_whole) {
  put("x.ini",
      format("[variant a [%0300d]] ; note\ncommand = sh -c 'a ; b' \"x\\\"y\" c\\ d ; note\n", 7));
  const Variant *variant = config_read("x.ini").variants.at;
  CU_ASSERT_STRING_EQUAL(variant->name, format("a [%0300d]", 7));
  CU_ASSERT_STRING_EQUAL(joined(&variant->command.words, "|"), "sh|-c|a ; b|x\"y|c d");
}

SANDBOX_TEST(config, every_shipped_config_is_valid) {
  glob_t found;
  if (glob(in_tree("configs/*.ini"), 0, NULL, &found)) fail("there are no configs");
  for (size_t i = 0; i < found.gl_pathc; i++)
    CU_ASSERT(config_read(found.gl_pathv[i]).variants.len >= 2);
  globfree(&found);
}

SANDBOX_TEST(config, lines_of_a_program_are_code_or_spec) {
  const char *program = "-- a comment\n"
                        "type Nat = {v:Int | 0 <= v}\n"
                        "{- a {- nested -}\n"
                        "   comment -}\n"
                        "\n"
                        "data T = A | B\n"
                        "measure len :: List a\n"
                        "  -> Nat\n"
                        "len [] = 0 -- code\n"
                        "(++) :: a -> a\n"
                        "typed x =\n"
                        "  let go :: Int\n"
                        "      go = 1\n"
                        "  in go\n";
  put("c/a.lam", program);
  LineCounts counts = lines_count(program);
  CU_ASSERT(counts.spec == 5 && counts.code == 5);
  counts = lines_count("ple\nple f, g\nple h :: {1 = 1}\nple x = x\n");
  CU_ASSERT(counts.spec == 3 && counts.code == 1);
  put("x.ini", HEAD "[variant t]\ncommand = true\nsafe = x\n");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT(row_in("o", "a.lam", "t").spec == 5 && row_in("o", "a.lam", "t").code == 5);
}
