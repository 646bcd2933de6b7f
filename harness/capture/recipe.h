// The config of a capture: which modules there are, and how the front end is run on them.
// docs/capture.md lists its keys.
#pragma once

#include "plan/keys.h"
#include "store/row.h"
#include "util/pattern.h"

typedef VEC(Command) Commands;

// One [suite NAME] section, with the defaults of [capture] filled in. Several may share a name.
typedef struct {
  const char *name, *place;
  const char *folder; // relative to the sources; it is what is copied, and where commands run
  const char *folder_place;
  const char *prefix; // is left off a module's path to name its file in the corpus
  const char *saved;  // where the front end writes
  const char *sign;   // may be NULL; a saved file is whole once its name plus this is a file
  const char *expected;
  Command modules, skip, exits;
  Command command, prepare, flags, mode_f, mode_l;
  Commands setup;
  bool reuse;
} Suite;

typedef struct {
  const char *path, *folder; // `folder` is absolute
  const char *program, *program_place;
  Command version;
  Pattern *filter; // may be NULL
  double timeout, memory;
  unsigned jobs; // none: one for each core
  VEC(Suite) suites;
} Recipe;

// `name` is a path, or the name of a capture config that comes with Fusion.
Recipe recipe_read(const char *name);

// Sets a key of [capture] from the command line.
void recipe_override(Recipe *recipe, const char *key, const char *value);

// The command is run for each module, and not once for all of them.
bool suite_runs_each_module(const Suite *suite);

// Each module has a saved file of its own. Otherwise `saved` is a pattern for any number of files.
bool suite_saves_each_module(const Suite *suite);

// The command is run again for mode L.
bool suite_has_modes(const Suite *suite);

bool suite_accepts_exit(const Suite *suite, int status);
