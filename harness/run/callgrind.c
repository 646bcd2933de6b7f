// Callgrind writes one profile for each process, in parts. A part ends where a phase begins, and
// says which, so the part after it is that phase's work.
#include "run/callgrind.h"

#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#include <dirent.h>
#include <stdlib.h>

#define PROFILE_PREFIX "callgrind."
#define MESSAGES_PREFIX "messages."
#define PHASE_PREFIX "phase_begins_"
#define TRIGGER_LINE "desc: Trigger: --dump-before=" PHASE_PREFIX
#define TOTAL_LINE "totals: "

Words callgrind_command(const char *valgrind, const Words *command, const char *folder) {
  Words words = {0};
  push(&words, valgrind);
  push(&words, "--tool=callgrind");
  push(&words, "--quiet");
  push(&words, "--vgdb=no");
  push(&words, "--trace-children=yes");
  push(&words, "--combine-dumps=yes");
  push(&words, "--dump-line=no");
  for (size_t i = 0; i < column_count(); i++) {
    const char *phase = column_phase(column_at(i));
    if (phase) push(&words, format("--dump-before=" PHASE_PREFIX "%s", phase));
  }
  push(&words, "--dump-before=" PHASE_PREFIX "none");
  const char *escaped_folder = replaced(folder, "%", "%%");
  push(&words, format("--callgrind-out-file=%s/" PROFILE_PREFIX "%%p", escaped_folder));
  // A child's standard error may be a pipe that its parent reads, or has closed.
  push(&words, format("--log-file=%s/" MESSAGES_PREFIX "%%p", escaped_folder));
  vec_each (word, command) push(&words, *word);
  return words;
}

static void add_to(Row *row, Field field, double count) {
  double *sum = &ROW_AT(double, row, field);
  *sum = isnan(*sum) ? count : *sum + count;
}

static void read_profile(const char *path, Row *row) {
  Text profile = read_bytes(path);
  Words lines = split(text_string(&profile), '\n');
  const Column *running = NULL;
  const Column *next = NULL;
  vec_each (line, &lines) {
    if (starts_with(*line, TRIGGER_LINE))
      next = column_named(format("%s" PHASE_COLUMN_SUFFIX, *line + strlen(TRIGGER_LINE)));
    if (!starts_with(*line, TOTAL_LINE)) continue;
    double count = strtod(*line + strlen(TOTAL_LINE), NULL);
    add_to(row, FIELD(instructions), count);
    if (running && column_phase(running)) add_to(row, running->field, count);
    running = next;
    next = NULL;
  }
}

static Words files_starting(const char *folder, const char *prefix) {
  Words paths = {0};
  DIR *listing = opendir(folder);
  if (!listing) return paths;
  for (const struct dirent *entry; (entry = readdir(listing));)
    if (starts_with(entry->d_name, prefix)) push(&paths, path_join(folder, entry->d_name));
  closedir(listing);
  return paths;
}

void callgrind_read(const char *folder, Row *row) {
  Words profiles = files_starting(folder, PROFILE_PREFIX);
  vec_each (path, &profiles) read_profile(*path, row);
}

Text callgrind_messages(const char *folder) {
  Text all = new_text();
  Words files = files_starting(folder, MESSAGES_PREFIX);
  vec_each (path, &files) {
    Text messages = read_bytes(*path);
    text_add(&all, text_string(&messages));
  }
  return all;
}
