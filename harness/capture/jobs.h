// What a capture has to do: the config's suites, resolved against the sources and the front end.
#pragma once

#include "capture/recipe.h"
#include "util/digest.h"

typedef struct {
  const char *path;  // relative to the suite's folder
  const char *file;  // its name in the corpus; unused unless the suite saves each module
  bool exists;       // a config may list a module that these sources lack
  double code, spec; // NAN if they cannot be counted
} Module;

typedef VEC(Module) Modules;

// A suite's folder in the sources.
typedef struct {
  const Suite *suite;
  const char *folder; // absolute
  Words files;        // all that a copy holds
} Origin;

// One run of a suite's command in each mode. No two jobs write the same file of the corpus.
typedef struct {
  const Origin *origin;
  Modules modules;
  const char *name; // the file in the corpus, or the suite's folder there if there are many
  Digest key;       // of everything that decides what the front end saves
  bool is_selected; // by the filter
} Job;

typedef struct {
  const Recipe *recipe;
  const char *program; // absolute
  VEC(Job) jobs;
} Worklist;

// Fails if the sources or the front end are not there, or if the corpus would overlap the sources.
// It writes to neither.
Worklist worklist_make(const Recipe *recipe, const char *sources, const char *corpus);

// The name in the corpus for the saved file of a suite that does not save each module.
const char *corpus_name_of_saved(const Suite *suite, const char *saved);

// NAME.L.fq for NAME.fq.
const char *corpus_name_for_l(const char *file);

// The module's path from the top of the sources, fit for a message.
const char *module_source(const Suite *suite, const char *path);
