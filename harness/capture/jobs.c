#include "capture/jobs.h"

#include "base/symbol.h"
#include "capture/placeholders.h"
#include "capture/source_lines.h"
#include "capture/sources.h"
#include "plan/dependencies.h"
#include "process/process.h"
#include "process/program.h"
#include "util/files.h"
#include "util/strings.h"

#include <ctype.h>
#include <math.h>
#include <unistd.h>

enum { VERSION_SECONDS = 60 };

// Names in the corpus

// The suite's name in lower case, with a hyphen for whatever is no letter or digit.
static const char *suite_folder(const Suite *suite) {
  char *folder = format("%s", lower_case(suite->name));
  for (char *at = folder; *at; at++)
    if (isascii(*at) && !isalnum((unsigned char)*at)) *at = '-';
  return folder;
}

const char *corpus_name_of_saved(const Suite *suite, const char *saved) {
  if (starts_with(saved, suite->prefix) && !same(saved, suite->prefix))
    saved += strlen(suite->prefix);
  const char *flat = replaced(saved + strspn(saved, "/"), "/", ".");
  return format("%s/%s", suite_folder(suite), printable(flat, ""));
}

static const char *extension_of(const char *path) {
  return path + strlen(path_without_extension(path));
}

static const char *corpus_name_of_module(const Suite *suite, const char *path) {
  const char *saved = placeholders_fill(suite->saved, &(Filling){.module = path});
  return corpus_name_of_saved(suite,
                              format("%s%s", path_without_extension(path), extension_of(saved)));
}

const char *corpus_name_for_l(const char *file) {
  return format("%s.L%s", path_without_extension(file), extension_of(file));
}

const char *module_source(const Suite *suite, const char *path) {
  return printable(same(suite->folder, ".") ? path : path_join(suite->folder, path), "");
}

// Modules

static Module module_at(const Origin *origin, const char *path, bool exists) {
  Module module = {path, corpus_name_of_module(origin->suite, path), exists, NAN, NAN};
  const char *text = exists ? read_text_if_any(path_join(origin->folder, path)) : NULL;
  LineCounts counts;
  if (text && source_lines_count(path, text, &counts)) {
    module.code = counts.code;
    module.spec = counts.spec;
  }
  return module;
}

// A word is the name of a file if there is one, and otherwise a pattern.
static Words paths_named(const Origin *origin, const char *word) {
  Words paths = {0};
  if (words_find(&origin->files, word) >= 0) {
    push(&paths, word);
    return paths;
  }
  vec_each (file, &origin->files) {
    if (path_matches(word, *file)) push(&paths, *file);
  }
  return paths;
}

static Modules modules_of(const Origin *origin) {
  const Command *listed = &origin->suite->modules;
  Modules modules = {0};
  Words seen = {0};
  vec_each (word, &listed->words) {
    Words paths = paths_named(origin, *word);
    bool exists = paths.len > 0;
    if (!exists && !strpbrk(*word, "*?[")) push(&paths, *word);
    vec_each (path, &paths) {
      if (words_find(&seen, *path) >= 0) continue;
      push(&seen, *path);
      push(&modules, module_at(origin, *path, exists));
    }
  }
  if (!modules.len)
    fail("%s: no file in %s matches %s", listed->place, origin->folder,
         joined(&listed->words, " or "));
  return modules;
}

// Keys

static Digest digest_words(Digest so_far, const Words *words) {
  vec_each (word, words) so_far = digest_text(so_far, *word);
  return digest_text(so_far, format("%u words", words->len));
}

// Of the words, and of the programs that they name beside the front end.
static Digest digest_command(Digest so_far, const Command *command, const Origin *origin) {
  Variant programs = {.digest = digest_words(so_far, &command->words)};
  depend_on_programs(&programs, &command->words, origin->folder);
  return programs.digest;
}

// The limits and the labels are not part of it, since they do not change a file that was saved.
static Digest digest_origin(Digest front_end, const Origin *origin) {
  const Suite *suite = origin->suite;
  Digest digest = digest_command(front_end, &suite->command, origin);
  digest = digest_command(digest, &suite->prepare, origin);
  vec_each (setup, &suite->setup) digest = digest_command(digest, setup, origin);
  digest = digest_words(digest, &suite->flags.words);
  digest = digest_words(digest, &suite->mode_f.words);
  digest = digest_words(digest, &suite->mode_l.words);
  digest = digest_words(digest, &suite->exits.words);
  digest = digest_text(digest, suite->folder);
  digest = digest_text(digest, suite->prefix);
  digest = digest_text(digest, suite->saved);
  digest = digest_text(digest, suite->sign ? suite->sign : "");
  return sources_digest(digest, origin->folder, &origin->files);
}

// The front end

static const char *find_front_end(const Recipe *recipe) {
  bool is_from_config = !starts_with(recipe->program_place, "--");
  const char *program = tool_path(recipe->program, is_from_config ? recipe->folder : ".");
  if (program) return program;
  fail("%s: the front end '%s' is not found: %s. Install it, or name it with --program",
       recipe->program_place, recipe->program,
       strchr(recipe->program, '/') ? "there is no such executable file" : "it is not on the PATH");
}

// The program may be a launcher that stays the same when the front end changes, so what it says of
// its version counts too.
static Digest digest_front_end(const Recipe *recipe, const char *program) {
  Digest digest = digest_file(0, program);
  if (!recipe->version.place) return digest;
  Words command = placeholders_fill_command(&recipe->version, &(Filling){.program = program});
  Outcome outcome = process_run(&command, "/", VERSION_SECONDS);
  if (!outcome_succeeded(&outcome))
    fail("%s: the front end does not work: '%s' ended with %s: %s", recipe->version.place,
         joined(&command, " "), outcome_end(&outcome), outcome_message(&outcome));
  return digest_text(digest, text_string(&outcome.out));
}

// Jobs

// Like path_absolute, for a path that need not exist yet.
static const char *future_path(const char *path) {
  if (!access(path, F_OK)) return path_absolute(path);
  const char *parent = future_path(path_folder(path));
  const char *name = path_name(path);
  if (!*name || same(name, ".")) return parent;
  const char *whole = same(name, "..") ? path_folder(parent) : path_join(parent, name);
  return access(whole, F_OK) ? whole : path_absolute(whole);
}

static void check_apart(const char *sources, const char *corpus) {
  if (path_is_within(corpus, sources) || path_is_within(sources, corpus))
    fail("--out: the corpus %s and the sources %s must not be one inside the other, since the "
         "sources are never changed",
         corpus, sources);
}

static const Origin *origin_of(const Suite *suite, const char *sources, const char *corpus) {
  const char *folder = path_join(sources, suite->folder);
  if (!is_folder(folder))
    fail("%s: there is no folder %s in %s; are these the sources that the config is for?",
         suite->folder_place, suite->folder, sources);
  Origin *origin = arena_array(pool, Origin, 1);
  origin->suite = suite;
  origin->folder = path_absolute(folder);
  check_apart(origin->folder, corpus);
  origin->files = sources_list(origin->folder, &suite->skip.words, corpus);
  return origin;
}

static void add_job(Worklist *worklist, Job job) {
  const Pattern *filter = worklist->recipe->filter;
  job.is_selected = !filter || pattern_matches(filter, job.name);
  vec_each (module, &job.modules) {
    job.key = digest_text(job.key, module->path);
    if (job.is_selected) continue;
    job.is_selected = pattern_matches(filter, module->file) ||
                      pattern_matches(filter, module_source(job.origin->suite, module->path));
  }
  push(&worklist->jobs, job);
}

static void add_jobs(Worklist *worklist, const Origin *origin, Digest front_end) {
  Job job = {.origin = origin, .key = digest_origin(front_end, origin)};
  Modules modules = modules_of(origin);
  if (!suite_runs_each_module(origin->suite)) {
    job.modules = modules;
    job.name = suite_folder(origin->suite);
    add_job(worklist, job);
    return;
  }
  vec_each (module, &modules) {
    job.modules = (Modules){.at = module, .len = 1, .cap = 1};
    job.name = module->file;
    add_job(worklist, job);
  }
}

static void claim(Symbols *taken, const char *name, const Suite *suite, const char *path) {
  if (symbol_find(taken, name, strlen(name)))
    fail("%s: %s would be saved as %s, and so would another module; put one of them in a suite of "
         "another name",
         suite->modules.place, module_source(suite, path), name);
  symbol_of(taken, name);
}

static void check_names(const Worklist *worklist) {
  Symbols taken = {.arena = pool};
  vec_each (job, &worklist->jobs) {
    const Suite *suite = job->origin->suite;
    if (!suite_saves_each_module(suite)) continue;
    vec_each (module, &job->modules) {
      claim(&taken, module->file, suite, module->path);
      if (suite_has_modes(suite))
        claim(&taken, corpus_name_for_l(module->file), suite, module->path);
    }
  }
}

// A command that is run once for many files has its folder of the corpus to itself.
static void check_folders(const Recipe *recipe) {
  vec_each (suite, &recipe->suites) {
    for (const Suite *other = recipe->suites.at; other < suite; other++) {
      bool can_share = suite_runs_each_module(suite) && suite_runs_each_module(other);
      if (!can_share && same(suite_folder(suite), suite_folder(other)))
        fail("%s: the suite at %s also writes to %s/; only suites that run their command for "
             "each module can share a name",
             suite->place, other->place, suite_folder(suite));
    }
  }
}

Worklist worklist_make(const Recipe *recipe, const char *sources, const char *corpus) {
  check_folders(recipe);
  if (!is_folder(sources)) fail("--from: there is no folder %s", sources);
  sources = path_absolute(sources);
  corpus = future_path(corpus);
  check_apart(sources, corpus);
  VEC(const Origin *) origins = {0};
  vec_each (suite, &recipe->suites) push(&origins, origin_of(suite, sources, corpus));

  Worklist worklist = {.recipe = recipe, .program = find_front_end(recipe)};
  Digest front_end = digest_front_end(recipe, worklist.program);
  vec_each (origin, &origins) add_jobs(&worklist, *origin, front_end);
  check_names(&worklist);
  vec_each (job, &worklist.jobs) {
    if (job->is_selected) return worklist;
  }
  fail("the filter matches no module");
}
