#include "plan/corpus.h"

#include "base/symbol.h"
#include "plan/headings.h"
#include "util/files.h"
#include "util/number.h"
#include "util/sheet.h"
#include "util/strings.h"

#include <errno.h>
#include <fts.h>
#include <sys/stat.h>

// In a .liquid folder, a .smt2 file is LiquidHaskell's log of its SMT queries, and no input.
#define DEFAULT_INPUTS "(?i)^(?!(.*/)?\\.liquid/.*\\.smt2(\\.gz)?$)(?s:.*)\\.(fq|smt2|lam)(\\.gz)?$"
#define SUBSTITUTE_PREFIX "file_"

static InputFile file_named(const Corpus *corpus, const char *name) {
  return (InputFile){.name = name, .path = path_join(corpus->folder, name)};
}

// Its suite is its first folder, unless that is LiquidHaskell's own, or else the corpus.
static Input input_named(const Corpus *corpus, const char *name) {
  const char *slash = strchr(name, '/');
  bool has_folder = slash && slash != name && !starts_with(name, ".liquid/");
  const char *suite = has_folder ? arena_string(pool, name, (size_t)(slash - name))
                                 : one_line(path_name(corpus->folder));
  return input_new(file_named(corpus, name), suite);
}

static int by_name(const FTSENT **left, const FTSENT **right) {
  return strverscmp((*left)->fts_name, (*right)->fts_name);
}

// Hidden folders count, since LiquidHaskell saves into .liquid. Hidden files are the leftovers of
// editors and archivers, and the folders below hold no one's inputs.
static bool is_passed_over(const FTSENT *entry) {
  static const char *const folders[] = {".git", ".hg", ".svn", ".work"};
  if (entry->fts_name[0] != '.') return false;
  if (entry->fts_info != FTS_D) return true;
  for (size_t i = 0; i < COUNT_OF(folders); i++)
    if (same(entry->fts_name, folders[i])) return true;
  return false;
}

// Walking the folder in place of such a list would turn off every check of an answer.
static bool is_misnamed_list(const FTSENT *entry) {
  static const char *const names[] = {"corpus.csv", "corpus.tsv", "corpus.csv.gz", "corpus.csv.csv",
                                      "corpus.csv.txt"};
  if (entry->fts_level != 1 || entry->fts_info != FTS_F) return false;
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (!strcasecmp(entry->fts_name, names[i])) return true;
  return false;
}

static void walk(Corpus *corpus, const Pattern *wanted) {
  char *const roots[] = {format("%s", corpus->folder), NULL};
  FTS *tree = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
  if (!tree) fail("%s: %s", corpus->folder, strerror(errno));
  const char *problem = NULL;
  for (FTSENT *entry; !problem && (entry = fts_read(tree));) {
    const char *name = entry->fts_path + strlen(corpus->folder);
    name += *name == '/';
    if (entry->fts_level > 0 && is_passed_over(entry)) {
      fts_set(tree, entry, FTS_SKIP);
    } else if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR) {
      problem = format("%s: %s", entry->fts_path, strerror(entry->fts_errno));
    } else if (is_misnamed_list(entry)) {
      problem = format("%s: only a list named corpus.csv is read; rename it", entry->fts_path);
    } else if (entry->fts_info == FTS_SLNONE && same(name, "corpus.csv")) {
      problem = format("%s: the link leads nowhere", entry->fts_path);
    } else if (entry->fts_info == FTS_SLNONE && pattern_matches(wanted, name)) {
      notice("%s: warning: the link leads nowhere, and is left out", entry->fts_path);
    } else if (entry->fts_info == FTS_F && pattern_matches(wanted, name)) {
      if (!is_utf8(name))
        problem = format("%s: the name is not UTF-8; rename the file", entry->fts_path);
      push(&corpus->inputs, input_named(corpus, format("%s", name)));
    }
  }
  fts_close(tree);
  if (problem) fail("%s", problem);
}

// A list that was typed may have stray spaces, or the slashes of Windows.
static const char *existing_name(const Corpus *corpus, const char *listed, const char *place) {
  if (!*trimmed(listed)) fail("%s: the row names no file", place);
  const char *name = listed;
  if (!is_file(path_join(corpus->folder, name))) name = replaced(trimmed(listed), "\\", "/");
  if (!is_file(path_join(corpus->folder, name)))
    fail("%s: there is no file '%s'%s", place, listed,
         strpbrk(listed, "\xc3\xcc")
             ? "; its accents may be encoded in another way on disk (NFC or NFD)"
             : "");
  while (starts_with(name, "./")) name += 2;
  return name;
}

static Status read_truth(const char *text, const char *place) {
  Status status = status_named(trimmed(text));
  if (status > STATUS_UNSAFE && status != STATUS_ERROR)
    fail("%s: expected: must be safe, unsafe, error or empty, not '%s'", place, text);
  return status;
}

// A column `file_W`, with a variant that has the word W in its name.
typedef struct {
  int column;
  const char *variant;
} Substitution;

typedef VEC(Substitution) Substitutions;

// A column that names no variant is ignored, like any other unknown column.
static Substitutions find_substitutions(const Sheet *sheet, const Variants *variants) {
  Substitutions found = {0};
  vec_each (variant, variants) {
    vec_each (heading, &sheet->header) {
      if (!starts_with(*heading, SUBSTITUTE_PREFIX)) continue;
      const char *word = *heading + strlen(SUBSTITUTE_PREFIX);
      if (find_word(variant->name, word))
        push(&found, (Substitution){sheet_column(sheet, *heading), variant->name});
    }
  }
  return found;
}

static void add_substitute(Input *input, Substitute substitute, const char *place) {
  if (same(substitute.file.name, input->file.name)) return;
  vec_each (earlier, &input->substitutes) {
    if (!same(earlier->variant, substitute.variant)) continue;
    if (same(earlier->file.name, substitute.file.name)) return;
    fail("%s: the variant '%s' would get both '%s' and '%s'", place, substitute.variant,
         earlier->file.name, substitute.file.name);
  }
  push(&input->substitutes, substitute);
}

static void read_list(Corpus *corpus, const char *path, const Variants *variants) {
  Sheet sheet = sheet_read(path, "file");
  check_headings(&sheet);
  Substitutions substitutions = find_substitutions(&sheet, variants);
  int file = sheet_column(&sheet, "file");
  int suite = sheet_column(&sheet, "suite");
  int expected = sheet_column(&sheet, "expected");
  int size = sheet_column(&sheet, "size");
  int code = sheet_column(&sheet, "code");
  int spec = sheet_column(&sheet, "spec");
  Symbols seen = {.arena = pool};
  vec_each (record, &sheet.records) {
    const char *place = format("%s:%u", path, record->line);
    const char *name = existing_name(corpus, sheet_text(&sheet, record, file), place);
    if (symbol_find(&seen, name, strlen(name))) fail("%s: '%s' is listed twice", place, name);
    symbol_of(&seen, name);
    Input input = input_named(corpus, name);
    const char *listed_suite = trimmed(sheet_text(&sheet, record, suite));
    if (*listed_suite) input.suite = listed_suite;
    input.expected = read_truth(sheet_text(&sheet, record, expected), place);
    input.code = sheet_number(&sheet, record, code, true);
    input.spec = sheet_number(&sheet, record, spec, true);
    input.size = sheet_number(&sheet, record, size, true);
    vec_each (substitution, &substitutions) {
      const char *listed = sheet_text(&sheet, record, substitution->column);
      if (!*trimmed(listed)) continue;
      const char *cell = format("%s: %s", place, sheet.header.at[substitution->column]);
      InputFile other = file_named(corpus, existing_name(corpus, listed, cell));
      add_substitute(&input, (Substitute){substitution->variant, other}, cell);
    }
    push(&corpus->inputs, input);
  }
  if (!corpus->inputs.len) fail("%s: the corpus is empty: no file is listed", path);
}

Corpus corpus_read(const Config *config) {
  if (!config->corpus)
    fail("%s: no corpus: set one under [experiment], or give --corpus DIR", config->path);
  if (!is_folder(config->corpus))
    fail("%s: there is no folder %s", config->corpus_place, config->corpus);
  Corpus corpus = {.folder = path_absolute(config->corpus)};
  const char *list = path_join(corpus.folder, "corpus.csv");
  if (is_file(list))
    read_list(&corpus, list, &config->variants);
  else
    walk(&corpus, config->inputs ? config->inputs : pattern_compile(DEFAULT_INPUTS, "inputs"));
  if (!corpus.inputs.len)
    fail("%s: the corpus is empty: %s has no corpus.csv and no %s", config->corpus_place,
         corpus.folder, config->inputs ? "file that matches `inputs`" : ".fq, .smt2 or .lam file");
  return corpus;
}
